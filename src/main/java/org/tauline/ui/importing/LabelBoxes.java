package org.tauline.ui.importing;

import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.internal.imports.StudyFit;
import org.tauline.lab.internal.study.Studies;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/**
 * The study that files go into, chosen or typed. Its visit and condition appear once there is one.
 */
final class LabelBoxes extends VBox {
  private final Shell shell;
  private final Work.Lane looking;
  private final ComboBox<String> study;
  private final ComboBox<String> visit;
  private final ComboBox<String> condition;

  /**
   * @param whenBlank what an empty visit or condition means
   */
  LabelBoxes(Shell shell, String id, String whenBlank, ObjectProperty<Labels> labels) {
    super(8);
    this.shell = shell;
    looking = shell.work().lane("Reading the study");
    study = typedOrChosen(id + "-study", "None");
    visit = typedOrChosen(id + "-visit", whenBlank);
    condition = typedOrChosen(id + "-condition", whenBlank);
    Ui.onChange(
        () ->
            labels.set(
                text(study).isBlank()
                    ? Labels.NONE
                    : new Labels(text(study), text(visit), text(condition))),
        study.getEditor().textProperty(),
        visit.getEditor().textProperty(),
        condition.getEditor().textProperty());
    Ui.onChange(this::offerPlan, study.getEditor().textProperty());
    getChildren()
        .addAll(
            Ui.field("Study", study),
            Ui.shownWhen(
                labels.map(given -> !given.study().isEmpty()),
                Ui.columns(Ui.field("Visit", visit), Ui.field("Condition", condition))));
  }

  static ComboBox<String> typedOrChosen(String id, String prompt) {
    ComboBox<String> box = new ComboBox<>();
    box.setEditable(true);
    box.setMinWidth(0);
    box.setMaxWidth(Double.MAX_VALUE);
    box.setPromptText(prompt);
    box.getEditor().setId(id);
    return box;
  }

  /** Replaces the choices, and keeps what was typed. */
  static void offer(ComboBox<String> box, List<String> choices) {
    if (!box.getItems().equals(choices)) {
      String typed = text(box);
      box.getItems().setAll(choices);
      box.getEditor().setText(typed);
    }
  }

  void reload() {
    shell.read(
        "Listing the studies",
        () -> new Studies(shell.lab()).names(),
        names -> offer(study, names));
    offerPlan();
  }

  /** The study stays, since the next files are likely of it too. */
  void clearTest() {
    for (ComboBox<String> box : List.of(visit, condition)) {
      box.setValue(null);
      box.getEditor().clear();
    }
  }

  private void offerPlan() {
    Labels named = new Labels(text(study), "", "");
    looking.run(
        () -> StudyFit.study(shell.lab(), named),
        plan -> {
          offer(visit, plan.map(Study::visitNames).orElse(List.of()));
          offer(condition, plan.map(Study::conditionNames).orElse(List.of()));
        });
  }

  private static String text(ComboBox<String> box) {
    return box.getEditor().getText();
  }
}
