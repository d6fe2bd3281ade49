package org.tauline.ui.review;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.lab.Exports;
import org.tauline.lab.Reviews;
import org.tauline.lab.internal.results.StudyExport;
import org.tauline.lab.internal.results.StudyExport.Kind;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.Dialogs;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.review.internal.ExportChoices;
import org.tauline.ui.review.internal.StudyDialogs;

/** Asks what to write and where, and writes it. */
final class ExportDialogs {
  private final Shell shell;
  private final Exports exports;

  ExportDialogs(Shell shell) {
    this.shell = shell;
    exports = new Exports(shell.lab());
  }

  void session(ReviewModel model, Kind first) {
    Reviews.Tried tried = model.shown.get().orElseThrow();
    SessionInfo info = tried.opened().session().info();
    ExportChoices kinds = new ExportChoices(first);
    CheckBox deidentify = ExportChoices.deidentifyBox();
    CheckBox saveFirst =
        Ui.named(
            "save-first",
            new CheckBox("Save my changes first; otherwise the file is without them"));
    saveFirst.setSelected(tried.isChanged());
    Ui.show(saveFirst, tried.isChanged());
    VBox form = new VBox(14, kinds.view(), deidentify, saveFirst);
    if (tried.isPooled()) {
      String alone = "The file holds session " + info.id() + " alone, not the pooled result.";
      form.getChildren().add(Ui.note(Tone.INFO, alone));
    }
    Runnable choose =
        () -> {
          Kind kind = kinds.chosen();
          Exports.Options chosen = new Exports.Options(true, deidentify.isSelected());
          Consumer<Runnable> when =
              saveFirst.isSelected() ? then -> model.save(warnings -> then.run()) : Runnable::run;
          askWhere(info, kind, chosen, when);
        };
    Dialogs dialogs = shell.dialogs();
    dialogs.show("Export " + SessionList.name(info), form, dialogs.ok("Choose where…", choose));
  }

  /** {@code when} starts the writing, at once or after the session's changes are saved. */
  private void askWhere(
      SessionInfo info, Kind kind, Exports.Options chosen, Consumer<Runnable> when) {
    String own = SafeFiles.fileName(info.participant().code() + "-session-" + info.id());
    String stem = chosen.deidentify() ? "deidentified" : own;
    String name = stem + (info.simulated() ? "-simulated" : "") + kind.extension();
    String title = kind == Kind.CSV ? "Name a new folder for the tables" : "Save the file";
    Consumer<Path> writer =
        to ->
            write("Exporting session " + info.id(), to, () -> export(info.id(), kind, to, chosen));
    FilePicker.save(shell, title, name, picked -> when.accept(() -> writer.accept(picked)));
  }

  void pooled(Reviews.Tried tried) {
    SessionInfo info = tried.opened().session().info();
    FilePicker.save(
        shell,
        "Save the pooled result",
        SafeFiles.fileName(info.participant().code() + "-pooled")
            + (info.simulated() ? "-simulated" : "")
            + ".json",
        file ->
            write(
                "Writing the pooled result",
                file,
                () -> {
                  new Reviews(shell.lab()).writePooled(tried, file, true);
                  return List.of();
                }));
  }

  /** The table of these sessions, oldest first. */
  void results(List<SessionSummary> sessions) {
    new StudyDialogs(shell)
        .table(sessions.stream().map(session -> session.info().id()).sorted().toList());
  }

  private List<String> export(long id, Kind kind, Path path, Exports.Options options) {
    return new StudyExport(shell.lab())
        .write(exports.analysed(id, options.deidentify()), kind, path, options.overwrite());
  }

  private void write(String label, Path file, Supplier<List<String>> writer) {
    shell
        .work()
        .commit(label, writer, omissions -> ExportChoices.tell(shell, "Wrote " + file, omissions));
  }
}
