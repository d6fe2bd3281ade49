package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.internal.study.Grid.Cell;
import org.tauline.lab.internal.study.Grid.Column;
import org.tauline.lab.internal.study.Grid.Row;

/** Lays a study's sessions over its plan. */
final class GridLayout {
  private final Study study;
  private final Doubts doubts;
  private final List<Column> columns = new ArrayList<>();
  private final Map<List<String>, Integer> columnIndex = new HashMap<>();
  private final Map<List<String>, List<Integer>> sequences = new HashMap<>();

  /** The columns whose condition depends on the participant. */
  private final List<Integer> allotted = new ArrayList<>();

  private GridLayout(Study study, Doubts doubts) {
    this.study = study;
    this.doubts = doubts;
    for (String visit : study.visits().isEmpty() ? List.of("") : study.visitNames()) {
      boolean hasConditions =
          !study.conditions().isEmpty()
              && study.visit(visit).map(Study.Visit::hasConditions).orElse(true);
      if (hasConditions && study.design() == Design.REPEATED) {
        study.conditionNames().forEach(condition -> columns.add(new Column(visit, condition)));
      } else {
        if (hasConditions) {
          allotted.add(columns.size());
        }
        columns.add(new Column(visit, ""));
      }
    }
    columns.forEach(
        column -> columnIndex.put(List.of(column.visit(), column.condition()), columnIndex.size()));
  }

  /** Everybody who has a session must be enrolled, and the labels spelled as the study's. */
  static Grid of(Study study, List<SessionInfo> sessions, Doubts doubts) {
    GridLayout layout = new GridLayout(study, doubts);
    Map<String, List<SessionInfo>> byCode = new HashMap<>();
    List<SessionInfo> outside = new ArrayList<>();
    for (SessionInfo session : sessions) {
      if (layout.columnOf(session) < 0) {
        outside.add(session);
      } else {
        byCode
            .computeIfAbsent(session.participant().code(), code -> new ArrayList<>())
            .add(session);
      }
    }
    List<Row> rows =
        study.enrolled().stream()
            .map(person -> layout.row(person, byCode.getOrDefault(person.code(), List.of())))
            .toList();
    return new Grid(study, List.copyOf(layout.columns), rows, List.copyOf(outside));
  }

  /** The row of someone who has no session yet. */
  static Row rowOf(Study study, Enrolment newcomer) {
    Doubts none = new Doubts(study, List.of(), String::equals, Map.of());
    return new GridLayout(study, none).row(newcomer, List.of());
  }

  private int columnOf(SessionInfo session) {
    Labels labels = Labels.of(session);
    Integer own = columnIndex.get(List.of(labels.visit(), labels.condition()));
    return own != null ? own : columnIndex.getOrDefault(List.of(labels.visit(), ""), -1);
  }

  private Row row(Enrolment person, List<SessionInfo> sessions) {
    List<List<SessionInfo>> held =
        Stream.<List<SessionInfo>>generate(ArrayList::new).limit(columns.size()).toList();
    sessions.forEach(session -> held.get(columnOf(session)).add(session));
    List<Integer> sequence = sequences.computeIfAbsent(person.order(), this::sequence);
    List<Doubt> late = doubts.ofSequence(sequence.stream().map(held::get).toList());
    List<String> conditions = conditions(person, held);
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      PlannedTest test =
          PlannedTest.of(study, person.code(), columns.get(i).visit(), conditions.get(i));
      List<Doubt> found = new ArrayList<>(late);
      if (allotted.contains(i)) {
        found.addAll(doubts.ofCondition(held.get(i), inOrder(person, i), doneBefore(i, held)));
      }
      cells.add(doubts.cell(test, held.get(i), found));
    }
    List<Cell> inSequence = sequence.stream().map(cells::get).toList();
    return new Row(person, List.copyOf(cells), person.withdrawn() ? List.of() : toDo(inSequence));
  }

  /** The columns as someone with this order of conditions goes through them. */
  private List<Integer> sequence(List<String> order) {
    List<String> visits = study.visitNames();
    return IntStream.range(0, columns.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> visits.indexOf(columns.get(i).visit()))
                .thenComparing(i -> order.indexOf(columns.get(i).condition())))
        .toList();
  }

  /** A visit that was passed over waits until the later ones are done. */
  private static List<PlannedTest> toDo(List<Cell> inSequence) {
    int lastDone = inSequence.size() - 1;
    while (lastDone > 0 && inSequence.get(lastDone).open()) {
      lastDone--;
    }
    String reached = inSequence.get(lastDone).test().labels().visit();
    List<PlannedTest> passedOver = new ArrayList<>();
    List<PlannedTest> ahead = new ArrayList<>();
    List<PlannedTest> into = passedOver;
    for (Cell cell : inSequence) {
      if (cell.test().labels().visit().equals(reached)) {
        into = ahead;
      }
      if (cell.open()) {
        into.add(cell.test());
      }
    }
    ahead.addAll(passedOver);
    return List.copyOf(ahead);
  }

  /**
   * Each column's condition: the one that was run, or else the one to run. After a crossover visit
   * with the wrong condition, the next visit takes one that is still lacking.
   */
  private List<String> conditions(Enrolment person, List<List<SessionInfo>> held) {
    List<String> conditions = new ArrayList<>(columns.stream().map(Column::condition).toList());
    allotted.forEach(i -> conditions.set(i, conditionRun(held.get(i))));
    for (int i : allotted) {
      if (!conditions.get(i).isEmpty()) {
        continue;
      }
      List<String> taken = round(i).stream().map(conditions::get).toList();
      List<String> lacking =
          Stream.concat(Stream.of(inOrder(person, i)), person.order().stream())
              .filter(condition -> !condition.isEmpty() && !taken.contains(condition))
              .toList();
      conditions.set(i, lacking.isEmpty() ? onlyOneLeft(taken) : lacking.get(0));
    }
    return conditions;
  }

  private String onlyOneLeft(List<String> taken) {
    List<String> left = study.conditionNames().stream().filter(c -> !taken.contains(c)).toList();
    return left.size() == 1 ? left.get(0) : "";
  }

  private static String conditionRun(List<SessionInfo> sessions) {
    SessionInfo counted = Doubts.firstCounted(sessions);
    return counted == null ? "" : Labels.of(counted).condition();
  }

  /** The condition that the person's order puts in a column; empty if they have no order. */
  private String inOrder(Enrolment person, int column) {
    List<String> order = person.order();
    return order.isEmpty() ? "" : order.get(allotted.indexOf(column) % order.size());
  }

  private List<String> doneBefore(int column, List<List<SessionInfo>> held) {
    return round(column).stream()
        .filter(i -> i < column)
        .map(i -> conditionRun(held.get(i)))
        .toList();
  }

  /** The columns that, with this one, should hold each condition once. */
  private List<Integer> round(int column) {
    int size = study.conditions().size();
    if (study.design() != Design.CROSSOVER || allotted.size() % size != 0) {
      return List.of(column);
    }
    int first = allotted.indexOf(column) / size * size;
    return allotted.subList(first, first + size);
  }
}
