package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Lab;
import org.tauline.lab.Rigs;
import org.tauline.lab.Run;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Runs;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.tauline.ui.run.Conductor;
import org.tauline.ui.run.RunScreen;

/** The product's window with its Run screen in front. */
final class RunWindow {
  private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

  private final Clock clock = new SystemClock();
  private final Lab lab;
  private Shell shell;
  private Conductor conductor;

  RunWindow(Lab lab) {
    this.lab = lab;
    TOOLKIT_LOG.setLevel(Level.SEVERE);
    Platform.startup(() -> {});
    onWindow(
        () -> {
          shell = new Shell(lab, new Preferences(lab.home()), new Stage());
          conductor = new Conductor(shell);
          shell.add(Place.RUN, () -> new RunScreen(shell, conductor));
          shell.stage().show();
        });
  }

  /** Returns when the protocol's clock runs. */
  Run start(RunRequest request) {
    assertThat(clock.await(() -> shell.stopBar().hazard().isEmpty(), 60))
        .as("the last test is over")
        .isTrue();
    Run run = new Runs(lab).prepare(request, Rigs.Traffic.IGNORED);
    // As a technician who finishes at once; the window would otherwise record on.
    run.steering().finishRecording();
    onWindow(() -> conductor.start(run, false, Throwable::printStackTrace));
    assertThat(clock.await(() -> run.logbook().nowS() >= -0.2, 60)).as("the test began").isTrue();
    return run;
  }

  /** The key waits its turn on the window's thread, as a real one does. */
  void pressEscape() {
    Platform.runLater(
        () ->
            shell
                .stage()
                .fireEvent(
                    new KeyEvent(
                        KeyEvent.KEY_PRESSED, "", "", KeyCode.ESCAPE, false, false, false, false)));
  }

  private static void onWindow(Runnable action) {
    CompletableFuture.runAsync(action, Platform::runLater).join();
  }
}
