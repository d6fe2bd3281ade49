package org.tauline.analysis.quality;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tauline.analysis.AsRun;
import org.tauline.analysis.Exclusions;
import org.tauline.analysis.GasExchange;
import org.tauline.analysis.Output;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.protocol.Protocol;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.Series;
import org.tauline.signal.internal.Provisional;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * Checks of how a test was run. While it runs they report only what is wrong now, and afterwards
 * all that was.
 */
public final class Quality {
  public static final Setting THRESHOLD =
      Setting.of(
              "threshold_ml_min",
              "",
              "The participant's gas exchange threshold, to warn of work above it")
          .number("Known threshold", "mL/min", 100, 8000);

  private static final int MAX_DEPARTURES = 5;

  private Quality() {}

  public static List<String> warnings(Trial trial, Settings settings) {
    double thresholdMlMin = settings.number(THRESHOLD);
    AsRun run = AsRun.of(trial);

    Episodes episodes = new Episodes(run, trial.live());
    List<Problem> warnings = new ArrayList<>(trial.live() ? List.of() : conduct(trial, run));
    Output vo2 = Output.of(trial.recording(), Channel.VO2.name()).orElse(null);
    if (vo2 != null && !vo2.isPredicted() && vo2.channel().equals(Channel.VO2)) {
      Series kept = Exclusions.of(settings).kept(vo2.series());
      GasExchange same =
          GasExchange.of(Recording.of(trial.recording().stream(vo2.stream().name()).orElseThrow()));
      new MaskCheck(trial, run, new GasExchange(kept, same.vco2(), same.ve()))
          .warning(episodes)
          .ifPresent(warnings::add);
      warnings.addAll(
          new SteadinessChecks(trial, run, kept, same.vco2()).warnings(episodes, thresholdMlMin));
    }
    CadenceChecks.pedalling(trial, run, episodes).ifPresent(warnings::add);
    CadenceChecks.stepping(trial, run, episodes).ifPresent(warnings::add);
    return Warnings.of(warnings);
  }

  private static List<Problem> conduct(Trial trial, AsRun run) {
    List<Problem> warnings = new ArrayList<>();
    // A cart goes on measuring while its window is covered.
    List<AsRun.Spoiled> all =
        run.spoiled().stream()
            .filter(
                each ->
                    trial.recording().stream(each.source())
                        .filter(stream -> Provisional.isSuperseded(stream.info()))
                        .isEmpty())
            .toList();
    if (!all.isEmpty()) {
      String named =
          all.stream()
              .limit(MAX_DEPARTURES)
              .map(AsRun.Spoiled::describe)
              .collect(Collectors.joining(", "));
      String more = all.size() > MAX_DEPARTURES ? " and more" : "";
      warnings.add(
          problem("test-interrupted", "The test had {}{}", named, more).with("count", all.size()));
    }
    Punctuality.warning(trial.recording()).ifPresent(warnings::add);
    // A ramp is meant to end when the participant can do no more.
    if (trial.protocol().isPresent()
        && !trial.is(Protocol.Kind.RAMP, Protocol.Kind.INCREMENTAL)
        && trial.recording().events(Event.Kind.GOAL_REACHED).isEmpty()) {
      int plannedS = trial.protocol().get().timeline().durationS();
      if (run.stages().stream()
          .noneMatch(last -> last.whole() && last.planned().endS() == plannedS)) {
        warnings.add(
            problem(
                "ended-early",
                "The data end at {end_s:clock}, before the end of the protocol ({planned_s:clock})",
                run.endS(),
                plannedS));
      }
    }
    return warnings;
  }
}
