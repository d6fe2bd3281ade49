package org.tauline.analysis.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.tauline.analysis.Autoregression;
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
  /**
   * A longer record sums so many breaths that its errors are normal, and resampling them is slow.
   */
  private static final int LONG_S = 2000;

  private static final int COPIES_AT_ONCE = 100;

  private final double[][] weights;
  private final int durationS;

  PeriodTransform(Series samples, List<Span> periods, Harmonics harmonics) {
    int periodS = harmonics.periodS();
    durationS = periods.size() * periodS;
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
  private int size() {
    return weights[0].length;
  }

  /** For each copy of the noise, what it adds to each of {@link Fourier#parts}. */
  double[][] errors(Autoregression noise, int copies, SplittableRandom random) {
    return durationS > LONG_S ? drawn(noise, copies, random) : resampled(noise, copies, random);
  }

  private double[][] resampled(Autoregression noise, int copies, SplittableRandom random) {
    double[][] errors = new double[copies][weights.length];
    for (int from = 0; from < copies; from += COPIES_AT_ONCE) {
      int count = Math.min(COPIES_AT_ONCE, copies - from);
      double[][] bySample = noise.resampled(random, size(), count);
      for (int row = 0; row < weights.length; row++) {
        double[] sums = new double[count];
        for (int i = 0; i < bySample.length; i++) {
          Vectors.add(sums, weights[row][i], bySample[i]);
        }
        for (int copy = 0; copy < count; copy++) {
          errors[from + copy][row] = sums[copy];
        }
      }
    }
    return errors;
  }

  /** From the normal distribution that has the covariance of the resampled errors. */
  private double[][] drawn(Autoregression noise, int copies, SplittableRandom random) {
    SingularValueDecomposition axes =
        new SingularValueDecomposition(
            new Array2DRowRealMatrix(noise.covarianceOfSums(weights), false));
    double[] sds = Arrays.stream(axes.getSingularValues()).map(Math::sqrt).toArray();
    double[][] errors = new double[copies][];
    Arrays.setAll(
        errors,
        copy ->
            axes.getU()
                .operate(Arrays.stream(sds).map(sd -> sd * random.nextGaussian()).toArray()));
    return errors;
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
