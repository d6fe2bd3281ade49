package org.tauline.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Autoregression;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Regression;
import org.tauline.analysis.Scatter;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.VariableProjection.Point;
import org.tauline.signal.Medians;
import org.tauline.text.Problem;

/**
 * A {@link Curve} fitted to samples in time order, with 95 % intervals from its slopes at the fit.
 * Parameters are numbered shape first, then coefficients.
 */
public final class CurveFit {
  /** Tukey's bisquare, 95 % as efficient as least squares on normal noise. */
  private static final double BISQUARE_SDS = 4.685;

  /** On smooth data a slight misfit must not make outliers of every transient. */
  private static final double MIN_SCALE_OF_SPREAD = 0.04;

  private static final double FLAGGED_WEIGHT = 0.1;
  private static final double SCREEN_SDS = 5;
  private static final int MAX_ROUNDS = 150;
  private static final int ROUNDS_OF_RESCALING = 8;
  private static final double SETTLED_SHARE_OF_SCALE = 2e-3;
  private static final double NUDGE_SDS = 1e-3;
  private static final Problem UNFIXED =
      Problem.of("fit-undetermined", "the data do not determine the model's parameters");
  private static final Problem UNSETTLED =
      Problem.of("fit-not-converged", "the fit did not converge");

  private final VariableProjection search;
  private final Point point;
  private final double[][] slopes;
  private final RealMatrix covariance;
  private final double t95;

  private CurveFit(
      VariableProjection search,
      Point point,
      double[][] slopes,
      RealMatrix covariance,
      double t95) {
    this.search = search;
    this.point = point;
    this.slopes = slopes;
    this.covariance = covariance;
    this.t95 = t95;
  }

  /** Least squares with the conventional errors, which take the samples as independent. */
  public static CurveFit plain(Curve curve, double[] values, List<double[]> starts)
      throws Unsupported {
    VariableProjection search =
        new VariableProjection(curve, values, Regression.ones(values.length));
    Point start = search.best(starts).orElseThrow(() -> new Unsupported(UNFIXED));
    Point point = search.settle(start).orElseThrow(() -> new Unsupported(UNSETTLED));
    double[][] slopes = search.slopes(point);
    requireSamples(values.length, slopes.length);
    int freedom = values.length - slopes.length;
    RealMatrix covariance = inverse(slopes).scalarMultiply(point.cost() / freedom);
    return new CurveFit(search, point, slopes, covariance, Scatter.t95(freedom));
  }

  /**
   * Least squares without slopes, for a curve with kinks or forbidden regions. Its errors allow for
   * correlated neighbours, and are NaN if the data do not determine every parameter.
   *
   * @param side how far the search first moves each shape parameter
   */
  public static Optional<CurveFit> bySimplex(
      Curve curve, double[] values, List<double[]> starts, double side) {
    VariableProjection search =
        new VariableProjection(curve, values, Regression.ones(values.length));
    return search.simplex(starts, side).map(point -> correlated(search, point));
  }

  /** The same plain fit, with errors that allow for correlated neighbours. */
  public CurveFit withCorrelatedNoise() {
    return correlated(search, point);
  }

  private static CurveFit correlated(VariableProjection search, Point point) {
    double[][] slopes = search.centralSlopes(point);
    Optional<Regression> linear = Regression.of(point.residuals(), slopes);
    double sd =
        linear
            .map(fit -> Scatter.of(fit.residuals(), slopes.length).halfWidth() / Scatter.Z_95)
            .orElse(Double.NaN);
    double[][] unit =
        linear.map(Regression::unitCovariance).orElse(new double[slopes.length][slopes.length]);
    return new CurveFit(
        search,
        point,
        slopes,
        new Array2DRowRealMatrix(unit).scalarMultiply(sd * sd),
        Scatter.Z_95);
  }

  /**
   * The same fit, with intervals widened by the uncertainty of a value that the curve takes as
   * known.
   *
   * @param offBySds the curve with that value moved by so many of its standard deviations
   */
  public CurveFit withUncertain(DoubleFunction<Curve> offBySds) {
    DoubleFunction<double[]> fitted =
        sds -> search.fitted(offBySds.apply(sds), point.shape(), point.coefficients());
    double[] effect =
        VariableProjection.slope(fitted.apply(-NUDGE_SDS), fitted.apply(NUDGE_SDS), 2 * NUDGE_SDS);
    return Regression.of(effect, slopes)
        .map(fit -> new ArrayRealVector(fit.coefficients()).mapMultiply(Scatter.Z_95 / t95))
        .map(shift -> covariance.add(shift.outerProduct(shift)))
        .map(wider -> new CurveFit(search, point, slopes, wider, t95))
        .orElse(this);
  }

  /**
   * A bisquare fit, whose errors allow for correlated residuals.
   *
   * @param trusted samples that keep their full weight however far off they lie
   */
  public static CurveFit robust(
      Curve curve, double[] values, boolean[] trusted, List<double[]> starts) throws Unsupported {
    requireSamples(values.length, 0);
    double minScale = minScale(values);
    if (!(minScale > 0)) {
      throw new Unsupported("flat-signal", "the signal never changes");
    }
    VariableProjection search = new VariableProjection(curve, values, screened(values, minScale));
    Point start = search.best(starts).orElseThrow(() -> new Unsupported(UNFIXED));
    return reweighted(curve, values, trusted, search.step(search.step(start)));
  }

  /** A bisquare fit of another curve to the same samples, which begins with this fit's weights. */
  public CurveFit refitted(Curve curve, boolean[] trusted, double[] shape) throws Unsupported {
    VariableProjection other = new VariableProjection(curve, search.values(), search.weights());
    Point start = other.at(shape).orElseThrow(() -> new Unsupported(UNFIXED));
    return reweighted(curve, search.values(), trusted, other.step(start));
  }

  private static double minScale(double[] values) {
    return MIN_SCALE_OF_SPREAD * Math.sqrt(StatUtils.variance(values));
  }

  private static CurveFit reweighted(Curve curve, double[] values, boolean[] trusted, Point start)
      throws Unsupported {
    double minScale = minScale(values);
    Point point = start;
    double scale = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (round < ROUNDS_OF_RESCALING) {
        scale = Math.max(minScale, Scatter.robustSd(point.residuals()));
      }
      VariableProjection search =
          new VariableProjection(curve, values, bisquare(point.residuals(), scale, trusted));
      Point next = search.step(search.again(point).orElseThrow(() -> new Unsupported(UNFIXED)));
      if (MathArrays.distanceInf(next.residuals(), point.residuals())
          < SETTLED_SHARE_OF_SCALE * scale) {
        Optional<Point> other = search.best(curve.nearby(next.shape()));
        if (other.isEmpty() || other.get().cost() >= next.cost()) {
          return sandwiched(search, next, trusted);
        }
        next = other.get();
      }
      point = next;
    }
    throw new Unsupported(UNSETTLED);
  }

  /** Huber's sandwich covariance, with the noise taken from an autoregression of the residuals. */
  private static CurveFit sandwiched(VariableProjection search, Point point, boolean[] trusted)
      throws Unsupported {
    double[][] slopes = search.slopes(point);
    requireSamples(trusted.length, slopes.length);
    double[] weights = search.weights();
    double meanSlope = 0;
    for (int i = 0; i < weights.length; i++) {
      double root = Math.sqrt(weights[i]);
      meanSlope += (trusted[i] ? 1 : root * (5 * root - 4)) / weights.length;
    }
    Autoregression noise =
        Autoregression.of(MathArrays.ebeMultiply(weights, point.residuals()), slopes.length);
    RealMatrix filling = new Array2DRowRealMatrix(noise.covarianceOfSums(slopes), false);
    RealMatrix bread = inverse(slopes).scalarMultiply(1 / meanSlope);
    return new CurveFit(
        search, point, slopes, bread.multiply(filling).multiply(bread), noise.t95());
  }

  /** To first order, the coefficient that one more column would get; 0 if the others span it. */
  public double coefficientIfAdded(double[] column) {
    double[][] wider = Arrays.copyOf(slopes, slopes.length + 1);
    wider[slopes.length] = column;
    return Regression.weighted(point.residuals(), search.weights(), wider)
        .map(fit -> fit.coefficient(slopes.length))
        .orElse(0.0);
  }

  public double[] shape() {
    return point.shape().clone();
  }

  public double[] residuals() {
    return point.residuals().clone();
  }

  /** The residuals' SD without the outliers' pull. */
  public double residualSd() {
    return Math.sqrt(point.cost() / Math.max(1, StatUtils.sum(search.weights()) - slopes.length));
  }

  /** Of each sample, from 0 to 1. */
  public double[] weights() {
    return search.weights().clone();
  }

  public boolean isFlagged(int sample) {
    return search.weights()[sample] < FLAGGED_WEIGHT;
  }

  /** The number of the parameter that is this linear coefficient. */
  public int coefficient(int column) {
    return point.shape().length + column;
  }

  public double value(int parameter) {
    int shapes = point.shape().length;
    return parameter < shapes ? point.shape()[parameter] : point.coefficients()[parameter - shapes];
  }

  public Estimate estimate(int parameter) {
    return estimate(value(parameter), Map.of(parameter, 1.0));
  }

  /** A function of the parameters, from its value and its slope against each (the delta method). */
  public Estimate estimate(double value, Map<Integer, Double> gradient) {
    double[] dense = new double[slopes.length];
    gradient.forEach((parameter, slope) -> dense[parameter] = slope);
    return Estimate.around(value, t95 * Math.sqrt(variance(dense)));
  }

  /** A parameter that was fitted as its logarithm. */
  public Estimate exponential(int parameter) {
    Estimate log = estimate(parameter);
    return new Estimate(Math.exp(log.value()), Math.exp(log.low()), Math.exp(log.high()));
  }

  /** Whether a sample lies outside the 95 % prediction band of a plain fit. */
  public boolean isOutsideBand(int sample) {
    double[] gradient = Arrays.stream(slopes).mapToDouble(slope -> slope[sample]).toArray();
    return Math.abs(point.residuals()[sample])
        > t95 * Math.sqrt(Math.pow(residualSd(), 2) + variance(gradient));
  }

  private double variance(double[] gradient) {
    return Math.max(0, MathArrays.linearCombination(gradient, covariance.operate(gradient)));
  }

  private static void requireSamples(int samples, int parameters) throws Unsupported {
    if (samples < parameters + 3) {
      throw new Unsupported("too-few-samples", "there are too few samples");
    }
  }

  private static RealMatrix inverse(double[][] slopes) throws Unsupported {
    double[] ones = Regression.ones(slopes[0].length);
    return Regression.weighted(ones, ones, slopes)
        .map(fit -> new Array2DRowRealMatrix(fit.unitCovariance(), false))
        .orElseThrow(() -> new Unsupported(UNFIXED));
  }

  private static double[] bisquare(double[] residuals, double scale, boolean[] trusted) {
    double[] weights = new double[residuals.length];
    for (int i = 0; i < weights.length; i++) {
      double share = residuals[i] / (BISQUARE_SDS * scale);
      double root = trusted[i] ? 1 : Math.max(0, 1 - share * share);
      weights[i] = root * root;
    }
    return weights;
  }

  /** The first weights: zero for a sample far from the median of its neighbours, otherwise one. */
  private static double[] screened(double[] values, double minScale) {
    double[] offsets = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      offsets[i] =
          values[i] - Medians.upper(values, Math.max(0, i - 3), Math.min(values.length, i + 4));
    }
    double limit = SCREEN_SDS * Math.max(4 * minScale, Scatter.robustSd(offsets));
    return Arrays.stream(offsets).map(offset -> Math.abs(offset) > limit ? 0 : 1).toArray();
  }
}
