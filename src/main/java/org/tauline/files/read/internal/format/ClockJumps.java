package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  /** The samples from {@code from} up to but not including {@code to} are moved by one shift. */
  record Stretch(int from, int to, double shiftS) {}

  private record Jump(double atS, double byS) {}

  private final double[] timesS;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();
  private double usualS = Double.NaN;
  private int from;
  private double shiftS;
  private int strays;
  private int strayRuns;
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
    for (int i = 1; i < timesS.length && !disordered; i++) {
      boolean fell = stepS(i) < -minFallS && followsOn.test(i);
      boolean fallsNext =
          i + 1 < timesS.length && stepS(i + 1) < -minFallS && followsOn.test(i + 1);
      if ((fell || fallsNext) && i + 1 < timesS.length && timesS[i + 1] >= timesS[i - 1]) {
        putBack(i, i + 1, (timesS[i - 1] + timesS[i + 1]) / 2 - timesS[i]);
        i++;
      } else if (fell || (stepS(i) > MIN_LEAP_S && followsOn.test(i))) {
        i = bridge(i);
      }
      disordered = jumps.size() > MAX_JUMPS || strayRuns > MAX_JUMPS;
    }
    if (disordered) {
      stretches.clear();
      from = 0;
      shiftS = 0;
    }
    stretches.add(new Stretch(from, timesS.length, shiftS));
  }

  private double stepS(int sample) {
    return timesS[sample] - timesS[sample - 1];
  }

  /** Deals with the jump before a sample, and gives the last sample that this has settled. */
  private int bridge(int sample) {
    usualS = Double.isNaN(usualS) ? usualStepS() : usualS;
    double jumpS = stepS(sample) - usualS;
    // A run of wrong times lies between this jump and one that undoes it.
    int undone =
        IntStream.range(from + 1, timesS.length)
            .filter(
                i -> Math.abs(stepS(i) - usualS + jumpS) <= Math.min(usualS, Math.abs(jumpS) / 10))
            .findFirst()
            .orElse(-1);
    if (undone >= 0) {
      int first = Math.min(sample, undone);
      putBack(first, Math.max(sample, undone), usualS - stepS(first));
      return from;
    }
    jumps.add(new Jump(timesS[sample - 1] + shiftS + usualS - timesS[0], jumpS));
    stretches.add(new Stretch(from, sample, shiftS));
    shiftS -= jumpS;
    from = sample;
    return sample;
  }

  /** Moves samples with wrong times, and none after them. */
  private void putBack(int first, int end, double byS) {
    stretches.add(new Stretch(from, first, shiftS));
    stretches.add(new Stretch(first, end, shiftS + byS));
    strays += end - first;
    strayRuns++;
    from = end;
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
    for (Jump jump : jumps) {
      remarks.warn(
          jump.byS < 0 ? "clock-fell-back" : "clock-leapt",
          "%s %s %s s, %s s into the recording. The later samples were made to follow on, so a pause at that moment is lost"
              .formatted(
                  clock,
                  jump.byS < 0 ? "fell back" : "leapt forward",
                  rounded(Math.abs(jump.byS)),
                  rounded(jump.atS)));
    }
    if (strays > 0) {
      remarks.warn(
          "times-out-of-order",
          "%s gave %s of the samples a time out of line; they were put between their neighbours"
              .formatted(clock, strays));
    }
  }
}
