package org.tauline.lab;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Findings;
import org.tauline.analysis.GoalProgress;
import org.tauline.analysis.Goals;
import org.tauline.analysis.Trial;
import org.tauline.clock.Clock;
import org.tauline.device.Notices;
import org.tauline.protocol.Protocol;
import org.tauline.session.Engine;
import org.tauline.session.Logbook;
import org.tauline.session.State;
import org.tauline.session.Status;
import org.tauline.signal.SampleBlock;
import org.tauline.text.FailureException;
import org.tauline.text.Numbers;

/** Analyses a running test on its own thread, and tells the engine when a goal is reached. */
final class LiveAnalysis {
  private static final double EVERY_S = 2;

  /** Sped-up time waits for each update, so fewer of them keep the run fast. */
  private static final double EVERY_SPED_UP_S = 15;

  /** Nobody can follow a run this fast, so its updates matter only to a goal or a model. */
  private static final double UNWATCHABLE_SPEED = 1000;

  private static final double EVERY_UNWATCHED_S = 600;
  private static final double LOOK_S = 1;

  private final RunRequest request;
  private final double massKg;
  private final Engine engine;
  private final Logbook logbook;
  private final Clock clock;
  private final Map<LiveDerivation, Consumer<SampleBlock>> derived = new LinkedHashMap<>();
  private volatile LiveResults latest = LiveResults.NONE;

  LiveAnalysis(RunRequest request, double massKg, Engine engine, Logbook logbook, Clock clock) {
    this.request = request;
    this.massKg = massKg;
    this.engine = engine;
    this.logbook = logbook;
    this.clock = clock;
  }

  LiveResults latest() {
    return latest;
  }

  void run() {
    request
        .derivations()
        .forEach(
            derivation -> derived.put(derivation, logbook.addDerivedStream(derivation.stream())));
    double everyS = everyS();
    int durationS = request.protocol().timeline().durationS();
    double dueS = 0;
    int stageIndex = 0;
    for (Status status = engine.status();
        status.state().compareTo(State.STOPPING) < 0;
        status = engine.status()) {
      // A period's result is due as soon as the next stage begins.
      if (status.sessionS() > 0
          && (status.sessionS() >= dueS
              || (status.stage().index() != stageIndex && everyS < EVERY_UNWATCHED_S))) {
        // Derived streams would otherwise end a whole update before the test does.
        boolean ending = !derived.isEmpty() && durationS - status.protocolS() <= everyS;
        dueS = status.sessionS() + (ending ? EVERY_S : everyS);
        stageIndex = status.stage().index();
        update(status, derived);
      }
      clock.parkUntil(clock.nowS() + LOOK_S);
    }
    showLastPeriod();
  }

  /** The stored result waits for the recording after the stop, which may take minutes. */
  private void showLastPeriod() {
    Status status = engine.status();
    while (!engine.isFinished() && !status.isRecordingAfter()) {
      clock.parkUntil(clock.nowS() + LOOK_S);
      status = engine.status();
    }
    if (status.isRecordingAfter()) {
      update(status, Map.of());
    }
  }

  private double everyS() {
    Protocol protocol = request.protocol();
    boolean hasGoal =
        protocol.goal().isPresent()
            || protocol.timeline().stages().stream().anyMatch(stage -> stage.goal().isPresent());
    if (request.simulation().speed() >= UNWATCHABLE_SPEED && !hasGoal && derived.isEmpty()) {
      return EVERY_UNWATCHED_S;
    }
    return request.simulation().speed() > 20 ? EVERY_SPED_UP_S : EVERY_S;
  }

  /** A failure here must never end a test: the raw data can be analysed later. */
  private void update(Status status, Map<LiveDerivation, Consumer<SampleBlock>> toDerive) {
    Notices notices = logbook.noticesFor("analysis");
    try {
      toDerive.forEach(
          (derivation, sink) ->
              sink.accept(
                  derivation.next(
                      trial(true),
                      status.sessionS(),
                      logbook.noticesFor(derivation.stream().name()))));
      Trial trial = trial(true);
      Findings findings = Analysis.run(trial, request.settings());
      latest =
          new LiveResults(
              findings, Goals.progress(trial, request.settings(), status.sessionS(), findings));
      GoalProgress progress = latest.goal().filter(GoalProgress::reached).orElse(null);
      if (progress != null) {
        String reason =
            "Sure enough: the interval is %s wide, and %s was wanted"
                .formatted(
                    Numbers.fixed(progress.width(), 2), Numbers.plain(progress.goal().width()));
        engine.goalReached(status.stage(), status.stage().goal().isEmpty(), reason);
      }
      notices.clearAlarm();
    } catch (RuntimeException | Error e) {
      notices.alarm(
          "Live analysis failed (" + FailureException.reason(e) + "); the recording goes on");
    }
  }

  Trial trial(boolean live) {
    return new Trial(
        request.protocol().name(),
        logbook.snapshot(),
        Optional.of(request.protocol()),
        massKg,
        live);
  }
}
