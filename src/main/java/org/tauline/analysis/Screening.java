package org.tauline.analysis;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Stage;
import org.tauline.signal.Channel;
import org.tauline.signal.Series;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/**
 * The checks of a trial's data that come before every method.
 *
 * @param stated as it was given
 * @param whole with the protocol that its own load bears out, if any
 * @param cleaned the same without its wild samples
 * @param isUnnamedRamp it is plainly a ramp, though no protocol says so
 * @param notFollowed why no result that rests on the load can be given
 */
record Screening(
    Trial stated,
    Trial whole,
    Trial cleaned,
    boolean isUnnamedRamp,
    List<Problem> warnings,
    Optional<Problem> notFollowed) {
  /** Settings that give a method its own input or times, in place of the trial's load. */
  private static final List<String> OWN_INPUTS = List.of(Drive.INPUT.key(), "cost_onset_s");

  private static final int MIN_HR_BINS = 24;
  private static final double MIN_HR_CORRELATION = 0.3;

  /** VO2 must span this ratio before a heart rate is expected to move with it. */
  private static final double MIN_VO2_RATIO = 1.6;

  static Screening of(Trial stated, Settings settings) {
    Exclusions exclusions = Exclusions.of(settings);
    WildSamples wild = WildSamples.of(stated, exclusions);
    if (stated.live()) {
      return new Screening(stated, stated, wild.blank(stated), false, List.of(), Optional.empty());
    }
    FileLoad fileLoad = FileLoad.of(stated);
    List<Problem> warnings = new ArrayList<>(fileLoad.warnings());
    Trial whole = fileLoad.contradicts() ? stated.following(Optional.empty()) : stated;
    if (whole.protocol().isEmpty()) {
      Optional<LoadSequence> sequence = LoadSequence.in(whole);
      sequence.map(Screening::recognised).ifPresent(warnings::add);
      whole = whole.following(sequence.map(LoadSequence::protocol));
    }
    Trial cleaned = wild.blank(whole);
    boolean isUnnamedRamp =
        cleaned.protocol().isEmpty() && !settings.has(Analysis.METHOD) && TestShape.isRamp(cleaned);
    if (isUnnamedRamp && !stated.isGraded()) {
      warnings.add(
          problem(
              "recognised",
              "The work rises steadily to its peak, so the test is analysed as a {kind}",
              "ramp"));
    }
    wild.warning().ifPresent(warnings::add);
    Series vo2 =
        Predictions.among(List.of(cleaned))
            ? Series.EMPTY
            : exclusions.kept(cleaned.series(Channel.VO2).positive());
    Optional<LoadResponse> response = LoadResponse.of(cleaned, AsRun.of(cleaned), vo2);
    response
        .flatMap(found -> found.warning(LoadResponse.statedStartS(stated)))
        .ifPresent(warnings::add);
    foreignHeartRate(cleaned, vo2).ifPresent(warnings::add);
    return new Screening(
        stated,
        whole,
        cleaned,
        isUnnamedRamp,
        warnings,
        response.flatMap(LoadResponse::notFollowed));
  }

  /**
   * Whether a method runs without being named. A protocol that was set aside still says what the
   * test was for, unless the file is plainly of another kind.
   */
  boolean calls(Method method) {
    if (method.suits(cleaned)) {
      return true;
    }
    return cleaned.protocol().isEmpty()
        && stated.protocol().isPresent()
        && method.suits(stated)
        && (stated.is(Protocol.Kind.COST, Protocol.Kind.COST_PROFILE, Protocol.Kind.INCREMENTAL)
            || !isUnnamedRamp);
  }

  /** The result, or a refusal in its place if it rests on a load that VO2 did not follow. */
  static Result judged(Result result, Method method, List<Screening> screened, Settings settings) {
    boolean ownInput =
        method.settings().stream()
            .anyMatch(
                setting ->
                    (OWN_INPUTS.contains(setting.key()) && settings.has(setting))
                        || (setting.equals(Output.CHANNEL)
                            && !settings.text(setting).equals(setting.fallback())));
    for (Screening each : screened) {
      if (each.notFollowed.isPresent() && !result.isDeclined()) {
        Problem reason = each.notFollowed.get().prefixed(each.stated.prefixAmong(screened));
        return ownInput ? result.warnedFirst(reason) : declined(result, reason);
      }
    }
    return result;
  }

  /** A result from every breath says what its headline would be without the wild ones. */
  static Result besideCleaned(
      Result result, Method method, List<Screening> screened, Settings settings) {
    boolean anyWild =
        screened.stream()
            .anyMatch(
                each ->
                    !each.whole.live() && !each.whole.recording().equals(each.cleaned.recording()));
    if (!anyWild || result.estimates().isEmpty()) {
      return result;
    }
    Quantity headline = result.estimates().keySet().iterator().next();
    return method.analyse(screened.stream().map(Screening::cleaned).toList(), settings).stream()
        .flatMap(cleaned -> cleaned.estimate(headline.key()).stream())
        .map(estimate -> Numbers.rounded(estimate.value(), headline.decimals()))
        .filter(
            value ->
                value
                    != Numbers.rounded(
                        result.estimate(headline.key()).orElseThrow().value(), headline.decimals()))
        .findFirst()
        .map(
            value ->
                result.warnedFirst(
                    problem(
                            "wild-breaths-kept",
                            "{} keeps the wild breaths, as its published procedure does; without them it is {without} {}",
                            headline.label(),
                            value,
                            headline.unit())
                        .about(Exclusions.EXCLUDE)))
        .orElse(result);
  }

  /** The plots stay, since they show why. */
  private static Result declined(Result result, Problem reason) {
    return new Result(
        result.key(),
        result.title(),
        result.method(),
        result.version(),
        result.summary(),
        result.settings(),
        Map.of(),
        List.of(),
        result.plots(),
        List.of(),
        Optional.of(reason));
  }

  private static Problem recognised(LoadSequence found) {
    Stage.Pseudorandom stage = found.stage();
    return problem(
        "recognised",
        "The file's load is a {kind} of {unit_s} s units, and is analysed as one: {periods} whole {} from {from_s:clock}",
        stage.name(),
        stage.unitS(),
        stage.periods(),
        stage.periods() == 1 ? "period" : "periods",
        found.startS());
  }

  /** A heart rate from another file may be of another test, or on another clock. */
  private static Optional<Problem> foreignHeartRate(Trial trial, Series breaths) {
    Optional<Output> hr =
        Output.of(trial.recording(), Channel.HR.name())
            .filter(found -> found.stream().indexOf(Channel.VO2.name()) < 0);
    Series beats = LoadResponse.binned(hr.map(Output::series).orElse(Series.EMPTY).positive());
    if (beats.isEmpty()) {
      return Optional.empty();
    }
    Series vo2 = LoadResponse.binned(breaths.between(beats.firstS(), beats.lastS()));
    double[] uptake = vo2.values();
    if (vo2.size() < MIN_HR_BINS
        || StatUtils.percentile(uptake, 90) < MIN_VO2_RATIO * StatUtils.percentile(uptake, 10)) {
      return Optional.empty();
    }
    double r =
        new PearsonsCorrelation().correlation(uptake, vo2.evaluate(beats::interpolate).values());
    return r >= MIN_HR_CORRELATION
        ? Optional.empty()
        : Optional.of(
            problem(
                    "hr-unlike-vo2",
                    "The heart rate in '{stream}' does not move with VO2, so it may be from another test or on another clock",
                    hr.orElseThrow().stream().name())
                .remedy(Remedy.ALIGN));
  }
}
