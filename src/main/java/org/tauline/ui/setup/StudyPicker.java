package org.tauline.ui.setup;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.Placements;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.lab.internal.study.Studies;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/**
 * The study, visit and condition of the next test, and who is due for what. It fills in the rest of
 * the form, but never moves on to another person unasked.
 */
final class StudyPicker {
  /** The rest of the form. */
  interface Form {
    String code();

    void setCode(String code);

    void setProtocol(String protocol);

    void edited();
  }

  private static final String STUDY = "study";
  private static final int MAX_LISTED = 20;

  private final Shell shell;
  private final Form form;
  private final Work.Lane reading;
  private final ComboBox<String> study = Ui.choice(STUDY, List.of(), name -> or(name, "No study"));
  private final ComboBox<String> visit = Ui.choice("visit", List.of(), name -> or(name, "None"));
  private final ComboBox<String> condition =
      Ui.choice("condition", List.of(), name -> or(name, "None"));
  private final Button next = Ui.button("take-next", "", "fas-user-clock", this::takeNext);
  private final MenuButton due = Ui.named("due", new MenuButton());
  private final Node visitField = Ui.field("Visit", visit);
  private final Node conditionField = Ui.field("Condition", condition);
  private final Node dueField;
  private final Node view;
  private Optional<Grid> grid = Optional.empty();
  private Optional<PlannedTest> wanted = Optional.empty();
  private Optional<PlannedTest> started = Optional.empty();
  private String code = "";
  private boolean loading = true;
  private boolean filling;

  StudyPicker(Shell shell, Form form) {
    this.shell = shell;
    this.form = form;
    reading = shell.work().lane("Reading the study");
    next.setMinWidth(0);
    due.setMinWidth(MenuButton.USE_PREF_SIZE);
    dueField = Ui.field("Who is due", Ui.row(next, due));
    view =
        Ui.card(
            "",
            Ui.columns(
                new double[] {20, 44, 18, 18},
                Ui.field("Study", study),
                dueField,
                visitField,
                conditionField));
    Ui.show(view, false);
    Ui.onChange(() -> byHand(this::changeStudy), study.valueProperty());
    Ui.onChange(() -> byHand(this::followVisit), visit.valueProperty());
    Ui.onChange(() -> byHand(this::followLabels), condition.valueProperty());
  }

  /** Hidden while the lab has no study. */
  Node view() {
    return view;
  }

  /** Empty for a test that belongs to no study. */
  Labels labels() {
    return grid.isEmpty() ? Labels.NONE : new Labels(text(study), text(visit), text(condition));
  }

  Optional<String> plannedProtocol() {
    return grid.map(
            now -> PlannedTest.of(now.study(), code, text(visit), text(condition)).protocol())
        .filter(name -> !name.isEmpty());
  }

  /** The form may be about to change, so no test may start. */
  boolean isLoading() {
    return loading;
  }

  /** Offers the lab's studies, and reads again who is due. */
  void offer(List<String> names) {
    String chosen =
        wanted
            .map(test -> test.labels().study())
            .orElseGet(
                () ->
                    Objects.requireNonNullElse(
                        study.getValue(), shell.preferences().get(STUDY, "")));
    quietly(() -> offer(study, names, Labels.spelledAs(names, chosen)));
    Ui.show(view, !names.isEmpty());
    read();
  }

  /** Fills in this test at the next {@link #offer}. */
  void want(PlannedTest test) {
    wanted = Optional.of(test);
    loading = true;
  }

  /** The test in the form is starting. Once it is done, the form moves on from it. */
  void starting() {
    started = Optional.of(inForm());
  }

  /** One person's visit and condition must never pass to the next. */
  void followCode() {
    if (!filling && !code.equals(form.code())) {
      code = form.code();
      fillOwnTest();
    }
  }

  private void changeStudy() {
    shell.preferences().put(STUDY, text(study));
    grid = Optional.empty();
    read();
    form.edited();
  }

  private void read() {
    String name = text(study);
    if (name.isEmpty()) {
      // Through the lane too, so that it overtakes a study that is still being read.
      reading.run(Optional::<Grid>empty, this::show);
      return;
    }
    loading = true;
    next.setText("Loading…");
    next.setDisable(true);
    reading.run(
        () -> Optional.of(new Studies(shell.lab()).schedule(name)),
        this::show,
        problem -> {
          shell.banners().problem("Reading the study", problem);
          quietly(() -> study.setValue(""));
          show(Optional.empty());
        });
  }

  private void show(Optional<Grid> read) {
    boolean sameStudy =
        grid.isPresent()
            && grid.map(old -> old.study().name()).equals(read.map(now -> now.study().name()));
    PlannedTest before = inForm();
    grid = read;
    List<String> visits = read.map(now -> now.study().visitNames()).orElse(List.of());
    List<String> conditions = read.map(now -> now.study().conditionNames()).orElse(List.of());
    quietly(
        () -> {
          offer(visit, visits, before.labels().visit());
          offer(condition, conditions, before.labels().condition());
        });
    visitField.setVisible(!visits.isEmpty());
    conditionField.setVisible(!conditions.isEmpty());
    dueField.setVisible(read.isPresent());
    listDue();
    if (wanted.isPresent() && read.isPresent()) {
      fill(wanted.get());
    } else if (!sameStudy || !before.equals(inForm())) {
      fillOwnTest();
    } else if (started.filter(before::equals).isPresent()) {
      moveOn(before);
    }
    wanted = Optional.empty();
    started = Optional.empty();
    loading = false;
    form.edited();
  }

  /** On to the person's next test if it belongs to the same visit, and otherwise to nobody. */
  private void moveOn(PlannedTest done) {
    fill(
        grid.flatMap(now -> Placements.nextOf(now, done.code()))
            .filter(test -> test.labels().visit().equals(done.labels().visit()))
            .orElse(new PlannedTest("", Labels.NONE, "")));
  }

  private void listDue() {
    List<PlannedTest> tests = grid.map(Grid::due).orElse(List.of());
    next.setText(tests.isEmpty() ? "Nobody is due" : "Next: " + tests.get(0).text());
    next.setDisable(tests.isEmpty());
    due.setText(tests.isEmpty() ? "Study" : tests.size() + " due");
    due.getItems().clear();
    tests.stream().limit(MAX_LISTED).forEach(test -> addItem(test.text(), () -> fill(test)));
    addItem("Show the whole study", () -> shell.show(Place.STUDIES, text(study)));
  }

  private void addItem(String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(chosen -> action.run());
    due.getItems().add(item);
  }

  private void takeNext() {
    grid.flatMap(now -> now.due().stream().findFirst()).ifPresent(this::fill);
  }

  private void fillOwnTest() {
    grid.ifPresent(
        now -> {
          Optional<PlannedTest> own =
              code.isEmpty() ? Optional.empty() : Placements.nextOf(now, code);
          fill(own.orElse(new PlannedTest(code, Labels.NONE, "")));
        });
  }

  private void fill(PlannedTest test) {
    quietly(
        () -> {
          code = test.code();
          visit.setValue(test.labels().visit());
          condition.setValue(test.labels().condition());
          if (!form.code().equals(code)) {
            form.setCode(code);
          }
          if (!test.protocol().isEmpty()) {
            form.setProtocol(test.protocol());
          }
        });
    form.edited();
  }

  /** Another visit brings the person's test of that visit. */
  private void followVisit() {
    grid.flatMap(now -> now.row(code)).stream()
        .flatMap(
            row -> Stream.concat(row.toDo().stream(), row.cells().stream().map(Grid.Cell::test)))
        .filter(test -> test.labels().visit().equals(text(visit)))
        .findFirst()
        .ifPresentOrElse(this::fill, this::followLabels);
  }

  private void followLabels() {
    grid.ifPresent(now -> fill(PlannedTest.of(now.study(), code, text(visit), text(condition))));
  }

  private PlannedTest inForm() {
    return new PlannedTest(code, labels(), "");
  }

  private void byHand(Runnable reaction) {
    if (!filling) {
      reaction.run();
    }
  }

  private void quietly(Runnable change) {
    filling = true;
    try {
      change.run();
    } finally {
      filling = false;
    }
  }

  private static void offer(ComboBox<String> box, List<String> names, String chosen) {
    List<String> items = Stream.concat(Stream.of(""), names.stream()).toList();
    if (!items.equals(box.getItems())) {
      box.getItems().setAll(items);
    }
    box.setValue(names.contains(chosen) ? chosen : "");
  }

  private static String text(ComboBox<String> box) {
    return or(box.getValue(), "");
  }

  private static String or(@Nullable String name, String otherwise) {
    return name == null || name.isEmpty() ? otherwise : name;
  }
}
