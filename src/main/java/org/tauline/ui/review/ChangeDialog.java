package org.tauline.ui.review;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.tauline.lab.Lab;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/**
 * The frame of a dialog that corrects stored data. It asks who signs, and stays open if refused.
 */
final class ChangeDialog {
  private static final double WIDTH = 520;

  private final Shell shell;
  private final Label problem = Ui.text("", "field-problem");
  private final BooleanProperty storing = new SimpleBooleanProperty();
  private final VBox body = Ui.column();

  ChangeDialog(Shell shell) {
    this.shell = shell;
  }

  /** A box for the name that signs changes from now on, until the window closes. */
  static TextField operatorBox(Lab lab) {
    TextField box = Ui.named("changed-by", new TextField(lab.operator()));
    box.textProperty().subscribe((old, name) -> lab.setOperator(name));
    return box;
  }

  /** A box in which to choose a known text or type a new one. Read it with {@link #typed}. */
  static ComboBox<String> suggesting(String id, List<String> known, String value) {
    ComboBox<String> box = Ui.named(id, new ComboBox<>());
    box.getItems().setAll(known);
    box.setEditable(true);
    box.setMaxWidth(Double.MAX_VALUE);
    box.setValue(value);
    box.getEditor().setId(id + "-text");
    box.getEditor().setText(value);
    return box;
  }

  static String typed(ComboBox<String> box) {
    return box.getEditor().getText().strip();
  }

  void show(String title, Button accept, Node... fields) {
    body.getChildren().setAll(fields);
    body.getChildren().addAll(Ui.field("Changed by", operatorBox(shell.lab())), problem);
    body.setPrefWidth(WIDTH);
    Ui.shownWhen(problem.textProperty().isNotEmpty(), problem);
    shell.dialogs().show(title, body, accept);
  }

  /** The main button, whose action calls {@link #store}. */
  Button button(String text, Runnable action) {
    return Ui.disabledWhen(storing, Ui.primary("dialog-ok", text, action));
  }

  /** The same, held back while something is missing. */
  Button button(String text, ObservableValue<Boolean> incomplete, Runnable action) {
    Button button = button(text, action);
    button.disableProperty().bind(storing.flatMap(busy -> busy ? storing : incomplete));
    return button;
  }

  <T> void store(String doing, Supplier<T> change, Consumer<T> done) {
    storing.set(true);
    shell
        .work()
        .commit(
            doing,
            change,
            result -> {
              if (isOpen()) {
                shell.dialogs().close();
              }
              done.accept(result);
            },
            cause -> {
              storing.set(false);
              if (isOpen()) {
                problem.setText(Banners.explain(cause));
              } else {
                shell.banners().problem(doing, cause);
              }
            });
  }

  private boolean isOpen() {
    return body.getScene() != null;
  }
}
