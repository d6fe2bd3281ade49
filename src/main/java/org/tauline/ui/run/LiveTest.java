package org.tauline.ui.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Result;
import org.tauline.analysis.internal.hand.HandResult;
import org.tauline.lab.LiveResults;
import org.tauline.lab.Run;
import org.tauline.lab.Steering;
import org.tauline.lab.internal.run.LiveSignals;
import org.tauline.lab.internal.run.Siren;
import org.tauline.protocol.Timeline;
import org.tauline.session.Outcome;
import org.tauline.session.Status;
import org.tauline.signal.Event;
import org.tauline.text.FailureException;
import org.tauline.ui.common.Hazard;

/**
 * Starts a test and watches it on a thread of its own. The window gets only the newest frame, so a
 * slow or frozen window delays neither the engine nor the alarm's sound.
 */
final class LiveTest implements Hazard {
  private static final long POLL_NS = 200_000_000;
  private static final int POLLS_PER_PLOT = 4;
  private static final Set<Event.Kind> UNLOGGED =
      EnumSet.of(Event.Kind.CLICK, Event.Kind.STATE, Event.Kind.SETTING_END);

  private final Run run;
  private final Timeline timeline;
  private final Executor window;
  private final Consumer<Frame> onFrame;
  private final Consumer<Siren.Sound> siren;
  private final AtomicReference<@Nullable Frame> undelivered = new AtomicReference<>();
  private final CompletableFuture<List<String>> ended = new CompletableFuture<>();
  private final CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
  private final List<Event> events = new ArrayList<>();
  private final LiveSignals signals;
  private volatile Optional<LiveSignals.Page> wantedSignals = Optional.empty();
  private int eventsRead;
  private double handedOverS;
  private @Nullable Frame last;

  LiveTest(Run run, Executor window, Consumer<Frame> onFrame, Consumer<Siren.Sound> siren) {
    this.run = run;
    this.window = window;
    this.onFrame = onFrame;
    this.siren = siren;
    timeline = run.request().protocol().timeline();
    signals = new LiveSignals(run.logbook());
  }

  /** {@code failed} runs on the window's thread if the test did not start, or cannot be watched. */
  void start(boolean beltsAcknowledged, Consumer<Throwable> failed) {
    Thread watcher =
        new Thread(
            () -> {
              try {
                run.start(beltsAcknowledged);
                watch();
              } catch (RuntimeException | Error problem) {
                giveUp(problem, failed);
              }
            },
            "test watcher");
    watcher.setDaemon(true);
    watcher.start();
  }

  Steering steering() {
    return run.steering();
  }

  /** Says which channels the coming frames are to carry. */
  void want(Optional<LiveSignals.Page> page) {
    wantedSignals = page;
  }

  @Override
  public void stop(String reason) {
    run.steering().stop(reason);
  }

  @Override
  public List<String> awaitEnd() {
    run.steering().finishRecording();
    return ended.join();
  }

  /** The technician has seen to a machine whose stop was not confirmed. */
  void acknowledgeEmergency() {
    acknowledged.complete(true);
  }

  private void watch() {
    for (int poll = 0; !run.isOver(); poll++) {
      publish(look(poll % POLLS_PER_PLOT == 0, Optional.empty()));
      LockSupport.parkNanos(POLL_NS);
    }
    Frame end = look(true, Optional.of(run.awaitReport()));
    publish(end);
    ended.complete(end.alarms().stream().map(Status.Alarm::text).toList());
    while (end.isEmergency() && !acknowledged.isDone()) {
      siren.accept(Siren.Sound.EMERGENCY);
      LockSupport.parkNanos(POLL_NS);
    }
  }

  /** A test that nobody can see must not go on. */
  private void giveUp(Throwable problem, Consumer<Throwable> failed) {
    stop("Stopped by a failure: " + FailureException.reason(problem));
    run.close();
    List<String> alarms =
        run.awaitOutcome().unconfirmed().stream().map(Outcome::emergency).toList();
    ended.complete(alarms);
    if (!alarms.isEmpty()) {
      siren.accept(Siren.Sound.EMERGENCY);
    }
    window.execute(
        () ->
            failed.accept(
                alarms.isEmpty()
                    ? problem
                    : new FailureException(
                        String.join(" ", alarms) + " " + FailureException.reason(problem),
                        problem)));
  }

  private Frame look(boolean redraw, Optional<Run.Report> report) {
    Status status = run.steering().status();
    LiveResults results =
        report
            .map(end -> new LiveResults(withoutHandValues(end.findings()), Optional.empty()))
            .orElseGet(run::results);
    List<Event> fresh = run.logbook().eventsFrom(eventsRead);
    eventsRead += fresh.size();
    boolean logged =
        events.addAll(fresh.stream().filter(event -> !UNLOGGED.contains(event.kind())).toList());
    Frame before = last;
    List<Headline> headlines = before == null ? List.of() : before.headlines();
    return new Frame(
        run.request(),
        timeline,
        run.isSimulated(),
        status,
        before == null || redraw
            ? LivePlots.of(
                run.logbook().snapshot(), results.findings(), timeline, status.sessionS())
            : before.plots(),
        signals.at(status.sessionS(), wantedSignals),
        results,
        before != null && before.results().equals(results)
            ? headlines
            : Headline.continuing(headlines, results.findings(), status.sessionS()),
        before == null || logged ? List.copyOf(events) : before.events(),
        run.steering().search(),
        report);
  }

  /** They are still being typed, so what the report says of them would soon be wrong. */
  private static Findings withoutHandValues(Findings all) {
    List<Result> others =
        all.results().stream().filter(result -> !result.key().equals(HandResult.KEY)).toList();
    return new Findings(others, all.warnings(), all.simulated(), all.predicted());
  }

  private void publish(Frame frame) {
    soundFor(last, frame).ifPresent(siren);
    last = frame;
    if (undelivered.getAndSet(frame) == null) {
      handedOverS = run.logbook().nowS();
      window.execute(() -> onFrame.accept(Objects.requireNonNull(undelivered.getAndSet(null))));
    } else {
      run.logbook().noteWindowDelay(run.logbook().nowS() - handedOverS);
    }
  }

  private static Optional<Siren.Sound> soundFor(@Nullable Frame before, Frame now) {
    if (now.isEmergency()) {
      return Optional.of(Siren.Sound.EMERGENCY);
    }
    // The log, unlike the status, also holds an alarm that came and went between two looks.
    if (now.events().stream()
        .skip(before == null ? 0 : before.events().size())
        .anyMatch(event -> event.kind() == Event.Kind.ALARM)) {
      return Optional.of(Siren.Sound.ALARM);
    }
    boolean newInstruction =
        !(before == null ? List.<String>of() : before.instructions())
            .containsAll(now.instructions());
    boolean justEnded =
        now.status().isRecordingAfter() && (before == null || !before.status().isRecordingAfter());
    return newInstruction || justEnded || now.report().isPresent()
        ? Optional.of(Siren.Sound.CHIME)
        : Optional.empty();
  }
}
