package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.signal.Channel;
import org.tauline.signal.internal.ChannelType;
import org.tauline.signal.internal.Unit;
import org.tauline.text.BadInputException;
import org.tauline.text.Names;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/** Decides which known quantity each column of numbers is, and in which unit. */
public final class ColumnMeanings {
  public static final String KEEP = "keep";
  public static final String MARKER = "marker";

  /** Above this many L/min, uptake could as well be mL/kg/min at rest. */
  private static final double RESTING_ML_KG_MIN = 2.5;

  private static final double MAX_L_MIN = 8;

  /** Less or more than anyone exchanges for a tenth of a recording. */
  private static final double LEAST_GAS_ML_MIN = 90;

  private static final double MOST_GAS_ML_MIN = 8000;

  /** A heart that beats slower than this is not taking up litres of oxygen a minute. */
  private static final double RESTING_HR_PER_MIN = 90;

  private static final int OFFERED_UNITS = 3;

  /** A column of numbers, and what the user said of it, if anything. */
  public record Source(int index, Heading heading, double[] values, Optional<Heading> stated) {
    Source under(Heading meant) {
      return new Source(index, meant, values, stated);
    }
  }

  /** What a column became. It has a type if its values are in a known channel's own unit. */
  public record Meaning(
      Source source,
      Optional<ChannelType> type,
      Channel channel,
      String fileUnit,
      double[] values,
      String note) {}

  /** Why a column is taken for a channel, the best reason first. */
  private enum Evidence {
    MAPPED,
    HEADING,
    HEADING_WITH_UNIT,
    NO_VALUES
  }

  private record Claim(Source source, ChannelType type, Unit unit, String note) {
    double[] values() {
      return ColumnMath.scaled(source.values(), unit.factor());
    }

    Evidence evidence() {
      if (source.stated().isPresent()) {
        return Evidence.MAPPED;
      }
      if (!ColumnMath.hasSize(source.values())) {
        return Evidence.NO_VALUES;
      }
      return type.hasAlias(source.heading().key()) ? Evidence.HEADING : Evidence.HEADING_WITH_UNIT;
    }
  }

  private final List<Source> sources;
  private final Remarks remarks;
  private final Cadences cadences;
  private final double axesSize;

  private ColumnMeanings(List<Source> sources, Sport sport, Remarks remarks) {
    this.sources = sources;
    cadences = new Cadences(sources, sport, remarks);
    axesSize = Axes.usualSize(sources);
    this.remarks = remarks;
  }

  /** One meaning for each source, in their order. The names used are added to {@code taken}. */
  public static List<Meaning> of(List<Source> sources, Set<String> taken, Remarks remarks) {
    return of(sources, Sport.UNKNOWN, taken, remarks);
  }

  static List<Meaning> of(List<Source> sources, Sport sport, Set<String> taken, Remarks remarks) {
    return new ColumnMeanings(sources, sport, remarks).decide(taken);
  }

  private List<Meaning> decide(Set<String> taken) {
    Map<ChannelType, Claim> winners = new HashMap<>();
    sources.stream()
        .flatMap(source -> claim(source).stream())
        .sorted(Comparator.comparing(Claim::evidence))
        .forEachOrdered(claim -> winners.merge(claim.type(), claim, this::keepFirst));
    List<Meaning> meanings = new ArrayList<>();
    for (Source source : sources) {
      Optional<Claim> won =
          winners.values().stream()
              .filter(claim -> claim.source().index() == source.index())
              .findAny();
      meanings.add(
          won.isPresent() ? converted(won.get(), taken) : kept(source, winners.keySet(), taken));
    }
    return meanings;
  }

  /** Zeros from a sensor that was not connected must not hide a real recording of the channel. */
  private static Meaning converted(Claim claim, Set<String> taken) {
    String name = claim.type().channel().name();
    String note = claim.note();
    if (claim.type().is(ChannelType.Trait.ZERO_WHEN_IDLE)
        && claim.evidence() == Evidence.NO_VALUES
        && Arrays.stream(claim.source().values()).anyMatch(value -> value == 0)) {
      name += "_unused";
      note = "holds only zeros";
    }
    Channel channel = new Channel(Names.unique(name, taken), claim.type().channel().unit());
    Optional<ChannelType> type = Optional.of(claim.type());
    return new Meaning(claim.source(), type, channel, claim.unit().name(), claim.values(), note);
  }

  /** Under its own name, which must not pass for a known channel in another unit. */
  private static Meaning kept(Source source, Set<ChannelType> claimed, Set<String> taken) {
    Optional<Heading> renamed =
        source
            .stated()
            .filter(stated -> !stated.name().equals(KEEP) && !stated.name().equals(MARKER));
    String name = renamed.map(Heading::name).orElse(source.heading().channelName());
    String unit =
        renamed.map(Heading::unit).filter(text -> !text.isEmpty()).orElse(source.heading().unit());
    Optional<ChannelType> known = ChannelType.named(name);
    if (name.isEmpty()) {
      name = "column_" + (source.index() + 1);
    } else if (known.isPresent()) {
      name += claimed.contains(known.get()) ? "_column_" + (source.index() + 1) : "_raw";
    }
    Channel channel = new Channel(Names.unique(name, taken), unit);
    return new Meaning(source, Optional.empty(), channel, unit, source.values(), "");
  }

  /** Asks which is meant if the user mapped both, or if two like columns of uptake disagree. */
  private Claim keepFirst(Claim first, Claim rival) {
    double ratio = ColumnMath.medianSize(ColumnMath.ratios(first.values(), rival.values()));
    if (rival.evidence() == Evidence.MAPPED
        || (first.type() == ChannelType.VO2
            && first.evidence() == rival.evidence()
            && Math.abs(ratio - 1) > 0.02)) {
      int index = first.source().index();
      String name = first.type().channel().name();
      String sentence =
          "columns %s and %s could both be %s"
              .formatted(index + 1, rival.source().index() + 1, name);
      remarks.questions.add(
          Remarks.mappable(
              Problem.of("rival-columns", sentence), index, name + ":" + first.unit().name()));
    }
    return first;
  }

  private Optional<Claim> claim(Source source) {
    if (source.stated().isPresent()) {
      return ChannelType.named(source.stated().get().name())
          .flatMap(type -> stated(source, type, source.stated().get().unit()));
    }
    List<ChannelType> types =
        (isNumberedUptake(source) ? new Heading("vo2", "") : source.heading()).types();
    if (types.isEmpty()) {
      return Optional.empty();
    }
    if (types.contains(ChannelType.CADENCE)) {
      return cadences.heading(source).flatMap(meant -> byUnitOrSize(source, meant, meant.types()));
    }
    return Axes.TYPES.contains(types.get(0))
        ? axis(source, types.get(0))
        : byUnitOrSize(source, source.heading(), types);
  }

  private Optional<Claim> byUnitOrSize(Source source, Heading meant, List<ChannelType> types) {
    return meant.hasUnit() ? byUnit(source, meant, types) : bySize(source, types);
  }

  private Optional<Claim> axis(Source source, ChannelType type) {
    Heading heading = source.heading();
    if (Axes.mayBeMagnetic(heading)) {
      doubt(source, type, "unit-unknown", "may be a magnetic field in gauss");
      return Optional.empty();
    }
    if (!heading.unit().isEmpty() || Double.isNaN(axesSize)) {
      return byUnitOrSize(source, heading, List.of(type));
    }
    if (Axes.areCounts(sources)) {
      doubt(source, type, "unit-missing", "has no unit, and its whole numbers may be raw counts");
      return Optional.empty();
    }
    Optional<Unit> unit = Axes.unitOf(axesSize).flatMap(name -> new Heading("", name).unitOf(type));
    if (unit.isEmpty()) {
      String size = Numbers.plain(Numbers.rounded(axesSize, 3));
      String reason = "has no unit, and the three axes' size of " + size + " is not gravity's";
      doubt(source, type, "unit-missing", reason);
    }
    return unit.map(known -> new Claim(source, type, known, "unit from the size of the values"));
  }

  /** R's janitor tells two columns called VO2 apart by their position, or calls one vo2_2. */
  private static boolean isNumberedUptake(Source source) {
    return source.heading().name().matches("vo2_(\\d|" + (source.index() + 1) + ")");
  }

  private Optional<Claim> stated(Source source, ChannelType type, String unitName) {
    Optional<Unit> unit =
        (unitName.isEmpty() ? source.heading() : new Heading("", unitName)).unitOf(type);
    if (unit.isEmpty() && !unitName.isEmpty()) {
      String known = type.units().stream().map(Unit::name).collect(Collectors.joining(", "));
      throw new BadInputException(
          "%s is not a unit of %s; use one of: %s"
              .formatted(Remarks.quote(unitName), type.channel().name(), known));
    }
    return unit.or(
            () -> type.units().size() == 1 ? Optional.of(type.units().get(0)) : Optional.empty())
        .map(mapped -> new Claim(source, type, mapped, "as mapped"))
        .or(() -> bySize(source, List.of(type)));
  }

  private Optional<Claim> byUnit(Source source, Heading meant, List<ChannelType> types) {
    double median = ColumnMath.medianSize(source.values());
    for (ChannelType type : types) {
      Optional<Unit> unit = meant.unitOf(type);
      if (unit.isPresent()) {
        double size = Axes.TYPES.contains(type) && axesSize > 0 ? axesSize : median;
        if (isPlausible(type, size, unit.get())) {
          return Optional.of(new Claim(source, type, unit.get(), ""));
        }
        String reason = "holds values near " + Numbers.plain(size) + ", which do not fit its unit";
        doubt(source, type, "unit-implausible", reason);
        return Optional.empty();
      }
    }
    // Short headings such as RR and R have other meanings, which another unit gives away.
    if (!Double.isNaN(median) && !Set.of("rr", "r", "fr").contains(source.heading().key())) {
      doubt(source, types.get(0), "unit-unknown", "is in a unit that cannot be converted");
    }
    return Optional.empty();
  }

  private Optional<Claim> bySize(Source source, List<ChannelType> types) {
    double median = ColumnMath.medianSize(source.values());
    List<Claim> fitting = new ArrayList<>();
    for (ChannelType type : types) {
      for (Unit unit : type.units()) {
        if (Double.isNaN(median) || mayBeIn(source, median, type, unit)) {
          String note = type.units().size() > 1 ? "unit from the size of the values" : "";
          fitting.add(new Claim(source, type, unit, note));
        }
      }
    }
    if (fitting.size() > 1 && types.contains(ChannelType.VO2_PER_KG) && !Double.isNaN(median)) {
      Optional<ChannelType> settled = absoluteOrPerKg(source, median);
      fitting.removeIf(claim -> settled.isPresent() && !claim.type().equals(settled.get()));
    }
    if (fitting.size() == 1 || Double.isNaN(median)) {
      return fitting.stream().findFirst();
    }
    String units =
        fitting.stream().map(claim -> claim.unit().name()).collect(Collectors.joining(" or "));
    String guess = units.isEmpty() ? " do not show which it is" : " could be " + units;
    String reason = "has no unit, and values near " + Numbers.plain(median) + guess;
    doubt(source, types.get(0), "unit-missing", reason);
    return Optional.empty();
  }

  /** Whether a unit that nobody stated would make values that a body can have. */
  private boolean mayBeIn(Source source, double median, ChannelType type, Unit unit) {
    if (!unit.guessable() || !isPlausible(type, median, unit)) {
      return false;
    }
    long negative = Arrays.stream(source.values()).filter(value -> value < 0).count();
    long positive = Arrays.stream(source.values()).filter(value -> value > 0).count();
    if (negative > positive / 2 && !type.isPlausible(0)) {
      return false;
    }
    double high = ColumnMath.sizeAt(source.values(), 0.9) * unit.factor();
    if (type == ChannelType.VO2 || type == ChannelType.VCO2) {
      return high >= LEAST_GAS_ML_MIN && high <= MOST_GAS_ML_MIN;
    }
    return unit.factor() == 1 || type.isPlausible(high);
  }

  /** Uptake near 3 is L/min in hard work or mL/kg/min at rest; its range or its neighbours tell. */
  private Optional<ChannelType> absoluteOrPerKg(Source source, double median) {
    double highest = ColumnMath.sizeAt(source.values(), 0.95);
    if (highest > MAX_L_MIN) {
      return highest <= 100 ? Optional.of(ChannelType.VO2_PER_KG) : Optional.empty();
    }
    for (Source other : sources) {
      List<ChannelType> types =
          other.index() == source.index() ? List.of() : other.heading().types();
      double ratio = types.isEmpty() ? Double.NaN : ColumnMath.medianSize(other.values()) / median;
      if (types.contains(ChannelType.VE) && ratio < 200) {
        return Optional.of(ratio > 12 ? ChannelType.VO2 : ChannelType.VO2_PER_KG);
      }
      if (types.contains(ChannelType.VCO2) && ratio > 0) {
        return Optional.of(
            (ratio > 0.5 && ratio < 2) || ratio > 500 ? ChannelType.VO2 : ChannelType.VO2_PER_KG);
      }
      if (types.contains(ChannelType.VO2_PER_KG) && ratio > 0) {
        boolean otherIsPerKg =
            ratio > 3 && ratio < 30 && ColumnMath.medianSize(other.values()) < 100;
        return Optional.of(
            otherIsPerKg || !types.contains(ChannelType.VO2)
                ? ChannelType.VO2
                : ChannelType.VO2_PER_KG);
      }
    }
    boolean atRest =
        median >= RESTING_ML_KG_MIN
            && sources.stream()
                .filter(other -> other.heading().types().contains(ChannelType.HR))
                .anyMatch(hr -> ColumnMath.medianSize(hr.values()) < RESTING_HR_PER_MIN);
    return ColumnMath.sizeAt(source.values(), 0.05) < RESTING_ML_KG_MIN && !atRest
        ? Optional.of(ChannelType.VO2)
        : Optional.empty();
  }

  /** Doubt about oxygen uptake stops the file; any other column is kept aside with a warning. */
  private void doubt(Source source, ChannelType type, String code, String reason) {
    String column = Remarks.quote(source.heading().toString()) + " " + reason;
    boolean uptakeIsMapped =
        sources.stream()
            .flatMap(other -> other.stated().stream())
            .anyMatch(stated -> stated.name().equals(Channel.VO2.name()));
    if (source.stated().isPresent() || (type == ChannelType.VO2 && !uptakeIsMapped)) {
      remarks.questions.add(
          askingForUnit(Problem.of(code, "column " + column), source.index(), type));
    } else {
      String sentence =
          "Column " + column + ", so it is kept but not used as " + type.channel().name();
      remarks.warnings.add(askingForUnit(Problem.of(code, sentence), source.index(), type));
    }
  }

  /** Offers the channel's usual units, and for uptake also the channel per kilogram. */
  static Problem askingForUnit(Problem problem, int index, ChannelType type) {
    String name = type.channel().name();
    Stream<String> inUnits =
        type.units().stream().limit(OFFERED_UNITS).map(unit -> name + ":" + unit.name());
    Stream<String> perKg = type == ChannelType.VO2 ? Stream.of("vo2_kg") : Stream.empty();
    return Remarks.mappable(
        problem.with("channel", name), index, Stream.concat(inUnits, perKg).toArray(String[]::new));
  }

  /** A column with no value but zero fits any unit. */
  private static boolean isPlausible(ChannelType type, double median, Unit unit) {
    return Double.isNaN(median) || type.isPlausible(median * unit.factor());
  }
}
