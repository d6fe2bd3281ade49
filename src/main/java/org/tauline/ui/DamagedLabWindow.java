package org.tauline.ui;

import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.text.FailureException;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.tauline.ui.internal.recovery.DamagedLabScreen;

/** Stands before the main window while the lab is damaged. */
final class DamagedLabWindow {
  private DamagedLabWindow() {}

  /** Reserves the lab, once it is sound. Throws if the window is closed on a lab that is not. */
  static void reserve(Lab lab) {
    try {
      lab.reserve();
    } catch (FailureException e) {
      if (!Backups.isDamage(e)) {
        throw e;
      }
      CompletableFuture<Boolean> closed = new CompletableFuture<>();
      Shell shell =
          CompletableFuture.supplyAsync(() -> show(lab, e, closed), Platform::runLater).join();
      closed.join();
      shell.work().awaitCommits();
      lab.reserve();
    }
  }

  private static Shell show(Lab lab, FailureException damage, CompletableFuture<Boolean> closed) {
    Stage stage = new Stage();
    Shell shell = new Shell(lab, new Preferences(lab.home()), stage);
    shell.add(Place.REVIEW, () -> new DamagedLabScreen(shell, damage.problem(), shell::close));
    shell.show(Place.REVIEW);
    stage.setTitle(MainWindow.TITLE);
    stage.setOnHidden(hidden -> closed.complete(true));
    stage.show();
    return shell;
  }
}
