package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.stage.Stage;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Study;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Lab;
import org.tauline.lab.Runs;
import org.tauline.lab.Simulation;
import org.tauline.lab.internal.study.Enrolments;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.lab.internal.study.Plans;
import org.tauline.lab.internal.study.Studies;
import org.tauline.signal.StreamSource;
import org.tauline.testing.Terminal;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.tauline.ui.devices.TrafficLog;
import org.tauline.ui.internal.study.StudiesScreen;
import org.tauline.ui.run.Conductor;
import org.tauline.ui.setup.SetUpScreen;

/** Opening the grid of a study whose 5,000 sessions are copies of the demo's. */
final class StudyGridBenchmark {
  private static final String STUDY = "Large";
  private static final int TESTS_EACH = 8;

  /** What a user takes to look at a screen and reach for the next. */
  private static final double PAUSE_S = 3;

  private StudyGridBenchmark() {}

  public static void main(String[] args) {
    Path home = Harness.folder().resolve("lab");
    Harness.run(
        () -> {
          if (args.length > 0) {
            fill(home, Integer.parseInt(args[0]));
            return;
          }
          int people = Harness.sized(625, 10);
          // Another process fills the lab, so that this one starts as cold as a user's.
          Harness.finish(Terminal.java(StudyGridBenchmark.class, List.of("" + people)), 0);
          try (Lab lab = new Lab(home)) {
            timeWindow(lab, people * TESTS_EACH);
          }
        });
  }

  private static void timeWindow(Lab lab, int sessions) {
    Platform.startup(() -> {});
    Shell shell = onWindow(() -> openOnSetUp(lab));
    for (String time : List.of("first", "second")) {
      await(() -> shell.work().isIdle());
      Clock clock = new SystemClock();
      clock.parkUntil(clock.nowS() + PAUSE_S);
      double openS =
          Harness.seconds(
              () -> {
                Platform.runLater(() -> shell.show(Place.STUDIES));
                await(() -> showsGrid(shell, sessions));
              });
      Harness.target(
          openS < 1,
          "the grid of %d sessions, for the %s time: %.2f s (target: under 1 s)"
              .formatted(sessions, time, openS));
      double checkS = Harness.seconds(() -> await(() -> shell.work().isIdle()));
      System.out.println(
          "  every result checked for warnings after another %.2f s".formatted(checkS));
      Platform.runLater(() -> shell.show(Place.SET_UP));
    }
    await(() -> shell.work().isIdle());
  }

  private static Shell openOnSetUp(Lab lab) {
    Shell shell = new Shell(lab, new Preferences(lab.home()), new Stage());
    shell.add(Place.SET_UP, () -> new SetUpScreen(shell, new Conductor(shell), new TrafficLog()));
    shell.add(Place.STUDIES, () -> new StudiesScreen(shell));
    shell.show(Place.SET_UP);
    shell.stage().show();
    return shell;
  }

  /** The table's cells exist only once it has been laid out. */
  private static boolean showsGrid(Shell shell, int sessions) {
    Scene scene = shell.stage().getScene();
    return scene.lookup("#tally") instanceof Label tally
        && tally.getText().contains(sessions + " done")
        && scene.lookup("#test-P01-1") != null;
  }

  private static void await(Supplier<Boolean> condition) {
    assertThat(new SystemClock().await(() -> onWindow(condition), 120)).isTrue();
  }

  private static <T> T onWindow(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, Platform::runLater).join();
  }

  private static void fill(Path home, int people) {
    try (Lab lab = new Lab(home)) {
      Runs runs = new Runs(lab);
      Session demo =
          lab.store().session(runs.simulate(runs.demo(Simulation.unpaced(1))).sessionId());
      List<StreamSource> streams =
          demo.streams().stream().<StreamSource>map(StreamSource::load).toList();
      Study study =
          new Plans(lab)
              .create(
                  new Study(
                      STUDY,
                      Study.Design.REPEATED,
                      Study.Ordering.COUNTERBALANCED,
                      1,
                      "prbs",
                      List.of("X", "Y"),
                      IntStream.rangeClosed(1, TESTS_EACH / 2)
                          .mapToObj(i -> new Study.Visit("V" + i, ""))
                          .toList(),
                      List.of(new Study.Condition("A", ""), new Study.Condition("B", "")),
                      "",
                      List.of()));
      Enrolments enrolments = new Enrolments(lab);
      enrolments.enrol(STUDY, enrolments.nextCodes(study, people), "");
      Instant start = demo.info().startedAt();
      for (Grid.Row row : new Studies(lab).schedule(STUDY).rows()) {
        for (PlannedTest test : row.toDo()) {
          start = start.plusSeconds(1);
          Map<String, String> metadata = test.labels().writtenTo(demo.info().metadata());
          SessionInfo info =
              new SessionInfo(
                  0,
                  "",
                  Participant.coded(test.code()),
                  start,
                  SessionStatus.COMPLETED,
                  "prbs",
                  true,
                  metadata);
          lab.store().save(new Session(info, streams, demo.events(), demo.documents()));
        }
      }
    }
  }
}
