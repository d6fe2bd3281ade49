package org.tauline.analysis.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.Curve;
import org.tauline.analysis.internal.CurveFit;
import org.tauline.signal.Series;

/**
 * The delayed first-order model, driven by the recorded load of one or more tests. A shape of one
 * lag serves both directions; one of two gives on, then off.
 *
 * <p>The columns are each test's baseline, the rise to each higher level, a decay for each unknown
 * state, and any extra ones. Levels are free, as walking cost is not linear in speed or cadence.
 */
public final class WholeRecord implements Curve {
  private static final int MIN_SAMPLES = 15;
  private static final int MAX_LEVELS = 8;
  private static final double MIN_LEVEL_S = 45;
  private static final double MIN_SHARE_AT_LEVELS = 0.8;

  /** After so long under a known load, the state before it no longer shows. */
  private static final double FORGOTTEN_S = 150;

  private static final double FORGOTTEN_TAUS = 2.5;

  /** A model with its fit of one lag. */
  record Fitted(WholeRecord model, CurveFit fit) {}

  /** One test's samples, from {@code offset} on among all. */
  record Part(
      FitInput fitInput,
      Series samples,
      double[] timesS,
      int offset,
      double[][] inputs,
      double[] freeStartsS) {}

  final List<Part> parts;
  final double[] levels;
  private final double[] values;
  private final boolean[] restored;
  private final List<double[]> extras;
  private final double forgottenS;
  private final double[] decays;
  private double decaysTauS = Double.NaN;

  private WholeRecord(List<Part> parts, double[] levels, List<double[]> extras, double forgottenS) {
    this.forgottenS = forgottenS;
    this.parts = parts;
    this.levels = levels;
    this.extras = extras;
    values = joined(part -> part.samples().values());
    decays = new double[values.length];
    restored = new boolean[values.length];
    for (Part part : parts) {
      for (int i = 0; i < part.timesS().length; i++) {
        restored[part.offset() + i] = part.fitInput().exclusions.restores(part.timesS()[i]);
      }
    }
  }

  static Fitted fitted(List<FitInput> fitInputs) throws Unsupported {
    WholeRecord model = of(fitInputs, FORGOTTEN_S, false);
    CurveFit fit = model.fit(Lag.grid());
    double forgottenS = FORGOTTEN_TAUS * Lag.in(fit.shape(), 0).tauS();
    // With a long time constant, the state before the warm-up still affects the fitted samples.
    WholeRecord longer = forgottenS > FORGOTTEN_S ? of(fitInputs, forgottenS, false) : model;
    return longer.columnCount() == model.columnCount()
        ? new Fitted(model, fit)
        : new Fitted(longer, longer.fit(Lag.grid()));
  }

  private static WholeRecord of(List<FitInput> fitInputs, double forgottenS, boolean modelsPhaseOne)
      throws Unsupported {
    double[] levels = levels(fitInputs);
    List<Part> parts = new ArrayList<>();
    int offset = 0;
    for (FitInput fitInput : fitInputs) {
      Series samples = fitInput.fitted(modelsPhaseOne);
      if (samples.size() < MIN_SAMPLES) {
        throw new Unsupported(
            "too-few-samples",
            "{}only {samples} samples lie in the stages to fit, and {} are needed",
            fitInput.trial.prefixAmong(fitInputs),
            samples.size(),
            MIN_SAMPLES);
      }
      double[][] inputs = inputs(fitInput.drive.series(), levels);
      double[] startsS = fitInput.freeStartsS(samples, forgottenS);
      parts.add(new Part(fitInput, samples, samples.timesS(), offset, inputs, startsS));
      offset += samples.size();
    }
    if (levels.length < 2) {
      throw new Unsupported("constant-load", "the load has not changed");
    }
    return new WholeRecord(parts, levels, List.of(), forgottenS);
  }

  /**
   * What the model leaves unexplained in a trial, outliers included: its noise. Empty if no fit is
   * found.
   */
  public static Optional<Series> noise(Trial trial, Settings settings) {
    try {
      Fitted fitted = fitted(FitInput.of(List.of(trial), settings));
      return Optional.of(Series.of(fitted.model.parts.get(0).timesS(), fitted.fit.residuals()));
    } catch (Unsupported e) {
      return Optional.empty();
    }
  }

  CurveFit fit(List<double[]> starts) throws Unsupported {
    return fit(this, starts);
  }

  /** Another curve, fitted to the same samples. */
  CurveFit fit(Curve curve, List<double[]> starts) throws Unsupported {
    return CurveFit.robust(curve, values, restored, starts);
  }

  /** This model, which widens the one of a fit, from a shape near that fit's. */
  CurveFit refit(CurveFit narrower, double[] shape) throws Unsupported {
    return narrower.refitted(this, restored, shape);
  }

  WholeRecord withPhaseOneSamples() throws Unsupported {
    return of(parts.stream().map(Part::fitInput).toList(), forgottenS, true);
  }

  double[] values() {
    return values.clone();
  }

  /** The response to the load itself, from 0 at the lowest level to 1 at the highest. */
  double[] responseToLoad(Lag lag) {
    return joined(part -> responseToLoad(lag, part));
  }

  double[] responseToLoad(Lag lag, Part part) {
    double range = levels[levels.length - 1] - levels[0];
    Series load = part.fitInput().drive.series();
    double[][] input = {load.map(value -> (value - levels[0]) / range).values()};
    return Lag.respond(lag, lag, load, input, part.timesS())[0];
  }

  /** For each sample, the share of a transient that is left of what the sample before it had. */
  private double[] decays(double tauS) {
    if (tauS == decaysTauS) {
      return decays;
    }
    decaysTauS = tauS;
    for (Part part : parts) {
      double[] timesS = part.timesS();
      for (int i = 1; i < timesS.length; i++) {
        decays[part.offset() + i] = Math.exp((timesS[i - 1] - timesS[i]) / tauS);
      }
    }
    return decays;
  }

  private void respond(Lag on, Lag off, double[][] into) {
    for (Part part : parts) {
      double[][] responses =
          Lag.respond(on, off, part.fitInput().drive.series(), part.inputs(), part.timesS());
      for (int j = 0; j < responses.length; j++) {
        System.arraycopy(responses[j], 0, into[j], part.offset(), responses[j].length);
      }
    }
  }

  /**
   * Writes the columns of the levels. A lag with the time constant of the last one needs no
   * exponential for each sample, which makes a grid of delays affordable.
   */
  void respond(Lag lag, double[][] into) {
    double[] shares = decays(lag.tauS());
    for (Part part : parts) {
      Series load = part.fitInput().drive.series();
      double[] timesS = part.timesS();
      int offset = part.offset();
      for (int level = 0; level < into.length; level++) {
        double[] input = part.inputs()[level];
        double[] column = into[level];
        int piece = 0;
        double nextS = load.timeS(1) + lag.delayS();
        double toGo = 0;
        for (int i = 0; i < timesS.length; i++) {
          toGo *= shares[offset + i];
          while (nextS <= timesS[i]) {
            piece++;
            toGo += (input[piece] - input[piece - 1]) * Math.exp((nextS - timesS[i]) / lag.tauS());
            nextS =
                piece + 1 < input.length
                    ? load.timeS(piece + 1) + lag.delayS()
                    : Double.POSITIVE_INFINITY;
          }
          column[offset + i] = input[piece] - toGo;
        }
      }
    }
  }

  /** Each test's baseline, and then a decay for each unknown state. */
  List<double[]> baselinesAndStates(double tauS) {
    List<double[]> columns = new ArrayList<>();
    for (Part part : parts) {
      double[] baseline = new double[values.length];
      Arrays.fill(baseline, part.offset(), part.offset() + part.timesS().length, 1);
      columns.add(baseline);
    }
    for (Part part : parts) {
      double[] timesS = part.timesS();
      for (double startS : part.freeStartsS()) {
        double[] decay = new double[values.length];
        double left = 1;
        for (int i = part.samples().countBefore(startS); i < timesS.length && left > 1e-12; i++) {
          left = Math.exp((startS - timesS[i]) / tauS);
          decay[part.offset() + i] = left;
        }
        columns.add(decay);
      }
    }
    return columns;
  }

  /** The same model with one more column, which comes last. */
  WholeRecord with(Function<Part, double[]> extra) {
    return new WholeRecord(parts, levels, List.of(joined(extra)), forgottenS);
  }

  /** The column that {@link #with} added. */
  double[] extra() {
    return extras.get(0);
  }

  int columnCount() {
    return parts.size()
        + levels.length
        - 1
        + parts.stream().mapToInt(part -> part.freeStartsS().length).sum()
        + extras.size();
  }

  /** The mean of the tests' baselines. */
  Estimate baseline(CurveFit fit) {
    Map<Integer, Double> shares = new TreeMap<>();
    IntStream.range(0, parts.size())
        .forEach(i -> shares.put(fit.coefficient(i), 1.0 / parts.size()));
    return fit.estimate(
        shares.keySet().stream().mapToDouble(fit::value).average().orElseThrow(), shares);
  }

  /** The steady rise from the lowest level to another. */
  Estimate rise(CurveFit fit, int level) {
    return fit.estimate(fit.coefficient(parts.size() + level - 1));
  }

  Estimate amplitude(CurveFit fit) {
    return rise(fit, levels.length - 1);
  }

  @Override
  public double[][] columns(double[] shape) {
    Lag on = Lag.in(shape, 0);
    Lag off = Lag.in(shape, shape.length - 2);
    double[][] rises = new double[levels.length - 1][values.length];
    if (shape.length == 2) {
      respond(on, rises);
    } else {
      respond(on, off, rises);
    }
    List<double[]> columns = baselinesAndStates(on.tauS());
    columns.addAll(parts.size(), Arrays.asList(rises));
    columns.addAll(extras);
    return columns.toArray(double[][]::new);
  }

  @Override
  public double[] bounded(double[] shape) {
    return Lag.bounded(shape);
  }

  @Override
  public List<double[]> nearby(double[] shape) {
    return Lag.alongRidge(shape);
  }

  private double[] joined(Function<Part, double[]> values) {
    return parts.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The loads that were held; for a load that wanders, just the ends of its range. */
  private static double[] levels(List<FitInput> fitInputs) {
    NavigableMap<Double, Double> seconds = new TreeMap<>();
    for (FitInput fitInput : fitInputs) {
      fitInput.secondsByLoad().forEach((load, heldS) -> seconds.merge(load, heldS, Double::sum));
    }
    double totalS = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    NavigableMap<Double, Double> held = new TreeMap<>(seconds);
    held.values().removeIf(heldS -> heldS < MIN_LEVEL_S);
    boolean planned =
        fitInputs.stream().allMatch(fitInput -> fitInput.trial.protocol().isPresent());
    if (planned
        && held.size() >= 2
        && held.size() <= MAX_LEVELS
        && held.values().stream().mapToDouble(Double::doubleValue).sum()
            >= MIN_SHARE_AT_LEVELS * totalS) {
      return held.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }
    // The extremes of a measured load are noise, so go 5 % of the time in from each end.
    double skippedS = planned ? 0 : 0.05 * totalS;
    return Stream.of(seconds, seconds.descendingMap())
        .flatMapToDouble(ordered -> after(ordered, skippedS).stream())
        .distinct()
        .toArray();
  }

  private static OptionalDouble after(Map<Double, Double> seconds, double skippedS) {
    double sumS = 0;
    for (Map.Entry<Double, Double> entry : seconds.entrySet()) {
      sumS += entry.getValue();
      if (sumS > skippedS) {
        return OptionalDouble.of(entry.getKey());
      }
    }
    return OptionalDouble.empty();
  }

  /** For each level above the lowest, its share in each load; straight between and beyond them. */
  private static double[][] inputs(Series load, double[] levels) {
    double[][] inputs = new double[Math.max(0, levels.length - 1)][load.size()];
    for (int i = 0; inputs.length > 0 && i < load.size(); i++) {
      int upper = 1;
      while (upper < levels.length - 1 && levels[upper] < load.value(i)) {
        upper++;
      }
      double share = (load.value(i) - levels[upper - 1]) / (levels[upper] - levels[upper - 1]);
      inputs[upper - 1][i] = share;
      if (upper > 1) {
        inputs[upper - 2][i] = 1 - share;
      }
    }
    return inputs;
  }
}
