package org.tauline.calibration.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Regression;
import org.tauline.analysis.Scatter;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Role;
import org.tauline.protocol.Stage;

/**
 * The widths of the 95 % intervals that the default analyses should give: for tau from the
 * Cramér–Rao bound of the whole-record fit with phase I and its priors, and for MNG by carrying the
 * noise of each harmonic through its formula.
 */
final class Precision {
  /** The share of the information on normal noise that the fit's weights and margin leave. */
  private static final double EFFICIENCY = 0.85;

  /** The fit widens its intervals by this factor after long steps. */
  private static final double WIDER_FOR_STEPS = 1.1;

  /** Of the fit's flat priors: a delay of 10 to 32 s, and a share of phase I up to 0.9. */
  private static final double DELAY_VARIANCE_S2 = 22.0 * 22 / 12;

  private static final double SHARE_VARIANCE = 0.9 * 0.9 / 12;

  private static final int PHASE_ONE_S = 20;
  private static final double FORGOTTEN_S = 150;
  private static final int MAX_LEVELS = 8;
  private static final double NUDGE = 0.01;

  /**
   * Interpolation weighs uneven breaths unevenly, which adds this share to a harmonic's variance.
   */
  private static final double UNEVEN_BREATHS = 1.05;

  /** An interval whose ends differ by more than this factor is declined by the analysis. */
  private static final double WIDEST_RATIO = 16;

  private final InputProfile profile;
  private final Expectation expected;

  Precision(InputProfile profile, Expectation expected) {
    this.profile = profile;
    this.expected = expected;
  }

  /** Empty if the load never changes. */
  static Optional<Precision> of(Protocol protocol, Expectation expected) {
    return InputProfile.of(protocol).map(profile -> new Precision(profile, expected));
  }

  /** The widths if the test were ended at these times, which must rise. */
  double[] tauWidthsS(int... endsS) {
    boolean[] fitted = fitted();
    double[][] slopes = slopes(fitted);
    double[][] information = new double[slopes.length][slopes.length];
    double[] widthsS = new double[endsS.length];
    int fittedS = 0;
    for (int second = 0, next = 0; next < endsS.length; second++) {
      if (fitted[second]) {
        fittedS++;
        for (int row = 0; row < slopes.length; row++) {
          for (int column = 0; column < slopes.length; column++) {
            information[row][column] += slopes[row][second] * slopes[column][second];
          }
        }
      }
      if (second + 1 == endsS[next]) {
        widthsS[next++] = tauWidthS(information, fittedS);
      }
    }
    return widthsS;
  }

  double mngWidthPct(int periods) {
    if (periods == 0) {
      return Double.POSITIVE_INFINITY;
    }
    PlacedStage period = profile.periods().get(0);
    int periodS = period.durationS();
    int[] higher = ((Stage.Pseudorandom) period.source()).sequence().usualHarmonics();
    double breaths = expected.breathsPerMin() * periods * periodS / 60;
    double noise =
        expected.effectiveNoiseMlMin()
            * Math.sqrt(2 * UNEVEN_BREATHS / breaths)
            / expected.amplitudeMlMin();
    double[] amplitudes =
        profile.amplitudes(period.startS(), periodS, Arrays.stream(higher).max().orElseThrow());
    IntToDoubleFunction gainError = harmonic -> noise / amplitudes[harmonic - 1];
    double first = expected.gainAt(1.0 / periodS);
    double ratio =
        Arrays.stream(higher)
                .mapToDouble(harmonic -> expected.gainAt((double) harmonic / periodS))
                .average()
                .orElseThrow()
            / first;
    double ofHigher =
        Math.sqrt(Arrays.stream(higher).mapToDouble(gainError).map(error -> error * error).sum())
            / higher.length;
    return 200
        * Scatter.t95(Math.max(1, breaths - 4))
        * Math.hypot(ofHigher, ratio * gainError.applyAsDouble(1))
        / first;
  }

  /**
   * Eliminates the other unknowns one by one; what is left of the first entry is the information on
   * tau alone.
   */
  private double tauWidthS(double[][] information, int fittedS) {
    double[][] left = Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
    double perSecond = expected.breathsPerMin() / 60;
    double variance =
        Math.pow(expected.effectiveNoiseMlMin() / expected.amplitudeMlMin(), 2)
            / (EFFICIENCY * perSecond);
    left[1][1] += variance / DELAY_VARIANCE_S2;
    left[2][2] += variance / SHARE_VARIANCE;
    for (int pivot = left.length - 1; pivot > 0; pivot--) {
      // An unknown that no breath bears on yet takes nothing away.
      for (int row = 0; row < pivot && left[pivot][pivot] > 1e-9; row++) {
        for (int column = 0; column < pivot; column++) {
          left[row][column] -= left[row][pivot] * left[pivot][column] / left[pivot][pivot];
        }
      }
    }
    double freedom = fittedS * perSecond - left.length;
    double sdS =
        (profile.periods().isEmpty() ? WIDER_FOR_STEPS : 1) * Math.sqrt(variance / left[0][0]);
    double halfLog = freedom < 1 ? Double.NaN : Scatter.t95(freedom) * sdS / expected.tauS();
    return 2 * halfLog < Math.log(WIDEST_RATIO)
        ? 2 * expected.tauS() * Math.sinh(halfLog)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * How the response moves with each unknown: tau, the delay, the share of phase I, the baseline,
   * each higher level, and the state at the start.
   */
  private double[][] slopes(boolean[] fitted) {
    double[] shares = profile.shares();
    double tauS = expected.tauS();
    double delayS = expected.delayS();
    double early = expected.phaseOneShare();
    double[] response = expected.respond(shares);
    List<double[]> slopes = new ArrayList<>();
    for (double[] moved :
        List.of(
            InputProfile.respond(shares, tauS + NUDGE, delayS, early),
            InputProfile.respond(shares, tauS, delayS + NUDGE, early),
            InputProfile.respond(shares, tauS, delayS, early + NUDGE))) {
      slopes.add(MathArrays.scale(1 / NUDGE, MathArrays.ebeSubtract(moved, response)));
    }
    slopes.add(Regression.ones(shares.length));
    slopes.add(response);
    double[] between =
        Arrays.stream(profile.input().series().values()).distinct().count() > MAX_LEVELS
            ? new double[0]
            : IntStream.range(0, shares.length)
                .filter(second -> second == 0 || shares[second] != shares[second - 1])
                .mapToDouble(second -> shares[second])
                .filter(share -> share > 0 && share < 1)
                .distinct()
                .toArray();
    for (double level : between) {
      slopes.add(
          expected.respond(Arrays.stream(shares).map(share -> share == level ? 1 : 0).toArray()));
    }
    int firstS =
        IntStream.range(0, fitted.length).filter(second -> fitted[second]).findFirst().orElse(0);
    if (firstS < Math.max(FORGOTTEN_S, 3 * tauS) && !profile.timeline().stages().get(0).offBelt()) {
      double[] decay = new double[shares.length];
      for (int second = firstS; second < decay.length && second <= firstS + 20 * tauS; second++) {
        decay[second] = Math.exp((firstS - second) / tauS);
      }
      slopes.add(decay);
    }
    return slopes.toArray(double[][]::new);
  }

  /**
   * A sequence counts in its periods; steps count outside the warm-up and the cool-down. The first
   * seconds of a test never count.
   */
  private boolean[] fitted() {
    boolean[] fitted = new boolean[profile.shares().length];
    boolean sequence = !profile.periods().isEmpty();
    for (PlacedStage stage : profile.timeline().stages()) {
      boolean counts = stage.role() != Role.WARM_UP && stage.role() != Role.COOL_DOWN;
      Arrays.fill(fitted, stage.startS(), stage.endS(), sequence ? stage.isPeriod() : counts);
    }
    Arrays.fill(fitted, 0, Math.min(fitted.length, PHASE_ONE_S), false);
    return fitted;
  }
}
