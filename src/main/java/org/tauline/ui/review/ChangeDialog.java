package org.tauline.ui.review;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.tauline.lab.Lab;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.internal.SavingDialog;

/**
 * The frame of a dialog that corrects stored data. It asks who signs, and stays open if refused.
 */
final class ChangeDialog extends SavingDialog {
  private static final double WIDTH_EM = 37;

  private final Lab lab;

  ChangeDialog(Shell shell) {
    super(shell);
    lab = shell.lab();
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
    VBox body = Ui.column(fields);
    body.getChildren().add(Ui.field("Changed by", operatorBox(lab)));
    show(title, WIDTH_EM, body, accept);
  }
}
