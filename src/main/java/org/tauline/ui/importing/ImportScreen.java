package org.tauline.ui.importing;

import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.tauline.files.align.AlignBy;
import org.tauline.files.align.Placement;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.internal.format.Formats;
import org.tauline.lab.Alignments;
import org.tauline.lab.internal.imports.Folders;
import org.tauline.signal.Recording;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Screen;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.review.AlignmentEditor;

/** Takes dropped or chosen files, shows how they were read and where they lie, and stores them. */
public final class ImportScreen implements Screen {
  private static final PseudoClass DROPPING = PseudoClass.getPseudoClass("dropping");

  private final Shell shell;
  private final ImportModel model;
  private final ListView<Path> files = Ui.named("import-files", new ListView<>());
  private final FolderModel folder;
  private final FolderPane folderPane;
  private final DestinationForm destination;
  private final FilePreview preview;
  private final ColumnsPane columns;
  private final AlignmentEditor editor;
  private final Label notPlaced = Ui.text("", "muted");
  private final Tab columnsTab;
  private final TabPane tabs;
  private final VBox page;

  /** Files whose open questions have been brought to the front once. */
  private final Set<Path> asked = new HashSet<>();

  public ImportScreen(Shell shell) {
    this.shell = shell;
    model = new ImportModel(shell.lab(), shell.work());
    folder = new FolderModel(shell.lab(), shell.work());
    folderPane = new FolderPane(shell, folder, file -> addToOneTest(List.of(file)));
    destination = new DestinationForm(shell, model);
    preview = new FilePreview(shell.work());
    columns = new ColumnsPane(shell, model);
    Consumer<AlignBy> align = how -> selected().ifPresent(item -> model.align(item.path(), how));
    editor = Ui.growing(new AlignmentEditor(shell.work(), align));
    columnsTab = Parts.tab("tab-columns", "Columns", columns);
    tabs =
        Parts.tabs(
            Parts.tab("tab-preview", "Preview", preview),
            columnsTab,
            Parts.tab("tab-alignment", "Alignment", Ui.card("", notPlaced, editor)));
    files.setCellFactory(list -> Parts.cell(this::fill));
    files.setPrefHeight(100);
    Ui.onChange(this::showSelected, files.getSelectionModel().selectedItemProperty());
    Button remove =
        Ui.button(
            "remove-file", "Remove", () -> selected().ifPresent(item -> model.remove(item.path())));
    Button each = Ui.button("one-each", "One session each", () -> folder.add(model.takeAll()));
    Node buttons =
        new FlowPane(
            6,
            6,
            Ui.button("add-file", "Add…", "fas-plus", this::choose),
            remove,
            Ui.shownWhen(Bindings.size(model.items).greaterThan(1), each));
    Node list = Ui.styled(Ui.card("Files", Ui.growing(files), buttons), "two-line-list");
    VBox side = Ui.column(Ui.growing(list), Ui.card("Store as", destination));
    String advice =
        "Exports from metabolic carts and wearables ("
            + Formats.names()
            + "), or a Tauline bundle. Files of one test go in together; a folder becomes one session for each file. Nothing is stored until you press Import.";
    Button choose =
        Ui.primary("choose-file", "Choose a file or folder…", "fas-folder-open", this::choose);
    Node start =
        Ui.styled(Ui.emptyState("fas-file-import", "Drop files here", advice, choose), "drop-zone");
    BooleanBinding noFiles = Bindings.isEmpty(model.items);
    BooleanBinding noFolder = folder.paths.isEqualTo(List.of());
    page =
        Parts.page(
            Ui.shownWhen(noFiles.and(noFolder), start),
            Ui.shownWhen(noFiles.and(noFolder.not()), Ui.growing(folderPane.view())),
            Ui.shownWhen(
                Bindings.isNotEmpty(model.items),
                Ui.growing(Ui.columns(new double[] {28, 72}, side, tabs))));
    page.setId("import-page");
    acceptDrops();
    model.items.subscribe(this::showFiles);
    // A mapping may have been saved for one of the folder's files in the meantime.
    noFiles.subscribe((had, none) -> folder.preview());
    model.layout.subscribe((old, layout) -> showFiles());
  }

  @Override
  public Node view() {
    return page;
  }

  @Override
  public void shown() {
    destination.reload();
    folderPane.reload();
    columns.reloadMappings();
  }

  @Override
  public Optional<String> unsaved() {
    return Optional.of("the files that are not imported yet")
        .filter(any -> folder.phase.get() == FolderModel.Phase.STORING);
  }

  @Override
  public void open(String subject) {
    add(List.of(Path.of(subject)));
  }

  private void acceptDrops() {
    page.setOnDragOver(
        drag -> {
          if (drag.getDragboard().hasFiles()) {
            drag.acceptTransferModes(TransferMode.COPY);
            page.pseudoClassStateChanged(DROPPING, true);
          }
        });
    page.setOnDragExited(drag -> page.pseudoClassStateChanged(DROPPING, false));
    page.setOnDragDropped(
        drag -> {
          add(drag.getDragboard().getFiles().stream().map(File::toPath).toList());
          page.pseudoClassStateChanged(DROPPING, false);
          drag.setDropCompleted(true);
        });
  }

  private void choose() {
    FilePicker.openFileOrFolder(shell, "Choose a file or a folder", file -> add(List.of(file)));
  }

  /** A folder of recordings, and whatever is added to one, makes a session of each file. */
  private void add(List<Path> paths) {
    shell.read(
        "Looking at the files",
        () -> paths.stream().anyMatch(Folders::holdsMany),
        many -> {
          if (many || (model.items.isEmpty() && !folder.paths.get().isEmpty())) {
            folder.add(Stream.concat(model.takeAll().stream(), paths.stream()).toList());
          } else {
            addToOneTest(paths);
          }
        });
  }

  private void addToOneTest(List<Path> paths) {
    if (model.items.isEmpty()) {
      tabs.getSelectionModel().selectFirst();
    }
    model.add(paths);
    paths.stream().findFirst().ifPresent(files.getSelectionModel()::select);
  }

  private Optional<ImportModel.Item> selected() {
    return Optional.ofNullable(files.getSelectionModel().getSelectedItem()).flatMap(model::find);
  }

  private void showFiles() {
    List<Path> paths = model.items.stream().map(ImportModel.Item::path).toList();
    asked.retainAll(paths);
    if (!paths.equals(files.getItems())) {
      files.getItems().setAll(paths);
      files.getSelectionModel().selectLast();
    }
    files.refresh();
    showSelected();
  }

  private void showSelected() {
    selected().ifPresent(this::show);
  }

  private void show(ImportModel.Item item) {
    preview.show(item);
    columns.show(item);
    if (!item.questions().isEmpty() && asked.add(item.path())) {
      tabs.getSelectionModel().select(columnsTab);
    }
    Optional<Alignments.Placed> placed = aligned(item);
    Ui.show(editor, placed.isPresent());
    Ui.show(notPlaced, placed.isEmpty());
    notPlaced.setText(whyNotAligned(item));
    if (placed.isPresent()) {
      Recording before = model.layout.get().before(item.path());
      editor.show(
          Optional.of(item.source().alignBy()),
          placed.get().placement(),
          placed.get().moved(),
          before);
    }
  }

  private String whyNotAligned(ImportModel.Item item) {
    if (model.layout.get().files().containsKey(item.path())) {
      return "This file sets the session's clock, and any others are aligned to it. If the protocol began later than the file, give that time on the left.";
    }
    return item.bundle()
        ? "A bundle keeps its own times."
        : "The alignment appears once every file is read and has a session to go to.";
  }

  /** Empty for the file that sets the clock. */
  private Optional<Alignments.Placed> aligned(ImportModel.Item item) {
    Map<Path, Alignments.Placed> placed = model.layout.get().files();
    boolean setsClock =
        !model.attaching.get() && placed.keySet().stream().limit(1).anyMatch(item.path()::equals);
    return setsClock ? Optional.empty() : Optional.ofNullable(placed.get(item.path()));
  }

  private void fill(ListCell<Path> cell, Path path) {
    cell.setPrefWidth(0);
    model.find(path).map(this::lines).ifPresent(cell::setGraphic);
  }

  private Node lines(ImportModel.Item item) {
    Optional<Placement> placement = aligned(item).map(Alignments.Placed::placement);
    String state = item.content().map(ImportedFile::format).orElse("Reading…");
    boolean doubtful = true;
    if (!item.problem().isEmpty()) {
      state = "Cannot be read";
    } else if (!item.questions().isEmpty()) {
      state = "Its columns need an answer";
    } else {
      state = placement.map(ImportScreen::describe).orElse(state);
      doubtful = placement.filter(found -> !found.warnings().isEmpty()).isPresent();
    }
    Label caption = Ui.label(state, doubtful ? "attention" : "caption");
    VBox box = new VBox(Ui.label(item.name(), "strong"), caption);
    box.setAlignment(Pos.CENTER_LEFT);
    return box;
  }

  private static String describe(Placement found) {
    return AlignmentEditor.describe(found.offsetS(), found.uncertaintyS()) + " · " + found.method();
  }
}
