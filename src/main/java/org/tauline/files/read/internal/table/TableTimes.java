package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.Row;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/** Finds the times of a block of columns, in one of them or from a rate, and checks them. */
record TableTimes(
    List<Heading> headings, Block block, Map<Integer, Heading> stated, Remarks remarks) {
  private static final Set<String> DATES = Heading.words("date datum fecha data");

  static boolean mayBeTime(Heading heading) {
    return TimeHeading.of(heading).isTime()
        || (heading.key().endsWith("time") && TimeColumn.isUnit(heading.unit()));
  }

  /** Whether a heading is that of another with a word for time, as "t_hr" is beside "HR". */
  static boolean namesTimeOf(Heading time, Heading other) {
    String key = time.key();
    String name = other.key();
    return !name.isEmpty()
        && (time.unit().isEmpty() || TimeColumn.isUnit(time.unit()))
        && Stream.of("time", "t", "timestamp", "timeseries")
            .anyMatch(word -> key.equals(word + name) || key.equals(name + word));
  }

  /** The time column, or -1; {@code first} are the first rows of data. */
  int column(List<Row> first, boolean hasRate) {
    OptionalInt said = block.columns().filter(column -> says(column, TimeColumn.NAME)).findFirst();
    IntPredicate usable =
        column ->
            !stated.containsKey(column)
                && first.stream().anyMatch(row -> TableFinder.isValue(row, column))
                && (TimeHeading.of(headings.get(column)) != TimeHeading.TICKS
                    || TimeColumn.rises(first, column));
    int from = block.from();
    int best = TimeColumn.best(headings, from, block.to(), usable);
    if (said.isPresent() || best >= 0 || hasRate) {
      return said.orElse(best);
    }
    boolean timesNext =
        from + 1 < block.to() && namesTimeOf(headings.get(from), headings.get(from + 1));
    if ((mayBeTime(headings.get(from)) || timesNext) && !stated.containsKey(from)) {
      return from;
    }
    for (int column = from; column < block.to(); column++) {
      if (!stated.containsKey(column)
          && TimeColumn.looksLikeOne(headings.get(column), first, column)) {
        remarks.warn(
            "time-column-guessed",
            "Column " + (column + 1) + " was taken for the time, going by its values");
        return column;
      }
    }
    return -1;
  }

  TimeColumn read(Cells cells, int time, TimeEvidence evidence) {
    String unit = Optional.ofNullable(stated.get(time)).map(Heading::unit).orElse("");
    if (!unit.isEmpty() && !TimeColumn.isUnit(unit)) {
      throw new BadInputException(
          Remarks.quote(unit)
              + " is not a unit of time; use one of: "
              + String.join(", ", TimeColumn.UNITS));
    }
    int date =
        block
            .columns()
            .filter(column -> DATES.contains(headings.get(column).key()))
            .findFirst()
            .orElse(-1);
    List<Row> rows = cells.rows();
    Heading heading = headings.get(time);
    TimeColumn times = TimeColumn.read(cells, time, heading, unit, date, evidence, remarks);
    requireOneForm(times.timesS(), rows, time);
    double[] timesS = times.timesS();
    Optional<ClockStart> local = times.localClock();
    if (local.isPresent()) {
      timesS = DaylightSaving.elapsedS(timesS, local.get(), rows, remarks);
    }
    // Times whose unit the user gave are taken as they stand.
    if (evidence.oneRecording() && unit.isEmpty()) {
      timesS = ClockJumps.continued(timesS, rows, time, remarks);
      timesS = spread(timesS, evidence.statedHz());
      boolean assumed = heading.unit().isEmpty() && times.isBareSeconds();
      evidence
          .objection(timesS, assumed)
          .map(problem -> assumed ? Remarks.mappable(problem, time, "time:ms", "time:s") : problem)
          .ifPresent(remarks.warnings::add);
    }
    warnIfBackwards(timesS, rows);
    warnOfOtherTimes(rows, time);
    return new TimeColumn(timesS, times.form(), times.clockStart());
  }

  private static void requireOneForm(double[] timesS, List<Row> rows, int time) {
    for (int i = 0; i < timesS.length; i++) {
      if (!(Math.abs(timesS[i]) < 1e11)) {
        throw new BadInputException(
            "row %s: the time %s is not written like the others; use one form throughout"
                .formatted(rows.get(i).line(), Remarks.quote(rows.get(i).shown(time))));
      }
    }
  }

  private void warnIfBackwards(double[] timesS, List<Row> rows) {
    List<Row> backwards = new ArrayList<>();
    for (int i = 1; i < timesS.length; i++) {
      if (timesS[i] < timesS[i - 1]) {
        backwards.add(rows.get(i));
      }
    }
    if (!backwards.isEmpty()) {
      String handling = "; analyses take the rows in order of time";
      remarks.warn("time-goes-back", "The time goes back in ", backwards, handling);
    }
  }

  /** A second column with the time's heading may belong to the values before it. */
  private void warnOfOtherTimes(List<Row> rows, int time) {
    for (int column = time + 2; column < block.to(); column++) {
      if (!stated.containsKey(column)
          && Block.isCopyOf(headings.get(time), headings.get(column))
          && !mayBeTime(headings.get(column - 1))
          && Block.differ(rows, time, column)) {
        String sentence =
            "Column %s has other times than column %s, which were used for all the values"
                .formatted(column + 1, time + 1);
        Problem unused = Problem.of("other-times-unused", sentence);
        remarks.warnings.add(Remarks.mappable(unused, column, ColumnMeanings.KEEP));
      }
    }
  }

  /** Where many rows share each time, the stated rate places them, if it fits all the times. */
  private double[] spread(double[] timesS, double rateHz) {
    if (rateHz == 0) {
      return timesS;
    }
    double[] steps = ColumnMath.steps(timesS);
    double tickS = ColumnMath.medianSize(steps);
    if (!(tickS * rateHz >= 1.5)) {
      return timesS;
    }
    int second = IntStream.range(0, steps.length).filter(i -> steps[i] != 0).min().orElse(0) + 1;
    double[] evenS =
        ColumnMath.regularTimesS(timesS.length, timesS[second] - second / rateHz, rateHz);
    if (Arrays.stream(steps).filter(step -> step == 0).count() * 4 < steps.length
        || IntStream.range(0, evenS.length).anyMatch(i -> Math.abs(evenS[i] - timesS[i]) > tickS)) {
      return timesS;
    }
    remarks.warn(
        "times-from-rate", "Many rows share each time, so they were spread at the stated rate");
    return evenS;
  }

  /** Times for a table without a column of them; {@code beatsMs} if it is a list of beats. */
  Optional<double[]> implied(Cells cells, double rateHz, Optional<double[]> beatsMs) {
    List<Row> rows = cells.rows();
    int counter = Counters.columnIn(block, headings);
    if (rateHz > 0 || (rows.size() == 1 && !headings.get(block.from()).name().isEmpty())) {
      double usedHz = rateHz > 0 ? rateHz : 1;
      return Optional.of(counter)
          .filter(column -> column >= 0 && !stated.containsKey(column))
          .flatMap(column -> Counters.timesS(rows, column, headings, usedHz, remarks))
          .or(() -> Optional.of(ColumnMath.regularTimesS(rows.size(), 0, usedHz)));
    }
    Optional<double[]> timesS = beatsMs.map(ColumnMath::beatTimesS).or(() -> fromIntervals(cells));
    if (timesS.isEmpty()) {
      Problem none =
          Problem.of("no-time-column", "the table has no time column that Tauline recognises");
      remarks.questions.add(
          Remarks.mappable(none, block.from(), "time:s").remedy(Remedy.GIVE_RATE_OR_TIME_COLUMN));
    }
    return timesS;
  }

  private Optional<double[]> fromIntervals(Cells cells) {
    for (int column = block.from(); column < block.to(); column++) {
      Heading heading = headings.get(column);
      if (Intervals.isHeading(heading) && !stated.containsKey(column) && !cells.isText(column)) {
        double[] intervalsS =
            ColumnMath.scaled(
                cells.numbers(column, heading.toString()), TimeColumn.secondsPer(heading.unit()));
        if (Arrays.stream(intervalsS).allMatch(lengthS -> lengthS >= 0 && lengthS < 1e6)) {
          return Optional.of(Intervals.addedUp(intervalsS, heading, remarks));
        }
      }
    }
    return Optional.empty();
  }

  boolean says(int column, String meaning) {
    Heading said = stated.get(column);
    return said != null && said.name().equals(meaning);
  }
}
