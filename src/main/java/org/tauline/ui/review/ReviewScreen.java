package org.tauline.ui.review;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.event.EventHandler;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Amendments;
import org.tauline.lab.Reviews;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Screen;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.internal.recovery.RecoveryDialogs;
import org.tauline.ui.internal.recovery.SecondFolderDialog;

/** Finds a stored session, and shows it to be checked, corrected and exported. */
public final class ReviewScreen implements Screen {
  private static final String TROUBLE = "fas-exclamation-triangle";

  private final Shell shell;
  private final SessionSearch search;
  private final ReviewModel model;
  private final SessionList list;
  private final SessionPane session;
  private final LabDialogs housekeeping;
  private final RecoveryDialogs recovery;
  private final AmendDialog amending;
  private final CorrectionDialogs corrections;
  private final Label count = Ui.label("", "caption");
  private final StackPane main = new StackPane();
  private final Node noSessions;
  private final VBox page;
  private OptionalLong requested = OptionalLong.empty();

  public ReviewScreen(Shell shell) {
    this.shell = shell;
    search = new SessionSearch(shell.lab(), shell.work());
    model = new ReviewModel(shell.lab(), shell.work());
    ExportDialogs exports = new ExportDialogs(shell);
    housekeeping = new LabDialogs(shell, this::readAnew);
    recovery = new RecoveryDialogs(shell, this::readAnew);
    amending = new AmendDialog(shell, this::shown);
    corrections = new CorrectionDialogs(shell, this::shown);
    list = Ui.growing(new SessionList(search, model::hasUnsaved));
    session = new SessionPane(shell, model, search, exports, correctionMenu());
    noSessions =
        Ui.emptyState(
            "fas-chart-line",
            "No sessions yet",
            "Tests that you run and files that you import appear here, with their results.",
            Ui.primary(Ui.button("empty-set-up", "Set up a test", () -> shell.show(Place.SET_UP))),
            Ui.button("empty-import", "Import files", () -> shell.show(Place.IMPORT)));
    list.setOnSelected(
        id -> {
          if (!model.id().equals(OptionalLong.of(id))) {
            model.open(id);
          }
        });
    search.found.subscribe(() -> count.setText(Parts.count(search.found.size(), "session")));
    model.shown.subscribe(this::showMain);
    model
        .shown
        .map(tried -> tried.filter(Reviews.Tried::isChanged).isPresent())
        .subscribe(changed -> list.refresh());
    model.problem.subscribe(this::showMain);
    search.loading.subscribe(this::showMain);
    main.setMinSize(0, 0);
    page =
        Parts.page(
            Ui.growing(
                Ui.columns(
                    new double[] {21, 79},
                    Ui.card("", list, Ui.row(count, Ui.spacer(), menu(exports))),
                    main)));
    // On the scene, because the focus is on no control when the screen opens.
    EventHandler<KeyEvent> keys =
        key -> {
          if (page.getScene() != null && !shell.dialogs().isOpen()) {
            onKey(key);
          }
        };
    shell.stage().getScene().addEventHandler(KeyEvent.KEY_PRESSED, keys);
  }

  @Override
  public Node view() {
    return page;
  }

  @Override
  public void shown() {
    search.reload(
        () -> {
          List<Long> ids = search.all().stream().map(summary -> summary.info().id()).toList();
          Optional<Long> wanted =
              Stream.of(requested, model.id())
                  .flatMap(id -> id.stream().boxed())
                  .filter(ids::contains)
                  .findFirst()
                  .or(() -> ids.stream().findFirst());
          requested = OptionalLong.empty();
          wanted.ifPresentOrElse(
              id -> {
                model.open(id);
                list.select(id);
              },
              model::forget);
          showMain();
        });
  }

  @Override
  public Optional<String> unsaved() {
    return model.unsaved();
  }

  @Override
  public void open(String subject) {
    requested = OptionalLong.of(Long.parseLong(subject));
    search.query.set("");
    session.showResults();
    shown();
  }

  private void readAnew() {
    model.forget();
    shown();
  }

  private void showMain() {
    String problem = model.problem.get();
    Node content;
    if (model.shown.get().isPresent()) {
      content = session;
    } else if (!search.failure.get().isEmpty()) {
      content = Ui.emptyState(TROUBLE, "The sessions cannot be listed", search.failure.get());
    } else if (model.id().isEmpty() && !search.loading.get()) {
      content = noSessions;
    } else if (problem.isEmpty()) {
      content = Ui.label("Loading…", "muted");
    } else {
      content = Ui.emptyState(TROUBLE, "This session cannot be opened", problem);
    }
    if (!main.getChildren().contains(content)) {
      main.getChildren().setAll(content);
    }
  }

  private MenuButton correctionMenu() {
    MenuItem exclude = correction("exclude-session", "Exclude from results…", corrections::exclude);
    MenuItem include = correction("include-session", "Include again…", corrections::include);
    model.shown.subscribe(
        tried -> {
          include.setVisible(info().flatMap(Labels::exclusion).isPresent());
          exclude.setVisible(!include.isVisible());
        });
    MenuButton menu =
        new MenuButton(
            "Correct",
            Ui.icon("fas-pen"),
            correction("edit-session", "Participant, labels and notes…", corrections::edit),
            correction("detach-file", "Detach a file, or put it back…", corrections::detach),
            exclude,
            include,
            new SeparatorMenuItem(),
            correction("delete-session", "Delete this session…", corrections::delete));
    menu.setMinWidth(Region.USE_PREF_SIZE);
    return Ui.named("correct-menu", menu);
  }

  /** Unsaved changes were tried on the session as it is now, so they must be settled first. */
  private MenuItem correction(String id, String text, Consumer<SessionInfo> dialog) {
    return item(
        id,
        text,
        () -> {
          if (model.shown.get().filter(Reviews.Tried::isChanged).isPresent()) {
            shell.tell(Tone.WARNING, "Save or discard the changes to this session first.");
          } else {
            info().ifPresent(dialog);
          }
        });
  }

  private MenuButton menu(ExportDialogs exports) {
    MenuItem table =
        item("results-table", "Table of results…", () -> exports.results(search.found));
    table.disableProperty().bind(Bindings.isEmpty(search.found));
    MenuItem mass =
        item(
            "correct-mass",
            "Correct this session's mass…",
            () -> info().ifPresent(info -> housekeeping.correctMass(info, this::shown)));
    mass.disableProperty().bind(model.shown.map(Optional::isEmpty));
    MenuItem amend =
        item(
            "amend",
            "Change this import's protocol or start…",
            () -> model.shown.get().ifPresent(amending::show));
    amend
        .disableProperty()
        .bind(
            model.shown.map(
                tried ->
                    tried.filter(open -> Amendments.allows(open.opened().session())).isEmpty()));
    MenuButton menu =
        Ui.named(
            "lab-menu",
            new MenuButton(
                "Lab data",
                Ui.icon("fas-database"),
                table,
                mass,
                amend,
                item(
                    "rename-code",
                    "Rename or merge a code…",
                    () -> RenameDialog.show(shell, code(), this::shown)),
                item("deleted-sessions", "Deleted sessions…", corrections::undelete),
                new SeparatorMenuItem(),
                item("back-up", "Back up the lab…", housekeeping::backUp),
                item("restore", "Restore a backup…", recovery::restore),
                item("copies", "Second folder…", new SecondFolderDialog(shell)::show),
                item("rebuild", "Rebuild from the second folder…", recovery::rebuild),
                item("check-lab", "Check the lab", recovery::check),
                new SeparatorMenuItem(),
                item(
                    "delete-participant",
                    "Delete a participant's data…",
                    () -> housekeeping.deleteParticipant(code()))));
    menu.setPopupSide(Side.TOP);
    menu.setMinWidth(Region.USE_PREF_SIZE);
    return menu;
  }

  private String code() {
    return info().map(info -> info.participant().code()).orElse("");
  }

  private Optional<SessionInfo> info() {
    return model.shown.get().map(tried -> tried.opened().session().info());
  }

  private static MenuItem item(String id, String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setId(id);
    item.setOnAction(event -> action.run());
    return item;
  }

  private void onKey(KeyEvent key) {
    if (key.isShortcutDown()) {
      switch (key.getCode()) {
        case F -> list.focusSearch();
        case S -> session.save();
        case Z -> model.undo();
        default -> {}
      }
    }
  }
}
