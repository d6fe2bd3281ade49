package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.analysis.Settings;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.store.Churn;

/** Kills whole processes with SIGKILL at random moments, and looks at what they left. */
final class KillCheck {
  private static final int RUN_S = 2;

  /** From the word that the test is running until its time zero. */
  private static final int LEAD_S = 2;

  private static final int ROWS = 100_000;
  private static final int KILLS_PER_LAB = 5;

  private final Random random = new Random(1);
  private final Map<String, Integer> moments = new TreeMap<>();
  private final List<Double> lossesS = new ArrayList<>();

  public static void main(String[] args) {
    Harness.run(
        () -> {
          KillCheck check = new KillCheck();
          check.killRuns(Harness.sized(Harness.BUSY ? 40 : 60, 5));
          if (Harness.BUSY) {
            return;
          }
          check.killImports(Harness.sized(40, 3));
          int storeKills = Harness.sized(100, 2);
          for (int kill = 0; kill < storeKills; kill++) {
            Churn.killAndCheck(Harness.folder().resolve("store"), check.random);
          }
          System.out.println(
              storeKills
                  + " kills of the store alone, with migrations: every synced sample is there");
        });
  }

  private void killRuns(int kills) throws IOException {
    Path protocol = Harness.stepProtocol(RUN_S);
    for (int kill = 0; kill < kills; kill++) {
      Path home = Harness.folder().resolve("run" + kill / KILLS_PER_LAB);
      Instant began = Instant.now();
      Process process =
          Harness.tauline(
                  home,
                  "run",
                  protocol,
                  "--participant",
                  "SIMULATED",
                  "--rig",
                  "simulated-emg",
                  "--yes")
              .start();
      int phase = kill % KILLS_PER_LAB;
      if (phase == 0) {
        pause(random.nextDouble(1.2));
      } else {
        String cue = phase == 1 ? "protocol is complete" : "is running";
        assertThat(process.inputReader().lines().anyMatch(line -> line.contains(cue)))
            .as(cue)
            .isTrue();
        pause(phase == 1 ? random.nextDouble(0.6) : LEAD_S + random.nextDouble(RUN_S + 0.5));
      }
      Instant killed = Instant.now();
      moments.merge(
          kill(process) ? lookAtRun(home, began, killed) : "after the process's end",
          1,
          Integer::sum);
    }
    System.out.println(kills + " kills of run: " + moments);
    double[] losses = lossesS.stream().mapToDouble(loss -> loss).toArray();
    Harness.target(
        Harness.percentile(losses, 100) <= 0.5,
        "EMG lost: median %.2f s, worst %.2f s (target: at most 0.5)"
            .formatted(Harness.percentile(losses, 50), Harness.percentile(losses, 100)));
  }

  private String lookAtRun(Path home, Instant began, Instant killed) {
    try (Lab lab = new Lab(home)) {
      lab.store().saveParticipant(Participant.coded("still writable"));
      Optional<SessionSummary> found =
          lab.store().sessions().stream()
              .filter(summary -> summary.info().startedAt().isAfter(began))
              .findFirst();
      if (found.isEmpty()) {
        return "starting";
      }
      SessionInfo info = found.get().info();
      assertThat(info.status()).isIn(SessionStatus.INTERRUPTED, SessionStatus.COMPLETED);
      Session session = lab.store().session(info.id());
      new Analyses(lab).analyse(session, Settings.DEFAULTS);
      double storedS =
          session.streams().stream()
              .filter(stream -> stream.info().name().equals("emg"))
              .flatMapToDouble(stream -> Arrays.stream(stream.load().samples().arrivalS()))
              .reduce(0, Math::max);
      double killedS = Duration.between(info.startedAt(), killed).toNanos() / 1e9;
      lossesS.add(Math.max(0, Math.min(killedS, RUN_S) - storedS));
      return killedS < RUN_S ? "recording" : "closing";
    }
  }

  private void killImports(int kills) throws IOException {
    Path file = Harness.folder().resolve("long.csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of("t (s),HR (1/min),x"),
                IntStream.range(0, ROWS)
                    .mapToObj(row -> row + "," + (60 + row % 90) + "," + random.nextFloat()))
            .toList());
    Function<Path, ProcessBuilder> importing =
        home -> Harness.tauline(home, "import", file, "--participant", "P");
    double wholeS =
        Harness.seconds(
            () -> Harness.finish(importing.apply(Harness.folder().resolve("whole")), 0));
    moments.clear();
    for (int kill = 0; kill < kills; kill++) {
      Path home = Harness.folder().resolve("import" + kill);
      Process process = importing.apply(home).start();
      pause(random.nextDouble(wholeS));
      boolean killed = kill(process);
      boolean begun = Files.exists(home);
      try (Lab lab = new Lab(home)) {
        List<SessionSummary> sessions = lab.store().sessions();
        for (SessionSummary summary : sessions) {
          assertThat(
                  lab.store()
                      .session(summary.info().id())
                      .recording()
                      .series("hr")
                      .orElseThrow()
                      .size())
              .isEqualTo(ROWS);
        }
        lab.store().saveParticipant(Participant.coded("still writable"));
        moments.merge(
            !killed
                ? "after the process's end"
                : !begun ? "starting" : sessions.isEmpty() ? "nothing stored" : "all stored",
            1,
            Integer::sum);
      }
    }
    System.out.println(kills + " kills of import: " + moments);
  }

  /** False if it had ended by itself. */
  private static boolean kill(Process process) {
    int status = process.destroyForcibly().onExit().join().exitValue();
    assertThat(status).isIn(0, 128 + 9);
    return status != 0;
  }

  private static void pause(double seconds) {
    Clock clock = new SystemClock();
    clock.sleepUntil(seconds);
  }
}
