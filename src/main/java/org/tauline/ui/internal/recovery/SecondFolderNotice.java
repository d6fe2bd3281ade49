package org.tauline.ui.internal.recovery;

import javafx.geometry.Pos;
import javafx.scene.layout.HBox;
import org.tauline.lab.Backups;
import org.tauline.lab.Dates;
import org.tauline.lab.internal.recovery.SecondFolder;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/**
 * Keeps the second folder up to date while the window is open, and says in a line how that goes.
 */
public final class SecondFolderNotice extends HBox {
  private final Shell shell;
  private final Work.Lane reading;

  public SecondFolderNotice(Shell shell) {
    this.shell = shell;
    reading = shell.work().lane("Reading the lab");
    setAlignment(Pos.CENTER_LEFT);
    shell.lab().secondFolder().keepUp(() -> shell.work().onWindow(this::refresh));
    refresh();
    shell.read(
        "Reading the lab",
        new Backups(shell.lab())::missingDatabase,
        missing -> missing.ifPresent(doubt -> shell.tell(Tone.WARNING, doubt.sentence())));
  }

  private void refresh() {
    reading.run(shell.lab().secondFolder()::status, this::show);
  }

  private void show(SecondFolder.Status status) {
    HBox note;
    if (!status.failure().isEmpty()) {
      note = Ui.note(Tone.BAD, "The last copy to the second folder failed");
    } else if (status.folder().isEmpty()) {
      note = Ui.note(Tone.WARNING, "No second folder is set: sessions are on this disk only");
    } else {
      note =
          Ui.note(
              Tone.GOOD,
              status
                  .copiedAt()
                  .map(at -> "Copied to the second folder, " + Dates.minute(at))
                  .orElse("Copying to the second folder"));
    }
    String action = status.folder().isEmpty() ? "Choose…" : "Details…";
    getChildren()
        .setAll(
            Ui.growing(note),
            Ui.flat(
                Ui.button("second-folder", action, new SecondFolderDialog(shell)::show), "slim"));
  }
}
