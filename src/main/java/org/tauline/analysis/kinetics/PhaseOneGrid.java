package org.tauline.analysis.kinetics;

import static org.tauline.signal.internal.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.signal.internal.Vectors;

/**
 * Weighs every shape of the phase I model on a grid by how well it fits, with the linear parameters
 * solved exactly. One best shape would not do: the cost has kinks, and long flat valleys.
 */
final class PhaseOneGrid {
  static final int LOG_TAU = 0;
  static final int ONSET = 1;
  static final int ARRIVAL = 2;
  static final int SHARE = 3;
  static final int LOG_MRT = 4;

  /** How long venous blood can take from the legs to the lungs. */
  static final double MIN_TRANSIT_S = 10;

  static final double MAX_TRANSIT_S = 32;

  private static final double MAX_SHARE = 0.9;
  private static final int SHARES = 19;
  private static final int TAUS = 22;
  private static final int ONSETS = 9;
  private static final double CLOCK_SDS = 2;
  private static final int MAX_ZOOMS = 3;

  /** Evenly spaced values. */
  private record Axis(double from, double to, int count) {
    double step() {
      return count < 2 ? 0 : (to - from) / (count - 1);
    }

    double[] values() {
      return IntStream.range(0, count).mapToDouble(i -> from + i * step()).toArray();
    }

    Axis around(double mean, double sd) {
      double reach = Math.max(5 * sd, 2 * step());
      return new Axis(Math.max(from, mean - reach), Math.min(to, mean + reach), count);
    }
  }

  private final WholeRecord model;
  private final double[] roots;
  private final double variance;
  private final double clockSdS;

  /**
   * @param variance of the noise of a sample that has full weight
   * @param clockSdS how far the samples' clock may be off the load's
   */
  PhaseOneGrid(WholeRecord model, double[] weights, double variance, double clockSdS) {
    this.model = model;
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    this.variance = variance;
    this.clockSdS = clockSdS;
  }

  /** The posterior, on a grid that is drawn closer for as long as it is too coarse for the data. */
  Moments posterior(double leastLogTau, double mostLogTau) {
    double slackS = CLOCK_SDS * clockSdS;
    double arrivalsS = MAX_TRANSIT_S - MIN_TRANSIT_S + 2 * slackS;
    Axis[] axes = {
      new Axis(leastLogTau, mostLogTau, TAUS),
      new Axis(-slackS, slackS, slackS > 0 ? ONSETS : 1),
      new Axis(MIN_TRANSIT_S - slackS, MAX_TRANSIT_S + slackS, 1 + (int) Math.round(arrivalsS)),
      new Axis(0, MAX_SHARE, SHARES)
    };
    Moments found = over(axes);
    for (int zoom = 0; zoom < MAX_ZOOMS && isCoarse(axes, found); zoom++) {
      for (int i = 0; i < axes.length; i++) {
        axes[i] = axes[i].around(found.mean(i), found.sd(i));
      }
      found = over(axes);
    }
    return found;
  }

  private static boolean isCoarse(Axis[] axes, Moments found) {
    return IntStream.of(LOG_TAU, ARRIVAL, SHARE).anyMatch(i -> found.sd(i) < 0.4 * axes[i].step());
  }

  private Moments over(Axis[] axes) {
    Moments moments = new Moments(LOG_MRT + 1);
    double[] logTaus = axes[LOG_TAU].values();
    double[] onsetsS = axes[ONSET].values();
    double[] arrivalsS = axes[ARRIVAL].values();
    double[] shares = axes[SHARE].values();
    outwards(
        logTaus.length,
        moments,
        i -> {
          Slice slice = new Slice(Math.exp(logTaus[i]), onsetsS);
          return outwards(
              arrivalsS.length, moments, j -> slice.weigh(arrivalsS[j], shares, moments));
        });
    return moments;
  }

  /**
   * Weighs the places on an axis from its middle outwards, and ends each way where the weights are
   * negligible and still falling. In a long record that spares most of the grid.
   *
   * @param weigh adds a place's cases to the moments, and gives their greatest log weight
   * @return the greatest of those
   */
  private static double outwards(int count, Moments moments, IntToDoubleFunction weigh) {
    int middle = count / 2;
    double atMiddle = weigh.applyAsDouble(middle);
    double greatest = atMiddle;
    for (int way : new int[] {-1, 1}) {
      double last = atMiddle;
      for (int i = middle + way; i >= 0 && i < count; i += way) {
        double here = weigh.applyAsDouble(i);
        greatest = Math.max(greatest, here);
        if (here < last && !moments.counts(here)) {
          break;
        }
        last = here;
      }
    }
    return greatest;
  }

  /** The inner products of the levels' responses with each other, by rows, and with the samples. */
  private record Products(double[] own, double[] withSamples) {}

  /** The problem at one time constant, weighted, and with baselines and states taken out. */
  private final class Slice {
    private final double tauS;

    private final List<double[]> basis = new ArrayList<>();
    private final double[] samples;
    private final double squares;
    private final double[] normal;
    private final double[] right;

    private final double[] onsetsS;
    private final double[][][] early;
    private final List<Products> ofEarly = new ArrayList<>();
    private final double[][] late;

    Slice(double tauS, double[] onsetsS) {
      this.tauS = tauS;
      this.onsetsS = onsetsS;

      for (double[] column : model.baselinesAndStates(tauS)) {
        reduce(column);
        double length = Math.sqrt(dot(column, column));
        if (length > 1e-9) {
          basis.add(MathArrays.scale(1 / length, column));
        }
      }
      samples = model.values();
      reduce(samples);
      squares = dot(samples, samples);
      right = new double[model.levels.length - 1];
      normal = new double[right.length * right.length];
      early = new double[onsetsS.length][right.length][roots.length];
      late = new double[right.length][roots.length];
      for (int i = 0; i < onsetsS.length; i++) {
        ofEarly.add(respond(onsetsS[i], early[i]));
      }
    }

    /** Adds every onset and share with this arrival, and returns their greatest log weight. */
    double weigh(double arrivalS, double[] shares, Moments moments) {
      Products ofLate = respond(arrivalS, late);
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < onsetsS.length; i++) {
        double transitS = arrivalS - onsetsS[i];
        if (transitS < MIN_TRANSIT_S - 1e-6 || transitS > MAX_TRANSIT_S + 1e-6) {
          continue;
        }
        double[] crossed = products(early[i], late);
        double prior = clockSdS > 0 ? Math.pow(onsetsS[i] / clockSdS, 2) : 0;
        for (double share : shares) {
          double logWeight =
              -(squaresLeft(share, ofEarly.get(i), crossed, ofLate) / variance + prior) / 2;
          greatest = Math.max(greatest, logWeight);
          if (moments.counts(logWeight)) {
            double mrtS = tauS + share * onsetsS[i] + (1 - share) * arrivalS;
            moments.add(
                logWeight,
                Math.log(tauS),
                onsetsS[i],
                arrivalS,
                share,
                Math.log(Math.max(1, mrtS)));
          }
        }
      }
      return greatest;
    }

    private Products respond(double delayS, double[][] into) {
      model.respond(new Lag(tauS, delayS), into);
      for (double[] column : into) {
        reduce(column);
      }
      return new Products(products(into, into), products(into, new double[][] {samples}));
    }

    /** What the best levels leave unexplained, by elimination in the normal equations. */
    private double squaresLeft(double share, Products early, double[] crossed, Products late) {
      int size = right.length;
      double rest = 1 - share;
      for (int j = 0; j < size; j++) {
        right[j] = share * early.withSamples[j] + rest * late.withSamples[j];
        for (int k = j; k < size; k++) {
          int at = j * size + k;
          normal[at] =
              share * share * early.own[at]
                  + share * rest * (crossed[at] + crossed[k * size + j])
                  + rest * rest * late.own[at];
        }
      }
      double left = squares;
      for (int j = 0; j < size; j++) {
        double pivot = normal[j * size + j];
        if (pivot < 1e-9) {
          continue;
        }
        left -= right[j] * right[j] / pivot;
        for (int k = j + 1; k < size; k++) {
          double times = normal[j * size + k] / pivot;
          right[k] -= times * right[j];
          for (int l = k; l < size; l++) {
            normal[k * size + l] -= times * normal[j * size + l];
          }
        }
      }
      return left;
    }

    private void reduce(double[] column) {
      for (int i = 0; i < column.length; i++) {
        column[i] *= roots[i];
      }
      for (double[] unit : basis) {
        Vectors.add(column, -dot(unit, column), unit);
      }
    }
  }

  private static double[] products(double[][] rows, double[][] columns) {
    double[] products = new double[rows.length * columns.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = dot(rows[i / columns.length], columns[i % columns.length]);
    }
    return products;
  }
}
