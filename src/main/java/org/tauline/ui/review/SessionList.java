package org.tauline.ui.review;

import atlantafx.base.controls.CustomTextField;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** A search box over the lab's sessions. */
public final class SessionList extends VBox {
  private final SessionSearch search;
  private final CustomTextField box = Ui.named("session-search", new CustomTextField());
  private final ListView<SessionSummary> list = Ui.named("sessions", new ListView<>());

  SessionList(SessionSearch search, LongPredicate unsaved) {
    super(8);
    this.search = search;
    box.setPromptText("Code, study, date or #");
    box.setLeft(Ui.icon("fas-search"));
    box.setAccessibleText("Search the sessions");
    box.textProperty().bindBidirectional(search.query);
    box.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          if (key.getCode() == KeyCode.DOWN || key.getCode() == KeyCode.ENTER) {
            list.requestFocus();
            list.getSelectionModel().selectFirst();
            key.consume();
          }
        });
    list.setItems(search.found);
    list.setPlaceholder(
        Ui.text(
            Bindings.createStringBinding(this::whyEmpty, search.loading, search.failure), "muted"));
    list.setCellFactory(view -> new Row(unsaved));
    getStylesheets().add(Parts.styleSheet());
    getStyleClass().add("two-line-list");
    getChildren().addAll(box, Ui.growing(list));
  }

  private String whyEmpty() {
    if (search.loading.get()) {
      return "Loading the sessions…";
    }
    return search.failure.get().isEmpty() ? "No session matches" : search.failure.get();
  }

  /** Asks for one session, in a dialog. */
  public static void choose(Shell shell, String title, Consumer<SessionInfo> chosen) {
    SessionList sessions =
        Ui.styled(
            new SessionList(new SessionSearch(shell.lab(), shell.work()), id -> false),
            "session-dialog");
    var selection = sessions.list.getSelectionModel();
    Button accept =
        shell.dialogs().ok("Choose", () -> chosen.accept(selection.getSelectedItem().info()));
    accept.disableProperty().bind(selection.selectedItemProperty().isNull());
    sessions.list.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2) {
            accept.fire();
          }
        });
    shell.dialogs().show(title, sessions, accept);
    sessions.search.reload(selection::selectFirst);
  }

  /** "P01 · prbs". */
  static String title(SessionInfo info) {
    return info.participant().code()
        + (info.protocolName().isEmpty() ? "" : " · " + info.protocolName());
  }

  /** "#12 P01 · prbs", and whether it is simulated. */
  public static String name(SessionInfo info) {
    return "#" + info.id() + " " + title(info) + (info.simulated() ? " (simulated)" : "");
  }

  void setOnSelected(LongConsumer action) {
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, old, session) -> {
              if (session != null) {
                action.accept(session.info().id());
              }
            });
  }

  /** Highlights a session, if the search shows it. */
  void select(long id) {
    search.found.stream()
        .filter(session -> session.info().id() == id)
        .findFirst()
        .filter(session -> !session.equals(list.getSelectionModel().getSelectedItem()))
        .ifPresent(
            session -> {
              list.getSelectionModel().select(session);
              list.scrollTo(Math.max(0, list.getSelectionModel().getSelectedIndex() - 3));
            });
  }

  void refresh() {
    list.refresh();
  }

  void focusSearch() {
    box.requestFocus();
  }

  private static final class Row extends ListCell<SessionSummary> {
    private final Label title = Ui.label("", "strong");
    private final Label number = Ui.label("", "caption");
    private final Label details = Ui.label("", "caption");
    private final Label pending = Ui.label("", "caption", "attention");
    private final Label labels = Ui.label("", "caption");
    private final VBox lines =
        new VBox(Ui.row(title, Ui.spacer(), number), Ui.row(details, Ui.spacer(), pending), labels);
    private final LongPredicate unsaved;

    Row(LongPredicate unsaved) {
      this.unsaved = unsaved;
      pending.setMinWidth(USE_PREF_SIZE);
      setPrefWidth(0);
      number.setMinWidth(USE_PREF_SIZE);
      lines.setAlignment(Pos.CENTER_LEFT);
    }

    @Override
    protected void updateItem(@Nullable SessionSummary session, boolean empty) {
      super.updateItem(session, empty);
      setGraphic(session == null ? null : lines);
      if (session != null) {
        SessionInfo info = session.info();
        title.setText(title(info));
        pending.setText(unsaved.test(info.id()) ? "not saved" : "excluded");
        Ui.show(pending, unsaved.test(info.id()) || Labels.exclusion(info).isPresent());
        labels.setText(Labels.of(info).text());
        Ui.show(labels, !labels.getText().isEmpty());
        setStyle(labels.isVisible() ? "-fx-cell-size: 4.6em;" : "");
        number.setText((info.simulated() ? "simulated " : "") + "#" + info.id());
        details.setText(
            SessionSearch.date(info)
                + " · "
                + (info.status() == SessionStatus.COMPLETED
                    ? Numbers.clock(session.durationS())
                    : Keys.of(info.status())));
        setAccessibleText(name(info) + ", " + details.getText());
      }
    }
  }
}
