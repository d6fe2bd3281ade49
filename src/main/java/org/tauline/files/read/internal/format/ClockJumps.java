package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.Numbers;

/**
 * Finds where a recorder's clock was set while it recorded. The samples are in the order in which
 * they were taken, so those after a jump are made to follow on from those before it.
 */
final class ClockJumps {
  /** A smaller fall is jitter. */
  static final double MIN_FALL_S = 1;

  /** No recording pauses for a year: a clock that leaps so far has just learnt the date. */
  private static final double MIN_LEAP_S = 365 * 86_400.0;

  /** With more, it is the order of the samples that is in doubt, and not the clock. */
  private static final int MAX_JUMPS = 20;

  private static final int MAX_STRAYS = 1000;

  /** The samples from {@code from} up to but not including {@code to} are moved by one shift. */
  record Stretch(int from, int to, double shiftS) {}

  private final double[] timesS;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<String> jumps = new ArrayList<>();
  private int strays;
  private boolean disordered;

  private ClockJumps(double[] timesS) {
    this.timesS = timesS;
  }

  /**
   * @param followsOn whether a sample was taken after the one before it, by the same recorder
   */
  static ClockJumps in(double[] timesS, double minFallS, IntPredicate followsOn) {
    ClockJumps found = new ClockJumps(timesS);
    found.find(minFallS, followsOn);
    return found;
  }

  private void find(double minFallS, IntPredicate followsOn) {
    double stepS = Double.NaN;
    double shiftS = 0;
    int from = 0;
    for (int i = 1; i < timesS.length && !disordered; i++) {
      double jumpS = timesS[i] - timesS[i - 1];
      double nextS = i + 1 < timesS.length ? timesS[i + 1] : Double.NaN;
      boolean jumped = (jumpS < -minFallS || jumpS > MIN_LEAP_S) && followsOn.test(i);
      boolean returns = nextS < timesS[i] - minFallS && followsOn.test(i + 1);
      if ((returns || (jumped && jumpS < 0)) && nextS >= timesS[i - 1]) {
        double betweenS = (timesS[i - 1] + nextS) / 2;
        stretches.add(new Stretch(from, i, shiftS));
        stretches.add(new Stretch(i, i + 1, shiftS + betweenS - timesS[i]));
        strays++;
        from = ++i;
      } else if (jumped) {
        stepS = Double.isNaN(stepS) ? usualStepS() : stepS;
        stretches.add(new Stretch(from, i, shiftS));
        jumps.add(
            "%s %s s, %s s into the recording"
                .formatted(
                    jumpS < 0 ? "fell back" : "leapt forward",
                    rounded(Math.abs(jumpS - stepS)),
                    rounded(timesS[i - 1] + shiftS + stepS - timesS[0])));
        shiftS += stepS - jumpS;
        from = i;
      }
      disordered = jumps.size() > MAX_JUMPS || strays > MAX_STRAYS;
    }
    if (disordered) {
      stretches.clear();
      stretches.add(new Stretch(0, timesS.length, 0));
    } else {
      stretches.add(new Stretch(from, timesS.length, shiftS));
    }
  }

  private double usualStepS() {
    double[] forwardS = new double[timesS.length];
    for (int i = 1; i < timesS.length; i++) {
      double stepS = timesS[i] - timesS[i - 1];
      forwardS[i] = stepS > 0 && stepS < MIN_LEAP_S ? stepS : 0;
    }
    double medianS = ColumnMath.medianSize(forwardS);
    return Double.isNaN(medianS) ? 0 : medianS;
  }

  private static String rounded(double seconds) {
    return Numbers.plain(Math.rint(seconds * 10) / 10);
  }

  List<Stretch> stretches() {
    return stretches;
  }

  boolean isSteady() {
    return stretches.size() == 1;
  }

  /** The times on one steady clock, counted from the first. */
  double[] elapsedS() {
    double[] elapsedS = new double[timesS.length];
    for (Stretch stretch : stretches) {
      for (int i = stretch.from; i < stretch.to; i++) {
        elapsedS[i] = ColumnMath.tidy(timesS[i] - timesS[0] + stretch.shiftS);
      }
    }
    return elapsedS;
  }

  /** The same for a moment that the recorder noted beside its samples, such as a lap's start. */
  double elapsedS(double timeS) {
    return ColumnMath.tidy(timeS - timesS[0] + nearest(timeS, 0).shiftS);
  }

  /** The first of the stretches, from a sample on, that lie nearest to a time as it was written. */
  Stretch nearest(double timeS, int fromSample) {
    Stretch nearest = stretches.get(stretches.size() - 1);
    for (int i = stretches.size() - 2; i >= 0 && stretches.get(i).from >= fromSample; i--) {
      Stretch stretch = stretches.get(i);
      nearest = distanceS(stretch, timeS) <= distanceS(nearest, timeS) ? stretch : nearest;
    }
    return nearest;
  }

  double distanceS(Stretch stretch, double timeS) {
    return Math.max(0, Math.max(timesS[stretch.from] - timeS, timeS - timesS[stretch.to - 1]));
  }

  /** The time of the first sample, by the setting that the clock had for longest. */
  double startS() {
    Stretch longest = stretches.get(0);
    for (Stretch stretch : stretches) {
      longest = stretch.to - stretch.from > longest.to - longest.from ? stretch : longest;
    }
    return timesS[0] - longest.shiftS;
  }

  /**
   * @param clock such as "The watch's clock"
   */
  void warn(String clock, Remarks remarks) {
    if (disordered) {
      remarks.warn(
          "times-out-of-order",
          clock + " runs backwards again and again; its times are kept as they are written");
      return;
    }
    for (String jump : jumps) {
      remarks.warn(
          "clock-jump",
          "%s %s. The later samples were made to follow on, so a pause at that moment is lost"
              .formatted(clock, jump));
    }
    if (strays > 0) {
      remarks.warn(
          "times-out-of-order",
          "%s gave %s of the samples a time out of line; each was put between its neighbours"
              .formatted(clock, strays));
    }
  }
}
