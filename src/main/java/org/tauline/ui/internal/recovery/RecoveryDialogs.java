package org.tauline.ui.internal.recovery;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.tauline.lab.Backups;
import org.tauline.lab.internal.recovery.Rebuilt;
import org.tauline.lab.internal.recovery.Replaced;
import org.tauline.text.Problem;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** Checks the lab, and gets it back from a backup, from its second folder or from what is left. */
public final class RecoveryDialogs {
  static final String RESCUE =
      "Rescue makes a new lab here from all that can still be read, and says what was lost. It fills gaps from the second folder, so connect that first. The damaged file is set aside unchanged.";

  private static final String SET_ASIDE =
      "The present sessions and files are set aside in a folder, not deleted.";
  private static final double REPORT_WIDTH = 620;
  private static final double REPORT_HEIGHT = 220;

  private final Shell shell;
  private final Backups backups;
  private final Runnable reopened;

  /** {@code reopened} runs when the database was closed, and perhaps exchanged for another. */
  public RecoveryDialogs(Shell shell, Runnable reopened) {
    this.shell = shell;
    this.backups = new Backups(shell.lab());
    this.reopened = reopened;
  }

  public void check() {
    String doing = "Checking the lab";
    shell
        .work()
        .run(
            doing,
            job -> backups.check(),
            sessions -> {
              shell.tell(
                  Tone.GOOD, "No damage was found in " + Parts.count(sessions, "session") + ".");
              shell.read(
                  "Checking the second folder",
                  shell.lab().secondFolder()::verify,
                  status -> shell.banners().warn(status.failures()));
            },
            cause -> {
              if (Backups.isDamage(cause)) {
                String found = Problem.of(cause).sentence() + ". " + RESCUE;
                shell.confirm("The lab is damaged", found, "Rescue", this::rescue);
              } else {
                shell.banners().problem(doing, cause);
              }
            });
  }

  void rescue() {
    replace("Rescuing the lab", backups::rescue, rescued -> report("The lab is rescued", rescued));
  }

  public void restore() {
    String effect = "The lab will hold only what is in %s, which is checked first. " + SET_ASIDE;
    FilePicker.open(
        shell,
        "Choose a backup",
        file ->
            shell.confirm(
                "Replace this lab with the backup?",
                effect.formatted(file.getFileName()),
                "Restore",
                () -> restoreFrom(file)));
  }

  private void restoreFrom(Path file) {
    replace(
        "Restoring the backup",
        () -> backups.restore(file, true),
        restored -> {
          String kept =
              restored.setAside().map(" What was here before is in %s"::formatted).orElse("");
          shell.tell(
              Tone.GOOD, "Restored " + Parts.count(restored.sessions(), "session") + "." + kept);
        });
  }

  public void rebuild() {
    String effect = "The lab will hold only what is in %s. " + SET_ASIDE;
    FilePicker.openFileOrFolder(
        shell,
        "Open the second folder",
        folder ->
            shell.confirm(
                "Rebuild this lab from its copies?",
                effect.formatted(folder),
                "Rebuild",
                () -> rebuildFrom(folder)));
  }

  private void rebuildFrom(Path folder) {
    replace(
        "Rebuilding the lab",
        () -> backups.rebuild(folder, true),
        rebuilt -> report("The lab is rebuilt", rebuilt));
  }

  private <T> void replace(String doing, Supplier<T> replacing, Consumer<T> done) {
    shell
        .work()
        .commit(
            doing,
            replacing,
            result -> {
              reopened.run();
              done.accept(result);
            },
            cause -> {
              reopened.run();
              shell.banners().problem(doing, cause);
            });
  }

  private void report(String title, Replaced<Rebuilt> replaced) {
    VBox body = Ui.column(Ui.text(replaced.contents().summary(), "strong"));
    if (!replaced.contents().warnings().isEmpty()) {
      VBox losses = Ui.column();
      losses.getChildren().addAll(Ui.warnings(replaced.contents().warnings()));
      ScrollPane scrolling = Ui.scrolling(losses);
      scrolling.setPrefViewportHeight(REPORT_HEIGHT);
      body.getChildren().add(scrolling);
    }
    replaced
        .setAside()
        .ifPresent(
            folder ->
                body.getChildren().add(Ui.text("What was here before is in " + folder, "muted")));
    body.setPrefWidth(REPORT_WIDTH);
    shell.showDialog(title, body);
  }
}
