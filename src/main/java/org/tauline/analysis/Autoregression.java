package org.tauline.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.signal.internal.Vectors;

/**
 * Residuals as an autoregressive process, whose order the Hannan–Quinn criterion picks. It says how
 * far neighbouring breaths repeat each other, and makes new noise like the old.
 */
public final class Autoregression {
  private static final int MAX_ORDER = 8;
  private static final int SAMPLES_PER_ORDER = 25;
  private static final double MAX_PARTIAL_CORRELATION = 0.995;
  private static final double NEGLIGIBLE = 1e-3;
  private static final int MAX_LAGS = 300;

  private final double[] residuals;
  private final double[] covariances;
  private final int parameters;
  private final double[] coefficients;
  private final double innovationVariance;

  private Autoregression(double[] residuals, double[] covariances, int parameters, int order) {
    this.residuals = residuals;
    this.covariances = covariances;
    this.parameters = parameters;
    double[] weights = new double[0];
    double variance = covariances[0];
    // Levinson–Durbin.
    for (int k = 1; k <= order; k++) {
      double unexplained = covariances[k];
      for (int j = 1; j < k; j++) {
        unexplained -= weights[j - 1] * covariances[k - j];
      }
      double partial = variance > 0 ? unexplained / variance : 0;
      partial = Math.max(-MAX_PARTIAL_CORRELATION, Math.min(MAX_PARTIAL_CORRELATION, partial));
      double[] next = Arrays.copyOf(weights, k);
      for (int j = 1; j < k; j++) {
        next[j - 1] -= partial * weights[k - j - 1];
      }
      next[k - 1] = partial;
      weights = next;
      variance *= 1 - partial * partial;
    }
    coefficients = weights;
    innovationVariance = variance;
  }

  /** From what a fit of so many smooth parameters left over; needs three residuals or more. */
  public static Autoregression of(double[] residuals, int parameters) {
    int count = residuals.length;
    int maxOrder = Math.max(1, Math.min(MAX_ORDER, count / SAMPLES_PER_ORDER));
    double[] covariances = new double[maxOrder + 1];
    for (int lag = 0; lag <= maxOrder; lag++) {
      for (int i = lag; i < count; i++) {
        covariances[lag] += residuals[i] * residuals[i - lag] / count;
      }
    }
    double penalty = 2 * Math.log(Math.log(count));
    Autoregression best =
        IntStream.rangeClosed(1, maxOrder)
            .mapToObj(order -> new Autoregression(residuals, covariances, parameters, order))
            .min(
                Comparator.comparingDouble(
                    model ->
                        count * Math.log(model.innovationVariance)
                            + penalty * model.coefficients.length))
            .orElseThrow();
    // Each fitted parameter has soaked up some of the slow noise; put it back.
    double soaked = Math.min(covariances[0], parameters * best.longRunVariance() / count);
    return new Autoregression(
        residuals.clone(),
        Arrays.stream(covariances).map(covariance -> covariance + soaked).toArray(),
        parameters,
        best.coefficients.length);
  }

  public double sd() {
    return Math.sqrt(covariances[0]);
  }

  public double lagOne() {
    return covariances[0] > 0 ? covariances[1] / covariances[0] : 0;
  }

  /** Student's t for a 95 % interval, allowing for the uncertainty of this model itself. */
  public double t95() {
    double repetition = covariances[0] > 0 ? longRunVariance() / covariances[0] : 1;
    return Scatter.t95(
        Math.max(3, (residuals.length - parameters) / (2 * coefficients.length + 2 * repetition)));
  }

  /** The covariance at lags 0, 1, 2 and on, for as long as it matters. */
  public double[] covariances() {
    int order = coefficients.length;
    double[] all =
        Arrays.copyOf(covariances, Math.max(order + 1, Math.min(MAX_LAGS, residuals.length)));
    int last = order;
    for (int lag = order + 1; lag < all.length && lag <= last + order; lag++) {
      all[lag] = predicted(all, lag);
      last = Math.abs(all[lag]) > NEGLIGIBLE * all[0] ? lag : last;
    }
    return Arrays.copyOf(all, last + 1);
  }

  /** The covariance of several weighted sums of this noise, each given by its weights. */
  public double[][] covarianceOfSums(double[][] weights) {
    double[] byLag = covariances();
    return Arrays.stream(weights)
        .map(row -> smeared(row, byLag))
        .map(
            smeared ->
                Arrays.stream(weights).mapToDouble(row -> Vectors.dot(smeared, row)).toArray())
        .toArray(double[][]::new);
  }

  private static double[] smeared(double[] column, double[] byLag) {
    double[] smeared = MathArrays.scale(byLag[0], column);
    double[] moved = new double[column.length];
    for (int lag = 1; lag < Math.min(byLag.length, column.length); lag++) {
      int rest = column.length - lag;
      Arrays.fill(moved, 0, lag, 0);
      System.arraycopy(column, 0, moved, lag, rest);
      Vectors.add(smeared, byLag[lag], moved);
      System.arraycopy(column, lag, moved, 0, rest);
      Arrays.fill(moved, rest, column.length, 0);
      Vectors.add(smeared, byLag[lag], moved);
    }
    return smeared;
  }

  /** Makes noise of any length by resampling the innovations: the sieve bootstrap. */
  public IntFunction<double[]> resampler(SplittableRandom random) {
    double[] innovations = innovations();
    return count ->
        Arrays.stream(resampled(innovations, random, count, 1))
            .mapToDouble(row -> row[0])
            .toArray();
  }

  /**
   * Several such copies of the noise, as a row for each sample with a value for each copy. Work on
   * a row is the same for all copies, which the processor does many times faster.
   */
  public double[][] resampled(SplittableRandom random, int count, int copies) {
    return resampled(innovations(), random, count, copies);
  }

  private double[][] resampled(
      double[] innovations, SplittableRandom random, int count, int copies) {
    int order = coefficients.length;
    double[][] noise = new double[order + count][copies];
    for (int copy = 0; copy < copies; copy++) {
      int from = random.nextInt(innovations.length);
      for (int i = 0; i < noise.length; i++) {
        noise[i][copy] =
            i < order ? residuals[from + i] : innovations[random.nextInt(innovations.length)];
      }
    }
    for (int i = order; i < noise.length; i++) {
      for (int j = 0; j < order; j++) {
        Vectors.add(noise[i], coefficients[j], noise[i - j - 1]);
      }
    }
    return Arrays.copyOfRange(noise, order, noise.length);
  }

  private double[] innovations() {
    int order = coefficients.length;
    double[] raw =
        IntStream.range(order, residuals.length)
            .mapToDouble(i -> residuals[i] - predicted(residuals, i))
            .toArray();
    double mean = Arrays.stream(raw).average().orElse(0);
    double variance =
        Arrays.stream(raw).map(value -> Math.pow(value - mean, 2)).average().orElse(0);
    double scale = variance > 0 ? Math.sqrt(innovationVariance / variance) : 0;
    return Arrays.stream(raw).map(value -> (value - mean) * scale).toArray();
  }

  private double predicted(double[] series, int index) {
    double sum = 0;
    for (int j = 0; j < coefficients.length; j++) {
      sum += coefficients[j] * series[index - j - 1];
    }
    return sum;
  }

  private double longRunVariance() {
    return innovationVariance / Math.pow(1 - Arrays.stream(coefficients).sum(), 2);
  }
}
