package org.tauline.ui.review;

import static org.tauline.ui.review.ChangeDialog.typed;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.corrections.Detachments;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** Editing, excluding and deleting a stored session, detaching its files, and the ways back. */
final class CorrectionDialogs {
  private static final List<String> USUAL_REASONS =
      List.of(
          "Equipment fault",
          "Mask leaked",
          "Protocol not followed",
          "Participant unwell",
          "Practice test",
          "Repeated later");

  private final Shell shell;
  private final SessionEdits edits;
  private final Detachments detachments;
  private final Runnable changed;

  CorrectionDialogs(Shell shell, Runnable changed) {
    this.shell = shell;
    this.changed = changed;
    edits = new SessionEdits(shell.lab());
    detachments = new Detachments(shell.lab());
  }

  private void done(List<String> warnings) {
    changed.run();
    shell.banners().warn(warnings);
  }

  void edit(SessionInfo info) {
    EditDialog.show(shell, info, this::done);
  }

  void exclude(SessionInfo info) {
    ChangeDialog dialog = new ChangeDialog(shell);
    ComboBox<String> reason = ChangeDialog.suggesting("exclude-reason", USUAL_REASONS, "");
    dialog.show(
        "Exclude session " + info.id(),
        dialog.button(
            "Exclude",
            reason.getEditor().textProperty().map(String::isBlank),
            () -> setExclusion(dialog, info, Optional.of(typed(reason)))),
        Ui.text("It stays in Review, but no longer counts in its study's results.", "advice"),
        Ui.field("Reason", reason));
  }

  void include(SessionInfo info) {
    ChangeDialog dialog = new ChangeDialog(shell);
    dialog.show(
        "Include session " + info.id() + " again",
        dialog.button("Include", () -> setExclusion(dialog, info, Optional.empty())),
        Ui.text("It will count in its study's results again.", "advice"));
  }

  private void setExclusion(ChangeDialog dialog, SessionInfo info, Optional<String> reason) {
    dialog.store(
        "Changing session " + info.id(),
        () -> edits.edit(info.id(), SessionEdits.Edit.excluding(info, reason)).warnings(),
        this::done);
  }

  void detach(SessionInfo info) {
    shell.read(
        "Listing the session's files",
        () -> detachments.parts(info.id()),
        parts -> askToDetach(info.id(), parts));
  }

  private void askToDetach(long id, List<Detachments.Part> parts) {
    ChangeDialog dialog = new ChangeDialog(shell);
    ComboBox<Detachments.Part> choice =
        Ui.choice(
            "detach-part", parts, part -> part.title() + (part.isDetached() ? ", detached" : ""));
    choice.getSelectionModel().selectLast();
    Runnable store =
        () -> {
          Detachments.Part part = choice.getValue();
          dialog.store(
              "Changing session " + id,
              () ->
                  part.isDetached()
                      ? detachments.reattach(id, part)
                      : detachments.detach(id, part.source()),
              result -> done(result.warnings()));
        };
    Button accept = dialog.button("", choice.valueProperty().isNull(), store);
    accept
        .textProperty()
        .bind(
            choice
                .valueProperty()
                .map(part -> part.isDetached() ? "Put back" : "Detach")
                .orElse("Detach"));
    Node advice =
        Ui.text(
            "The session is analysed again without a detached file. Its data is kept, and can be put back here.",
            "advice");
    dialog.show("Files of session " + id, accept, Ui.field("File or stream", choice), advice);
  }

  void delete(SessionInfo info) {
    ChangeDialog dialog = new ChangeDialog(shell);
    long id = info.id();
    Runnable store =
        () ->
            dialog.store(
                "Deleting session " + id,
                () -> {
                  edits.delete(id);
                  return "Deleted " + SessionList.name(info) + ".";
                },
                sentence -> {
                  changed.run();
                  Runnable undo =
                      () ->
                          shell.commit(
                              "Bringing back session " + id,
                              () -> edits.undelete(id),
                              warnings -> back(id, warnings));
                  shell.tell(Tone.GOOD, sentence, Ui.button("undo-delete", "Bring it back", undo));
                });
    dialog.show(
        "Delete " + SessionList.name(info) + "?",
        Ui.styled(dialog.button("Delete", store), Styles.DANGER),
        Ui.text(
            "It leaves every list and result. Its data is kept, and Deleted sessions, under Lab data, brings it back.",
            "advice"));
  }

  void undelete() {
    shell.read(
        "Listing the deleted sessions",
        () -> new Sessions(shell.lab()).deleted().stream().map(SessionSummary::info).toList(),
        this::askToUndelete);
  }

  private void askToUndelete(List<SessionInfo> deleted) {
    String title = "Deleted sessions";
    if (deleted.isEmpty()) {
      shell.showDialog(title, Ui.text("No session has been deleted.", "advice"));
      return;
    }
    ChangeDialog dialog = new ChangeDialog(shell);
    ComboBox<SessionInfo> choice =
        Ui.choice(
            "undelete-which",
            deleted,
            info -> SessionList.name(info) + " · " + SessionSearch.date(info));
    choice.getSelectionModel().selectLast();
    Runnable store =
        () -> {
          long id = choice.getValue().id();
          dialog.store(
              "Bringing back session " + id,
              () -> edits.undelete(id),
              warnings -> back(id, warnings));
        };
    dialog.show(title, dialog.button("Bring back", store), Ui.field("Session", choice));
  }

  private void back(long id, List<String> warnings) {
    shell.review(id);
    shell.banners().warn(warnings);
  }
}
