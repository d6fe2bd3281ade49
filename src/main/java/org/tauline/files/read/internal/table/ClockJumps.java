package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * Finds where a recorder's clock was set while it recorded. The samples are in the order in which
 * they were taken, so those after a jump are made to follow on from those before it.
 */
public final class ClockJumps {
  /** A smaller fall is jitter. */
  public static final double MIN_FALL_S = 1;

  /** No recording pauses for a year: a clock that leaps so far has just learnt the date. */
  private static final double MIN_LEAP_S = 365 * 86_400.0;

  /** With more, it is the order of the samples that is in doubt, and not the clock. */
  private static final int MAX_JUMPS = 20;

  /** A timer that starts again with every interval may fall this often, if it runs in between. */
  private static final int MAX_RESTARTS = 100;

  private static final int STEADY_SAMPLES = 3;

  /** Times that are this many usual steps apart still follow each other. */
  private static final int NEAR_STEPS = 5;

  /** The samples from {@code from} up to but not including {@code to} are moved by one shift. */
  public record Stretch(int from, int to, double shiftS) {}

  private record Jump(int sample, double atS, double byS) {}

  private final double[] timesS;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();
  private double usualS = Double.NaN;
  private boolean runsBetweenJumps = true;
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
  public static ClockJumps in(double[] timesS, double minFallS, IntPredicate followsOn) {
    ClockJumps found = new ClockJumps(timesS);
    found.find(minFallS, followsOn);
    return found;
  }

  /**
   * A table's times, with each later stretch placed after the one before so that they do not mix.
   * Rows can be sorted, pasted and mistyped, so any other disorder leaves the times as written.
   */
  static double[] continued(double[] timesS, List<Row> rows, int column, Remarks remarks) {
    if (IntStream.range(1, timesS.length).noneMatch(i -> timesS[i] < timesS[i - 1])) {
      return timesS;
    }
    ClockJumps clock = new ClockJumps(timesS);
    clock.find(Math.max(MIN_FALL_S, NEAR_STEPS * clock.usualS()), row -> true);
    if (!clock.onlyRestarts()) {
      return timesS;
    }
    double fellS = ColumnMath.tidy(-clock.stepS(clock.jumps.get(0).sample));
    Problem problem =
        Remarks.aboutRows(
            "clock-fell-back",
            "The time goes back by " + Numbers.plain(fellS) + " s and runs on from there, in ",
            clock.jumps.stream().map(jump -> rows.get(jump.sample)).toList(),
            "; the later rows were placed straight after the earlier, so a pause between them is lost");
    remarks.warnings.add(problem.with("fell_s", fellS).with("column", column + 1));
    return Arrays.stream(clock.elapsedS())
        .map(sinceS -> ColumnMath.tidy(timesS[0] + sinceS))
        .toArray();
  }

  private boolean onlyRestarts() {
    return !jumps.isEmpty()
        && !disordered
        && strays == 0
        && runsBetweenJumps
        && runs(from, timesS.length)
        && !isSwapped()
        && jumps.stream().allMatch(jump -> jump.byS < 0 && !isUndone(jump));
  }

  /** Wrong stamps leap away from the right times and back, also where the rows are uneven. */
  private boolean isUndone(Jump fall) {
    return IntStream.range(1, timesS.length)
        .filter(i -> stepS(i) >= -fall.byS / 2)
        .anyMatch(
            i -> {
              double rightS = timesS[i > fall.sample ? fall.sample - 1 : fall.sample];
              return timesS[i - 1] <= rightS && rightS <= timesS[i];
            });
  }

  /** Whether the rows end just where they began, as two parts pasted in the wrong order do. */
  private boolean isSwapped() {
    double untilFirstS = timesS[0] - timesS[timesS.length - 1];
    return untilFirstS > 0 && untilFirstS <= NEAR_STEPS * usualS();
  }

  private boolean runs(int first, int end) {
    return end - first >= STEADY_SAMPLES && timesS[end - 1] > timesS[first];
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
      disordered =
          jumps.size() > (runsBetweenJumps ? MAX_RESTARTS : MAX_JUMPS) || strayRuns > MAX_JUMPS;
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
    double jumpS = stepS(sample) - usualS();
    double toleranceS = Math.min(NEAR_STEPS * usualS, Math.abs(jumpS) / 10);
    // A run of wrong times lies between this jump and one that undoes it.
    int undone =
        IntStream.range(from + 1, timesS.length)
            .filter(i -> Math.abs(stepS(i) - usualS + jumpS) <= toleranceS)
            .findFirst()
            .orElse(-1);
    if (undone >= 0) {
      int first = Math.min(sample, undone);
      putBack(first, Math.max(sample, undone), usualS - stepS(first));
      return from;
    }
    runsBetweenJumps &= runs(from, sample);
    jumps.add(new Jump(sample, timesS[sample - 1] + shiftS + usualS - timesS[0], jumpS));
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

  private double usualS() {
    if (!Double.isNaN(usualS)) {
      return usualS;
    }
    double[] forwardS = new double[timesS.length];
    for (int i = 1; i < timesS.length; i++) {
      double stepS = timesS[i] - timesS[i - 1];
      forwardS[i] = stepS > 0 && stepS < MIN_LEAP_S ? stepS : 0;
    }
    double medianS = ColumnMath.medianSize(forwardS);
    usualS = Double.isNaN(medianS) ? 0 : medianS;
    return usualS;
  }

  private static String rounded(double seconds) {
    return Numbers.plain(Math.rint(seconds * 10) / 10);
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  public boolean isSteady() {
    return stretches.size() == 1;
  }

  /** The times on one steady clock, counted from the first. */
  public double[] elapsedS() {
    double[] elapsedS = new double[timesS.length];
    for (Stretch stretch : stretches) {
      for (int i = stretch.from; i < stretch.to; i++) {
        elapsedS[i] = ColumnMath.tidy(timesS[i] - timesS[0] + stretch.shiftS);
      }
    }
    return elapsedS;
  }

  /** The same for a moment that the recorder noted beside its samples, such as a lap's start. */
  public double elapsedS(double timeS) {
    return ColumnMath.tidy(timeS - timesS[0] + nearest(timeS, 0).shiftS);
  }

  /** The first of the stretches, from a sample on, that lie nearest to a time as it was written. */
  public Stretch nearest(double timeS, int fromSample) {
    Stretch nearest = stretches.get(stretches.size() - 1);
    for (int i = stretches.size() - 2; i >= 0 && stretches.get(i).from >= fromSample; i--) {
      Stretch stretch = stretches.get(i);
      nearest = distanceS(stretch, timeS) <= distanceS(nearest, timeS) ? stretch : nearest;
    }
    return nearest;
  }

  public double distanceS(Stretch stretch, double timeS) {
    return Math.max(0, Math.max(timesS[stretch.from] - timeS, timeS - timesS[stretch.to - 1]));
  }

  /** The time of the first sample, by the setting that the clock had for longest. */
  public double startS() {
    Stretch longest = stretches.get(0);
    for (Stretch stretch : stretches) {
      longest = stretch.to - stretch.from > longest.to - longest.from ? stretch : longest;
    }
    return timesS[0] - longest.shiftS;
  }

  /**
   * @param clock such as "The watch's clock"
   */
  public void warn(String clock, Remarks remarks) {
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
