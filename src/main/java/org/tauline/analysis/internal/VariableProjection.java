package org.tauline.analysis.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Regression;
import org.tauline.signal.internal.Vectors;

/**
 * Least squares on a curve with fixed weights. The linear coefficients are solved exactly at each
 * shape, so a search has only the shape to move.
 */
record VariableProjection(Curve curve, double[] values, double[] weights) {
  private static final double DIFFERENCE = 1e-5;
  private static final int MAX_HALVINGS = 6;
  private static final int MAX_STEPS = 200;
  private static final int MAX_SIMPLEX_STEPS = 150;
  private static final double WIDE_DIFFERENCE_SHARE = 1e-3;
  private static final double SETTLED = 1e-9;

  /** The best fit at one shape. The cost is the weighted sum of squared residuals. */
  record Point(
      double[] shape, double[][] columns, double[] coefficients, double[] residuals, double cost) {}

  Optional<Point> at(double[] wanted) {
    double[] shape = curve.bounded(wanted);
    return at(shape, curve.columns(shape));
  }

  /** The same shape as a point that was found with other weights. */
  Optional<Point> again(Point point) {
    return at(point.shape(), point.columns());
  }

  private Optional<Point> at(double[] shape, double[][] columns) {
    double[] offset = curve.offset(shape);
    double[] rest = offset.length == 0 ? values : MathArrays.ebeSubtract(values, offset);
    return Regression.weighted(rest, weights, columns)
        .map(
            fit ->
                new Point(shape, columns, fit.coefficients(), fit.residuals(), fit.sumOfSquares()))
        .filter(point -> curve.allows(shape, point.coefficients()));
  }

  Optional<Point> best(List<double[]> shapes) {
    return shapes.stream()
        .flatMap(shape -> at(shape).stream())
        .min(Comparator.comparingDouble(Point::cost));
  }

  /** A Nelder–Mead search from the best start, whose first simplex has sides of this length. */
  Optional<Point> simplex(List<double[]> starts, double side) {
    double[] start = best(starts).map(Point::shape).orElse(starts.get(0));
    return at(
        new SimplexOptimizer(new SimpleValueChecker(1e-8, 1e-8, MAX_SIMPLEX_STEPS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(shape -> at(shape).map(Point::cost).orElse(Double.MAX_VALUE)),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(start.length, side))
            .getPoint());
  }

  /** Steps until the cost no longer falls; empty if it never settles. */
  Optional<Point> settle(Point start) {
    Point point = start;
    for (int i = 0; i < MAX_STEPS; i++) {
      Point next = step(point);
      if (point.cost() - next.cost() <= SETTLED * point.cost()) {
        return Optional.of(next);
      }
      point = next;
    }
    return Optional.empty();
  }

  /** One Gauss–Newton step. */
  Point step(Point from) {
    double[][] slopes = slopes(from);
    Point best = step(from, slopes, -1).orElse(from);
    // A parameter that did not move is stuck at a kink or a bound, and has misled the others.
    for (int held = 0; held < from.shape().length; held++) {
      if (best.shape()[held] == from.shape()[held]) {
        double cost = best.cost();
        best = step(from, slopes, held).filter(point -> point.cost() < cost).orElse(best);
      }
    }
    return best;
  }

  /** How the fitted values change with each shape parameter, and then with each coefficient. */
  double[][] slopes(Point point) {
    double[] here = MathArrays.ebeSubtract(values, point.residuals());
    return slopes(point, j -> slope(here, moved(point, j, DIFFERENCE), DIFFERENCE));
  }

  /** The same by central differences, for a point that may lie on a kink. */
  double[][] centralSlopes(Point point) {
    return slopes(
        point,
        j -> {
          double step = WIDE_DIFFERENCE_SHARE * Math.max(1, Math.abs(point.shape()[j]));
          return slope(moved(point, j, -step), moved(point, j, step), 2 * step);
        });
  }

  private static double[][] slopes(Point point, IntFunction<double[]> ofShape) {
    return Stream.concat(
            IntStream.range(0, point.shape().length).mapToObj(ofShape), Stream.of(point.columns()))
        .toArray(double[][]::new);
  }

  static double[] slope(double[] before, double[] after, double step) {
    double[] slope = MathArrays.ebeSubtract(after, before);
    MathArrays.scaleInPlace(1 / step, slope);
    return slope;
  }

  private double[] moved(Point point, int parameter, double step) {
    double[] shape = point.shape().clone();
    shape[parameter] += step;
    return fitted(curve, shape, point.coefficients());
  }

  double[] fitted(Curve model, double[] shape, double[] coefficients) {
    double[] sum = Arrays.copyOf(model.offset(shape), values.length);
    double[][] columns = model.columns(shape);
    for (int j = 0; j < columns.length; j++) {
      Vectors.add(sum, coefficients[j], columns[j]);
    }
    return sum;
  }

  private Optional<Point> step(Point from, double[][] slopes, int held) {
    double[][] free =
        IntStream.range(0, slopes.length)
            .filter(j -> j != held)
            .mapToObj(j -> slopes[j])
            .toArray(double[][]::new);
    Optional<double[]> change =
        Regression.weighted(from.residuals(), weights, free).map(Regression::coefficients);
    for (int halving = 0; change.isPresent() && halving <= MAX_HALVINGS; halving++) {
      double[] shape = from.shape().clone();
      for (int j = 0, at = 0; j < shape.length; j++) {
        shape[j] += j == held ? 0 : change.get()[at++] / (1 << halving);
      }
      Optional<Point> next = at(shape).filter(point -> point.cost() <= from.cost() * (1 + SETTLED));
      if (next.isPresent()) {
        return next;
      }
    }
    return Optional.empty();
  }
}
