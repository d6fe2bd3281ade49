package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.text.Json;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;

/** A study's plan, participants and grid, as text and as JSON. */
final class StudyPrinter {
  private StudyPrinter() {}

  static void printPlan(Study study, PrintWriter out) {
    out.println(study.name());
    TextTable table = new TextTable();
    table.row("Design", study.designText());
    addIfAny(table, "Groups", study.groups(), group -> group);
    addIfAny(
        table, "Visits", study.visits(), visit -> noted(visit.name(), List.of(visit.protocol())));
    addIfAny(table, "Conditions", study.conditions(), condition -> describe(condition, study));
    if (!study.protocol().isEmpty()) {
      table.row("Protocol", study.protocol());
    }
    table.print(out, "  ");
  }

  private static String describe(Study.Condition condition, Study study) {
    double changeS = condition.simulatedTauChangeS();
    return noted(
        condition.name(),
        List.of(
            condition.protocol(),
            condition.name().equals(study.reference()) ? "reference" : "",
            changeS == 0 ? "" : "simulated change of tau: " + Numbers.plain(changeS) + " s"));
  }

  private static String noted(String name, List<String> notes) {
    String joined =
        notes.stream().filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    return joined.isEmpty() ? name : name + " (" + joined + ")";
  }

  private static <T> void addIfAny(
      TextTable table, String title, List<T> items, Function<T, String> text) {
    if (!items.isEmpty()) {
      table.row(title, items.stream().map(text).collect(Collectors.joining(", ")));
    }
  }

  static void printPeople(Study study, List<Enrolment> people, PrintWriter out) {
    TextTable table = new TextTable(headings(study).toArray(String[]::new));
    people.forEach(person -> table.row(about(study, person).toArray(String[]::new)));
    table.print(out);
  }

  static void printGrid(Grid grid, PrintWriter out) {
    List<String> headings = headings(grid.study());
    grid.columns().forEach(column -> headings.add(column.title()));
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (Grid.Row row : grid.rows()) {
      List<String> cells = about(grid.study(), row.person());
      row.cells()
          .forEach(
              cell -> cells.add(noted(grid.text(row, cell), List.of(numbers(cell.sessions())))));
      table.row(cells.toArray(String[]::new));
    }
    table.print(out);
    out.println();
    out.println(grid.tally() + ". The numbers in brackets are sessions.");
    grid.cells()
        .forEach(
            cell ->
                cell.doubts()
                    .forEach(
                        doubt -> out.println("  " + cell.test().text() + ": " + doubt.sentence())));
    grid.outside().forEach(session -> out.println("  " + Grid.whyOutside(session)));
  }

  private static String numbers(List<SessionInfo> sessions) {
    return sessions.stream()
        .map(session -> Long.toString(session.id()))
        .collect(Collectors.joining(", "));
  }

  private static List<String> headings(Study study) {
    return shown(study, "Participant", "Group", "Order");
  }

  private static List<String> about(Study study, Enrolment person) {
    String code = person.code() + (person.withdrawn() ? " (withdrawn)" : "");
    return shown(study, code, person.group(), person.orderText());
  }

  private static List<String> shown(Study study, String code, String group, String order) {
    List<String> cells = new ArrayList<>(List.of(code));
    if (!study.groups().isEmpty()) {
      cells.add(group.isEmpty() ? "-" : group);
    }
    if (study.hasOrders()) {
      cells.add(order.isEmpty() ? "-" : order);
    }
    return cells;
  }

  /** The plan as it is stored, with "tests" and "outside". */
  static ObjectNode json(Grid grid) {
    ObjectNode json = StudyJson.of(grid.study());
    ArrayNode tests = json.putArray("tests");
    for (Grid.Row row : grid.rows()) {
      for (Grid.Cell cell : row.cells()) {
        ObjectNode test =
            json(cell.test()).put("state", Keys.of(cell.state())).put("due", row.isDue(cell));
        ArrayNode sessions = test.putArray("sessions");
        cell.sessions().forEach(session -> sessions.add(session.id()));
        ArrayNode doubts = test.putArray("doubts");
        cell.doubts()
            .forEach(
                doubt ->
                    doubts
                        .addObject()
                        .put("code", Keys.of(doubt.kind()))
                        .put("session", doubt.sessionId())
                        .put("message", doubt.sentence()));
        tests.add(test);
      }
    }
    ArrayNode outside = json.putArray("outside");
    grid.outside().forEach(session -> outside.add(session.id()));
    return json;
  }

  static ObjectNode json(PlannedTest test) {
    return json(test.code(), test.labels()).put("protocol", test.protocol());
  }

  static ObjectNode json(String code, Labels labels) {
    return Json.object()
        .put("participant", code)
        .put(Labels.STUDY, labels.study())
        .put(Labels.VISIT, labels.visit())
        .put(Labels.CONDITION, labels.condition());
  }
}
