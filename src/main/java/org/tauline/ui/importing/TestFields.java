package org.tauline.ui.importing;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.tauline.lab.Catalog;
import org.tauline.lab.Imports;
import org.tauline.ui.common.NumberField;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** The boxes for a new session's study, protocol and start. */
final class TestFields extends VBox {
  private final Shell shell;
  private final TestChoices choices;
  private final LabelBoxes labels;
  private final ComboBox<String> protocol;
  private final NumberField start;

  /**
   * @param whenBlank what an empty visit or condition means
   */
  TestFields(Shell shell, String id, String whenBlank, TestChoices choices) {
    super(8);
    this.shell = shell;
    this.choices = choices;
    labels = new LabelBoxes(shell, id, whenBlank, choices.labels);
    protocol =
        Ui.choice(
            id + "-protocol", List.of(""), name -> name.isEmpty() ? "None, or the study's" : name);
    protocol.setValue("");
    choices.protocol.bind(protocol.valueProperty().orElse(""));
    start = new NumberField(id + "-start", Imports.START).prompt("0");
    start.onEdited(
        () ->
            choices.startS.set(
                start.problemProperty().get().isEmpty() ? start.valueOr(0) : Double.NaN));
    getChildren().addAll(labels, Ui.field("Protocol that was followed", protocol), start);
  }

  void reload() {
    labels.reload();
    shell.read(
        "Listing the protocols",
        () -> shell.lab().catalog().names(Catalog.Shelf.PROTOCOLS),
        names -> {
          String chosen = choices.protocol.get();
          protocol.getItems().setAll(Stream.concat(Stream.of(""), names.stream()).toList());
          protocol.setValue(names.contains(chosen) ? chosen : "");
        });
  }

  /** Forgets what belongs to one test. */
  void clearTest() {
    start.set(Double.NaN);
    labels.clearTest();
  }
}
