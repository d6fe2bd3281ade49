package org.tauline.ui.review;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.internal.hand.HandResult;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.lab.Reviews;
import org.tauline.lab.internal.hand.Entry;
import org.tauline.lab.internal.hand.Reply;
import org.tauline.lab.internal.hand.StoredValues;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.text.BadInputException;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** A session's values taken by hand. Each is stored as soon as its box is left. */
final class HandValuesPane extends VBox {
  private static final String ADVICE =
      "A value is stored when you press Enter or leave its box. One that you correct or clear stays in the session's history.";

  private final Shell shell;
  private final ReviewModel model;
  private @Nullable Page page;

  HandValuesPane(Shell shell, ReviewModel model) {
    this.shell = shell;
    this.model = model;
  }

  void show(Reviews.Tried tried) {
    if (page == null || page.id != tried.opened().id()) {
      page = new Page(tried.opened().id());
      getChildren().setAll(page.view);
    }
    page.show(tried);
  }

  /** One session's boxes, so that a box that is left late still stores into its own session. */
  private final class Page {
    private final long id;
    private final StoredValues values;
    private final HandGrid grid = new HandGrid(this::field);
    private final HandValueField reason = field("reason", HandQuantity.REASON, new Entry.Unsaid());
    private final TextField line = Ui.named("hand-line", new TextField());
    private final VBox notes = new VBox(4);
    private final Node view;

    /** Why a value is not stored, by the box that still holds it. */
    private final Map<TextField, Node> unstored = new LinkedHashMap<>();

    Page(long id) {
      this.id = id;
      values = new StoredValues(shell.lab(), id);
      line.setPromptText("la 2.3 at 5:30, or la 9.1 after test 3:00");
      line.setOnAction(enter -> addLine());
      ScrollPane rows = Ui.scrolling(grid);
      rows.setHbarPolicy(ScrollPane.ScrollBarPolicy.AS_NEEDED);
      Node other = Ui.row(Ui.growing(line), Ui.button("hand-add", "Add", this::addLine));
      Node below =
          Ui.columns(
              Ui.field(HandQuantity.REASON.label(), reason),
              Ui.field("A value at another time", other));
      view = Ui.growing(Ui.card("", rows, notes, below, Ui.text(ADVICE, "caption")));
    }

    void show(Reviews.Tried tried) {
      try {
        HandSheet sheet = StoredValues.sheet(tried.opened().input());
        grid.show(
            sheet,
            tried
                .findings()
                .result(HandResult.KEY)
                .flatMap(result -> result.table(HandResult.TABLE)));
        reason.show(sheet.boxes(HandQuantity.REASON).stream().findFirst());
        notes.getChildren().setAll(unstored.values());
      } catch (BadInputException e) {
        notes.getChildren().setAll(Ui.note(Tone.BAD, Banners.explain(e)));
      }
    }

    private HandValueField field(String name, HandQuantity quantity, Entry.When when) {
      return new HandValueField(
          name,
          (box, typed) ->
              store(
                  box,
                  sure -> values.store(List.of(Entry.inBox(quantity, typed, when)), sure),
                  false));
    }

    private void addLine() {
      String typed = line.getText();
      if (!typed.isBlank()) {
        store(line, sure -> values.enter(List.of(typed), sure), false);
      }
    }

    private void store(TextField box, Function<Boolean, Reply> storing, boolean sure) {
      String typed = box.getText();
      shell
          .work()
          .commit(
              "Storing the value",
              () -> storing.apply(sure),
              reply -> {
                if (reply.questioned()) {
                  refuse(
                      box,
                      Tone.WARNING,
                      reply.text(),
                      Ui.button("hand-keep", "It is right", () -> store(box, storing, true)));
                } else {
                  stored(box, typed);
                }
              },
              problem -> refuse(box, Tone.BAD, Banners.explain(problem)));
    }

    private void refuse(TextField box, Tone tone, String why, Node... actions) {
      HBox note = Ui.row(Ui.note(tone, "Not stored. " + why));
      note.setFillHeight(false);
      note.getChildren().addAll(actions);
      box.pseudoClassStateChanged(Styles.STATE_DANGER, true);
      unstored.put(box, note);
      notes.getChildren().setAll(unstored.values());
      if (!equals(page) || !isInView()) {
        shell.tell(tone, "A value for session " + id + " was not stored. " + why);
      }
    }

    /** Leaving a box may also leave the tab or the screen. */
    private boolean isInView() {
      return getScene() != null
          && Stream.iterate(view, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    private void stored(TextField box, String typed) {
      box.pseudoClassStateChanged(Styles.STATE_DANGER, false);
      unstored.remove(box);
      notes.getChildren().setAll(unstored.values());
      if (box.equals(line) && line.getText().equals(typed)) {
        line.clear();
      }
      if (model.id().equals(OptionalLong.of(id))) {
        model.open(id);
      }
    }
  }
}
