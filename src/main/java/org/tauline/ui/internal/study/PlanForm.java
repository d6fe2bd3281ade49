package org.tauline.ui.internal.study;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Condition;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Ordering;
import org.tauline.archive.internal.study.Study.Visit;
import org.tauline.lab.internal.study.Renames;
import org.tauline.text.Numbers;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Ui;

/** A study's plan as a form. Every field has a usable value, so nothing has to be typed. */
final class PlanForm {
  private static final List<Double> EFFECTS_S = List.of(-10.0, -5.0, -2.0, 0.0, 2.0, 5.0, 10.0);

  /** A condition's protocol and its simulated effect. */
  private final class ConditionControls extends HBox {
    private final ComboBox<String> own;
    private final ComboBox<Double> effectS;

    ConditionControls(String storedName) {
      super(4);
      Condition stored = start.condition(storedName).orElse(new Condition("new", ""));
      own = protocolChoice("condition-protocol", stored.protocol(), "Study's protocol", "");
      List<Double> sizesS =
          Stream.concat(EFFECTS_S.stream(), Stream.of(stored.simulatedTauChangeS()))
              .distinct()
              .sorted()
              .toList();
      effectS =
          Ui.choice(
              "effect",
              sizesS,
              size ->
                  size == 0
                      ? "No effect"
                      : "τ " + (size > 0 ? "+" : "") + Numbers.plain(size) + " s");
      effectS.setValue(stored.simulatedTauChangeS());
      effectS.setMinWidth(USE_PREF_SIZE);
      getChildren().addAll(own, Ui.shownWhen(rehearsal.selectedProperty(), effectS));
    }
  }

  private final Study start;
  private final List<String> protocols;
  private final TextField name = Ui.named("study-name", new TextField());
  private final ComboBox<Design> design =
      Ui.choice("design", List.of(Design.values()), Design::title);
  private final ComboBox<Ordering> ordering =
      Ui.choice("ordering", List.of(Ordering.values()), order -> Parts.capitalised(order.title()));
  private final ComboBox<String> protocol;
  private final ComboBox<NameList.Entry<ConditionControls>> reference =
      Ui.choice("reference", List.of(), NameList.Entry::name);
  private final CheckBox rehearsal =
      Ui.named(
          "rehearsal",
          new CheckBox("Rehearse: give the conditions an effect on the simulated lab"));
  private final NameList<Region> groups =
      new NameList<>("Group", stored -> new Region(), this::follow);
  private final NameList<ComboBox<String>> visits;
  private final NameList<ConditionControls> conditions =
      new NameList<>("Condition", ConditionControls::new, this::follow);
  private final Label summary = Ui.text("", "muted");

  PlanForm(Study start, List<String> protocols) {
    this.start = start;
    this.protocols = protocols;
    name.setText(start.name());
    design.setValue(start.design());
    ordering.setValue(start.ordering());
    protocol = protocolChoice("study-protocol", start.protocol(), "Any", "");
    rehearsal.setSelected(
        start.conditions().stream().anyMatch(each -> each.simulatedTauChangeS() != 0));
    visits = new NameList<>("Visit", this::visitProtocol, this::follow);
    if (!start.groupsAreConditions()) {
      start.groups().forEach(group -> groups.add(group, group));
    }
    start.visitNames().forEach(visit -> visits.add(visit, visit));
    start.conditionNames().forEach(condition -> conditions.add(condition, condition));
    conditions.entries().stream()
        .filter(entry -> entry.name().equals(start.reference()))
        .forEach(reference::setValue);
    Ui.onChange(this::follow, design.valueProperty());
    follow();
  }

  Node view() {
    VBox left = new VBox(14, visits.view(), groups.view());
    VBox right = new VBox(14, conditions.view(), rehearsal);
    Node lists =
        Ui.styled(
            Ui.scrolling(Ui.styled(Ui.columns(new double[] {42, 58}, left, right), "scrolled")),
            "plan-lists");
    VBox form =
        Ui.column(
            Ui.columns(new double[] {42, 58}, Ui.field("Name", name), Ui.field("Design", design)),
            Ui.columns(
                new double[] {42, 34, 23},
                Ui.field("Protocol", protocol),
                Ui.field("Order of the conditions", ordering),
                Ui.field("Compare with", reference)),
            lists,
            summary);
    form.getStylesheets().addAll(Parts.styleSheet(), StudiesScreen.styleSheet());
    return form;
  }

  /** Throws if the names do not make a plan. */
  Study plan(long seed) {
    return new Study(
        name.getText(),
        design.getValue(),
        ordering.getValue(),
        seed,
        protocol.getValue(),
        groups.names(),
        visits.entries().stream()
            .map(entry -> new Visit(entry.name(), entry.more().getValue()))
            .toList(),
        conditions.entries().stream()
            .map(
                entry ->
                    new Condition(
                        entry.name(),
                        entry.more().own.getValue(),
                        rehearsal.isSelected() ? entry.more().effectS.getValue() : 0))
            .toList(),
        reference.getValue() == null ? "" : reference.getValue().name(),
        List.of());
  }

  String name() {
    return name.getText();
  }

  Renames renames() {
    return new Renames(groups.renames(), visits.renames(), conditions.renames());
  }

  private void follow() {
    NameList.Entry<ConditionControls> chosen = reference.getValue();
    List<NameList.Entry<ConditionControls>> entries = conditions.entries();
    // Emptied first, so that a changed name is shown.
    reference.setValue(null);
    reference.getItems().setAll(entries);
    reference.setValue(
        chosen != null && entries.contains(chosen)
            ? chosen
            : entries.stream().findFirst().orElse(null));
    reference.setDisable(entries.size() < 2);
    ordering.setDisable(entries.size() < 2 || design.getValue() == Design.PARALLEL);
    rehearsal.setDisable(entries.isEmpty());
    summary.setText(
        switch (design.getValue()) {
          case REPEATED ->
              entries.isEmpty()
                  ? "Each participant does one test at each visit."
                  : "At each visit, a participant does every condition, in their own order.";
          case CROSSOVER ->
              "At each visit, a participant does the next condition in their own order. It needs a visit for each condition.";
          case PARALLEL ->
              "The first group does the first condition at every visit, and so on. Without groups, each condition is one.";
        });
  }

  private ComboBox<String> visitProtocol(String storedName) {
    String own = start.visit(storedName).map(Visit::protocol).orElse("");
    return protocolChoice("visit-protocol", own, "Usual tests", "Only ");
  }

  private ComboBox<String> protocolChoice(String id, String chosen, String none, String prefix) {
    List<String> names =
        Stream.concat(Stream.of("", chosen), protocols.stream()).distinct().toList();
    ComboBox<String> box = Ui.choice(id, names, each -> each.isEmpty() ? none : prefix + each);
    box.setValue(chosen);
    return Ui.styled(box, "protocol-choice");
  }
}
