package org.tauline.ui.review;

import static org.tauline.ui.review.ChangeDialog.typed;

import java.util.List;
import java.util.Objects;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.corrections.Renaming;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/** Gives a participant a new code, or merges them into another participant. */
final class RenameDialog {
  private final Shell shell;
  private final Renaming renaming;
  private final Work.Lane comparing;
  private final ComboBox<String> from;
  private final ComboBox<String> to;
  private final VBox effect = Ui.column();
  private final BooleanProperty merging = new SimpleBooleanProperty();
  private final BooleanProperty incomplete = new SimpleBooleanProperty(true);

  private RenameDialog(Shell shell, List<String> codes) {
    this.shell = shell;
    renaming = new Renaming(shell.lab());
    comparing = shell.work().lane("Comparing the participants");
    from = Ui.choice("rename-from", codes, code -> code);
    to = ChangeDialog.suggesting("rename-to", codes, "");
    Ui.onChange(this::explain, from.valueProperty(), to.getEditor().textProperty());
  }

  /** Offers every participant, beginning with this one. */
  static void show(Shell shell, String first, Runnable changed) {
    shell.read(
        "Listing the participants",
        () -> new Participants(shell.lab()).peopleCodes(),
        codes -> new RenameDialog(shell, codes).ask(first, changed));
  }

  private void explain() {
    String code = Objects.requireNonNullElse(from.getValue(), "");
    String newCode = typed(to);
    incomplete.set(code.isEmpty() || newCode.isEmpty() || code.equals(newCode));
    merging.set(!incomplete.get() && from.getItems().contains(newCode));
    String sentence =
        merging.get()
            ? "%s and %s become one person, which cannot be undone. The details of %2$s hold, but of each safety limit the stricter does."
                .formatted(code, newCode)
            : "Type a new code, or choose a participant to merge into. Sessions, studies, calibrations and calibrated protocols follow.";
    effect.getChildren().setAll(Ui.text(sentence, "advice"));
    boolean compared = merging.get();
    comparing.run(
        () -> compared ? renaming.doubts(code, newCode) : List.<String>of(),
        doubts -> effect.getChildren().addAll(Ui.warnings(doubts)));
  }

  private void ask(String first, Runnable changed) {
    from.getItems().stream().filter(first::equals).forEach(from::setValue);
    explain();
    ChangeDialog dialog = new ChangeDialog(shell);
    Button accept = dialog.button("", incomplete, () -> store(dialog, changed));
    accept.textProperty().bind(merging.map(both -> both ? "Merge" : "Rename"));
    dialog.show(
        "Rename or merge a code",
        accept,
        Ui.columns(Ui.field("Participant", from), Ui.field("Becomes", to)),
        effect);
  }

  private void store(ChangeDialog dialog, Runnable changed) {
    String code = from.getValue();
    String newCode = typed(to);
    boolean merge = merging.get();
    dialog.store(
        "Changing the code " + code,
        () -> merge ? renaming.merge(code, newCode) : renaming.rename(code, newCode),
        renamed -> {
          changed.run();
          String sessions = Parts.count(renamed.sessions().size(), "session");
          shell.tell(Tone.GOOD, "%s is now %s, with %s.".formatted(code, newCode, sessions));
          shell.banners().warn(renamed.warnings());
        });
  }
}
