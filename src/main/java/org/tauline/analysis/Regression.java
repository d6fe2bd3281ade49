package org.tauline.analysis;

import static org.tauline.signal.internal.Vectors.add;
import static org.tauline.signal.internal.Vectors.dot;

import java.util.Arrays;
import java.util.Optional;
import org.tauline.signal.Series;

/** Linear least squares of samples in time order on a few columns, by modified Gram–Schmidt. */
public final class Regression {
  /** A column is taken as dependent if the others leave less than this sum of squares of it. */
  private static final double MIN_SQUARES = 1e-18;

  /** The same as a share of its own squares, for slopes from finite differences. */
  private static final double MIN_SHARE_OF_SLOPE = 1e-11;

  private final double[] coefficients;
  private final double[] residuals;
  private final double[] weights;

  /** Row j holds the multiples of the columns that add up to the j-th orthogonal column. */
  private final double[][] multiples;

  private final double[] orthogonalSquares;

  private Regression(double[] values, double[] weights, int columns) {
    this.weights = weights;
    residuals = values.clone();
    coefficients = new double[columns];
    multiples = new double[columns][columns];
    orthogonalSquares = new double[columns];
  }

  /** Empty if the columns do not fix the coefficients with a sample to spare. */
  public static Optional<Regression> of(double[] values, double[]... columns) {
    return new Regression(values, ones(values.length), columns.length).solve(columns, 0);
  }

  /** With a weight for each sample. It gives up sooner on columns that are nearly dependent. */
  public static Optional<Regression> weighted(
      double[] values, double[] weights, double[][] columns) {
    return new Regression(values, weights, columns.length).solve(columns, MIN_SHARE_OF_SLOPE);
  }

  private Optional<Regression> solve(double[][] columns, double minShare) {
    double[][] orthogonal = new double[columns.length][];

    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j].clone();
      double removedSquares = 0;
      multiples[j][j] = 1;
      for (int k = 0; k < j; k++) {
        double overlap = dot(column, orthogonal[k], weights) / orthogonalSquares[k];
        add(column, -overlap, orthogonal[k]);
        add(multiples[j], -overlap, multiples[k]);
        removedSquares += overlap * overlap * orthogonalSquares[k];
      }
      orthogonal[j] = column;
      orthogonalSquares[j] = dot(column, column, weights);
      if (!(orthogonalSquares[j] > Math.max(MIN_SQUARES, minShare * removedSquares))) {
        return Optional.empty();
      }
      double explained = dot(residuals, column, weights) / orthogonalSquares[j];
      add(residuals, -explained, column);
      add(coefficients, explained, multiples[j]);
    }
    return residuals.length > columns.length ? Optional.of(this) : Optional.empty();
  }

  /** A straight line against time: coefficient 0 is the value at time zero, and 1 the slope. */
  public static Optional<Regression> line(Series series) {
    return of(series.values(), ones(series.size()), series.timesS());
  }

  public static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  public double coefficient(int column) {
    return coefficients[column];
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  public double[] residuals() {
    return residuals.clone();
  }

  public double sumOfSquares() {
    return dot(residuals, residuals, weights);
  }

  /** The Bayesian information criterion: of two fits to the same values, the lower is better. */
  public double bic(int parameters) {
    return bic(sumOfSquares(), residuals.length, parameters);
  }

  /** The same for any least-squares fit. */
  public static double bic(double sumOfSquares, int samples, int parameters) {
    return samples * Math.log(Math.max(sumOfSquares, 1e-12) / samples)
        + parameters * Math.log(samples);
  }

  /** A coefficient with an interval that allows for correlated neighbours. */
  public Estimate estimate(int column) {
    double halfWidth = Scatter.of(residuals, coefficients.length).halfWidth();
    return Estimate.around(
        coefficients[column], Math.sqrt(unitCovariance()[column][column]) * halfWidth);
  }

  /** The coefficients' covariance for independent noise of variance one. */
  public double[][] unitCovariance() {
    double[][] covariance = new double[coefficients.length][coefficients.length];
    for (int j = 0; j < covariance.length; j++) {
      for (int row = 0; row <= j; row++) {
        add(covariance[row], multiples[j][row] / orthogonalSquares[j], multiples[j]);
      }
    }
    return covariance;
  }
}
