package org.tauline.analysis.kinetics;

import static org.tauline.text.internal.Problems.problem;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Result;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.CurveFit;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Tests of what the whole-record model assumes, each by fitting a wider model. */
public final class ModelChecks {
  private static final String UNEQUAL = "unequal-transients";
  private static final String SLOW = "slow-component";
  private static final String OVERSHOOT = "overshoot";
  private static final String DRIFT = "drift";

  /** How the warning of each code begins. */
  private static final Map<String, String> OPENINGS =
      Map.of(
          UNEQUAL,
          "The on and off transients differ",
          SLOW,
          "There is a slow component",
          OVERSHOOT,
          "The response overshoots, and falls back",
          DRIFT,
          "The level drifts");

  /** A departure counts beyond this many half-intervals (about p = 0.002), if it is also large. */
  private static final double CLEAR = 1.55;

  /**
   * Of the least departure that counts; nearer to it than this, a first-order guess will not do.
   */
  private static final double NEAR_SHARE = 0.5;

  private static final double MIN_UNEQUAL_SHARE = 0.15;
  static final double MIN_SLOW_SHARE = 0.05;
  private static final double MIN_DRIFT_SHARE = 0.1;
  private static final Lag SLOW_LAG = new Lag(180, 90);

  private ModelChecks() {}

  /** Whether one of these checks failed. */
  public static boolean foundMisfit(Result result) {
    return Warnings.problemsOf(result.warnings()).stream()
        .map(Problem::code)
        .anyMatch(OPENINGS::containsKey);
  }

  /** For a caller that has only a warning's sentence. Prefer {@link #foundMisfit}. */
  public static boolean isMisfit(String warning) {
    return OPENINGS.values().stream().anyMatch(warning::startsWith);
  }

  /** The warning for a result that the slow-component method gave in place of the default. */
  static Problem slowToldApart(double sizePct) {
    return misfit(
        SLOW,
        " of about {size_pct:0} % of the amplitude, as above the threshold, so it was fitted apart and the time constant is that of phase II",
        sizePct);
  }

  private static Problem misfit(String code, String rest, Object... facts) {
    return problem(code, OPENINGS.get(code) + rest, facts);
  }

  /** The fit with a lag for each direction; empty without data in both. */
  static Optional<CurveFit> apart(WholeRecord model, CurveFit common) {
    Set<Boolean> directions = new HashSet<>();
    for (WholeRecord.Part part : model.parts) {
      part.fitInput().drive.jumps().stream()
          .filter(jump -> jump.timeS() < part.samples().lastS())
          .forEach(jump -> directions.add(jump.rises()));
    }
    return directions.size() < 2
        ? Optional.empty()
        : refit(model, common, MathArrays.concatenate(common.shape(), common.shape()));
  }

  static Optional<Problem> unequal(CurveFit apart) {
    Lag on = Lag.in(apart.shape(), 0);
    Lag off = Lag.in(apart.shape(), 2);
    double onMrtS = on.tauS() + on.delayS();
    double offMrtS = off.tauS() + off.delayS();
    Estimate logRatio = apart.estimate(Math.log(on.tauS() / off.tauS()), Map.of(0, 1.0, 2, -1.0));
    Estimate mrtGap =
        apart.estimate(onMrtS - offMrtS, Map.of(0, on.tauS(), 1, 1.0, 2, -off.tauS(), 3, -1.0));
    if (!isClear(logRatio, MIN_UNEQUAL_SHARE)
        && !isClear(mrtGap, MIN_UNEQUAL_SHARE * (onMrtS + offMrtS) / 2)) {
      return Optional.empty();
    }
    return Optional.of(
        misfit(
            UNEQUAL,
            " (time constants {on_tau_s:0} and {off_tau_s:0} s, mean response times {on_mrt_s:0} and {off_mrt_s:0} s), as they do above the threshold; one time constant is only their blend, so report them apart",
            on.tauS(),
            off.tauS(),
            onMrtS,
            offMrtS));
  }

  static Optional<Problem> slow(WholeRecord model, CurveFit fit) {
    if (!model.parts.stream().allMatch(part -> part.fitInput().hasLongSteps())) {
      return Optional.empty();
    }
    WholeRecord wider = model.with(part -> model.responseToLoad(SLOW_LAG, part));
    String size =
        " about {size_pct:0} % of the amplitude; the work may be above the threshold, and one exponential misjudges the time constant";
    return extraShare(wider, fit, model.amplitude(fit).value(), MIN_SLOW_SHARE)
        .map(
            share ->
                share > 0
                    ? misfit(SLOW, " of" + size, 100 * share)
                    : misfit(OVERSHOOT, " by" + size, -100 * share));
  }

  static Optional<Problem> drift(WholeRecord model, CurveFit fit) {
    WholeRecord wider =
        model.with(
            part -> {
              double firstS = part.samples().firstS();
              double lengthS = part.samples().lastS() - firstS;
              return part.samples().evaluate(timeS -> (timeS - firstS) / lengthS).values();
            });
    String size =
        " {direction} by {size_pct:0} % of the amplitude over the test; look for work above the threshold, a leak or analyser drift";
    return extraShare(wider, fit, Math.abs(model.amplitude(fit).value()), MIN_DRIFT_SHARE)
        .map(share -> misfit(DRIFT, size, share > 0 ? "up" : "down", Math.abs(100 * share)));
  }

  private static Optional<Double> extraShare(
      WholeRecord wider, CurveFit fit, double amplitude, double minShare) {
    // Most tests are far from any departure, and a live update can then spare the wider fit.
    if (Math.abs(fit.coefficientIfAdded(wider.extra()))
        < NEAR_SHARE * minShare * Math.abs(amplitude)) {
      return Optional.empty();
    }
    return refit(wider, fit, fit.shape())
        .map(refit -> refit.estimate(refit.coefficient(wider.columnCount() - 1)))
        .filter(extra -> isClear(extra, minShare * Math.abs(amplitude)))
        .map(extra -> extra.value() / amplitude);
  }

  private static boolean isClear(Estimate departure, double least) {
    return Math.abs(departure.value()) > Math.max(least, CLEAR * departure.width() / 2);
  }

  private static Optional<CurveFit> refit(WholeRecord model, CurveFit narrower, double[] start) {
    try {
      return Optional.of(model.refit(narrower, start));
    } catch (Unsupported e) {
      // A wider model that the data cannot fix is no evidence against the narrow one.
      return Optional.empty();
    }
  }
}
