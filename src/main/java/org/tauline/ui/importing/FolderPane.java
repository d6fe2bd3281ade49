package org.tauline.ui.importing;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.FolderEntry.State;
import org.tauline.lab.internal.imports.FolderSummary;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** A table of who and what was recognised in many files, and the choices that hold for them all. */
final class FolderPane {
  private final Shell shell;
  private final FolderModel model;
  private final TestFields fields;
  private final EntryEditor editor;
  private final TableView<FolderEntry> table = Parts.table("folder-files", "");
  private final Label empty = Ui.label("", "muted");
  private final CheckBox samePerson =
      Ui.named("folder-same-person", new CheckBox("Similar codes are one person"));
  private final CheckBox again =
      Ui.named("folder-again", new CheckBox("Import stored files again"));
  private final VBox status = new VBox();
  private final Button store = Ui.primary("import-each", "Import", "fas-file-import", this::store);
  private final Node view;

  /**
   * @param openAlone shows one file with its columns and plots
   */
  FolderPane(Shell shell, FolderModel model, Consumer<Path> openAlone) {
    this.shell = shell;
    this.model = model;
    fields = new TestFields(shell, "folder", "By name", model);
    editor =
        new EntryEditor(
            model,
            entry -> {
              if (entry.sessionId() > 0) {
                shell.review(entry.sessionId());
              } else {
                openAlone.accept(entry.file());
              }
            });
    Parts.column(table, "File", 2.3, FolderEntry::name);
    Parts.column(table, "Participant", 1.15, entry -> entry.test().code());
    Parts.column(table, "Visit", 0.8, entry -> entry.test().labels().visit());
    Parts.column(table, "Condition", 1.05, entry -> entry.test().labels().condition());
    Parts.column(table, "Protocol", 1, entry -> entry.test().protocol());
    Parts.column(table, "Holds", 1.5, entry -> entry.contents().text());
    Parts.column(table, "Outcome", 2.1, FolderPane::outcome);
    table.setRowFactory(any -> new EntryRow());
    table.setPlaceholder(empty);
    table
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(entry -> editor.show(Optional.ofNullable(entry)));

    TextField pattern = Ui.named("folder-pattern", new TextField());
    pattern.setPromptText("Such as (P\\d+)_(?<visit>pre|post)");
    model.pattern.bind(pattern.textProperty());
    samePerson.selectedProperty().bindBidirectional(model.samePerson);
    again.selectedProperty().bindBidirectional(model.again);
    store.setMaxWidth(Double.MAX_VALUE);
    Button close = Ui.button("close-folder", "Close", model::clear);
    Node choices =
        new VBox(
            8,
            fields,
            Ui.field("Pattern of the names, if the guess is wrong", pattern),
            samePerson,
            again);
    Node buttons = Ui.columns(new double[] {70, 30}, store, close);
    Node side =
        Ui.disabledWhen(
            model.phase.isEqualTo(FolderModel.Phase.STORING),
            Ui.card("One session each", choices, Ui.spacer(), status, buttons));
    view = Ui.columns(new double[] {28, 72}, side, Ui.card("", Ui.growing(table), editor));
    model.entries.subscribe((old, entries) -> showEntries(entries));
    Ui.onChange(this::update, model.entries, model.phase, model.problem);
    update();
  }

  Node view() {
    return view;
  }

  void reload() {
    fields.reload();
    model.preview();
  }

  /** The chosen file stays chosen; at first it is the first that needs attention. */
  private void showEntries(List<FolderEntry> entries) {
    Optional<Path> chosen =
        Optional.ofNullable(table.getSelectionModel().getSelectedItem()).map(FolderEntry::file);
    table.getItems().setAll(entries);
    entries.stream()
        .filter(entry -> chosen.equals(Optional.of(entry.file())))
        .findFirst()
        .ifPresentOrElse(
            table.getSelectionModel()::select,
            () ->
                entries.stream()
                    .filter(FolderEntry::isTrouble)
                    .findFirst()
                    .ifPresent(
                        trouble -> {
                          table.getSelectionModel().select(trouble);
                          table.scrollTo(trouble);
                        }));
  }

  private void update() {
    List<FolderEntry> entries = model.entries.get();
    boolean shown = model.phase.get() == FolderModel.Phase.SHOWN;
    long ready = model.readyCount();
    empty.setText(shown ? "" : "Reading the files…");
    store.setDisable(!shown || ready == 0);
    store.setText(ready == 0 ? "Import" : "Import " + Parts.count(ready, "file"));
    Ui.show(
        samePerson,
        model.samePerson.get()
            || entries.stream().anyMatch(entry -> entry.notes("similar-participant")));
    Ui.show(again, model.again.get() || entries.stream().anyMatch(FolderEntry::wasImported));
    status.getChildren().clear();
    if (!model.problem.get().isEmpty()) {
      status.getChildren().add(Ui.note(Tone.BAD, model.problem.get()));
    } else if (!entries.isEmpty()) {
      status.getChildren().add(Ui.note(tone(entries, Tone.INFO), FolderSummary.of(entries)));
    }
  }

  private void store() {
    model.store(stored -> shell.tell(tone(stored, Tone.GOOD), FolderSummary.of(stored)));
  }

  private static Tone tone(List<FolderEntry> entries, Tone untroubled) {
    return entries.stream().anyMatch(FolderEntry::isTrouble) ? Tone.WARNING : untroubled;
  }

  private static String outcome(FolderEntry entry) {
    boolean warned = (entry.is(State.READY) || entry.is(State.STORED)) && !entry.notes().isEmpty();
    return Parts.capitalised(entry.outcome())
        + (warned ? ", " + Parts.count(entry.notes().size(), "warning") : "");
  }

  /** A file that cannot be imported stands out, and one that need not be recedes. */
  private static final class EntryRow extends TableRow<FolderEntry> {
    @Override
    protected void updateItem(@Nullable FolderEntry entry, boolean empty) {
      super.updateItem(entry, empty);
      getStyleClass().removeAll("refused-file", "idle-file");
      if (entry != null && !entry.is(State.READY) && !entry.is(State.STORED)) {
        getStyleClass().add(entry.isTrouble() ? "refused-file" : "idle-file");
      }
    }
  }
}
