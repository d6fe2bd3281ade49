package org.tauline.ui;

import java.util.Optional;
import javafx.geometry.Rectangle2D;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import org.tauline.lab.Lab;
import org.tauline.ui.calibration.CalibrationScreen;
import org.tauline.ui.common.Hazard;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.tauline.ui.designer.DesignerScreen;
import org.tauline.ui.devices.DevicesScreen;
import org.tauline.ui.devices.TrafficLog;
import org.tauline.ui.importing.ImportScreen;
import org.tauline.ui.internal.study.StudiesScreen;
import org.tauline.ui.models.ModelsScreen;
import org.tauline.ui.review.ReviewScreen;
import org.tauline.ui.run.Conductor;
import org.tauline.ui.run.RunScreen;
import org.tauline.ui.setup.SetUpScreen;

/** The window with its screens, and what happens when it is closed. */
final class MainWindow {
  static final String TITLE = "Tauline";

  private final Shell shell;

  MainWindow(Lab lab, Preferences preferences, Stage stage) {
    shell = new Shell(lab, preferences, stage);
    addScreens();
    Rectangle2D screen = javafx.stage.Screen.getPrimary().getVisualBounds();
    stage.setTitle(TITLE);
    stage.getIcons().add(new Image(String.valueOf(MainWindow.class.getResource("tauline.png"))));
    // Set any earlier, GTK opens the window at its least size.
    stage.setOnShown(
        shown -> {
          stage.setMinWidth(Math.min(1100, screen.getWidth()));
          stage.setMinHeight(Math.min(660, screen.getHeight()));
        });
    stage.setX(screen.getMinX());
    stage.setY(screen.getMinY());
    stage.setWidth(Math.min(1920, screen.getWidth()));
    stage.setHeight(Math.min(1080, screen.getHeight()));
    stage.setOnCloseRequest(
        request -> {
          request.consume();
          askToClose();
        });
    shell.show(Place.SET_UP);
  }

  Shell shell() {
    return shell;
  }

  private void addScreens() {
    Conductor conductor = new Conductor(shell);
    TrafficLog traffic = new TrafficLog();
    shell.add(Place.SET_UP, () -> new SetUpScreen(shell, conductor, traffic));
    shell.add(Place.RUN, () -> new RunScreen(shell, conductor));
    shell.add(Place.DEVICES, () -> new DevicesScreen(shell, traffic));
    shell.add(Place.REVIEW, () -> new ReviewScreen(shell));
    shell.add(Place.IMPORT, () -> new ImportScreen(shell));
    shell.add(Place.MODELS, () -> new ModelsScreen(shell));
    shell.add(Place.PROTOCOLS, () -> new DesignerScreen(shell));
    shell.add(Place.CALIBRATION, () -> new CalibrationScreen(shell, conductor));
    shell.add(Place.STUDIES, () -> new StudiesScreen(shell));
  }

  private void askToClose() {
    Optional<Hazard> running = shell.stopBar().hazard();
    String loss =
        shell.unsaved().isEmpty()
            ? ""
            : "Closing discards " + String.join(" and ", shell.unsaved()) + ".";
    if (running.isEmpty()) {
      shell.confirmIf(
          !loss.isEmpty(), "Close without saving?", loss, "Discard and close", shell::close);
      return;
    }
    shell.confirm(
        "Stop the test and close?",
        "A test is running. Tauline will stop the machine and keep what was recorded before it closes. "
            + loss,
        "Stop and close",
        () -> stopAndClose(running.get()));
  }

  /** A stop that is not confirmed keeps the window open, with its alarm. */
  private void stopAndClose(Hazard running) {
    running.stop("Stopped because the window was closed");
    shell.commit(
        "Stopping the test",
        running::awaitEnd,
        alarms -> {
          if (alarms.isEmpty()) {
            shell.close();
          }
        });
  }
}
