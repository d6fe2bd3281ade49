package org.tauline.analysis.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Autoregression;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Settings;
import org.tauline.signal.internal.Fourier;

/**
 * An output's harmonics, averaged over all periods of one or more trials, with bootstrap copies.
 *
 * @param parts as {@link Fourier#parts} gives them
 */
record Spectrum(double[] parts, List<double[]> copies, double t95) {
  private static final int MIN_RESIDUALS = 10;

  static Spectrum of(
      List<PeriodicRecord> records,
      Harmonics harmonics,
      Settings settings,
      int resamples,
      SplittableRandom random) {
    double share = 1.0 / records.stream().mapToInt(record -> record.periods().size()).sum();
    double[] parts = new double[2 * harmonics.numbers().length];
    double[][] errors = new double[resamples][parts.length];
    double t95 = 0;
    for (PeriodicRecord record : records) {
      PeriodTransform transform = new PeriodTransform(record.samples(), record.spans(), harmonics);
      parts = MathArrays.ebeAdd(parts, record.outputParts(record.spans(), harmonics));
      double[] residuals = record.noise(settings);
      if (residuals.length < MIN_RESIDUALS) {
        t95 = Double.NaN;
        continue;
      }
      Autoregression noise = Autoregression.of(residuals, 4);
      double[][] own = transform.errors(noise, resamples, random);
      Arrays.setAll(errors, i -> MathArrays.ebeAdd(errors[i], own[i]));
      t95 = Math.max(t95, noise.t95());
    }
    double[] sum = parts;
    return new Spectrum(
        MathArrays.scale(share, sum),
        Arrays.stream(errors)
            .map(error -> MathArrays.scale(share, MathArrays.ebeAdd(sum, error)))
            .toList(),
        t95);
  }

  /** A statistic of the harmonics, give or take t times its SD among the copies. */
  Estimate estimate(ToDoubleFunction<double[]> statistic) {
    double sd = Math.sqrt(StatUtils.variance(copies.stream().mapToDouble(statistic).toArray()));
    return Estimate.around(statistic.applyAsDouble(parts), t95 * sd);
  }

  /** The same for a statistic that cannot be negative. */
  Estimate size(ToDoubleFunction<double[]> statistic) {
    Estimate estimate = estimate(statistic);
    return new Estimate(estimate.value(), Math.max(0, estimate.low()), estimate.high());
  }

  /** This output's harmonics followed by another's, for statistics of both. */
  Spectrum followedBy(Spectrum other) {
    return new Spectrum(
        MathArrays.concatenate(parts, other.parts),
        IntStream.range(0, copies.size())
            .mapToObj(i -> MathArrays.concatenate(copies.get(i), other.copies.get(i)))
            .toList(),
        Math.max(t95, other.t95));
  }
}
