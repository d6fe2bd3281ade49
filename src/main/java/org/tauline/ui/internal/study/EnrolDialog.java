package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.Checklist;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.study.Enrolments;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.internal.SavingDialog;

/** Asks who joins a study: new people under the next free codes, or people whom the lab knows. */
final class EnrolDialog {
  private static final int MAX_NEW = 60;

  /** Free codes, and the lab's participants who are not in the study. */
  private record Offer(List<String> free, List<String> known) {}

  private final TextArea codes = Ui.named("new-codes", new TextArea());
  private final ComboBox<Integer> count =
      Ui.choice("new-count", IntStream.rangeClosed(0, MAX_NEW).boxed().toList(), String::valueOf);
  private final Map<String, BooleanProperty> ticks = new LinkedHashMap<>();

  private EnrolDialog() {}

  static void open(Shell shell, Study study, Runnable done) {
    shell.read(
        "Reading the participants",
        () ->
            new Offer(
                new Enrolments(shell.lab()).nextCodes(study, MAX_NEW),
                new Participants(shell.lab())
                    .peopleCodes().stream()
                        .filter(code -> !code.equals(Checklist.VIRTUAL_PARTICIPANT))
                        .filter(code -> study.enrolment(code).isEmpty())
                        .toList()),
        offer -> new EnrolDialog().show(shell, study, offer, done));
  }

  private void show(Shell shell, Study study, Offer offer, Runnable done) {
    count
        .valueProperty()
        .subscribe(
            (old, number) -> codes.setText(String.join(", ", offer.free().subList(0, number))));
    count.setValue(offer.known().isEmpty() ? 1 : 0);
    codes.setWrapText(true);
    codes.setPrefRowCount(3);
    codes.setPromptText("Or type codes, with commas between them");
    VBox form =
        Ui.column(
            Ui.columns(
                new double[] {1, 3},
                Ui.field("New participants", count),
                Ui.field("Their codes, never their names", codes)));
    if (!offer.known().isEmpty()) {
      offer.known().forEach(code -> ticks.put(code, new SimpleBooleanProperty()));
      ListView<String> known = Ui.styled(Ui.named("known-codes", new ListView<>()), "known-codes");
      known.getItems().setAll(offer.known());
      known.setCellFactory(CheckBoxListCell.forListView(ticks::get));
      form.getChildren().add(Ui.field("People whom the lab knows", known));
    }
    ComboBox<String> group =
        Ui.choice(
            "enrol-group",
            Stream.concat(Stream.of(""), study.groups().stream()).toList(),
            name -> name.isEmpty() ? "Draw each by lot, keeping the groups equal" : name);
    group.setValue("");
    if (!study.groups().isEmpty()) {
      form.getChildren().add(Ui.field("Group", group));
    }
    form.getStylesheets().add(StudiesScreen.styleSheet());
    SavingDialog dialog = new SavingDialog(shell);
    Runnable store =
        () -> {
          List<String> chosen = chosen();
          String chosenGroup = group.getValue();
          dialog.store(
              "Enrolling",
              () -> new Enrolments(shell.lab()).enrol(study.name(), chosen, chosenGroup),
              enrolled -> done.run());
        };
    dialog.show("Enrol in " + study.name(), 38, form, dialog.button("Enrol", store));
  }

  private List<String> chosen() {
    List<String> chosen = new ArrayList<>();
    ticks.entrySet().stream()
        .filter(tick -> tick.getValue().get())
        .forEach(tick -> chosen.add(tick.getKey()));
    Stream.of(codes.getText().split("[,;\\n]"))
        .filter(code -> !code.isBlank())
        .forEach(chosen::add);
    return chosen;
  }
}
