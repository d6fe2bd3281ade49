package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.Set;

/** Columns that give how long each row lasted, in place of when it was. */
final class Intervals {
  private static final Set<String> HEADINGS =
      Heading.words(
          "interval timeinterval duration dt deltat deltatime timedelta timestep timediff ttot breathduration");
  private static final int MIN_ROWS = 8;
  private static final double LONGEST_S = 60;

  private Intervals() {}

  static boolean isHeading(Heading heading) {
    return HEADINGS.contains(heading.key()) && TimeColumn.secondsPer(heading.unit()) > 0;
  }

  /** Whether values stay the same, or go up and down about one size, as no times do. */
  static boolean haveTheShape(double[] values) {
    if (values.length < MIN_ROWS || !Arrays.stream(values).allMatch(value -> value >= 0)) {
      return false;
    }
    double[] steps = ColumnMath.steps(values);
    long rises = Arrays.stream(steps).filter(step -> step > 0).count();
    long falls = Arrays.stream(steps).filter(step -> step < 0).count();
    boolean wanders = Math.min(rises, falls) >= Math.max(2, 0.25 * (rises + falls));
    return (wanders || rises + falls == 0)
        && ColumnMath.sizeAt(values, 0.9) <= 5 * ColumnMath.sizeAt(values, 0.1);
  }

  /** Longer ones are more likely times in rows that were shuffled. */
  static boolean areShort(double[] valuesS) {
    return ColumnMath.medianSize(valuesS) <= LONGEST_S;
  }

  /** The time at the end of each. */
  static double[] addedUp(double[] intervalsS, Heading heading, Remarks remarks) {
    remarks.warn(
        "time-from-intervals",
        "Column %s holds how long each row lasted, so the times are its running sum"
            .formatted(Remarks.quote(heading.toString())));
    return ColumnMath.beatTimesS(ColumnMath.scaled(intervalsS, 1000));
  }
}
