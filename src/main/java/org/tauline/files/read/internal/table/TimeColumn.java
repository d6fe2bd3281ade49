package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * A table's times in seconds. Dated times count from the first; all others are as the file has
 * them.
 *
 * @param form how they were written, for the user
 */
public record TimeColumn(double[] timesS, String form, Optional<ClockStart> clockStart) {
  public static final String NAME = "time";
  public static final List<String> UNITS =
      List.of("s", "ms", "min", "h", "day", "m:ss", "h:mm", Hundredths.FORM);

  private static final double DAY_S = 86_400;
  private static final double EARLIEST_UNIX_S = 6e8;

  /**
   * A sensor's ticks are Unix time only if they are this late; Polar's count from the year 2000.
   */
  private static final double EARLIEST_UNIX_TICKS_S = 1.3e9;

  private static final double EARLIEST_BESIDE_A_DATE_S = 3600;

  private static final Pattern CLOCK_UNIT =
      Pattern.compile(
          "(?i)clock|(h+|m+|min)[:_]?(mm|ss|sec)([:.,_]?[a-z]{1,3}){0,2}|[hm]:[ms](:s)?");

  /** Whether a column that we do not know by name holds rising times in a stated unit. */
  static boolean looksLikeOne(Heading heading, List<Row> first, int column) {
    boolean inUnit = isUnit(heading.unit()) && heading.types().isEmpty();
    return (inUnit || first.stream().allMatch(row -> row.text(column).contains(":")))
        && first.size() >= 3
        && first.stream().allMatch(row -> TableFinder.isValue(row, column))
        && rises(first, column);
  }

  /** Whether the times in a column's first rows go up and never down. */
  static boolean rises(List<Row> first, int column) {
    double[] times =
        first.stream()
            .mapToDouble(
                row ->
                    TimeText.stamp(row.text(column), true)
                        .map(moment -> TimeText.between(ClockStart.utc(0), moment))
                        .orElse(TimeText.secondsOrNumber(row, column)))
            .filter(Double::isFinite)
            .toArray();
    return times.length >= 2
        && times[times.length - 1] > times[0]
        && Arrays.stream(ColumnMath.steps(times)).allMatch(step -> step >= 0);
  }

  /** The local clock that the times were read from, if they may have been. */
  Optional<ClockStart> localClock() {
    boolean mayBeNight = form.equals(ColonTimes.HOURS_FIRST) && timesS[0] >= 60;
    return clockStart
        .or(() -> Optional.of(ClockStart.local(Optional.empty(), 0)).filter(any -> mayBeNight))
        .filter(start -> start.zone().isEmpty());
  }

  boolean isBareSeconds() {
    return form.equals("s") && clockStart.isEmpty();
  }

  /** A time written with colons elsewhere in the file, on this column's scale; else NaN. */
  double secondsOf(String text) {
    Optional<ClockStart> stamp = TimeText.stamp(text, true);
    if (clockStart.isEmpty()) {
      return TimeText.seconds(form.equals(Hundredths.FORM) ? Hundredths.asDecimal(text) : text);
    }
    if (stamp.isEmpty() && !form.equals(ColonTimes.TIME_OF_DAY) && TimeText.isTwoPart(text)) {
      return TimeText.seconds(text);
    }
    double secondOfDay = stamp.map(ClockStart::secondOfDay).orElse(TimeText.timeOfDay(text));
    double sinceS = secondOfDay - clockStart.get().secondOfDay();
    return sinceS < timesS[0] - DAY_S / 2 ? sinceS + DAY_S : sinceS;
  }

  /** The best time column among the usable ones, or -1. */
  static int best(List<Heading> headings, int from, int to, IntPredicate usable) {
    int best = -1;
    TimeHeading bestKind = TimeHeading.NONE;
    for (int column = from; column < to; column++) {
      TimeHeading kind = TimeHeading.of(headings.get(column));
      if (kind.compareTo(bestKind) > 0 && usable.test(column)) {
        best = column;
        bestKind = kind;
      }
    }
    return best;
  }

  static boolean isUnit(String unit) {
    return !Double.isNaN(secondsPer(unit)) || CLOCK_UNIT.matcher(unit).matches();
  }

  static double secondsPer(String unit) {
    if (unit.contains(":")) {
      return Double.NaN;
    }
    if (unit.startsWith("s/") && NumberText.parse(unit.substring(2)) > 0) {
      return 1 / NumberText.parse(unit.substring(2));
    }
    return switch (Heading.unitKey(unit)) {
      case "s", "sec", "secs", "sek", "seg", "second", "seconds", "sekunden", "secondspassed" -> 1;
      case "ms", "msec", "msecs", "millis", "milliseconds" -> 1e-3;
      case "us", "\u03BCs" -> 1e-6;
      case "ns" -> 1e-9;
      case "min", "mn", "mins", "minute", "minutes", "minuten" -> 60;
      case "h", "hour", "hours" -> 3600;
      case "day", "days" -> DAY_S;
      default -> Double.NaN;
    };
  }

  /**
   * Reads a column.
   *
   * @param statedUnit from the user, or empty
   * @param dateColumn a column of dates that goes with it, or -1
   */
  static TimeColumn read(
      Cells cells,
      int column,
      Heading heading,
      String statedUnit,
      int dateColumn,
      TimeEvidence evidence,
      Remarks remarks) {
    List<Row> rows = cells.rows();
    String first = rows.get(0).text(column);
    if (TimeText.stamp(first, true).isPresent()) {
      return dated(rows.stream().map(row -> row.text(column)).toList());
    }
    if (dateColumn >= 0
        && TimeHeading.of(heading) != TimeHeading.T
        && TimeText.timeOfDay(first) >= EARLIEST_BESIDE_A_DATE_S
        && !TimeText.isTwoPart(first)) {
      List<String> stamps =
          rows.stream()
              .map(row -> row.text(dateColumn).split(" ", 2)[0] + " " + row.text(column))
              .toList();
      if (TimeText.stamp(stamps.get(0), true).isPresent()) {
        return dated(stamps);
      }
    }
    String unit = statedUnit.isEmpty() ? heading.unit() : statedUnit;
    if (rows.stream().noneMatch(row -> row.text(column).contains(":"))) {
      double[] numbers = cells.numbers(column, heading.toString());
      boolean namedByUnit = unit.isEmpty() && isUnit(heading.name());
      Heading withUnit = new Heading(heading.name(), namedByUnit ? heading.name() : unit);
      return ofIntervals(numbers, withUnit, evidence, remarks)
          .orElseGet(
              () -> numbered(numbers, column, withUnit, !statedUnit.isEmpty(), evidence, remarks));
    }
    TimeColumn times = ColonTimes.read(rows, column, heading, statedUnit, evidence, remarks);
    return evidence.oneRecording()
            && Intervals.haveTheShape(times.timesS)
            && Intervals.areShort(times.timesS)
        ? new TimeColumn(
            Intervals.addedUp(times.timesS, heading, remarks), times.form, Optional.empty())
        : times;
  }

  private static Optional<TimeColumn> ofIntervals(
      double[] numbers, Heading heading, TimeEvidence evidence, Remarks remarks) {
    if (!evidence.oneRecording() || !Intervals.haveTheShape(numbers)) {
      return Optional.empty();
    }
    boolean likeBeatsMs =
        !evidence.gas() && ChannelType.RR.isPlausible(ColumnMath.medianSize(numbers));
    String assumed = likeBeatsMs ? "ms" : "s";
    String unit = heading.unit().isEmpty() ? assumed : heading.unit();
    return Optional.of(ColumnMath.scaled(numbers, secondsPer(unit)))
        .filter(Intervals::areShort)
        .map(intervalsS -> Intervals.addedUp(intervalsS, heading, remarks))
        .map(timesS -> new TimeColumn(timesS, unit, Optional.empty()));
  }

  private static TimeColumn numbered(
      double[] written,
      int column,
      Heading heading,
      boolean unitIsStated,
      TimeEvidence evidence,
      Remarks remarks) {
    boolean bare = heading.unit().isEmpty();
    Optional<String> shown = evidence.unitOf(Counters.unwrappedTicks(written)).filter(any -> bare);
    double[] counts = Counters.unwrappedSamples(written);
    double counterHz = bare && shown.isEmpty() ? evidence.counterRateHz(counts) : 0;
    if (counterHz > 0) {
      String sentence =
          "Column %s was read as sample numbers at %s Hz, which is wrong if it holds seconds"
              .formatted(Remarks.quote(heading.toString()), Numbers.plain(counterHz));
      remarks.warnings.add(
          Remarks.mappable(Problem.of("time-from-counter", sentence), column, "time:s"));
      double[] timesS =
          Arrays.stream(counts).map(count -> (count - counts[0]) / counterHz).toArray();
      return new TimeColumn(timesS, "s/" + Numbers.plain(counterHz), Optional.empty());
    }
    double[] numbers = Counters.unwrappedTicks(written);
    String unit =
        unitIsStated
            ? heading.unit()
            : shown.orElseGet(() -> unitOf(numbers, column, heading, evidence.gas(), remarks));
    return inUnit(numbers, unit, TimeHeading.of(heading) == TimeHeading.TICKS);
  }

  private static TimeColumn inUnit(double[] numbers, String unit, boolean ticks) {
    double factor = Double.isNaN(secondsPer(unit)) ? DAY_S : secondsPer(unit);
    double[] timesS =
        factor == DAY_S
            ? Arrays.stream(numbers).map(days -> Math.rint(days * DAY_S * 1000) / 1000).toArray()
            : ColumnMath.scaled(numbers, factor);
    double firstS = timesS[0];
    boolean dated =
        firstS >= (ticks ? EARLIEST_UNIX_TICKS_S : EARLIEST_UNIX_S)
            && firstS <= TimeText.LATEST_UNIX_S;
    if (!dated && !ticks) {
      return new TimeColumn(timesS, unit, Optional.empty());
    }
    double[] sinceS =
        Arrays.stream(timesS).map(timeS -> Math.rint((timeS - firstS) * 1e6) / 1e6).toArray();
    if (!dated) {
      return new TimeColumn(sinceS, unit, Optional.empty());
    }
    ClockStart start = ClockStart.utc(factor == DAY_S ? firstS - 25_569 * DAY_S : firstS);
    return new TimeColumn(
        sinceS,
        unit,
        Optional.of(factor == DAY_S ? ClockStart.local(start.date(), start.secondOfDay()) : start));
  }

  /** The unit of plain numbers, from the heading or else from how far apart they are. */
  private static String unitOf(
      double[] numbers, int column, Heading heading, boolean gas, Remarks remarks) {
    double step = ColumnMath.medianSize(ColumnMath.steps(numbers));
    double largest = ColumnMath.sizeAt(numbers, 1);

    String about =
        "the times in column %s are about %s apart"
            .formatted(Remarks.quote(heading.toString()), Numbers.plain(ColumnMath.tidy(step)));
    boolean clockUnit = Double.isNaN(secondsPer(heading.unit())) && isUnit(heading.unit());
    // A spreadsheet's times are fractions of a day, whatever unit stands above them.
    if (step < 0.004
        && (gas || clockUnit)
        && secondsPer(heading.unit()) != 3600
        && (largest < 2 || largest > 20_000)) {
      return "day";
    }
    if (!Double.isNaN(secondsPer(heading.unit()))) {
      double stepS = step * secondsPer(heading.unit());
      if (gas && (stepS > 600 || (stepS < 0.2 && ColumnMath.rateHz(numbers) == 0))) {
        askForUnit(about + ", which does not fit breaths in that unit", column, remarks);
      }
      return heading.unit();
    }
    if (numbers[0] > EARLIEST_UNIX_S) {
      return Stream.of("s", "ms", "us")
          .filter(unit -> numbers[0] * secondsPer(unit) < TimeText.LATEST_UNIX_S)
          .findFirst()
          .orElse("ns");
    }
    if (heading.unit().isEmpty() && areSpreadsheetDates(numbers[0], step)) {
      String sentence =
          "The times were read as a spreadsheet's dates, which is wrong if they are seconds";
      remarks.warnings.add(
          Remarks.mappable(Problem.of("time-unit-guessed", sentence), column, "time:s"));
      return "day";
    }
    if (!heading.unit().isEmpty()) {
      askForUnit(about + ", in a unit that is not known", column, remarks);
    } else if (gas && step >= 0.008 && step <= 0.15 && ColumnMath.rateHz(numbers) == 0) {
      String sentence =
          "The times have no unit; they were read as minutes, as breaths are never %s s apart";
      remarks.warn("time-unit-guessed", sentence.formatted(Numbers.fixed(step, 2)));
      return "min";
    } else if (gas && step >= 500 && step <= 60_000) {
      remarks.warn(
          "time-unit-guessed",
          "The times have no unit; they were read as milliseconds, going by their spacing");
      return "ms";
    } else if (step > 120 || (gas && step <= 0.5)) {
      askForUnit(about + " and have no unit", column, remarks);
    }
    return "s";
  }

  /** Days since 1900 that give a date from 1995 to 2064, up to a minute apart in whole seconds. */
  private static boolean areSpreadsheetDates(double first, double step) {
    double stepS = step * DAY_S;
    return first > 35_000
        && first < 60_000
        && stepS > 0.9
        && stepS < 61
        && Math.abs(stepS - Math.rint(stepS)) < 0.05;
  }

  private static void askForUnit(String sentence, int column, Remarks remarks) {
    Problem unclear = Problem.of("time-unit-unclear", sentence);
    remarks.questions.add(
        Remarks.mappable(unclear, column, "time:s", "time:min", "time:ms", "time:day"));
  }

  /** Where 01/02 could be either, the order that keeps the recording shorter is the right one. */
  private static TimeColumn dated(List<String> stamps) {
    String first = stamps.get(0);
    String last = stamps.get(stamps.size() - 1);
    double dayFirstS =
        Math.abs(secondsAfter(TimeText.stamp(first, true).orElseThrow(), last, true));
    double monthFirstS =
        Math.abs(secondsAfter(TimeText.stamp(first, false).orElseThrow(), last, false));
    boolean dayFirst = dayFirstS <= monthFirstS;
    ClockStart start = TimeText.stamp(first, dayFirst).orElseThrow();
    boolean certain =
        dayFirstS < monthFirstS
            || monthFirstS < dayFirstS
            || TimeText.certainDate(first).isPresent();
    return new TimeColumn(
        stamps.stream().mapToDouble(stamp -> secondsAfter(start, stamp, dayFirst)).toArray(),
        "date and time",
        Optional.of(certain ? start : ClockStart.local(Optional.empty(), start.secondOfDay())));
  }

  private static double secondsAfter(ClockStart start, String stamp, boolean dayFirst) {
    return TimeText.stamp(stamp, dayFirst)
        .map(moment -> TimeText.between(start, moment))
        .orElse(Double.NaN);
  }
}
