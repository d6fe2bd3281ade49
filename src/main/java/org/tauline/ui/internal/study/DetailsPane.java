package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.Dates;
import org.tauline.lab.internal.study.Acceptances;
import org.tauline.lab.internal.study.Doubt;
import org.tauline.lab.internal.study.Enrolments;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.Placement;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.text.Keys;
import org.tauline.ui.common.Place;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** What is known of the selected test and its participant, and what can be done about them. */
final class DetailsPane {
  private final Shell shell;
  private final Runnable changed;
  private final VBox view = Ui.styled(new VBox(8), "scrolled");

  DetailsPane(Shell shell, Runnable changed) {
    this.shell = shell;
    this.changed = changed;
  }

  Node view() {
    return view;
  }

  void showNothing() {
    view.getChildren()
        .setAll(
            Ui.text(
                "Click a test to see its sessions or to set it up. A double click goes straight there.",
                "muted"));
  }

  void show(Grid grid, GridTable.Spot spot) {
    List<Node> parts = new ArrayList<>();
    spot.cell().ifPresent(cell -> parts.addAll(test(grid, spot.row(), cell)));
    parts.addAll(person(grid, spot.row()));
    view.getChildren().setAll(parts);
  }

  void showOutside(SessionInfo session) {
    view.getChildren()
        .setAll(
            Ui.text("Outside the plan", "heading"),
            Ui.note(Tone.WARNING, Grid.whyOutside(session)),
            Ui.text("Open the session to relabel it, or edit the plan to add the name.", "muted"),
            openButton(session));
  }

  /** A test with a session opens the newest, and one without is set up. */
  void open(Grid.Cell cell) {
    if (cell.sessions().isEmpty()) {
      setUp(cell.test());
    } else if (cell.state() == Grid.State.RUNNING) {
      shell.show(Place.RUN);
    } else {
      shell.review(cell.sessions().get(cell.sessions().size() - 1).id());
    }
  }

  private void setUp(PlannedTest test) {
    shell.show(Place.SET_UP, TestLink.of(test));
  }

  private List<Node> test(Grid grid, Grid.Row row, Grid.Cell cell) {
    List<Node> parts = new ArrayList<>();
    parts.add(Ui.text(cell.test().text(), "heading"));
    if (!cell.test().protocol().isEmpty()) {
      parts.add(Ui.text("Planned protocol: " + cell.test().protocol(), "muted"));
    }
    cell.sessions().forEach(session -> parts.addAll(session(session, cell.doubts())));
    String words = cell.sessions().isEmpty() ? "Set up this test" : "Run it again";
    Button setUp =
        Ui.button("set-up-test", words, "fas-clipboard-check", () -> setUp(grid.toRun(row, cell)));
    parts.add(cell.open() ? Ui.primary(setUp) : setUp);
    parts.add(new Separator());
    return parts;
  }

  private List<Node> session(SessionInfo session, List<Doubt> all) {
    long id = session.id();
    List<Doubt> doubts = all.stream().filter(doubt -> doubt.sessionId() == id).toList();
    List<Node> parts = new ArrayList<>();
    String status = Labels.exclusion(session).isPresent() ? "excluded" : Keys.of(session.status());
    String when = Dates.start(session).map(start -> ", " + start).orElse("");
    parts.add(
        Ui.text(
            "Session " + id + ": " + status + (session.simulated() ? ", simulated" : "") + when));
    doubts.forEach(doubt -> parts.add(Ui.note(Tone.WARNING, doubt.sentence())));
    FlowPane buttons = new FlowPane(8, 8, openButton(session));
    Acceptances acceptances = new Acceptances(shell.lab());
    if (doubts.stream().anyMatch(Doubt::canBeAccepted)) {
      buttons
          .getChildren()
          .add(
              change(
                  "accept-" + id, "Accept", "Accepting the session", () -> acceptances.accept(id)));
    } else if (session.metadata().containsKey(Doubt.ACCEPTED)) {
      parts.add(Ui.text("Accepted despite: " + session.metadata().get(Doubt.ACCEPTED), "muted"));
      buttons
          .getChildren()
          .add(change("doubt-" + id, "Undo", "Undoing the acceptance", () -> acceptances.undo(id)));
    }
    parts.add(buttons);
    return parts;
  }

  private Button openButton(SessionInfo session) {
    return Ui.button(
        "open-" + session.id(),
        "Open or correct",
        "fas-chart-line",
        () -> shell.review(session.id()));
  }

  private List<Node> person(Grid grid, Grid.Row row) {
    Study study = grid.study();
    Enrolment person = row.person();
    Enrolments enrolments = new Enrolments(shell.lab());
    FlowPane buttons = new FlowPane(8, 8);
    if (!study.groups().isEmpty() || AssignDialog.hasOrder(study)) {
      buttons
          .getChildren()
          .add(
              Ui.button(
                  "assign", "Change…", () -> new AssignDialog(shell, study, person).show(changed)));
    }
    Runnable toggle =
        () -> enrolments.setWithdrawn(study.name(), person.code(), !person.withdrawn());
    buttons
        .getChildren()
        .add(
            change(
                "withdraw",
                person.withdrawn() ? "Take part again" : "Withdraw",
                "Changing the enrolment",
                toggle));
    if (grid.sessions().noneMatch(session -> session.participant().code().equals(person.code()))) {
      Runnable remove = () -> enrolments.remove(study.name(), person.code());
      buttons.getChildren().add(change("remove", "Remove", "Undoing the enrolment", remove));
    }
    String place = Placement.placeOf(person);
    return List.of(
        Ui.text(person.code() + (place.isEmpty() ? "" : ": " + place), "strong"), buttons);
  }

  private Button change(String id, String text, String doing, Runnable work) {
    return Ui.button(
        id,
        text,
        () ->
            shell.commit(
                doing,
                () -> {
                  work.run();
                  return true;
                },
                done -> changed.run()));
  }
}
