package org.tauline.predict.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tauline.testing.Slow;

@Slow
class GaitBlendTest {
  private static final Effort EFFORT = new Effort(1, 0, () -> {});
  private static final int BINS = 10;

  static Regressor plainRidge(Examples examples) {
    Scaling scaling = Scaling.standard(examples);
    double[] penalties = {0.01, 0.1, 1, 10, 100};
    return new Regressor.Prepared(
        scaling, Ridge.tune(examples.through(scaling), penalties, () -> {}).fit());
  }

  static double errorPct(Regressor fit, Examples examples) {
    return IntStream.range(0, examples.size())
        .mapToDouble(
            i -> 100 * Math.abs(fit.predict(examples.rows()[i]) / examples.targets()[i] - 1))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(SimulatedGait.Law.class)
  void newPeopleFareAboutAsWellAsByPlainRidgeOrBetter(SimulatedGait.Law law) {
    double blendPct = 0;
    double plainPct = 0;
    for (int seed = 1; seed <= 3; seed++) {
      SimulatedGait study = new SimulatedGait(law, 16, BINS, seed);
      Examples training = study.people(0, 7);
      Examples fresh = study.people(7, 37);
      blendPct += errorPct(Learners.gaitRidge(training, BINS, EFFORT), fresh);
      plainPct += errorPct(plainRidge(training), fresh);
    }
    assertThat(blendPct).isLessThan(1.05 * plainPct);
  }

  @Test
  void aLooseElectrodeStaysBoundedWherePlainRidgeLeads() {
    Examples training = new SimulatedGait(SimulatedGait.Law.PUSH, 4, BINS, 1).people(0, 7);
    Regressor fit = Learners.gaitRidge(training, BINS, EFFORT);
    double[] row = training.rows()[0].clone();
    Arrays.fill(row, 6 * BINS, 7 * BINS, 1e12);
    assertThat(fit.predict(row)).isBetween(100.0, 900.0);
  }

  @Test
  void eachPersonIsPredictedFromTheOthersAlone() {
    // With nothing to learn from, a fit is the mean of the other people.
    Examples three = new Examples(new double[3][1], new double[] {1, 2, 6}, new int[] {0, 1, 2});
    assertThat(Ridge.tune(three, new double[] {1, 10}, () -> {}).leftOut())
        .containsExactly(new double[] {4, 3.5, 1.5}, within(1e-12));
  }
}
