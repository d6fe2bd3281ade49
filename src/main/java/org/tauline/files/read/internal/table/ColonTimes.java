package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Problem;

/** Reads a column of times that are written with colons, and settles what their parts are. */
final class ColonTimes {
  static final String TIME_OF_DAY = "time of day";
  static final String HOURS_FIRST = "h:mm:ss";

  private static final double DAY_S = 86_400;
  private static final double EARLIEST_TIME_OF_DAY_S = 3 * 3600;

  private ColonTimes() {}

  static TimeColumn read(
      List<Row> rows,
      int column,
      Heading heading,
      String statedUnit,
      TimeEvidence evidence,
      Remarks remarks) {
    String unit = statedUnit.isEmpty() ? heading.unit() : statedUnit;
    List<String> texts =
        rows.stream().map(row -> row.number(column) == 0 ? "0:00:00" : row.text(column)).toList();
    boolean open = statedUnit.isEmpty();
    boolean certain =
        Hundredths.areCertain(texts, unit) || (open && Hundredths.isWattbikes(heading, texts));
    if (!certain && !(open && Hundredths.areLikely(texts, unit, evidence))) {
      return clocked(texts, column, heading, unit, open && evidence.gas(), remarks);
    }
    if (!certain) {
      String sentence =
          "The times were read as minutes, seconds and hundredths, as hours do not fit the rest of the file";
      remarks.warnings.add(
          Remarks.mappable(Problem.of("time-form-guessed", sentence), column, "time:h:mm"));
    }
    List<String> decimal = texts.stream().map(Hundredths::asDecimal).toList();
    double[] timesS = clocked(decimal, column, Heading.NONE, "", false, remarks).timesS();
    return new TimeColumn(timesS, Hundredths.FORM, Optional.empty());
  }

  private static TimeColumn clocked(
      List<String> texts,
      int column,
      Heading heading,
      String unit,
      boolean mayBeMisread,
      Remarks remarks) {
    boolean hoursFirst =
        Set.of("hhmm", "hmm").contains(Heading.unitKey(unit))
            || (TimeHeading.of(heading) == TimeHeading.TIME_OF_DAY
                && !heading.key().equals("hhmmss"));
    double[] timesS = new double[texts.size()];
    boolean seenTwoParts = false;
    double wrappedS = 0;
    double previousS = Double.NaN;
    for (int i = 0; i < timesS.length; i++) {
      String text = texts.get(i);
      boolean twoParts = TimeText.isTwoPart(text);
      double timeS = hoursFirst ? TimeText.timeOfDay(text) : TimeText.seconds(text);
      // A spreadsheet saves 24:01 as 24:01:00, and leaves earlier times alone.
      timeS /= seenTwoParts && !twoParts && timeS >= DAY_S && timeS % 60 == 0 ? 60 : 1;
      seenTwoParts |= twoParts;
      double turnS = twoParts && !hoursFirst ? 3600 : DAY_S;
      wrappedS += previousS < turnS && previousS - timeS > 0.95 * turnS ? turnS : 0;
      previousS = Double.isNaN(timeS) ? previousS : timeS;
      timesS[i] = timeS + wrappedS;
    }
    boolean wholeMinutes =
        !seenTwoParts
            && timesS.length >= 10
            && Arrays.stream(timesS).allMatch(timeS -> timeS % 60 == 0);
    if (wholeMinutes
        && mayBeMisread
        && (Arrays.stream(ColumnMath.steps(timesS)).distinct().count() >= 3
            || ColumnMath.medianSize(ColumnMath.steps(timesS)) >= 300)) {
      String sentence =
          "The times look like m:ss that a spreadsheet took for h:mm, and were read as m:ss, which is wrong if they are hours and minutes";
      remarks.warnings.add(
          Remarks.mappable(Problem.of("time-form-guessed", sentence), column, "time:h:mm"));
      return new TimeColumn(ColumnMath.scaled(timesS, 1 / 60.0), "m:ss", Optional.empty());
    }
    boolean minutesFirst = seenTwoParts && !hoursFirst;
    if (!minutesFirst && timesS[0] >= EARLIEST_TIME_OF_DAY_S) {
      return new TimeColumn(
          timesS, TIME_OF_DAY, Optional.of(ClockStart.local(Optional.empty(), 0)));
    }
    return new TimeColumn(timesS, minutesFirst ? "m:ss" : HOURS_FIRST, Optional.empty());
  }
}
