package org.tauline.analysis.kinetics;

import static org.tauline.text.internal.Problems.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.AsRun;
import org.tauline.analysis.Drive;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.GoalProgress;
import org.tauline.analysis.Output;
import org.tauline.analysis.Periods;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.internal.CurveFit;
import org.tauline.protocol.Goal;
import org.tauline.protocol.Protocol;
import org.tauline.signal.Channel;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Fits the load-driven model to every breath of the whole record, each at its own time. */
public final class BreathsMethod extends KineticsMethod {
  private static final String PHASE_ONE = "phase-one";
  private static final String FIRST_ORDER = "first-order";
  private static final Setting MODEL =
      Setting.of(
              "kinetics_model",
              "",
              "The model of the breaths method; by default phase-one for vo2, and first-order for other channels or one transient",
              PHASE_ONE,
              FIRST_ORDER)
          .text("Model");
  private static final Setting CLOCK_SD =
      Setting.of(
              "clock_sd_s",
              "",
              "How far the breaths' clock may be off the load's, as an SD, in the phase-one model; by default 4 for a file, and 0 for a recorded session")
          .number("Clock error", "s", 0, 30);
  private static final double FILE_CLOCK_SD_S = 4;

  /** One exponential answers a slow component in any of these ways. */
  private static final Set<String> SIGNS_OF_SLOW_COMPONENT =
      Set.of(
          "slow-component",
          "unequal-transients",
          "drift",
          "negative-delay",
          "slow-time-constant",
          "fit-at-limit");

  /** Results of version 1 are first order. */
  private static final int VERSION = 2;

  /** As a share of the load's range. */
  private static final double MIN_STEP = 0.4;

  private static final double MIN_SHARE_IN_STEPS = 0.75;
  private static final int MAX_WORK_LEVELS = 3;

  @Override
  public String name() {
    return "breaths";
  }

  @Override
  List<Setting> ownSettings() {
    return List.of(MODEL, CLOCK_SD, FitInput.PHASE_ONE);
  }

  @Override
  int version() {
    return VERSION;
  }

  /**
   * The settings that give a stored result's numbers again, where the default has since changed.
   *
   * @param method with {@code version}, as the stored result names them
   */
  public static Settings asStored(String method, int version) {
    return method.equals("breaths") && version < VERSION
        ? Settings.DEFAULTS.with(MODEL.key(), FIRST_ORDER)
        : Settings.DEFAULTS;
  }

  @Override
  public boolean suits(Trial trial) {
    if (trial.protocol().isPresent() && !trial.is(Protocol.Kind.CUSTOM)) {
      return trial.is(Protocol.Kind.STEP, Protocol.Kind.PRBS, Protocol.Kind.PRTS);
    }
    return Periods.arePlanned(trial)
        || Drive.load(trial, AsRun.of(trial)).filter(BreathsMethod::isStepTest).isPresent();
  }

  /** The load rises mostly in large steps, and to a few levels; in a graded test it does not. */
  private static boolean isStepTest(Drive drive) {
    double range = drive.range();
    List<Drive.Jump> steps =
        drive.jumps().stream().filter(jump -> jump.to() - jump.from() >= MIN_STEP * range).toList();
    double allRises = Arrays.stream(drive.series().changes()).filter(change -> change > 0).sum();
    return steps.stream().mapToDouble(jump -> jump.to() - jump.from()).sum()
            > MIN_SHARE_IN_STEPS * allRises
        && steps.stream().map(jump -> Math.round(10 * jump.to() / range)).distinct().count()
            <= MAX_WORK_LEVELS;
  }

  /** The time constant alone; empty while the data support none. */
  public static Optional<Estimate> tau(Trial trial, Settings settings) {
    return new BreathsMethod().analyse(List.of(trial), settings).get(0).estimate("tau_s");
  }

  /** The width of tau's interval falls with the root of the time that has been measured. */
  @Override
  public Optional<GoalProgress> progress(Goal goal, Trial trial, Settings settings, double nowS) {
    return progress(goal, trial, settings, nowS, Findings.NONE);
  }

  @Override
  public Optional<GoalProgress> progress(
      Goal goal, Trial trial, Settings settings, double nowS, Findings found) {
    if (goal.quantity() != Goal.Quantity.TAU_S) {
      return Optional.empty();
    }
    AsRun run = AsRun.at(trial, nowS);
    double sinceS =
        Periods.all(run).stream()
            .map(period -> period.span().fromS())
            .findFirst()
            .or(() -> Drive.load(trial, run).map(drive -> drive.series().timeS(1)))
            .orElse(0.0);
    double width =
        found
            .result(KEY)
            .filter(any -> !settings.has(Analysis.METHOD))
            .map(result -> result.estimate("tau_s"))
            .orElseGet(() -> tau(trial, settings))
            .map(Estimate::width)
            .orElse(Double.NaN);
    double neededS = Math.max(0, (nowS - sinceS) * (Math.pow(width / goal.width(), 2) - 1));
    return Optional.of(new GoalProgress(goal, width, neededS, width <= goal.width()));
  }

  @Override
  void describe(Settings settings, Result.Builder result) {
    if (settings.text(MODEL).equals(PHASE_ONE) && settings.has(TRANSIENT)) {
      throw settings.mistake(MODEL, "one transient alone is fitted only as first-order");
    }
    settings.record(result, List.of(MODEL));
    settings.number(CLOCK_SD);
    result.summary(
        "A delayed first-order model, driven by the recorded load, was fitted to every breath at its own time with Tukey's bisquare loss. Intervals allow for correlated residuals.");
  }

  @Override
  Result reconsidered(Result own, List<Trial> trials, Settings settings) {
    List<String> codes =
        Stream.concat(own.declineReason().stream(), Warnings.problemsOf(own.warnings()).stream())
            .map(Problem::code)
            .toList();
    if (codes.stream().noneMatch(SIGNS_OF_SLOW_COMPONENT::contains)
        || !mayTellSlowApart(settings)) {
      return own;
    }
    Result apart = new SlowComponentMethod().analyse(trials, settings).get(0);
    return SlowComponentMethod.sharePct(apart, codes.contains("slow-component"))
        .map(sizePct -> apart.warnedFirst(ModelChecks.slowToldApart(sizePct)))
        .orElse(own);
  }

  /** A method or a model that was asked for by name is never replaced. */
  private static boolean mayTellSlowApart(Settings settings) {
    return !settings.has(MODEL)
        && !settings.text(Analysis.METHOD).contains("breaths")
        && settings.text(Output.CHANNEL).endsWith(Channel.VO2.name());
  }

  @Override
  void fit(List<FitInput> fitInputs, Settings settings, Result.Builder result) throws Unsupported {
    Output output = fitInputs.get(0).output;
    WholeRecord.Fitted fitted = WholeRecord.fitted(fitInputs);
    CurveFit plain = chosenFit(fitted.model(), fitted.fit(), settings);
    Timing firstOrder;
    try {
      firstOrder = timing(fitted.model(), plain, settings);
    } catch (Unsupported e) {
      // The picture shows why the fit is declined.
      FitViews.addPlots(fitted.model(), plain, result);
      throw e;
    }
    boolean wanted = modelsPhaseOne(fitInputs, settings);
    Optional<PhaseOneFit> phaseOne =
        wanted || (fitInputs.get(0).isVo2() && !settings.has(TRANSIENT))
            ? phaseOne(fitted, fitInputs, settings)
            : Optional.empty();
    if (wanted && phaseOne.isPresent()) {
      PhaseOneFit found = phaseOne.get();
      found.timing().addTo(result, output, firstOrder);
      FitViews.addFit(found.model(), found.levels(), result);
      addPhaseOne(found, clockSdS(fitInputs, settings), result);
      addBeside("first_order", "First-order fit", firstOrder, output, result);
    } else {
      result.setting(MODEL.key(), FIRST_ORDER);
      firstOrder.addTo(result, output);
      FitViews.addFit(fitted.model(), plain, result);
      phaseOne.ifPresent(found -> addBoth(firstOrder, found.timing(), output, result));
      double delayS = firstOrder.delayS().value();
      if (wanted && (delayS < -1 || delayS > PhaseOneGrid.MAX_TRANSIT_S)) {
        result.warning(
            problem(
                    "phase-one-not-fitted",
                    "Phase I cannot be fitted to a response with a delay of {delay_s:0} s, so this is the first-order fit, whose time constant may read high",
                    delayS)
                .remedy(Remedy.CHECK_PROTOCOL_START));
      }
    }
    addChecks(fitted, plain, settings, result);
  }

  private static boolean modelsPhaseOne(List<FitInput> fitInputs, Settings settings) {
    return !settings.has(TRANSIENT)
        && (settings.has(MODEL)
            ? settings.text(MODEL).equals(PHASE_ONE)
            : fitInputs.get(0).isVo2());
  }

  private static double clockSdS(List<FitInput> fitInputs, Settings settings) {
    return settings.numberOr(
        CLOCK_SD, fitInputs.stream().allMatch(FitInput::sharesClockWithLoad) ? 0 : FILE_CLOCK_SD_S);
  }

  private static Optional<PhaseOneFit> phaseOne(
      WholeRecord.Fitted fitted, List<FitInput> fitInputs, Settings settings) throws Unsupported {
    return PhaseOneFit.of(fitted, clockSdS(fitInputs, settings));
  }

  private static void addPhaseOne(PhaseOneFit fit, double clockSdS, Result.Builder result) {
    FitInput first = fit.model().parts.get(0).fitInput();
    result
        .summary(
            "A model with phase I, driven by the recorded load, was fitted to every breath at its own time with bisquare weights: a share of the response begins at once, and the rest after a transit delay, both with one time constant. Estimates and intervals are those of the posterior on a grid, and allow for correlated residuals.")
        .setting(MODEL.key(), PHASE_ONE)
        .setting(CLOCK_SD.key(), clockSdS)
        .setting(FitInput.PHASE_ONE.key(), first.modelledPhaseOneS)
        .estimate(
            new Quantity("phase_one_share_pct", "Share of phase I", "%", 0),
            first.output.trusted(fit.sharePct()));
    if (clockSdS > 0) {
      result.estimate(
          new Quantity("clock_offset_s", "Clock offset", "s", 1),
          first.output.trusted(fit.clockOffsetS()));
    }
  }

  private static void addBoth(
      Timing firstOrder, Timing phaseOne, Output output, Result.Builder result) {
    addBeside("phase_one", "Fit with phase I", phaseOne, output, result);
    result.warning(
        problem(
                "first-order-fit",
                "This result is set to the first-order fit, as are those of sessions stored before phase I was modelled: its time constant is {first_order_tau_s:1} s, and with phase I it is {phase_one_tau_s:1} s. Compare only results of one model",
                firstOrder.tauS().value(),
                phaseOne.tauS().value())
            .about(MODEL));
  }

  private static void addBeside(
      String key, String label, Timing other, Output output, Result.Builder result) {
    result.estimate(
        new Quantity(key + "_tau_s", label + ", time constant", "s", 1),
        output.trusted(other.tauS(), Output.TAU_ERROR));
  }

  /** Both models assume the same, and the first-order one is the quicker to widen. */
  private static void addChecks(
      WholeRecord.Fitted fitted, CurveFit fit, Settings settings, Result.Builder result) {
    WholeRecord model = fitted.model();
    Output output = model.parts.get(0).fitInput().output;
    Optional<CurveFit> apart =
        settings.has(TRANSIENT) ? Optional.of(fit) : ModelChecks.apart(model, fitted.fit());
    apart.ifPresent(found -> FitViews.addTransients(model, found, output, result));
    if (!output.isPredicted()) {
      apart
          .filter(found -> !settings.has(TRANSIENT))
          .flatMap(ModelChecks::unequal)
          .ifPresent(result::warning);
      ModelChecks.slow(model, fit).ifPresent(result::warning);
      ModelChecks.drift(model, fit).ifPresent(result::warning);
    }
  }

  private static CurveFit chosenFit(WholeRecord model, CurveFit common, Settings settings)
      throws Unsupported {
    if (!settings.has(TRANSIENT)) {
      return common;
    }
    boolean rises = settings.text(TRANSIENT).equals("on");
    List<Drive.Jump> jumps =
        model.parts.stream().flatMap(part -> part.fitInput().drive.jumps().stream()).toList();
    if (jumps.stream().noneMatch(jump -> jump.rises() == rises)) {
      throw new Unsupported(
          "no-transient", "the test has no {transient} transient", settings.text(TRANSIENT));
    }
    if (jumps.stream().allMatch(jump -> jump.rises() == rises)) {
      return common;
    }
    return ModelChecks.apart(model, common)
        .orElseThrow(
            () ->
                new Unsupported(
                    "transients-inseparable",
                    "the data cannot tell the on and off transients apart"));
  }

  private static Timing timing(WholeRecord model, CurveFit fit, Settings settings)
      throws Unsupported {
    int lag = Repeats.rising(settings) ? 0 : fit.shape().length - 2;
    return Timing.of(fit, lag, model.amplitude(fit));
  }
}
