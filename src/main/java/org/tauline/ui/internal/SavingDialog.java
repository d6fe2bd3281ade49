package org.tauline.ui.internal;

import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.tauline.text.BadInputException;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** The frame of a dialog that stores something. If that is refused, it stays open and says why. */
public class SavingDialog {
  private final Shell shell;
  private final Label problem = Ui.text("", "field-problem");
  private final BooleanProperty storing = new SimpleBooleanProperty();
  private final VBox body = Ui.column();

  public SavingDialog(Shell shell) {
    this.shell = shell;
  }

  public void show(String title, double widthEm, Node fields, Button... buttons) {
    body.getChildren().setAll(Ui.growing(fields), problem);
    body.setStyle("-fx-pref-width: " + widthEm + "em;");
    Ui.shownWhen(problem.textProperty().isNotEmpty(), problem);
    shell.dialogs().show(title, body, buttons);
  }

  /** The main button, whose action calls {@link #store} or refuses what was typed. */
  public Button button(String text, Runnable action) {
    Runnable attempt =
        () -> {
          try {
            action.run();
          } catch (BadInputException refused) {
            problem.setText(Banners.explain(refused));
          }
        };
    return Ui.disabledWhen(storing, Ui.primary("dialog-ok", text, attempt));
  }

  /** The same, held back while something is missing. */
  public Button button(String text, ObservableValue<Boolean> incomplete, Runnable action) {
    Button button = button(text, action);
    button.disableProperty().bind(storing.flatMap(busy -> busy ? storing : incomplete));
    return button;
  }

  public <T> void store(String doing, Supplier<T> change, Consumer<T> done) {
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
