package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/** Tells a clock that fell back and ran on from rows that are out of order or wrongly stamped. */
final class ClockResets {
  private static final int STEADY_ROWS = 3;
  private static final int STEPS_IN_A_JUMP = 5;

  private final double[] timesS;
  private final double usualS;
  private final double jumpS;

  private ClockResets(double[] timesS) {
    this.timesS = timesS;
    usualS = ColumnMath.medianSize(ColumnMath.steps(timesS));
    jumpS = Math.max(1, STEPS_IN_A_JUMP * usualS);
  }

  /** The times with each later stretch placed after the one before, so that they do not mix. */
  static double[] continued(double[] timesS, List<Row> rows, int column, Remarks remarks) {
    if (IntStream.range(1, timesS.length).noneMatch(i -> timesS[i] < timesS[i - 1])) {
      return timesS;
    }
    ClockResets clock = new ClockResets(timesS);
    int[] falls = IntStream.range(1, timesS.length).filter(clock::fallsAt).toArray();
    if (falls.length == 0 || !IntStream.of(falls).allMatch(clock::isReset)) {
      return timesS;
    }
    double[] onward = timesS.clone();
    List<Row> reset = new ArrayList<>();
    double addedS = 0;
    for (int i = 1; i < timesS.length; i++) {
      if (clock.fallsAt(i)) {
        addedS += clock.usualS - clock.stepS(i);
        reset.add(rows.get(i));
      }
      onward[i] = ColumnMath.tidy(timesS[i] + addedS);
    }
    double fellS = ColumnMath.tidy(-clock.stepS(falls[0]));
    Problem problem =
        Remarks.aboutRows(
            "clock-fell-back",
            "The time goes back by " + Numbers.plain(fellS) + " s and runs on from there, in ",
            reset,
            "; the later rows were placed straight after the earlier, so a pause between them is lost");
    remarks.warnings.add(problem.with("fell_s", fellS).with("column", column + 1));
    return onward;
  }

  private double stepS(int row) {
    return timesS[row] - timesS[row - 1];
  }

  private boolean fallsAt(int row) {
    return stepS(row) < -jumpS;
  }

  private boolean isReset(int fall) {
    double halfS = -stepS(fall) / 2;
    int start = fall - 1;
    while (start > 0 && !fallsAt(start) && stepS(start) < Math.max(halfS, jumpS)) {
      start--;
    }
    int end = fall + 1;
    while (end < timesS.length && !fallsAt(end) && stepS(end) < Math.max(halfS, jumpS)) {
      end++;
    }
    // Wrong stamps leap away from the right times, and later come back to them.
    boolean cameBack = start > 0 && !fallsAt(start) && timesS[fall] >= timesS[start - 1];
    boolean comesBack = end < timesS.length && timesS[end] >= timesS[fall - 1];
    double untilStartS = timesS[start] - timesS[end - 1];
    boolean swapped = untilStartS > 0 && untilStartS <= jumpS;
    return fall - start >= STEADY_ROWS
        && end - fall >= STEADY_ROWS
        && timesS[end - 1] > timesS[fall]
        && !(cameBack || comesBack || swapped);
  }
}
