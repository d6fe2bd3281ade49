package org.tauline.analysis.statistics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.tauline.analysis.Regression;

/**
 * Each person's difference, regressed on how many tests later the condition came than its
 * reference. With two periods this is the analysis of Hills and Armitage.
 *
 * @param difference the intercept, which is free of a steady drift from test to test
 * @param period the slope: what a test gains over the one before it
 * @param order the mean level of those who had the condition first, less that of the others; a sign
 *     of carry-over
 */
public record Crossover(TTest difference, TTest period, TTest order) {
  /** Empty unless everybody's order is known, both orders occur, and there are three people. */
  static Optional<Crossover> of(List<Paired.Difference> differences) {
    double[] periods = differences.stream().mapToDouble(Paired.Difference::periods).toArray();
    double[] first = levels(differences, each -> each.periods() < 0);
    double[] second = levels(differences, each -> each.periods() > 0);
    if (first.length == 0 || second.length == 0 || Arrays.stream(periods).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    return Regression.of(Paired.values(differences), Regression.ones(periods.length), periods)
        .map(
            fit ->
                new Crossover(
                    TTest.ofCoefficient(fit, 0),
                    TTest.ofCoefficient(fit, 1),
                    TTest.ofDifference(first, second)));
  }

  private static double[] levels(
      List<Paired.Difference> differences, Predicate<Paired.Difference> inOrder) {
    return differences.stream()
        .filter(inOrder)
        .mapToDouble(each -> (each.own().value() + each.reference().value()) / 2)
        .toArray();
  }
}
