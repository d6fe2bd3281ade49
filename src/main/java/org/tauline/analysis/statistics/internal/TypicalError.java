package org.tauline.analysis.statistics.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Scatter;

/** The SD of one person's repeated measurements; NaN if it has no degrees of freedom. */
public record TypicalError(double sd, int freedom) {
  public static final TypicalError UNKNOWN = new TypicalError(Double.NaN, 0);

  /** With fewer, the error is too uncertain to judge anybody by. */
  public static final int MIN_FREEDOM = 3;

  /** By degrees of freedom, because a large study asks for the same one thousands of times. */
  private static final Map<Integer, Double> CRITICAL_T = new ConcurrentHashMap<>();

  /** From each person's difference between two occasions. A shift that all share is no error. */
  public static TypicalError ofDifferences(double[] differences) {
    return differences.length < 2
        ? UNKNOWN
        : new TypicalError(TTest.sd(differences) / Math.sqrt(2), differences.length - 1);
  }

  /** An error that is taken as exact, such as one from the literature. */
  static TypicalError given(double sd) {
    return new TypicalError(sd, 1_000_000);
  }

  public static TypicalError pooled(List<TypicalError> errors) {
    List<TypicalError> known = errors.stream().filter(error -> error.freedom > 0).toList();
    int freedom = known.stream().mapToInt(TypicalError::freedom).sum();
    double squares = known.stream().mapToDouble(error -> error.sd * error.sd * error.freedom).sum();
    return new TypicalError(Math.sqrt(squares / freedom), freedom);
  }

  /** With its interval from the chi-squared distribution. */
  public Estimate estimate() {
    if (freedom == 0) {
      return Estimate.bare(sd);
    }
    ChiSquaredDistribution chiSquared = new ChiSquaredDistribution(null, freedom);
    return new Estimate(
        sd,
        sd * Math.sqrt(freedom / chiSquared.inverseCumulativeProbability(0.975)),
        sd * Math.sqrt(freedom / chiSquared.inverseCumulativeProbability(0.025)));
  }

  /** The change that 95 % of unchanged people stay within. */
  public Estimate detectableChange() {
    return estimate().times(Scatter.Z_95 * Math.sqrt(2));
  }

  /** Whether there is enough of it to judge a change by. */
  public boolean isKnown() {
    return freedom >= MIN_FREEDOM && sd > 0;
  }

  /** A change between two days with its interval; with none if the error is not known. */
  public Estimate around(double change) {
    return isKnown()
        ? Estimate.around(
            change, CRITICAL_T.computeIfAbsent(freedom, TTest::critical) * sd * Math.sqrt(2))
        : Estimate.bare(change);
  }
}
