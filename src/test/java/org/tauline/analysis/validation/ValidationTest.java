package org.tauline.analysis.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Synthetic;
import org.tauline.testing.Slow;

@Slow
class ValidationTest {
  /** With 200 tests a true 95 % falls below 90 % about once in a thousand seeds. */
  @Test
  void intervalsHoldTheTruthDespiteCorrelationAndCoughs() {
    assertThat(Validation.run(Validation.design("prbs"), 200, 1))
        .hasSize(2)
        .allSatisfy(score -> assertThat(score.heldPct()).isBetween(90.0, 99.0));
  }

  @Test
  void modellingPhaseOneRemovesTheBiasOfAFirstOrderFit() {
    List<Score> scores = Validation.run(Validation.design("circulation-prbs"), 100, 1);
    assertThat(scores.get(0).bias()).isBetween(-2.0, 2.0);
    assertThat(scores.get(0).heldPct()).isGreaterThan(88);
    assertThat(scores.get(1).bias()).isGreaterThan(5);
  }

  @Test
  void theBoundAgreesWithAnIndependentSimulation() {
    // Least squares on all 18 minutes was found, apart from Tauline, to scatter by 1.32 s.
    double[] timesS = Arrays.stream(Synthetic.every(3, 1099)).map(timeS -> timeS + 0.5).toArray();
    assertThat(TrueResponse.of(25, 15).tauBoundS(Synthetic.prbs(200, 2), timesS, 90))
        .isCloseTo(1.32, withinPercentage(10));
  }

  @Test
  void aScoreCountsMissesAndDeclines() {
    Score score =
        Score.of(
            "made up",
            List.of(
                Outcome.of("x", 10, Optional.of(Estimate.around(11, 2)), 60).withBound(1),
                Outcome.of("x", 10, Optional.of(Estimate.around(17, 2)), 60).withBound(1),
                Outcome.of("x", 10, Optional.empty(), 60)));
    assertThat(List.of(score.heldPct(), score.bias(), score.spreadOverBound()))
        .containsExactly(50.0, 4.0, 5.0);
    assertThat(score.declined()).isEqualTo(1);
  }

  @Test
  void everyDesignRunsAndRepeatsItself() {
    for (Design design : Validation.designs()) {
      assertThat(Validation.run(design, 2, 3))
          .isNotEmpty()
          .allMatch(score -> Double.isFinite(score.bias()), design.name());
    }
    Design design = Validation.design("prts");
    assertThat(Validation.run(design, 4, 3)).isEqualTo(Validation.run(design, 4, 3));
  }
}
