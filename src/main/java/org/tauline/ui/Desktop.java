package org.tauline.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.Lab;
import org.tauline.lab.StopSignals;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.internal.OperatingSystem;
import org.tauline.ui.common.Hazard;
import org.tauline.ui.common.Look;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Opens the window. The command line never loads this class, nor JavaFX with it. */
public final class Desktop {
  private static final Logger LOG = Logger.getLogger(Desktop.class.getName());

  private static final String USE_COMMAND_LINE =
      "The command line needs no window: try 'tauline demo', or see 'tauline --help'";

  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private volatile @Nullable Shell shell;

  Desktop() {}

  /** Returns when the window has closed, any test has stopped and the lab is stored. */
  public static void open(Path home) {
    startToolkit();
    try (Lab lab = new Lab(home)) {
      DamagedLabWindow.reserve(lab);
      new Desktop().run(lab, new Preferences(lab.home()));
    } catch (BadInputException | FailureException problem) {
      // An installed copy is started from an icon, with no terminal to print to.
      if (System.getProperty("jpackage.app-path") != null) {
        tell(FailureException.reason(problem));
      }
      throw problem;
    }
  }

  private static void startToolkit() {
    if (OperatingSystem.IS_LINUX
        && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isBlank()) {
      throw new FailureException("There is no display to open the window on. " + USE_COMMAND_LINE);
    }
    try {
      Platform.setImplicitExit(false);
      Platform.startup(() -> {});
    } catch (RuntimeException | LinkageError e) {
      String why = "The window cannot open on this display (" + FailureException.reason(e) + "). ";
      throw new FailureException(why + USE_COMMAND_LINE, e);
    }
  }

  /** The way out does not pass through the window's thread, so it works when that is frozen. */
  void run(Lab lab, Preferences preferences) {
    StopSignals signals = new StopSignals(signal -> ended.complete("Stopped by " + signal));
    try {
      CompletableFuture.runAsync(() -> show(lab, preferences), Platform::runLater).join();
      String reason = ended.join();
      Shell open = Objects.requireNonNull(shell);
      Optional<Hazard> running = open.stopBar().hazard();
      running.ifPresent(hazard -> hazard.stop(reason));
      List<String> alarms = running.map(Hazard::awaitEnd).orElse(List.of());
      open.work().awaitCommits();
      if (!alarms.isEmpty()) {
        throw new FailureException(String.join(" ", alarms));
      }
      preferences.save();
    } finally {
      signals.close();
    }
  }

  private void show(Lab lab, Preferences preferences) {
    Stage stage = new Stage();
    Shell opened = new MainWindow(lab, preferences, stage).shell();
    shell = opened;
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, problem) -> {
              LOG.log(Level.SEVERE, "Nothing caught this failure in the window", problem);
              opened.banners().problem("The last action", problem);
            });
    stage.addEventHandler(
        WindowEvent.WINDOW_HIDDEN,
        hidden -> ended.complete("Stopped because the window was closed"));
    stage.setMaximized(true);
    stage.show();
  }

  private static void tell(String problem) {
    CompletableFuture<Boolean> read = new CompletableFuture<>();
    Platform.runLater(
        () -> {
          Stage stage = new Stage();
          Look.useTheme(false);
          stage.setTitle(MainWindow.TITLE);
          Button close = Ui.button("close", "Close", stage::close);
          String title = "Tauline has to close";
          stage.setScene(
              Look.scene(
                  Ui.emptyState("fas-exclamation-triangle", title, problem, close), 560, 280));
          stage.setOnHidden(hidden -> read.complete(true));
          stage.show();
        });
    read.join();
  }
}
