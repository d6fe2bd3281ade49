package org.tauline.analysis.statistics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.tauline.analysis.Estimate;

/** The mean squares of a full table of people by occasions, with one value in each cell. */
record Anova(int people, int occasions, double ofPeople, double ofOccasions, double ofError) {
  /** Needs a row for each of two or more people, and two or more columns. */
  static Anova of(List<double[]> rows) {
    int n = rows.size();
    int k = rows.get(0).length;
    double[] rowMeans = rows.stream().mapToDouble(StatUtils::mean).toArray();
    double[] columnMeans = new double[k];
    Arrays.setAll(columnMeans, j -> rows.stream().mapToDouble(row -> row[j]).sum() / n);
    double mean = StatUtils.mean(rowMeans);
    double squares = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < k; j++) {
        squares += Math.pow(rows.get(i)[j] - rowMeans[i] - columnMeans[j] + mean, 2);
      }
    }
    return new Anova(
        n,
        k,
        k * StatUtils.variance(rowMeans),
        n * StatUtils.variance(columnMeans),
        squares / ((n - 1) * (k - 1)));
  }

  TypicalError error() {
    return new TypicalError(Math.sqrt(ofError), (people - 1) * (occasions - 1));
  }

  /** ICC(2,1) of Shrout and Fleiss: a shift between occasions counts as disagreement. */
  Estimate agreement() {
    double n = people;
    double k = occasions;
    double icc =
        (ofPeople - ofError) / (ofPeople + (k - 1) * ofError + k * (ofOccasions - ofError) / n);
    double shift = k * icc * ofOccasions;
    double error = (n * (1 + (k - 1) * icc) - k * icc) * ofError;
    double freedom =
        (k - 1) * (n - 1) * Math.pow(shift + error, 2) / ((n - 1) * shift * shift + error * error);
    // Satterthwaite's freedom collapses when people differ far less than their own repeats.
    if (!(freedom >= 0.5)) {
      return Estimate.bare(icc);
    }
    double rest = k * ofOccasions + (k * n - k - n) * ofError;
    DoubleUnaryOperator bound = f -> n * (f * ofPeople - ofError) / (rest + n * f * ofPeople);
    return new Estimate(
        icc,
        bound.applyAsDouble(1 / criticalF(n - 1, freedom)),
        bound.applyAsDouble(criticalF(freedom, n - 1)));
  }

  /** ICC(3,1): a shift that everybody shares does not count. */
  Estimate consistency() {
    DoubleUnaryOperator icc =
        f -> (f * ofPeople - ofError) / (f * ofPeople + (occasions - 1) * ofError);
    int freedom = error().freedom();
    return new Estimate(
        icc.applyAsDouble(1),
        icc.applyAsDouble(1 / criticalF(people - 1, freedom)),
        icc.applyAsDouble(criticalF(freedom, people - 1)));
  }

  private static double criticalF(double numerator, double denominator) {
    return new FDistribution(null, numerator, denominator).inverseCumulativeProbability(0.975);
  }
}
