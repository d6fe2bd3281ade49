package org.tauline.ui.internal.recovery;

import java.nio.file.Path;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.tauline.lab.Dates;
import org.tauline.lab.internal.recovery.SecondFolder;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Shows where the lab's copies go, and lets that folder be chosen. */
public final class SecondFolderDialog {
  private static final String ABOUT =
      "Each finished session is also copied to a second folder, with the participants, studies and protocols, so that the lab can be rebuilt if its disk fails. Choose an empty folder on another disk or a network drive. The copies are not encrypted.";

  private final Shell shell;
  private final SecondFolder second;

  public SecondFolderDialog(Shell shell) {
    this.shell = shell;
    this.second = shell.lab().secondFolder();
  }

  public void show() {
    shell.read("Reading the lab", second::status, this::show);
  }

  private void show(SecondFolder.Status status) {
    VBox body = Ui.column(Ui.text(ABOUT, "advice"));
    Button choose =
        shell
            .dialogs()
            .ok(
                "Choose a folder…",
                () -> FilePicker.openFileOrFolder(shell, "Open the second folder", this::choose));
    status
        .folder()
        .ifPresent(
            folder -> body.getChildren().add(Ui.text(folder.toString(), "advice", "strong")));
    status
        .copiedAt()
        .ifPresent(
            moment ->
                body.getChildren()
                    .add(Ui.text("Last complete: " + Dates.minute(moment), "advice")));
    status
        .failures()
        .forEach(failure -> body.getChildren().add(Ui.text(failure, "advice", "field-problem")));
    if (status.folder().isEmpty()) {
      shell.showDialog("Second folder", body, choose);
    } else {
      Button stop =
          closing(
              "copies-off",
              "Stop copying",
              () -> shell.work().commit("Forgetting the second folder", second::forget));
      shell.showDialog(
          "Second folder", body, stop, closing("copies-now", "Copy now", this::copyNow), choose);
    }
  }

  private Button closing(String id, String text, Runnable action) {
    return Ui.button(
        id,
        text,
        () -> {
          shell.dialogs().close();
          action.run();
        });
  }

  private void choose(Path folder) {
    shell.commit(
        "Choosing the second folder",
        () -> second.choose(folder),
        warnings -> {
          shell.banners().warn(warnings);
          copyNow();
        });
  }

  private void copyNow() {
    shell.read(
        "Copying to the second folder",
        second::refresh,
        status -> shell.banners().warn(status.failures()));
  }
}
