package org.tauline.analysis.statistics.internal;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Regression;

/**
 * An estimate with Student's 95 % interval, and the two-sided p that it differs from zero. With too
 * few values there is no interval, and p is NaN.
 */
public record TTest(Estimate estimate, double freedom, double p) {
  static TTest of(double value, double standardError, double freedom) {
    if (!(freedom > 0 && Double.isFinite(standardError))) {
      return new TTest(Estimate.bare(value), 0, Double.NaN);
    }
    double p =
        standardError > 0
            ? 2
                * new TDistribution(null, freedom)
                    .cumulativeProbability(-Math.abs(value / standardError))
            : Double.NaN;
    return new TTest(Estimate.around(value, critical(freedom) * standardError), freedom, p);
  }

  /** Of independent values; of each person's difference, it is the paired test. */
  public static TTest ofMean(double[] values) {
    return of(StatUtils.mean(values), sd(values) / Math.sqrt(values.length), values.length - 1);
  }

  /** Welch's test of one mean less another, which does not assume equal variances. */
  static TTest ofDifference(double[] values, double[] reference) {
    double own = Math.pow(sd(values), 2) / values.length;
    double other = Math.pow(sd(reference), 2) / reference.length;
    double freedom =
        Math.pow(own + other, 2)
            / (own * own / (values.length - 1) + other * other / (reference.length - 1));
    return of(StatUtils.mean(values) - StatUtils.mean(reference), Math.sqrt(own + other), freedom);
  }

  /** Of a coefficient, where the values that were fitted are independent. */
  static TTest ofCoefficient(Regression fit, int column) {
    int freedom = fit.residuals().length - fit.coefficients().length;
    double variance = fit.sumOfSquares() / freedom * fit.unitCovariance()[column][column];
    return of(fit.coefficient(column), Math.sqrt(variance), freedom);
  }

  /** Student's t for a 95 % interval, to the digits that a statistics program prints. */
  static double critical(double freedom) {
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
  }

  /** NaN for a single value. */
  static double sd(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
  }
}
