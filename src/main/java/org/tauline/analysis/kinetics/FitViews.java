package org.tauline.analysis.kinetics;

import static org.tauline.analysis.Plot.Style.FLAGGED;
import static org.tauline.analysis.Plot.Style.LINE;
import static org.tauline.analysis.Plot.Style.POINTS;
import static org.tauline.text.internal.Problems.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Autoregression;
import org.tauline.analysis.Output;
import org.tauline.analysis.Plot;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Table;
import org.tauline.analysis.TableBuilder;
import org.tauline.analysis.internal.CurveFit;
import org.tauline.signal.Channel;
import org.tauline.signal.Series;
import org.tauline.text.Remedy;

/** What a result shows of a whole-record fit: its levels, its noise, its tables and its plots. */
final class FitViews {
  private static final double MAX_FLAGGED_SHARE = 0.1;

  private static final double NEGLIGIBLE_SHARE = 0.02;

  /** Real breaths stay within about 0.3. */
  private static final double MAX_LAG_ONE = 0.6;

  private FitViews() {}

  static void addFit(WholeRecord model, CurveFit fit, Result.Builder result) {
    Output output = model.parts.get(0).fitInput().output;
    Map<String, Series> flagged = addPlots(model, fit, result);
    KineticsMethod.addLevels(result, output, model.baseline(fit), model.amplitude(fit));
    if (output.channel().equals(Channel.VO2) && model.amplitude(fit).high() < 0) {
      result.warning(
          problem(
                  "response-inverted",
                  "VO2 falls when the load rises, so the protocol does not match these data")
              .remedy(Remedy.CHECK_PROTOCOL_START));
    }
    Channel input = model.parts.get(0).fitInput().drive.channel();
    double range = model.levels[model.levels.length - 1] - model.levels[0];
    result.estimate(
        output.gain("gain", "Gain", input), output.trusted(model.amplitude(fit).times(1 / range)));
    addNoise(output, fit, model.amplitude(fit).value(), result);
    if (model.levels.length > 2) {
      result.table(levelTable(model, fit, output, input));
    }
    KineticsMethod.addCounts(result, output, fit.residuals().length, flagged);
  }

  private static void addNoise(
      Output output, CurveFit fit, double amplitude, Result.Builder result) {
    double[] all = fit.residuals();
    double[] kept =
        IntStream.range(0, all.length)
            .filter(i -> !fit.isFlagged(i))
            .mapToDouble(i -> all[i])
            .toArray();
    Autoregression noise = Autoregression.of(kept, 0);
    result.estimate(output.quantity("residual_sd", "Residual SD"), noise.sd());
    result.estimate(
        new Quantity("residual_lag_one", "Residual lag-1 correlation", "", 2), noise.lagOne());
    if (all.length - kept.length > MAX_FLAGGED_SHARE * all.length) {
      result.warning(
          "many-outliers",
          "More than a tenth of the samples lie far from the model; look at the fit before trusting it");
    }
    if (noise.lagOne() > MAX_LAG_ONE
        && noise.sd() > NEGLIGIBLE_SHARE * Math.abs(amplitude)
        && output.channel().equals(Channel.VO2)
        && !output.isPredicted()) {
      result.warning(
          "correlated-residuals",
          "Neighbouring residuals are strongly correlated: the data were smoothed, or the model or the start time is wrong");
    }
  }

  static void addTransients(
      WholeRecord model, CurveFit apart, Output output, Result.Builder result) {
    if (apart.shape().length < 4) {
      return;
    }
    Map<String, Timing> timings = new LinkedHashMap<>();
    for (String name : KineticsMethod.TRANSIENT.choices()) {
      Timing.ifSupported(apart, name.equals("on") ? 0 : 2, model.amplitude(apart))
          .ifPresent(timing -> timings.put(name, timing));
    }
    result.table(Timing.table(timings, output));
  }

  private static Table levelTable(WholeRecord model, CurveFit fit, Output output, Channel input) {
    Quantity load = new Quantity("load" + Output.keySuffix(input.unit()), "Load", input.unit(), 2);
    Quantity rise = output.quantity("rise", "Above the lowest level");
    TableBuilder table = new TableBuilder();
    for (int level = 1; level < model.levels.length; level++) {
      table
          .row()
          .exact(load, model.levels[level])
          .estimate(rise, output.trusted(model.rise(fit, level)));
    }
    return table.build("levels", "Steady levels");
  }

  /** Adds each test's fit and residuals, and returns its outliers. */
  static Map<String, Series> addPlots(WholeRecord model, CurveFit fit, Result.Builder result) {
    Map<String, Series> flaggedBySource = new LinkedHashMap<>();
    for (int p = 0; p < model.parts.size(); p++) {
      WholeRecord.Part part = model.parts.get(p);
      FitInput fitInput = part.fitInput();
      Series samples = part.samples();
      double[] residuals =
          Arrays.copyOfRange(fit.residuals(), part.offset(), part.offset() + samples.size());
      IntPredicate isFlagged = i -> fit.isFlagged(part.offset() + i);
      Series all = fitInput.samples();
      Series unused = all.filter(i -> Arrays.binarySearch(part.timesS(), all.timeS(i)) < 0);
      Series fitted = Series.of(part.timesS(), MathArrays.ebeSubtract(samples.values(), residuals));
      Series misses = Series.of(part.timesS(), residuals);
      String key = p == 0 ? "" : "_" + (p + 1);
      String of = model.parts.size() == 1 ? "" : " of " + fitInput.trial.source();
      String axis = fitInput.output.axisLabel();
      result.plot(
          Plot.of(
              "fit" + key,
              "Whole-record fit" + of,
              Plot.TIME_AXIS,
              axis,
              POINTS.of(fitInput.output.name(), samples.filter(isFlagged.negate())),
              FLAGGED.of("Not fitted", unused),
              FLAGGED.of(Plot.OUTLIERS, samples.filter(isFlagged)),
              LINE.of("Model", fitted)));
      Plot.Trace kept = POINTS.of("Residuals", misses.filter(isFlagged.negate()));
      Plot.Trace outliers = FLAGGED.of(Plot.OUTLIERS, misses.filter(isFlagged));
      result.plot(
          Plot.of("residuals" + key, "Residuals" + of, Plot.TIME_AXIS, axis, kept, outliers));
      flaggedBySource.put(fitInput.trial.source(), samples.filter(isFlagged));
    }
    return flaggedBySource;
  }
}
