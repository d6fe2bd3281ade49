package org.tauline.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tauline.analysis.validation.BreathNoise;

class AutoregressionTest {
  private static final double[] NOISE =
      new BreathNoise(2, 0.5, 0).addedTo(new double[20_000], new SplittableRandom(1));

  @Test
  void findsAGeometricDecay() {
    double[] covariances = Autoregression.of(NOISE, 0).covariances();
    assertThat(Arrays.copyOf(covariances, 4))
        .containsExactly(new double[] {4, 2, 1, 0.5}, within(0.15));
  }

  @Test
  void resampledMeansScatterAsTheoryHasIt() {
    IntFunction<double[]> resampler =
        Autoregression.of(NOISE, 0).resampler(new SplittableRandom(2));
    double[] means =
        IntStream.range(0, 2000).mapToDouble(i -> StatUtils.mean(resampler.apply(200))).toArray();
    assertThat(StatUtils.variance(means))
        .isCloseTo(4 * (1 + 0.5) / (1 - 0.5) / 200, withinPercentage(12));
  }

  @Test
  void theCovarianceOfSumsIsThatOfTheory() {
    double[][] covariance =
        Autoregression.of(NOISE, 0).covarianceOfSums(new double[][] {{1, 1, 0}, {0, 0, 1}});
    assertThat(covariance[0]).containsExactly(new double[] {4 + 4 + 2 * 2, 1 + 2}, within(0.4));
    assertThat(covariance[1]).containsExactly(new double[] {1 + 2, 4}, within(0.4));
  }
}
