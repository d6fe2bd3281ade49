package org.tauline.analysis.kinetics;

import static org.tauline.analysis.Plot.Style.FLAGGED;
import static org.tauline.analysis.Plot.Style.POINTS;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Output;
import org.tauline.analysis.Plot;
import org.tauline.analysis.Result;
import org.tauline.analysis.Scatter;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.CurveFit;
import org.tauline.signal.Series;

/** The convention: clean, interpolate to seconds, average the repeats, bin, and fit. */
public final class BinnedMethod extends KineticsMethod {
  private static final Setting BIN =
      Setting.of("bin_s", "5", "Width of the bins of the binned method")
          .number("Bin width", "s", 1, 60);
  private static final Setting CLEAN =
      Setting.of(
              "clean",
              "true",
              "Whether the binned method first drops breaths outside the 95 % prediction band")
          .flag("Drop outliers");
  private static final double USUAL_BASELINE_S = 120;
  private static final int MIN_BINS = 6;

  /** One direction's bins and fit. */
  private record Binned(
      Series bins, Series fitted, Estimate baseline, CurveFit fit, double baselineS) {
    Estimate amplitude() {
      return fit.estimate(fit.coefficient(0));
    }
  }

  @Override
  public String name() {
    return "binned";
  }

  @Override
  public boolean keepsWildBreaths() {
    return true;
  }

  @Override
  List<Setting> ownSettings() {
    return List.of(FitInput.PHASE_ONE, BIN, CLEAN, Repeats.BASELINE_WINDOW, Repeats.FIT_WINDOW);
  }

  @Override
  void describe(Settings settings, Result.Builder result) {
    result
        .summary(
            "Breaths outside the 95 % prediction band were flagged, the rest interpolated to 1 s, averaged over repeats and binned, and a delayed exponential was fitted by least squares with the baseline held fixed.")
        .setting(BIN.key(), binS(settings))
        .setting(CLEAN.key(), settings.flag(CLEAN))
        .setting(Repeats.FIT_WINDOW.key(), Repeats.fitWindowS(settings));
  }

  @Override
  void fit(List<FitInput> fitInputs, Settings settings, Result.Builder result) throws Unsupported {
    Map<FitInput, Series> kept = new HashMap<>();
    Map<String, Series> flagged = new LinkedHashMap<>();
    for (FitInput fitInput : fitInputs) {
      Cleaning cleaning =
          settings.flag(CLEAN)
              ? Cleaning.of(fitInput)
              : new Cleaning(fitInput.kept(), Series.EMPTY);
      kept.put(fitInput, cleaning.kept());
      flagged.put(fitInput.trial.source(), cleaning.flagged());
    }
    Function<FitInput, Series> samplesOf = fitInput -> kept.getOrDefault(fitInput, Series.EMPTY);
    boolean rising = Repeats.rising(settings);
    Repeats repeats = Repeats.of(fitInputs, rising);
    Binned binned = binned(repeats, samplesOf, settings);
    Output output = repeats.output();
    Lag lag = Lag.in(binned.fit.shape(), 0);
    IntPredicate used =
        i -> binned.bins.timeS(i) <= 0 || binned.bins.timeS(i) >= binned.fitted.firstS();
    double amplitude = binned.amplitude().value();
    result.setting(Repeats.BASELINE_WINDOW.key(), binned.baselineS);
    result.plot(
        repeats.plot(
            "Bins",
            binned.bins.filter(used),
            binned.bins.filter(used.negate()),
            timeS -> binned.baseline.value() + amplitude * lag.done(timeS)));
    result.plot(residualPlot(output, Series.of(binned.fitted.timesS(), binned.fit.residuals())));
    Plot.Trace samples = POINTS.of(output.name(), samplesOf.apply(fitInputs.get(0)));
    Plot.Trace outliers = FLAGGED.of(Plot.OUTLIERS, flagged.values().iterator().next());
    String title = "Samples and outliers";
    result.plot(Plot.of("cleaning", title, Plot.TIME_AXIS, output.axisLabel(), samples, outliers));
    Timing timing = Timing.of(binned.fit, 0, binned.amplitude());
    timing.addTo(result, output);
    addLevels(result, output, binned.baseline, binned.amplitude());
    result.estimate(output.quantity("residual_sd", "Residual SD"), binned.fit.residualSd());
    repeats.addTo(result);
    Map<String, Timing> timings = new TreeMap<>(Comparator.reverseOrder());
    timings.put(rising ? "on" : "off", timing);
    try {
      Binned other = binned(Repeats.of(fitInputs, !rising), samplesOf, settings);
      timings.put(rising ? "off" : "on", Timing.of(other.fit, 0, other.amplitude()));
      result.table(Timing.table(timings, output));
    } catch (Unsupported e) {
      // The other direction is an extra, which a test need not have.
    }
    addCounts(result, output, binned.fitted.size(), flagged);
    result.warning(
        "narrow-intervals",
        "These conventional intervals take the bins as independent and the baseline as exact, so they are too narrow; the breaths method allows for both");
  }

  private static Binned binned(
      Repeats repeats, Function<FitInput, Series> samplesOf, Settings settings) throws Unsupported {
    int binS = binS(settings);
    double baselineS = repeats.baselineWindowS(settings, USUAL_BASELINE_S);
    int firstEdgeS = -binS * (int) (baselineS / binS);
    int lastEdgeS = binS * (int) (Repeats.fitWindowS(settings) / binS);
    Series seconds = repeats.ensemble(samplesOf, firstEdgeS - binS + 1, lastEdgeS);
    // A bin is chosen by its right edge, as is the custom, but placed at its mean time.
    List<Series> parts =
        IntStream.iterate(firstEdgeS, edgeS -> edgeS <= lastEdgeS, edgeS -> edgeS + binS)
            .mapToObj(edgeS -> seconds.between(edgeS - binS + 1, edgeS + 1))
            .filter(part -> !part.isEmpty())
            .toList();
    Series bins =
        Series.of(
            parts.stream().mapToDouble(part -> StatUtils.mean(part.timesS())).toArray(),
            parts.stream().mapToDouble(Series::mean).toArray());
    double phaseOneS = repeats.steps().get(0).fitInput().phaseOneS;
    Series before = bins.filter(i -> bins.timeS(i) <= 0);
    Series fitted = bins.filter(i -> bins.timeS(i) > 0 && parts.get(i).lastS() >= phaseOneS);
    if (before.isEmpty() || fitted.size() < MIN_BINS) {
      throw new Unsupported(
          "too-few-samples",
          "there are too few samples {} the step",
          before.isEmpty() ? "before" : "after");
    }
    double level = before.mean();
    double t95 = before.size() < 2 ? Double.NaN : Scatter.t95(before.size() - 1);
    double error = Math.sqrt(StatUtils.variance(before.values()) / before.size());
    CurveFit fit =
        CurveFit.plain(
            new StepCurve(fitted.timesS(), true),
            fitted.map(value -> value - level).values(),
            Lag.grid());
    return new Binned(bins, fitted, Estimate.around(level, t95 * error), fit, baselineS);
  }

  private static int binS(Settings settings) {
    double binS = settings.number(BIN);
    if (binS != Math.rint(binS)) {
      throw settings.mistake(BIN, "give whole seconds");
    }
    return (int) binS;
  }
}
