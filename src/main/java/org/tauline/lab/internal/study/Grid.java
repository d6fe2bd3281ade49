package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;

/**
 * What each participant of a study has done, and has still to do.
 *
 * @param outside the study's sessions whose visit or condition is not in its plan
 */
public record Grid(Study study, List<Column> columns, List<Row> rows, List<SessionInfo> outside) {
  /** Scripts know these by name. */
  public enum State {
    DONE,
    DOUBTFUL,
    RUNNING,
    MISSING
  }

  /**
   * One test for each participant.
   *
   * @param condition empty if there is none, or if it differs between participants
   */
  public record Column(String visit, String condition) {
    public String title() {
      String title = new Labels("", visit, condition).text();
      return title.isEmpty() ? "Test" : title;
    }
  }

  /**
   * One planned test, and the sessions that are labelled as it, oldest first.
   *
   * @param open no session counts as this test, so it has still to be run
   */
  public record Cell(
      PlannedTest test, List<SessionInfo> sessions, List<Doubt> doubts, boolean open) {
    public State state() {
      if (sessions.isEmpty()) {
        return State.MISSING;
      }
      if (sessions.get(sessions.size() - 1).status() == SessionStatus.RECORDING) {
        return State.RUNNING;
      }
      return doubts.isEmpty() ? State.DONE : State.DOUBTFUL;
    }
  }

  /**
   * One participant.
   *
   * @param cells one for each column
   * @param toDo the open tests, with the next one first; none for someone who has withdrawn
   */
  public record Row(Enrolment person, List<Cell> cells, List<PlannedTest> toDo) {
    public Optional<PlannedTest> next() {
      return toDo.stream().findFirst();
    }

    /** A word or two that say how a cell stands, so that no colour is needed. */
    public String words(Cell cell) {
      return switch (cell.state()) {
        case DONE -> "Done";
        case RUNNING -> "Running";
        case MISSING -> isDue(cell) ? "Due" : "Missing";
        case DOUBTFUL ->
            cell.doubts().stream()
                .map(doubt -> doubt.kind().title())
                .distinct()
                .collect(Collectors.joining(", "));
      };
    }

    public boolean isDue(Cell cell) {
      return next().filter(cell.test()::equals).isPresent();
    }

    private boolean hasBegun(String visit) {
      return cells.stream()
          .anyMatch(cell -> !cell.open() && cell.test().labels().visit().equals(visit));
    }
  }

  public Optional<Row> row(String code) {
    return rows.stream().filter(row -> row.person().code().equals(code)).findFirst();
  }

  /** Everybody's next test: those in the middle of a visit first, then by visit and enrolment. */
  public List<PlannedTest> due() {
    List<String> visits = study.visitNames();
    Map<Integer, List<PlannedTest>> byRank = new TreeMap<>();
    for (Row row : rows) {
      row.next()
          .ifPresent(
              test -> {
                int rank =
                    visits.indexOf(test.labels().visit())
                        + (row.hasBegun(test.labels().visit()) ? 0 : visits.size() + 1);
                byRank.computeIfAbsent(rank, same -> new ArrayList<>()).add(test);
              });
    }
    return byRank.values().stream().flatMap(List::stream).toList();
  }

  /** A cell's words, after its condition unless the column names that. */
  public String text(Row row, Cell cell) {
    String condition = cell.test().labels().condition();
    boolean named = condition.isEmpty() || study.design() == Study.Design.REPEATED;
    return named ? row.words(cell) : condition + ": " + row.words(cell);
  }

  /**
   * The test to run for a cell. A repeat takes the participant's order, whatever was run before.
   */
  public PlannedTest toRun(Row row, Cell cell) {
    List<String> order = row.person().order();
    String visit = cell.test().labels().visit();
    int place =
        study.visits().stream()
            .filter(Study.Visit::hasConditions)
            .map(Study.Visit::name)
            .toList()
            .indexOf(visit);
    return cell.open() || study.design() == Study.Design.REPEATED || order.isEmpty() || place < 0
        ? cell.test()
        : PlannedTest.of(study, row.person().code(), visit, order.get(place % order.size()));
  }

  /** A sentence about one of the sessions {@link #outside} the plan. */
  public static String whyOutside(SessionInfo session) {
    Labels labels = Labels.of(session);
    String place = new Labels("", labels.visit(), labels.condition()).text();
    return "Session %d of %s has %s"
        .formatted(
            session.id(),
            session.participant().code(),
            place.isEmpty()
                ? "no visit or condition"
                : "the labels '" + place + "', which name no planned test");
  }

  private long count(State state) {
    return cells().filter(cell -> cell.state() == state).count();
  }

  public Stream<Cell> cells() {
    return rows.stream().flatMap(row -> row.cells().stream());
  }

  /** All of the study's sessions, whether they count or not. */
  public Stream<SessionInfo> sessions() {
    return Stream.concat(
        cells().mapMulti((cell, each) -> cell.sessions().forEach(each)), outside.stream());
  }

  /** Such as "21 done, 1 doubtful, 2 missing". */
  public String tally() {
    String tally =
        "%d done, %d doubtful, %d missing"
            .formatted(count(State.DONE), count(State.DOUBTFUL), count(State.MISSING));
    return outside.isEmpty() ? tally : tally + ", " + outside.size() + " outside the plan";
  }
}
