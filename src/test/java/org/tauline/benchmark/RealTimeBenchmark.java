package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tauline.archive.Participant;
import org.tauline.lab.Lab;
import org.tauline.lab.Run;
import org.tauline.lab.RunRequest;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Role;
import org.tauline.protocol.Stage;
import org.tauline.protocol.Timeline;
import org.tauline.signal.Control;
import org.tauline.signal.Event;
import org.tauline.signal.Load;
import org.tauline.signal.StreamInfo;

/**
 * When load changes and stops reach the far end of the cable, with the window, analysis and EMG on.
 */
final class RealTimeBenchmark {
  private static final long SECOND_NS = 1_000_000_000;

  private final Instruments instruments;
  private final RunWindow window;
  private final RunRequest request;

  private RealTimeBenchmark(Lab lab, Instruments instruments) {
    this.instruments = instruments;
    window = new RunWindow(lab);
    int stageS = Harness.sized(100, 10);
    // Steps for the live fit, with a change of 1 W every second on top for the count.
    Protocol protocol =
        Protocol.of(
            "wobbling steps",
            "",
            Protocol.Kind.STEP,
            List.of(
                wobbling(Role.BASELINE, 25, stageS),
                wobbling(Role.WORK, 100, stageS),
                wobbling(Role.BASELINE, 25, stageS)));
    request = RunRequest.of(protocol, Participant.coded("SIMULATED"), instruments.rig());
  }

  public static void main(String[] args) {
    Harness.run(
        () -> {
          try (Lab lab = new Lab(Harness.folder().resolve("lab"));
              Instruments instruments = new Instruments(1)) {
            RealTimeBenchmark benchmark = new RealTimeBenchmark(lab, instruments);
            benchmark.loadChanges();
            benchmark.stops();
          }
        });
  }

  private void loadChanges() {
    long before = System.nanoTime();
    Run run = window.start(request);
    long zero = zeroNanos(run);
    Run.Report report = run.awaitReport();
    assertThat(report.succeeded()).as(report.outcome().reason()).isTrue();
    run.logbook().snapshot().events(Event.Kind.ALARM_END).forEach(System.out::println);
    System.out.println("live results at the end: " + run.results().findings().results().size());

    Timeline timeline = request.protocol().timeline();
    List<Instruments.Command> sent = instruments.commandsSince(before);
    // The driver repeats a command whose reply was slow.
    List<Instruments.Command> commands =
        IntStream.range(0, sent.size())
            .filter(i -> i == 0 || sent.get(i).watts() != sent.get(i - 1).watts())
            .mapToObj(sent::get)
            .toList();
    System.out.println("commands repeated: " + (sent.size() - commands.size()));
    double[] lateMs = new double[timeline.durationS()];
    SimpleRegression trend = new SimpleRegression();
    for (int second = 0; second < lateMs.length; second++) {
      assertThat((double) commands.get(second).watts())
          .isEqualTo(timeline.loadAt(second).get(Control.POWER));
      lateMs[second] = (commands.get(second).nanos() - zero - second * SECOND_NS) / 1e6;
      trend.addData(second / 60.0, lateMs[second]);
    }
    double[] bareMs = instruments.timerLatenessMs(zero, zero + lateMs.length * SECOND_NS);
    System.out.println("load changes, late by: " + Harness.spreadMs(lateMs));
    System.out.println("bare timer, late by: " + Harness.spreadMs(bareMs));
    double excessMs = Harness.percentile(lateMs, 99) - Harness.percentile(bareMs, 99);
    Harness.target(
        excessMs <= 2,
        "p99 above the bare timer's: %.2f ms (target: at most 2)".formatted(excessMs));
    double[] writtenS =
        run.logbook().snapshot().stream(StreamInfo.COMMANDED).orElseThrow().samples().arrivalS();
    // The system can hold bytes up between the two ends of a pseudo-terminal. These show how long.
    System.out.println(
        "load changes as Tauline wrote them, late by: "
            + Harness.spreadMs(
                Arrays.stream(writtenS)
                    .map(atS -> (atS - Math.floor(atS + 0.001)) * 1000)
                    .toArray()));
    System.out.println(
        "bare timer through a pseudo-terminal, late by: "
            + Harness.spreadMs(
                instruments.sentTimerLatenessMs(zero, zero + lateMs.length * SECOND_NS)));
    // On a busy computer the bare timer itself is later than this, so the count is no target there.
    List<String> outside =
        IntStream.range(0, lateMs.length)
            .filter(second -> Math.abs(lateMs[second]) > 5)
            .mapToObj(second -> "%.1f ms at %d s".formatted(lateMs[second], second))
            .toList();
    Harness.target(
        outside.isEmpty() || Harness.BUSY,
        "changes more than 5 ms off schedule: " + outside.size() + " " + outside);
    System.out.printf(
        "drift: %.3f ± %.3f ms a minute (95 %%)%n",
        trend.getSlope(), trend.getSlopeConfidenceInterval());
  }

  private void stops() {
    Random random = new Random(1);
    double[] delaysMs = new double[Harness.sized(20, 2)];
    for (int i = 0; i < delaysMs.length; i++) {
      Run run = window.start(request);
      LockSupport.parkNanos(SECOND_NS + random.nextLong(SECOND_NS));
      long pressed = System.nanoTime();
      window.pressEscape();
      assertThat(run.awaitReport().outcome().unconfirmed()).isEmpty();
      delaysMs[i] =
          (instruments.commandsSince(pressed).stream()
                      .filter(command -> command.watts() == 0)
                      .findFirst()
                      .orElseThrow()
                      .nanos()
                  - pressed)
              / 1e6;
    }
    Harness.target(
        Harness.percentile(delaysMs, 100) < 100,
        "from Esc to the stop command: "
            + Harness.spreadMs(delaysMs)
            + " (target: worst under 100)");
  }

  /** Each try gives a moment a little before the true one, so lateness is never understated. */
  private static long zeroNanos(Run run) {
    long latest = Long.MIN_VALUE;
    for (int i = 0; i < 20; i++) {
      long now = System.nanoTime();
      latest = Math.max(latest, now - Math.round(run.engine().status().sessionS() * SECOND_NS));
    }
    return latest;
  }

  private static Stage wobbling(Role role, int watts, int durationS) {
    return new Stage.Repeat(
        durationS / 2,
        List.of(
            Stage.Timed.hold("even", role, 1, Load.of(Control.POWER, watts)),
            Stage.Timed.hold("odd", role, 1, Load.of(Control.POWER, watts + 1))));
  }
}
