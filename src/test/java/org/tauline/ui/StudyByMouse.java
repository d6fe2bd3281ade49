package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.stage.PopupWindow;
import javafx.stage.Window;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.lab.internal.study.Studies;
import org.tauline.text.Json;
import org.testfx.robot.Motion;

/**
 * A crossover study on the simulated lab, from its plan to its report, with a mistake of each kind
 * on the way. Only the pointer is used, except for the words of one note.
 */
abstract class StudyByMouse extends WindowTestBase {
  static final String STUDY = "Study 1";

  /** Two visits, and a treatment that changes tau as its entry in the list says. */
  void plan(int people, String protocol, String effect) throws IOException {
    onWindow(() -> shell.preferences().put("folder", folder.toString()));
    click("#go-studies");
    find("#first-study", Button.class);
    screenshot("studies-none");
    click("#first-study");
    choose("#study-protocol", protocol);
    click("#rehearsal");
    choose("#condition-2-row #effect", effect);
    screenshot("studies-plan");
    click("#dialog-ok");
    click("#enrol-first");
    choose("#new-count", Integer.toString(people));
    screenshot("studies-enrol");
    click("#dialog-ok");
    awaitText(2 * people + " missing");
    click("#set-up-next");
    awaitText(STUDY + ": P01, Visit 1");
    choose("#speed", "200× speed");
    screenshot("set-up-study");
  }

  /** P02's first test runs under the label of their second visit, and is relabelled. */
  long runAndRelabel() throws IOException {
    long session = runAs("P02", new Labels(STUDY, "Visit 2", conditionOf("P02", 0)));
    click("#go-studies");
    awaitIdle();
    click("P02, Visit 2, " + conditionOf("P02", 0) + ": Wrong order");
    screenshot("studies-doubts");
    click("#open-" + session);
    correct("#edit-session");
    choose("#edit-visit", "Visit 1");
    confirm();
    return session;
  }

  /** Three tests of P01 and P02 are done afterwards, and one is excluded. */
  void makeAndMendEveryMistake(String protocol) throws IOException {
    PlannedTest first = due().get(0);
    choose("#speed", "Real time");
    click("#start");
    find("#pause", Button.class);
    click("#stop");
    finish();
    choose("#speed", "200× speed");
    long underWrongCode = runAs("P02", first.labels());
    open("P02", 1, underWrongCode);
    correct("#edit-session");
    choose("#edit-participant", "P01");
    fill("#edit-note", "Ran under the wrong code");
    confirm();

    click("#go-set-up");
    long relabelled = runAndRelabel();
    correct("#delete-session");
    confirm();
    click("#undo-delete");
    awaitIdle();

    open("P01", 1, 1);
    correct("#exclude-session");
    choose("#exclude-reason", "Repeated later");
    confirm();
    attachAndDetachAWrongFile(relabelled, protocol);
    runUnderASecondCodeAndMerge();
    click("#go-studies");
    awaitText("3 done, 0 doubtful");
  }

  private void attachAndDetachAWrongFile(long session, String protocol) {
    Path watch = MadeUpFiles.watch(folder);
    click("#go-import");
    click("#choose-file");
    click(String.valueOf(watch.getFileName()));
    click("#dialog-ok");
    click("#attach");
    click("#choose-session");
    click("P02 · " + protocol);
    click("#dialog-ok");
    click("#import");
    awaitText("Stored in session " + session);
    open("P02", 1, session);
    correct("#detach-file");
    confirm();
  }

  private void runUnderASecondCodeAndMerge() {
    click("#go-studies");
    click("#enrol");
    confirm();
    List<Grid.Row> rows = grid().rows();
    String second = rows.get(rows.size() - 1).person().code();
    click("#go-set-up");
    runAs(second, new Labels(STUDY, "Visit 2", conditionOf("P01", 1)));
    click("#go-review");
    click("#lab-menu");
    click("#rename-code");
    choose("#rename-from", second);
    choose("#rename-to", "P01");
    confirm();
  }

  /** From Set up. */
  void runTheNextTest() {
    PlannedTest next = due().get(0);
    awaitText("Next: " + next.text());
    click("#take-next");
    run(next);
  }

  /** The paired difference in tau, from the report's numbers. */
  JsonNode report() throws IOException {
    click("#report-study");
    click("#format-json");
    click("#dialog-ok");
    awaitText("Save the report");
    click("#dialog-ok");
    awaitText("Wrote ");
    try (Stream<Path> files = Files.list(folder)) {
      Path file =
          files.filter(each -> each.toString().endsWith("report.json")).findFirst().orElseThrow();
      return Json.parse("report", Files.readString(file))
          .get("outcomes")
          .valueStream()
          .filter(outcome -> outcome.get("estimate").asText().equals("tau_s"))
          .flatMap(outcome -> outcome.get("paired").valueStream())
          .filter(paired -> paired.get("level").asText().equals("Treatment"))
          .findFirst()
          .orElseThrow();
    }
  }

  /** What the virtual participants really had: their mean tau with the treatment, less without. */
  double trueDifferenceS() {
    return meanTauS("Treatment") - meanTauS("Control");
  }

  private double meanTauS(String condition) {
    return grid()
        .sessions()
        .filter(session -> Labels.exclusion(session).isEmpty())
        .filter(session -> Labels.of(session).condition().equals(condition))
        .mapToDouble(session -> Double.parseDouble(session.metadata().get("simulated_tau_s")))
        .average()
        .orElseThrow();
  }

  private long runAs(String code, Labels labels) {
    choose("#participant", code);
    choose("#visit", labels.visit());
    choose("#condition", labels.condition());
    return run(new PlannedTest(code, labels, ""));
  }

  private long run(PlannedTest test) {
    awaitText(STUDY + ": " + test.text());
    click("#start");
    finish();
    SessionInfo session = lab.store().session(lab.store().lastId().orElseThrow()).info();
    assertThat(Labels.of(session)).isEqualTo(test.labels());
    assertThat(session.participant().code()).isEqualTo(test.code());
    return session.id();
  }

  private void finish() {
    click("#finish");
    click("#next-test");
    awaitIdle();
  }

  private void open(String code, int visit, long session) {
    click("#go-studies");
    awaitIdle();
    click("#test-" + code + "-" + visit);
    click("#open-" + session);
  }

  private void correct(String item) {
    awaitIdle();
    click("#correct-menu");
    click(item);
  }

  private void confirm() {
    click("#dialog-ok");
    await("the dialog to close", () -> !shell.dialogs().isOpen());
    awaitIdle();
  }

  Grid grid() {
    return new Studies(lab).grid(STUDY);
  }

  List<PlannedTest> due() {
    return new Studies(lab).schedule(STUDY).due();
  }

  private String conditionOf(String code, int visitIndex) {
    return grid().study().enrolment(code).orElseThrow().order().get(visitIndex);
  }

  /** Opens a list by its arrow, and clicks an entry. */
  void choose(String query, String entry) {
    awaitIdle();
    ComboBox<?> box = find(query, ComboBox.class);
    clickOn(fromWindow(() -> box.lookup(".arrow-button")));
    await("the entry " + entry, () -> entryInOpenList(entry).isPresent());
    clickOn(fromWindow(() -> entryInOpenList(entry).orElseThrow()));
    await("the list to close", () -> !box.isShowing());
  }

  private static Optional<Node> entryInOpenList(String text) {
    return Window.getWindows().stream()
        .filter(window -> window instanceof PopupWindow)
        .flatMap(window -> window.getScene().getRoot().lookupAll(".list-cell").stream())
        .filter(
            node ->
                node.isVisible()
                    && node instanceof ListCell<?> cell
                    && cell.getIndex() >= 0
                    && text.equals(cell.getText()))
        .findFirst();
  }

  private void clickOn(Node node) {
    Bounds bounds =
        fromWindow(
            () -> {
              node.getScene().getRoot().layout();
              return node.localToScreen(node.getLayoutBounds());
            });
    robot.clickOn(bounds.getCenterX(), bounds.getCenterY(), Motion.DIRECT);
  }
}
