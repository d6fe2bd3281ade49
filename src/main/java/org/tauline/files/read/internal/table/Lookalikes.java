package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tauline.files.read.internal.table.ColumnMeanings.Source;
import org.tauline.signal.internal.ChannelType;
import org.tauline.signal.internal.Unit;
import org.tauline.text.Problem;

/** Finds columns under unknown headings that look like a load, a heart rate or oxygen uptake. */
final class Lookalikes {
  private static final int MAX_NAMED = 3;

  /** Fewer rows are a summary. */
  private static final int MIN_ROWS = 3;

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?<![oO])(?=\\d)");

  /** Words that make a column something else than the quantity as it was at that moment. */
  private static final Set<String> OTHERWISE =
      Heading.words(
          "max min peak pred predicted soll reserve zone rest resting basal metabolic metabolics energy ee vertical wind fan gps mark marker marqueur delta diff sd std variability balance left right kg pct percent norm normalized total cumulative time quality confidence status flag error id ratio recovery hrr rfc o2 lf");

  /**
   * @param least and {@code most} bound the usual value, more narrowly than for a known heading
   * @param tellingUnits those that hardly anything else is measured in
   */
  private record Sought(double least, double most, Set<String> tellingUnits) {}

  private static final Map<ChannelType, Sought> SOUGHT =
      Map.of(
          ChannelType.HR, new Sought(40, 220, Set.of("bpm", "beatsmin")),
          ChannelType.POWER, new Sought(10, 1000, Set.of("w", "watt", "watts")),
          ChannelType.SPEED, new Sought(0.2, 70, Set.of("kmh", "kph", "mph")),
          ChannelType.GRADE, new Sought(0.1, 30, Set.of("%grd")),
          ChannelType.VO2, new Sought(0.1, 1e5, Set.of()));

  private Lookalikes() {}

  /**
   * The sources, with a known heading for each that is the only one of its kind and has the word,
   * the unit and the size of a channel. That one, and others that have less, get a warning.
   *
   * @param wanted the channels that no column of the table is known to hold
   */
  static List<Source> adopted(List<Source> sources, Set<ChannelType> wanted, Remarks remarks) {
    List<Source> adopted = new ArrayList<>(sources);
    for (ChannelType type : ChannelType.values()) {
      Sought sought = SOUGHT.get(type);
      if (sought == null || !wanted.contains(type)) {
        continue;
      }
      List<Source> alike =
          adopted.stream().filter(source -> looksLike(source, type, sought)).toList();
      if (alike.size() == 1 && isSure(alike.get(0), type)) {
        adopted.set(adopted.indexOf(alike.get(0)), taken(alike.get(0), type, remarks));
      } else {
        alike.stream().limit(MAX_NAMED).forEach(source -> name(source, type, remarks));
      }
    }
    return adopted;
  }

  private static boolean looksLike(Source source, ChannelType type, Sought sought) {
    Heading heading = withUnit(source.heading(), type);
    if (source.stated().isPresent() || !source.heading().types().isEmpty()) {
      return false;
    }
    boolean inUnit = heading.unitOf(type).isPresent();
    boolean telling = sought.tellingUnits().contains(Heading.unitKey(heading.unit()));
    List<String> words = words(heading);
    boolean mayLackUnit = heading.unit().isEmpty() && type != ChannelType.VO2;
    if (!(telling || ((inUnit || mayLackUnit) && hasWord(words, type)))
        || words.stream().anyMatch(OTHERWISE::contains)
        || isRatio(heading)) {
      return false;
    }
    double size = ColumnMath.medianSize(source.values());
    return size >= sought.least() && size <= sought.most() && filled(source) >= MIN_ROWS;
  }

  private static long filled(Source source) {
    return Arrays.stream(source.values()).filter(Double::isFinite).count();
  }

  /** A heading that is only a unit may have a stroke in it without being a ratio. */
  private static boolean isRatio(Heading heading) {
    return !heading.name().equals(heading.unit()) && heading.name().matches(".*[/%].*");
  }

  /** With a unit that ends the name, or is all of it, moved to its place. */
  private static Heading withUnit(Heading heading, ChannelType type) {
    List<Heading> readings = new ArrayList<>(heading.splits());
    readings.add(0, new Heading(heading.name(), heading.name()));
    return readings.stream()
        .filter(reading -> heading.unit().isEmpty() && reading.unitOf(type).isPresent())
        .findFirst()
        .orElse(heading);
  }

  private static List<String> words(Heading heading) {
    return BETWEEN_WORDS.splitAsStream(heading.name()).map(Heading::keyOf).toList();
  }

  /** Whether a word of the heading, or two together, is one of the channel's headings. */
  private static boolean hasWord(List<String> words, ChannelType type) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if ((word.length() > 1 && type.hasAlias(word))
          || (word.length() > 2 && type.hasAliasWithUnit(word))
          || (i > 0 && type.hasAlias(words.get(i - 1) + word))) {
        return true;
      }
    }
    return false;
  }

  /** Oxygen uptake is never taken on a likeness, as every result rests on it. */
  private static boolean isSure(Source source, ChannelType type) {
    Heading heading = withUnit(source.heading(), type);
    double factor = heading.unitOf(type).map(Unit::factor).orElse(Double.NaN);
    long unfit =
        Arrays.stream(source.values())
            .filter(value -> Math.abs(value) > 0)
            .map(value -> type == ChannelType.GRADE ? Math.abs(value) : value)
            .filter(value -> !type.isPlausible(value * factor))
            .count();
    return type != ChannelType.VO2
        && hasWord(words(heading), type)
        && filled(source) >= source.values().length / 2
        && unfit * 20 < source.values().length;
  }

  private static Source taken(Source source, ChannelType type, Remarks remarks) {
    String name = type.channel().name();
    String sentence =
        "Column %s was taken for %s by its heading, unit and values, which may be wrong"
            .formatted(Remarks.quote(source.heading().toString()), name);
    Problem guess = Problem.of("column-guessed", sentence).with("channel", name);
    remarks.warnings.add(Remarks.mappable(guess, source.index(), ColumnMeanings.KEEP));
    return source.under(new Heading(name, withUnit(source.heading(), type).unit()));
  }

  private static void name(Source source, ChannelType type, Remarks remarks) {
    String name = type.channel().name();
    String sentence =
        "Column %s may hold %s, but is kept under its own name and not used"
            .formatted(Remarks.quote(source.heading().toString()), name);
    Problem unused = Problem.of("column-unused", sentence).with("channel", name);
    remarks.warnings.add(
        withUnit(source.heading(), type)
            .unitOf(type)
            .map(unit -> Remarks.mappable(unused, source.index(), name + ":" + unit.name()))
            .orElseGet(() -> ColumnMeanings.askingForUnit(unused, source.index(), type)));
  }
}
