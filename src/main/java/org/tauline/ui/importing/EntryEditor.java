package org.tauline.ui.importing;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.FolderEntry.State;
import org.tauline.lab.internal.imports.Recognised;
import org.tauline.ui.common.Hints;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** The chosen file of a folder: its warnings, and boxes to say whose test it really is. */
final class EntryEditor extends VBox {
  private final FolderModel model;
  private final TextField code = Ui.named("entry-code", new TextField());
  private final TextField visit = Ui.named("entry-visit", new TextField());
  private final TextField condition = Ui.named("entry-condition", new TextField());
  private final Button leaveOut = Ui.button("leave-out", "Leave out", this::leaveOut);
  private final Button open;
  private final VBox notes = new VBox(4);
  private Optional<FolderEntry> shown = Optional.empty();

  EntryEditor(FolderModel model, Consumer<FolderEntry> opening) {
    super(8);
    this.model = model;
    open = Ui.button("open-entry", "Columns and plots", () -> shown.ifPresent(opening));
    for (TextField box : List.of(code, visit, condition)) {
      box.setPrefColumnCount(8);
      Parts.onEntered(box, text -> takeTyped());
    }
    HBox boxes =
        Ui.row(
            Ui.field("Participant", code),
            Ui.field("Visit", visit),
            Ui.field("Condition", condition),
            Ui.spacer(),
            leaveOut,
            open);
    boxes.setAlignment(Pos.BOTTOM_LEFT);
    ScrollPane scrolled = Ui.scrolling(notes);
    scrolled.setStyle("-fx-pref-height: 5em; -fx-min-height: 5em;");
    Ui.disabledWhen(model.phase.isEqualTo(FolderModel.Phase.STORING), this);
    getChildren().addAll(boxes, scrolled);
  }

  void show(Optional<FolderEntry> entry) {
    if (entry.isEmpty() && !model.entries.get().isEmpty() && shown.isPresent()) {
      // The table is only being filled anew, and what is being typed must survive that.
      return;
    }
    boolean another = !entry.map(FolderEntry::file).equals(shown.map(FolderEntry::file));
    if (another && Stream.of(code, visit, condition).anyMatch(TextField::isFocused)) {
      takeTyped();
    }
    shown = entry;
    Recognised who = entry.map(FolderEntry::recognised).orElse(Recognised.NOBODY);
    fill(code, who.code(), another);
    fill(visit, who.visit(), another);
    fill(condition, who.condition(), another);
    boolean fixed =
        entry.filter(one -> one.sessionId() == 0 && one.contents().bundled().isEmpty()).isEmpty();
    List.of(code, visit, condition, leaveOut).forEach(control -> control.setDisable(fixed));
    open.setDisable(entry.isEmpty());
    open.setText(
        entry.filter(one -> one.sessionId() > 0).isPresent() ? "Review" : "Columns and plots");
    notes.getChildren().setAll(entry.map(EntryEditor::notes).orElseGet(EntryEditor::advice));
  }

  private void takeTyped() {
    Recognised typed = new Recognised(code.getText(), visit.getText(), condition.getText());
    shown
        .filter(entry -> !typed.equals(entry.recognised()))
        .ifPresent(entry -> model.correct(entry.file(), typed));
  }

  private void leaveOut() {
    shown.ifPresent(entry -> model.correct(entry.file(), Recognised.NOBODY));
  }

  private static void fill(TextField box, String text, boolean another) {
    if (another || !box.isFocused()) {
      box.setText(text);
    }
  }

  private static List<HBox> notes(FolderEntry entry) {
    Tone tone = entry.is(State.LEFT_OUT) ? Tone.NEUTRAL : Tone.WARNING;
    return Hints.forWindow(entry.notes()).stream()
        .map(text -> Ui.note(entry.isTrouble() ? Tone.BAD : tone, Parts.capitalised(text)))
        .toList();
  }

  private static List<HBox> advice() {
    return List.of(
        Ui.note(Tone.NEUTRAL, "Choose a file to see its warnings, or to correct whose it is."));
  }
}
