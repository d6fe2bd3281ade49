package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.Studies;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Look;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Screen;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;
import org.tauline.ui.review.internal.StudyDialogs;

/** A study's grid, and the way to its plan, its participants and its results. */
public final class StudiesScreen implements Screen {
  private static final String SHOWN = "study_shown";

  /** The serious warnings by session, and the grid with them if they are news. */
  private record Checked(Map<Long, String> warnings, Optional<Grid> changed) {}

  private final Shell shell;
  private final Studies studies;
  private final Work.Lane reading;
  private final ComboBox<String> study = Ui.choice("shown-study", List.of(), name -> name);
  private final Label design = Ui.text("", "muted");
  private final Label tally = Ui.named("tally", Ui.label("", "strong"));
  private final Label checking = Ui.label("Results not checked yet", "muted");
  private final Label simulated = Ui.badge("SIMULATED", Tone.WARNING);
  private final GridTable table;
  private final DetailsPane details;
  private final DoubtList doubts;
  private final Button setUpNext =
      Ui.primary("set-up-next", "Set up the next test", "fas-clipboard-check", this::setUpNext);
  private final List<Button> needStudy = new ArrayList<>();
  private final List<Button> needSessions = new ArrayList<>();
  private final Node withStudies;
  private final Node without;
  private final VBox view;
  private Optional<Grid> grid = Optional.empty();
  private Map<Long, String> warnings = Map.of();
  private Work.@Nullable Job check;
  private boolean offering;

  public StudiesScreen(Shell shell) {
    this.shell = shell;
    studies = new Studies(shell.lab());
    reading = shell.work().lane("Reading the study");
    details = new DetailsPane(shell, this::reload);
    table =
        new GridTable(
            () -> design.getFont().getSize(),
            this::showDetails,
            spot -> spot.cell().ifPresent(details::open));
    doubts = new DoubtList(table::reveal, this::showOutside);
    study.valueProperty().subscribe((old, name) -> choose(name));
    withStudies = layOut();
    without =
        Ui.emptyState(
            "fas-th",
            "No study yet",
            "A study says who does which test at which visit. Tauline then gives each participant an order, fills in the next test and shows what is missing. Single tests need no study.",
            Ui.primary("first-study", "Plan a study…", "fas-plus", this::plan));
    Ui.show(without, false);
    view = Parts.page(withStudies, without);
    view.getStylesheets().add(styleSheet());
    shell.stopBar().engagedProperty().subscribe((was, engaged) -> followTest());
  }

  static String styleSheet() {
    return Look.sheet(StudiesScreen.class, "studies.css");
  }

  @Override
  public Node view() {
    return view;
  }

  @Override
  public void shown() {
    reload();
  }

  @Override
  public void hidden() {
    stopChecking();
  }

  /** Shows the study of this name. */
  @Override
  public void open(String name) {
    shell.preferences().put(SHOWN, name);
    reload();
  }

  private Node layOut() {
    StudyDialogs results = new StudyDialogs(shell);
    Node header =
        Ui.row(
            Ui.styled(study, "study-choice"),
            Ui.button("new-study", "New…", "fas-plus", this::plan),
            button(
                needStudy,
                "edit-study",
                "Edit plan…",
                "fas-edit",
                plan -> PlanDialog.edit(shell, plan, this::open)),
            button(needStudy, "enrol", "Enrol…", "fas-user-plus", this::enrol),
            Ui.spacer(),
            button(
                needSessions,
                "analyse-study",
                "Analyse again…",
                "fas-redo",
                plan -> results.reanalyse(plan.name(), this::reload)),
            button(
                needSessions,
                "study-table",
                "Table…",
                "fas-table",
                plan -> results.table(plan.name())),
            button(
                needSessions,
                "export-study",
                "Export…",
                "fas-file-export",
                plan -> results.export(plan.name())),
            button(
                needSessions,
                "report-study",
                "Report…",
                "fas-file-alt",
                plan -> results.report(plan.name())));
    Node summary =
        Ui.row(Ui.growing(new VBox(2, Ui.row(tally, simulated, checking), design)), setUpNext);
    Node side = Ui.column(Ui.growing(Ui.card("", Ui.scrolling(details.view()))), doubts.view());
    return Ui.growing(
        Ui.column(
            header,
            Ui.growing(
                Ui.columns(new double[] {70, 30}, Ui.card("", summary, table.view()), side))));
  }

  private Button button(
      List<Button> kind, String id, String text, String icon, Consumer<Study> action) {
    Button button = Ui.button(id, text, icon, () -> grid.map(Grid::study).ifPresent(action));
    kind.add(button);
    return button;
  }

  private void plan() {
    PlanDialog.create(shell, study.getItems(), this::open);
  }

  private void enrol(Study plan) {
    EnrolDialog.open(shell, plan, this::reload);
  }

  private void setUpNext() {
    grid.flatMap(shown -> shown.due().stream().findFirst())
        .ifPresent(test -> shell.show(Place.SET_UP, TestLink.of(test)));
  }

  private void followTest() {
    if (shell.isShowing(Place.STUDIES)) {
      reload();
    }
  }

  private void choose(@Nullable String name) {
    if (!offering && name != null) {
      open(name);
    }
  }

  /** While the same study is read again, its grid stays in view. */
  private void reload() {
    stopChecking();
    String wanted = shell.preferences().get(SHOWN, "");
    if (grid.filter(shown -> shown.study().name().equals(wanted)).isEmpty()) {
      showNoGrid(Ui.label("Loading…", "muted"));
    }
    tally.setText("Loading…");
    setUpNext.setDisable(true);
    Map<Long, String> known = warnings;
    reading.run(
        () -> read(wanted, known), read -> read.ifPresent(this::showAndCheck), this::failed);
  }

  /** The wanted study, or else the first. The names are offered even if it cannot be read. */
  private Optional<Grid> read(String wanted, Map<Long, String> known) {
    List<String> names = studies.names();
    Optional<String> name =
        names.stream()
            .filter(each -> Labels.same(each, wanted))
            .findFirst()
            .or(() -> names.stream().findFirst());
    shell.work().onWindow(() -> offer(names, name.orElse("")));
    return name.map(chosen -> studies.grid(chosen, known));
  }

  private void offer(List<String> names, String name) {
    Ui.show(withStudies, !names.isEmpty());
    Ui.show(without, names.isEmpty());
    offering = true;
    study.getItems().setAll(names);
    study.setValue(name);
    offering = false;
  }

  /**
   * The grid shows at once, and again if the results' warnings, which take longer, have changed.
   */
  private void showAndCheck(Grid first) {
    shell.preferences().put(SHOWN, first.study().name());
    show(first);
    Ui.show(checking, true);
    // Laid out first, because the check would take the processor from it.
    view.applyCss();
    view.layout();
    Map<Long, String> known = warnings;
    check =
        shell
            .work()
            .run(
                "Checking the results",
                job -> {
                  Map<Long, String> found = studies.seriousWarnings(first.sessions().toList(), job);
                  return new Checked(
                      found,
                      found.equals(known)
                          ? Optional.empty()
                          : Optional.of(studies.grid(first.study().name(), found)));
                },
                checked -> {
                  warnings = checked.warnings();
                  Ui.show(checking, false);
                  checked.changed().ifPresent(this::show);
                });
  }

  private void stopChecking() {
    if (check != null) {
      check.cancel();
    }
  }

  private void failed(Throwable problem) {
    tally.setText("");
    showNoGrid(Ui.text(Banners.explain(problem), "advice"));
  }

  private void showNoGrid(Node why) {
    grid = Optional.empty();
    table.showInstead(why);
    design.setText("");
    details.showNothing();
    Ui.show(simulated, false);
    Ui.show(checking, false);
    doubts.hide();
    needStudy.forEach(button -> button.setDisable(true));
    needSessions.forEach(button -> button.setDisable(true));
  }

  private void show(Grid shown) {
    design.applyCss();
    grid = Optional.of(shown);
    if (shown.rows().isEmpty()) {
      table.showInstead(
          Ui.emptyState(
              "fas-user-plus",
              "Nobody is enrolled",
              "Each participant gets their order when they are enrolled.",
              Ui.primary("enrol-first", "Enrol participants…", () -> enrol(shown.study()))));
    } else {
      table.show(shown);
    }
    tally.setText(Parts.count(shown.rows().size(), "participant") + ". Tests: " + shown.tally());
    design.setText(shown.study().designText());
    Ui.show(simulated, shown.sessions().anyMatch(SessionInfo::simulated));
    setUpNext.setDisable(shown.due().isEmpty());
    needStudy.forEach(button -> button.setDisable(false));
    needSessions.forEach(button -> button.setDisable(shown.sessions().findAny().isEmpty()));
    doubts.show(shown);
    showDetails();
  }

  private void showOutside(SessionInfo session) {
    table.clearSelection();
    details.showOutside(session);
  }

  private void showDetails() {
    grid.ifPresent(
        shown ->
            table
                .selection()
                .ifPresentOrElse(spot -> details.show(shown, spot), details::showNothing));
  }
}
