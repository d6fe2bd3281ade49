package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.internal.study.Enrolments;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.internal.SavingDialog;

/** Asks for another group or order for one participant. */
final class AssignDialog {
  private final Shell shell;
  private final Study study;
  private final Enrolment person;
  private final ComboBox<String> group;
  private final List<ComboBox<String>> places = new ArrayList<>();

  AssignDialog(Shell shell, Study study, Enrolment person) {
    this.shell = shell;
    this.study = study;
    this.person = person;
    group = Ui.choice("assign-group", study.groups(), name -> name);
    group.setValue(person.group());
  }

  static boolean hasOrder(Study study) {
    return study.design() != Study.Design.PARALLEL && study.conditions().size() > 1;
  }

  void show(Runnable done) {
    VBox form = Ui.column();
    if (!study.groups().isEmpty()) {
      form.getChildren().add(Ui.field("Group", group));
    }
    if (hasOrder(study)) {
      (person.order().isEmpty() ? study.conditionNames() : person.order()).forEach(this::addPlace);
      VBox order = new VBox(4);
      order.getChildren().addAll(places);
      form.getChildren().add(Ui.field("Order, first to last", order));
    }
    form.getChildren()
        .add(
            Ui.text(
                "A change by hand can upset the study's balance. Sessions keep their labels.",
                "muted"));
    List<String> offered = order();
    SavingDialog dialog = new SavingDialog(shell);
    Runnable store =
        () -> {
          String newGroup = Objects.requireNonNullElse(group.getValue(), "");
          boolean onlyGroup = order().equals(offered) && !newGroup.equals(person.group());
          List<String> newOrder = onlyGroup ? List.of() : order();
          dialog.store(
              "Changing the enrolment",
              () ->
                  new Enrolments(shell.lab())
                      .assign(study.name(), person.code(), newGroup, newOrder),
              changed -> done.run());
        };
    dialog.show(person.code() + " in " + study.name(), 26, form, dialog.button("Change", store));
  }

  /** Choosing a condition swaps it with the one that had the place, so the order stays whole. */
  private void addPlace(String condition) {
    ComboBox<String> place =
        Ui.choice("place-" + (places.size() + 1), study.conditionNames(), name -> name);
    place.setValue(condition);
    place
        .valueProperty()
        .subscribe(
            (old, chosen) ->
                places.stream()
                    .filter(other -> !other.equals(place) && other.getValue().equals(chosen))
                    .forEach(other -> other.setValue(old)));
    places.add(place);
  }

  private List<String> order() {
    return places.stream().map(ComboBox::getValue).toList();
  }
}
