package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Problem;

/** Columns that count samples or a clock's ticks, and start again when their bits are full. */
final class Counters {
  private static final Set<String> HEADINGS =
      Heading.words(
          "counter packetcounter packet packetnumber sample samples samplenumber sampleno samplenr samplecount samplecounter sampleindex nsamples field frame framenumber seq sequence");
  private static final int[] SAMPLE_BITS = {8, 10, 12, 15, 16, 24, 31, 32};
  private static final int[] TICK_BITS = {16, 24, 31, 32};

  private Counters() {}

  /** The block's column of sample numbers, or -1. */
  static int columnIn(Block block, List<Heading> headings) {
    return block
        .columns()
        .filter(column -> HEADINGS.contains(headings.get(column).key()))
        .findFirst()
        .orElse(-1);
  }

  /** Whether whole numbers rise by one in nearly every row. */
  static boolean countsByOne(double[] numbers) {
    long byOne = Arrays.stream(ColumnMath.steps(numbers)).filter(step -> step == 1).count();
    return byOne > 0 && byOne >= 0.6 * (numbers.length - 1) && areCounts(numbers);
  }

  /** A clock's ticks, counting on where they wrapped. */
  static double[] unwrappedTicks(double[] ticks) {
    return unwrapped(ticks, TICK_BITS);
  }

  static double[] unwrappedSamples(double[] counts) {
    return unwrapped(counts, SAMPLE_BITS);
  }

  private static double[] unwrapped(double[] counts, int[] widths) {
    if (IntStream.range(1, counts.length).noneMatch(i -> counts[i] < counts[i - 1])
        || !areCounts(counts)) {
      return counts;
    }
    double range =
        Arrays.stream(counts).max().orElseThrow()
            - Math.min(0, Arrays.stream(counts).min().orElseThrow());
    double turn =
        IntStream.of(widths)
            .mapToDouble(bits -> Math.scalb(1.0, bits))
            .filter(size -> size > range)
            .findFirst()
            .orElse(Double.NaN);
    // A few samples may be lost just there. A counter that was reset falls from anywhere.
    double longestStep = Math.min(turn / 8, 100 * ColumnMath.medianSize(ColumnMath.steps(counts)));
    double[] onward = counts.clone();
    double added = 0;
    for (int i = 1; i < counts.length; i++) {
      added += counts[i] + turn - counts[i - 1] <= longestStep ? turn : 0;
      onward[i] += added;
    }
    return onward;
  }

  private static boolean areCounts(double[] numbers) {
    return ColumnMath.areWhole(numbers) && Arrays.stream(numbers).noneMatch(Double::isNaN);
  }

  /** Times from sample numbers, so that lost samples leave a gap; empty if they do not count. */
  static Optional<double[]> timesS(
      List<Row> rows, int column, List<Heading> headings, double rateHz, Remarks remarks) {
    double[] counts = numbers(rows, column);
    boolean subFrames = hasSubFrames(column, headings);
    double[] samples =
        subFrames ? withSubFrames(counts, numbers(rows, column + 1)) : unwrappedSamples(counts);
    double[] steps = ColumnMath.steps(samples);
    if (!countsByOne(samples) || Arrays.stream(steps).anyMatch(step -> step < 0)) {
      return Optional.empty();
    }
    List<Row> afterGaps =
        IntStream.range(0, steps.length)
            .filter(i -> steps[i] > 1)
            .mapToObj(i -> rows.get(i + 1))
            .toList();
    if (!afterGaps.isEmpty()) {
      long lost = (long) Arrays.stream(steps).map(step -> Math.max(0, step - 1)).sum();
      String before =
          "The counter shows %s lost %s, before ".formatted(lost, lost == 1 ? "sample" : "samples");
      Problem gaps =
          Remarks.aboutRows("samples-lost", before, afterGaps, "; the times keep the gap");
      remarks.warnings.add(gaps.with("samples", lost));
    }
    // Vicon's events count from frame 1, also in a trial that was cropped.
    boolean isField = headings.get(column).name().equals(ViconExport.FIELD);
    double firstOfTrial = isField ? 1 : samples[0];
    double first = subFrames ? 0 : firstOfTrial;
    return Optional.of(Arrays.stream(samples).map(sample -> (sample - first) / rateHz).toArray());
  }

  static boolean hasSubFrames(int column, List<Heading> headings) {
    return column + 1 < headings.size() && headings.get(column + 1).key().equals("subframe");
  }

  private static double[] withSubFrames(double[] frames, double[] subFrames) {
    double[] within = Arrays.stream(subFrames).map(sub -> Double.isNaN(sub) ? 0 : sub).toArray();
    double perFrame = Arrays.stream(within).max().orElseThrow() + 1;
    double[] samples = new double[frames.length];
    Arrays.setAll(samples, i -> (frames[i] - 1) * perFrame + within[i]);
    return samples;
  }

  private static double[] numbers(List<Row> rows, int column) {
    return rows.stream().mapToDouble(row -> TimeText.secondsOrNumber(row, column)).toArray();
  }
}
