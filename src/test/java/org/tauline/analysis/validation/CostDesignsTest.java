package org.tauline.analysis.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.testing.Slow;

/**
 * A short run; the full one is {@code tauline validate}. The limits are three binomial SDs wide.
 */
@Slow
class CostDesignsTest {
  @ParameterizedTest
  @CsvSource({"cost-short, 300, 91, 99", "cost-compare, 150, 89.5, 99.9", "cost-stop, 40, 84, 100"})
  void intervalsHoldTheTruthAboutAsOftenAsTheySay(
      String design, int tests, double least, double most) {
    for (Score score : Validation.run(Validation.design(design), tests, 1)) {
      assertThat(score.declined()).isZero();
      assertThat(score.heldPct()).as(score.estimator()).isBetween(least, most);
    }
  }
}
