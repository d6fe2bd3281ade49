package org.tauline.analysis.statistics.internal;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.tauline.analysis.Scatter;

/**
 * How many people a two-sided t-test at 5 % needs to find a change with a power of 80 % (Beltrame
 * 2016). A count is NaN if its SD is not known.
 *
 * @param paired people who are each tested twice
 * @param perGroup people in each of two groups who are tested once
 */
public record SampleSize(double change, double paired, double perGroup) {
  private static final double POWER = 0.8;
  private static final int STEPS = 400;

  /** From here on, the normal approximation is within one person of the exact count. */
  private static final double MANY = 100_000;

  static SampleSize of(double change, double differenceSd, double betweenPeopleSd) {
    return new SampleSize(
        change, people(change / differenceSd, 1), people(change / betweenPeopleSd, 2));
  }

  private static double people(double effectInSds, int groups) {
    if (!(effectInSds > 0 && Double.isFinite(effectInSds))) {
      return Double.NaN;
    }
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double z = Scatter.Z_95 + normal.inverseCumulativeProbability(POWER);
    double count = Math.max(2, Math.floor(groups * Math.pow(z / effectInSds, 2)));
    while (count < MANY
        && power(effectInSds * Math.sqrt(count / groups), groups * (count - 1)) < POWER) {
      count++;
    }
    return count;
  }

  /**
   * The upper tail of the noncentral t, as a mean over the ratio of the sample's SD to the true.
   */
  private static double power(double noncentrality, double freedom) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double critical = TTest.critical(freedom);
    double reach = 6 / Math.sqrt(freedom);
    double from = Math.max(0, 1 - reach);
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < STEPS; i++) {
      double ratio = from + (i + 0.5) * (1 + reach - from) / STEPS;
      double weight = Math.exp((freedom - 1) * Math.log(ratio) - freedom * (ratio * ratio - 1) / 2);
      sum += weight * normal.cumulativeProbability(noncentrality - critical * ratio);
      weights += weight;
    }
    return sum / weights;
  }
}
