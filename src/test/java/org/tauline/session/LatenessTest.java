package org.tauline.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Protocols;
import org.tauline.signal.Control;
import org.tauline.signal.Event;
import org.tauline.signal.Load;
import org.tauline.signal.Recording;
import org.tauline.testing.Bench;
import org.tauline.testing.MemoryJournal;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** A computer that falls behind says so during the test, and in its result. */
class LatenessTest {
  private static final Protocol STEP =
      Protocols.step(Load.of(Control.POWER, 25), Load.of(Control.POWER, 100), 60, 60, 1);

  private final JumpingClock clock = new JumpingClock();
  private final Bench bench = new Bench(clock);
  private final List<List<Status.Alarm>> seen = new CopyOnWriteArrayList<>();

  @Test
  void delaysCloseTogetherAreOneAlarmAndTheResultGivesTheWorst() {
    bench.add("lode-excalibur");
    Outcome outcome =
        bench
            .at(10.05, engine -> clock.freeze(0.3))
            .at(11, this::look)
            .at(15.05, engine -> clock.freeze(0.7))
            .at(50, this::look)
            .at(110.05, engine -> clock.freeze(0.4))
            .run(STEP);

    assertThat(outcome.completed()).as(outcome.reason()).isTrue();
    assertThat(seen.get(0)).singleElement().asString().contains("falling behind");
    assertThat(seen.get(1)).isEmpty();
    assertThat(bench.logbook().alarms()).isEmpty();
    Problem warning = warning(bench.recording()).orElseThrow();
    assertThat(warning.sentence()).contains("2 times, first at 0:10");
    // The engine was due within one tick of the freeze's start.
    assertThat((double) warning.facts().get("timing_late_s")).isBetween(0.6, 0.7);
  }

  @Test
  void aStallWhileTheMachineIsBeingStoppedIsInTheResult() {
    bench.add("lode-excalibur");
    bench
        .at(
            70.05,
            engine -> {
              engine.stop("Enough");
              clock.await(() -> engine.status().state() == State.STOPPING, 1);
              clock.freeze(0.4);
            })
        .run(STEP);

    assertThat((double) warning(bench.recording()).orElseThrow().facts().get("timing_late_s"))
        .isBetween(0.39, 0.4);
  }

  @Test
  void aDelayUnderATenthOfASecondIsNotWorthAnAlarm() {
    bench.add("lode-excalibur");
    bench.at(10.05, engine -> clock.freeze(0.09)).run(STEP);

    assertThat(bench.recording().events(Event.Kind.ALARM)).isEmpty();
    assertThat(warning(bench.recording())).isEmpty();
  }

  @Test
  void aSessionThatACrashCutShortStillWarns() {
    bench.add("lode-excalibur");
    bench.at(10.05, engine -> clock.freeze(0.3)).run(STEP);
    Recording whole = bench.recording();
    List<Event> before = whole.events().stream().filter(event -> event.timeS() < 15).toList();

    assertThat(warning(new Recording(whole.streams(), before)).orElseThrow().sentence())
        .startsWith("The computer fell behind at 0:10.");
  }

  @Test
  void aDiskThatStallsIsReportedWhileItStalls() {
    Clock realTime = new SystemClock();
    Bench real = new Bench(realTime);
    real.add("lode-excalibur");
    MemoryJournal stalled =
        new MemoryJournal() {
          @Override
          public void sync() {
            realTime.await(() -> !seen.isEmpty(), 30);
          }
        };
    real.writingTo(stalled)
        .at(
            0,
            engine -> {
              realTime.await(() -> engine.status().alarms().toString().contains("saved"), 30);
              look(engine);
              engine.stop("Seen");
            })
        .run(STEP);

    assertThat(seen.get(0)).singleElement().asString().contains("to be saved");
    assertThat((double) warning(real.recording()).orElseThrow().facts().get("saving_late_s"))
        .isGreaterThanOrEqualTo(0.5);
  }

  private void look(Engine engine) {
    seen.add(engine.status().alarms());
  }

  private static Optional<Problem> warning(Recording recording) {
    return Warnings.problemsOf(
            Analysis.run(Trial.of(recording, STEP), Settings.DEFAULTS).warnings())
        .stream()
        .filter(problem -> problem.is("computer-behind"))
        .findFirst();
  }
}
