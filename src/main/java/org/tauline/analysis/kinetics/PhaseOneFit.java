package org.tauline.analysis.kinetics;

import static org.tauline.analysis.kinetics.PhaseOneGrid.ARRIVAL;
import static org.tauline.analysis.kinetics.PhaseOneGrid.LOG_MRT;
import static org.tauline.analysis.kinetics.PhaseOneGrid.LOG_TAU;
import static org.tauline.analysis.kinetics.PhaseOneGrid.ONSET;
import static org.tauline.analysis.kinetics.PhaseOneGrid.SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Regression;
import org.tauline.analysis.Scatter;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.Curve;
import org.tauline.analysis.internal.CurveFit;

/**
 * The whole-record fit with phase I. A share of the response begins with the change of load, as
 * blood flow does, and the rest when the legs' venous blood arrives. Both have one time constant.
 *
 * @param model keeps the samples that follow each step
 * @param widening of the posterior's intervals
 */
record PhaseOneFit(WholeRecord model, Moments posterior, double widening) {
  /** On the noise variance, for the robust loss and for a phase I of another shape. */
  private static final double MARGIN = 1.25;

  /** Another shape moves the times further after long steps, and when the clock is fitted too. */
  private static final double WIDER = 1.1;

  private static final double MAX_LAG_ONE = 0.95;

  /** A first-order fit whose χ² is lower by this much has found what this model cannot reach. */
  private static final double CLEARLY_BETTER = 10;

  /** Phase I can put the logarithm of a first-order time constant this far above the true one. */
  private static final double MOST_INFLATION = 0.55;

  private static final double MIN_TAU_S = 4;
  private static final List<double[]> NO_SHAPE = List.of(new double[0]);

  /** Empty if the first-order fit is clearly the better one, as when the clock is far off. */
  static Optional<PhaseOneFit> of(WholeRecord.Fitted firstOrder, double clockSdS)
      throws Unsupported {
    Lag lag = Lag.in(firstOrder.fit().shape(), 0);
    WholeRecord model = firstOrder.model().withPhaseOneSamples();
    double[][] plain = model.columns(lag.shape());
    double[][] loose = looseColumns(model, plain, lag);
    CurveFit rough = model.fit(shape -> loose, NO_SHAPE);
    double[] weights = rough.weights();
    double variance = noiseVariance(rough.residuals(), weights, loose.length);
    double plainSquares =
        Regression.weighted(model.values(), weights, plain)
            .map(Regression::sumOfSquares)
            .orElse(Double.POSITIVE_INFINITY);
    double reach = 0.1 + 1.25 * firstOrder.fit().estimate(0).width();
    double logTau = Math.log(lag.tauS());
    double least = Math.max(Math.log(MIN_TAU_S), logTau - MOST_INFLATION - reach);
    if (!(variance > 1e-12 * StatUtils.variance(model.values())) || least > logTau) {
      return Optional.empty();
    }
    Moments posterior =
        new PhaseOneGrid(model, weights, variance, clockSdS)
            .posterior(least, Lag.boundedLogTau(logTau + reach));
    boolean wider =
        clockSdS > 0 || model.parts.stream().allMatch(part -> part.fitInput().hasLongSteps());
    return plainSquares / variance + CLEARLY_BETTER < -2 * posterior.greatestLogWeight()
        ? Optional.empty()
        : Optional.of(new PhaseOneFit(model, posterior, wider ? WIDER : 1));
  }

  /** The delay and the mean response time are on the samples' clock, as in a first-order fit. */
  Timing timing() {
    return new Timing(exponential(LOG_TAU), estimate(ARRIVAL), exponential(LOG_MRT));
  }

  Estimate sharePct() {
    Estimate share = estimate(SHARE);
    return new Estimate(share.value(), Math.max(0, share.low()), Math.min(1, share.high()))
        .times(100);
  }

  /** How much later than the load the samples' clock runs. */
  Estimate clockOffsetS() {
    return estimate(ONSET);
  }

  /**
   * The linear parameters at the mean shape, with intervals that include the doubt in the shape.
   */
  CurveFit levels() throws Unsupported {
    double[] mean = IntStream.rangeClosed(0, SHARE).mapToDouble(posterior::mean).toArray();
    CurveFit fit = model.fit(curve(mean), NO_SHAPE);
    for (double[] move : posterior.moves(mean.length)) {
      fit = fit.withUncertain(sds -> curve(MathArrays.ebeAdd(mean, MathArrays.scale(sds, move))));
    }
    return fit;
  }

  private Curve curve(double[] shape) {
    double[][] columns = model.columns(new double[] {shape[LOG_TAU], shape[ARRIVAL]});
    double[][] early = model.columns(new double[] {shape[LOG_TAU], shape[ONSET]});
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < columns[j].length; i++) {
        columns[j][i] += shape[SHARE] * (early[j][i] - columns[j][i]);
      }
    }
    return none -> columns;
  }

  private Estimate estimate(int which) {
    return Estimate.around(posterior.mean(which), widening * Scatter.Z_95 * posterior.sd(which));
  }

  private Estimate exponential(int which) {
    Estimate log = estimate(which);
    return new Estimate(Math.exp(log.value()), Math.exp(log.low()), Math.exp(log.high()));
  }

  /** With an early and a late response to spare, so that no phase I is taken for outliers. */
  private static double[][] looseColumns(WholeRecord model, double[][] plain, Lag lag) {
    List<double[]> columns = new ArrayList<>(Arrays.asList(plain));
    columns.add(model.responseToLoad(new Lag(0.35 * lag.tauS(), 0)));
    columns.add(model.responseToLoad(new Lag(0.6 * lag.tauS(), 18)));
    return columns.toArray(double[][]::new);
  }

  /** That of independent samples which would tell as little as these. */
  private static double noiseVariance(double[] residuals, double[] weights, int parameters) {
    double squares = 0;
    double products = 0;
    for (int i = 0; i < residuals.length; i++) {
      squares += weights[i] * residuals[i] * residuals[i];
      if (i > 0) {
        products += Math.sqrt(weights[i] * weights[i - 1]) * residuals[i] * residuals[i - 1];
      }
    }
    double lagOne = Math.max(0, Math.min(MAX_LAG_ONE, products / squares));
    return MARGIN * squares / (StatUtils.sum(weights) - parameters) * (1 + lagOne) / (1 - lagOne);
  }
}
