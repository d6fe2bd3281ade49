package org.tauline.analysis.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tauline.signal.Series;
import org.tauline.signal.Span;
import org.tauline.signal.internal.Fourier;
import org.tauline.signal.internal.Vectors;

/**
 * Interpolation to whole seconds, summing over periods and the Fourier transform, as one set of
 * weights on the raw samples. That is several times cheaper than a transform for each of a
 * bootstrap's copies, which a live analysis makes every two seconds.
 */
final class PeriodTransform {
  private final double[][] weights;

  PeriodTransform(Series samples, List<Span> periods, Harmonics harmonics) {
    int periodS = harmonics.periodS();
    int first = Math.max(0, samples.countBefore(periods.get(0).fromS()) - 1);
    int end =
        Math.min(
            samples.size(),
            samples.countBefore(periods.get(periods.size() - 1).fromS() + periodS) + 1);
    weights = new double[2 * harmonics.numbers().length][end - first];
    double[][] waves = new Fourier(periodS).weights(harmonics.numbers());
    Series indices =
        Series.of(
            samples.timesS(),
            IntStream.range(-first, samples.size() - first).asDoubleStream().toArray());
    for (Span period : periods) {
      for (int second = 0; second < periodS; second++) {
        double place = indices.interpolate(period.fromS() + second);
        int before = (int) place;
        for (int row = 0; row < weights.length; row++) {
          weights[row][before] += (before + 1 - place) * waves[row][second];
          weights[row][Math.min(before + 1, size() - 1)] += (place - before) * waves[row][second];
        }
      }
    }
  }

  /** How many samples take part. */
  int size() {
    return weights[0].length;
  }

  /**
   * For each of {@link Fourier#parts}, its value in each copy.
   *
   * @param bySample for each sample that takes part, its value in each copy
   */
  double[][] ofCopies(double[][] bySample) {
    double[][] parts = new double[weights.length][bySample[0].length];
    for (int i = 0; i < bySample.length; i++) {
      for (int row = 0; row < weights.length; row++) {
        Vectors.add(parts[row], weights[row][i], bySample[i]);
      }
    }
    return parts;
  }

  static double angleDeg(double[] parts, int index) {
    return Math.toDegrees(Math.atan2(parts[2 * index + 1], parts[2 * index]));
  }

  static double[] ratios(double[] output, double[] input) {
    double[] ratios = new double[output.length / 2];
    Arrays.setAll(ratios, i -> Fourier.amplitude(output, i) / Fourier.amplitude(input, i));
    return ratios;
  }
}
