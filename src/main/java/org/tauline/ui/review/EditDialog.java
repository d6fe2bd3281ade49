package org.tauline.ui.review;

import static org.tauline.ui.review.ChangeDialog.suggesting;
import static org.tauline.ui.review.ChangeDialog.typed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Asks for a stored session's participant, labels and notes, and stores them. */
final class EditDialog {
  private static final String USUAL_NOTE = "comment";

  private record Known(List<String> codes, List<Labels> labels) {}

  private final SessionInfo info;
  private final Known known;
  private final ComboBox<String> participant;
  private final ComboBox<String> study;
  private final ComboBox<String> visit;
  private final ComboBox<String> condition;
  private final ComboBox<String> noteName;
  private final TextField note = Ui.named("edit-note", new TextField());
  private final Map<String, String> typedNotes = new HashMap<>();

  private EditDialog(SessionInfo info, Known known) {
    this.info = info;
    this.known = known;
    Labels labels = Labels.of(info);
    participant = suggesting("edit-participant", known.codes(), info.participant().code());
    study = suggesting("edit-study", names(known.labels().stream(), Labels::study), labels.study());
    visit = suggesting("edit-visit", List.of(), labels.visit());
    condition = suggesting("edit-condition", List.of(), labels.condition());
    study.getEditor().textProperty().subscribe(name -> offerThoseOf(name));
    List<String> noteNames =
        Stream.concat(Stream.of(USUAL_NOTE), SessionEdits.notes(info).keySet().stream())
            .distinct()
            .toList();
    noteName = suggesting("edit-note-name", noteNames, USUAL_NOTE);
    note.setText(noteText(USUAL_NOTE));
    noteName.valueProperty().subscribe(this::turnToNote);
  }

  /** {@code done} gets any warnings. */
  static void show(Shell shell, SessionInfo info, Consumer<List<String>> done) {
    SessionEdits edits = new SessionEdits(shell.lab());
    shell.read(
        "Listing the participants and studies",
        () -> new Known(new Participants(shell.lab()).peopleCodes(), edits.knownLabels()),
        known -> new EditDialog(info, known).ask(new ChangeDialog(shell), edits, done));
  }

  private static List<String> names(Stream<Labels> labels, Function<Labels, String> part) {
    return labels.map(part).filter(name -> !name.isEmpty()).distinct().toList();
  }

  private void offerThoseOf(String studyName) {
    List<Labels> own =
        known.labels().stream().filter(labels -> Labels.same(labels.study(), studyName)).toList();
    offer(visit, names(own.stream(), Labels::visit));
    offer(condition, names(own.stream(), Labels::condition));
  }

  private static void offer(ComboBox<String> box, List<String> names) {
    String text = typed(box);
    box.getItems().setAll(names);
    box.setValue(text);
    box.getEditor().setText(text);
  }

  private String noteText(String name) {
    return typedNotes.getOrDefault(name, SessionEdits.notes(info).getOrDefault(name, ""));
  }

  /**
   * What was typed stays with its note. Under a new name, a text that had no note yet goes along.
   */
  private void turnToNote(String oldName, String newName) {
    if (noteName.getItems().contains(newName) || !noteText(oldName).isEmpty()) {
      typedNotes.put(oldName, note.getText());
      note.setText(noteText(newName));
    }
  }

  private void ask(ChangeDialog dialog, SessionEdits edits, Consumer<List<String>> done) {
    Label moving =
        Ui.text("The session will be analysed again with this participant's details.", "advice");
    Ui.shownWhen(
        participant.getEditor().textProperty().isNotEqualTo(info.participant().code()), moving);
    Runnable store =
        () -> {
          SessionEdits.Edit edit = edit();
          dialog.store(
              "Changing session " + info.id(), () -> edits.edit(info.id(), edit).warnings(), done);
        };
    dialog.show(
        "Participant, labels and notes of session " + info.id(),
        dialog.button("Change", store),
        Ui.field("Participant", participant),
        moving,
        Ui.columns(
            Ui.field("Study", study), Ui.field("Visit", visit), Ui.field("Condition", condition)),
        Ui.columns(
            new double[] {1, 2},
            Ui.field("Note", noteName),
            Ui.field("Its text (empty removes it)", note)));
  }

  private SessionEdits.Edit edit() {
    Map<String, String> notes = new HashMap<>(typedNotes);
    notes.put(typed(noteName), note.getText());
    notes.remove("", "");
    return new SessionEdits.Edit(
        typed(participant),
        new Labels(typed(study), typed(visit), typed(condition)),
        notes,
        Labels.exclusion(info));
  }
}
