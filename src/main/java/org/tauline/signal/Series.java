package org.tauline.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finite values at times that never fall. Times may repeat, as breaths' do. Immutable. */
public final class Series {
  public static final Series EMPTY = new Series(new double[0], new double[0]);

  private final double[] timesS;
  private final double[] values;

  private Series(double[] timesS, double[] values) {
    this.timesS = timesS;
    this.values = values;
  }

  /** Copies the pairs that are finite, in order of time. */
  public static Series of(double[] timesS, double[] values) {
    if (timesS.length != values.length) {
      throw new IllegalArgumentException("Each time needs one value");
    }
    if (isFiniteAndInOrder(timesS, values)) {
      return new Series(timesS.clone(), values.clone());
    }
    int[] kept =
        IntStream.range(0, timesS.length)
            .filter(i -> Double.isFinite(timesS[i]) && Double.isFinite(values[i]))
            .toArray();
    if (IntStream.range(1, kept.length).anyMatch(i -> timesS[kept[i]] < timesS[kept[i - 1]])) {
      Comparator<Integer> byTime = Comparator.comparingDouble(index -> timesS[index]);
      int[] sorted = Arrays.stream(kept).boxed().sorted(byTime).mapToInt(index -> index).toArray();
      return new Series(pick(timesS, sorted), pick(values, sorted));
    }
    return new Series(pick(timesS, kept), pick(values, kept));
  }

  private static boolean isFiniteAndInOrder(double[] timesS, double[] values) {
    for (int i = 0; i < timesS.length; i++) {
      if (!Double.isFinite(timesS[i])
          || !Double.isFinite(values[i])
          || (i > 0 && timesS[i] < timesS[i - 1])) {
        return false;
      }
    }
    return true;
  }

  /** Values {@code stepS} apart. */
  public static Series regular(double firstS, double stepS, double[] values) {
    return of(
        IntStream.range(0, values.length).mapToDouble(i -> firstS + i * stepS).toArray(), values);
  }

  /** All the samples of several series, in order of time. */
  public static Series merge(List<Series> parts) {
    return of(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.timesS)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.values)).toArray());
  }

  private static double[] pick(double[] from, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = from[indices[i]];
    }
    return picked;
  }

  public int size() {
    return timesS.length;
  }

  public boolean isEmpty() {
    return timesS.length == 0;
  }

  public double timeS(int index) {
    return timesS[index];
  }

  public double value(int index) {
    return values[index];
  }

  public double[] timesS() {
    return timesS.clone();
  }

  public double[] values() {
    return values.clone();
  }

  public double firstS() {
    return timesS[0];
  }

  public double lastS() {
    return timesS[timesS.length - 1];
  }

  /** The mean of the samples, each counted once; NaN if there are none. */
  public double mean() {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** The samples from {@code fromS} up to but not including {@code toS}. */
  public Series between(double fromS, double toS) {
    int from = countBefore(fromS);
    int to = Math.max(from, countBefore(toS));
    return new Series(Arrays.copyOfRange(timesS, from, to), Arrays.copyOfRange(values, from, to));
  }

  public Series between(Span span) {
    return between(span.fromS(), span.toS());
  }

  /** Without the zeros that instruments write for a lost signal, or anything below them. */
  public Series positive() {
    return filter(i -> values[i] > 0);
  }

  /** From each value to the next. */
  public double[] changes() {
    return differences(values);
  }

  /** From each time to the next. */
  public double[] intervalsS() {
    return differences(timesS);
  }

  private static double[] differences(double[] all) {
    return IntStream.range(1, all.length).mapToDouble(i -> all[i] - all[i - 1]).toArray();
  }

  public Series filter(IntPredicate keepsIndex) {
    int[] kept = IntStream.range(0, size()).filter(keepsIndex).toArray();
    return new Series(pick(timesS, kept), pick(values, kept));
  }

  public Series map(DoubleUnaryOperator change) {
    return of(timesS, Arrays.stream(values).map(change).toArray());
  }

  /** A curve's values at this series' times. */
  public Series evaluate(DoubleUnaryOperator curve) {
    return of(timesS, Arrays.stream(timesS).map(curve).toArray());
  }

  public Series shifted(double byS) {
    return new Series(Arrays.stream(timesS).map(timeS -> timeS + byS).toArray(), values);
  }

  /** How many samples lie strictly before a time. */
  public int countBefore(double timeS) {
    int low = 0;
    int high = timesS.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (timesS[middle] < timeS) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Linear interpolation; beyond either end, that end's value. */
  public double interpolate(double timeS) {
    int after = countBefore(Math.nextUp(timeS));
    if (after == 0 || after == size()) {
      return values[Math.max(0, after - 1)];
    }
    double share = (timeS - timesS[after - 1]) / (timesS[after] - timesS[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  }

  /** Linear interpolation; NaN beyond either end, and in a gap longer than {@code longestGapS}. */
  public double interpolateWithin(double timeS, double longestGapS) {
    int after = countBefore(timeS);
    boolean covered =
        after < size()
            && (timesS[after] == timeS
                || (after > 0 && timesS[after] - timesS[after - 1] <= longestGapS));
    return covered ? interpolate(timeS) : Double.NaN;
  }

  /** The latest value at or before a time; before the first sample, the first value. */
  public double held(double timeS) {
    return values[Math.max(0, countBefore(Math.nextUp(timeS)) - 1)];
  }

  /** This series at another's times. Samples that share a repeated time are paired in order. */
  public Series at(Series other) {
    double[] paired = new double[other.size()];
    for (int i = 0; i < paired.length; i++) {
      double timeS = other.timeS(i);
      int twin = countBefore(timeS) + i - other.countBefore(timeS);
      paired[i] = twin < size() && timesS[twin] == timeS ? values[twin] : interpolate(timeS);
    }
    return new Series(other.timesS, paired);
  }

  /** {@code count} interpolated values, {@code stepS} apart. */
  public double[] resample(double firstS, double stepS, int count) {
    return IntStream.range(0, count).mapToDouble(i -> interpolate(firstS + i * stepS)).toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series
        && Arrays.equals(timesS, series.timesS)
        && Arrays.equals(values, series.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(timesS) + Arrays.hashCode(values);
  }
}
