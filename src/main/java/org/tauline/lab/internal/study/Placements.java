package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.Lab;
import org.tauline.text.Problem;

/**
 * Fits a test that is about to run into a study. Nothing is stored: a newcomer is enrolled by their
 * first session, so a test that never starts leaves no trace.
 */
public final class Placements {
  private final Studies studies;

  public Placements(Lab lab) {
    this.studies = new Studies(lab);
  }

  /** The next test that is due and has these labels: this participant's, or else anybody's. */
  public Placement placeNext(Optional<String> code, Labels labels, String protocol) {
    Grid grid = studies.schedule(labels.study());
    Labels given = grid.study().spelled(labels);
    if (code.isPresent() && grid.row(code.get()).isEmpty()) {
      return place(code.get(), given, protocol);
    }
    String who = code.map(known -> known + " is not").orElse("Nobody is");
    String advice = grid.rows().isEmpty() ? "; enrol somebody first" : "";
    PlannedTest test =
        code.flatMap(grid::row).map(Grid.Row::toDo).orElseGet(grid::due).stream()
            .filter(due -> fits(due, given))
            .findFirst()
            .orElseThrow(
                () ->
                    refusal("nothing-due", "{} due for a test in {}{}", who, given.text(), advice));
    return place(test.code(), test.labels(), protocol);
  }

  /**
   * A visit, condition or protocol that is left empty is taken from the participant's next test. A
   * study, visit or condition that is not known is kept as it is, with a warning.
   */
  public Placement place(String code, Labels labels, String protocol) {
    return place(code, labels, protocol, true);
  }

  /** For a form, where a label that is empty was left so on purpose. */
  public Placement placeAsGiven(String code, Labels labels, String protocol) {
    return place(code, labels, protocol, false);
  }

  private Placement place(String code, Labels labels, String protocol, boolean fillIn) {
    if (labels.study().isEmpty()) {
      return unplanned(new PlannedTest(code, labels, protocol), List.of());
    }
    List<SessionInfo> sessions = studies.labelled(labels.study());
    Optional<Study> stored = studies.stored(labels.study());
    if (stored.isEmpty() && sessions.isEmpty()) {
      Problem isNew =
          problem("new-study", "{study} is a new study; check the name's spelling", labels.study());
      return unplanned(new PlannedTest(code, labels, protocol), List.of(isNew));
    }
    Study known = studies.complete(labels.study(), sessions);
    Labels given = known.spelled(labels);
    Study plan = stored.orElse(Study.named(known.name()));
    List<SessionInfo> own =
        sessions.stream().filter(each -> each.participant().code().equals(code)).toList();
    if (ImpliedPlan.lacksPlan(plan)) {
      // What the labels imply so far may be wrong, so none of it is written into this session.
      String planned = PlannedTest.of(plan, code, "", "").protocol();
      return new Placement(
          new PlannedTest(code, given, protocol.isEmpty() ? planned : protocol),
          new Enrolment(code, plan.groupOf(code), List.of()),
          stored.filter(any -> !planned.isEmpty()),
          own.size(),
          List.of());
    }
    Enrolment person = known.enrolment(code).orElseGet(() -> newcomer(known, code, given));
    List<Problem> warnings = aboutEnrolment(known, person);
    Study study = known.with(person.withWithdrawn(false));
    Grid.Row row = studies.grid(study, own, Map.of()).row(code).orElseThrow();
    PlannedTest planned =
        fillIn
            ? choose(study, row, given, protocol)
            : PlannedTest.of(study, code, given.visit(), given.condition());
    warnings.addAll(departures(study, row, planned, protocol));
    PlannedTest test =
        new PlannedTest(code, planned.labels(), protocol.isEmpty() ? planned.protocol() : protocol);

    return new Placement(test, person, Optional.of(study), own.size(), List.copyOf(warnings));
  }

  /** The next test of someone in the grid, or the first that a newcomer would get. */
  public static Optional<PlannedTest> nextOf(Grid grid, String code) {
    Study study = grid.study();
    return grid.row(code)
        .orElseGet(() -> GridLayout.rowOf(study, newcomer(study, code, Labels.NONE)))
        .next();
  }

  private static Placement unplanned(PlannedTest test, List<Problem> warnings) {
    return new Placement(
        test, new Enrolment(test.code(), "", List.of()), Optional.empty(), 0, warnings);
  }

  /**
   * Only parallel groups are drawn here. Other groups may be facts, such as patients and controls.
   */
  private static Enrolment newcomer(Study study, String code, Labels given) {
    if (study.design() != Study.Design.PARALLEL) {
      return Allocation.enrolment(study, code, "");
    }
    return study.condition(given.condition()).isPresent()
        ? Allocation.byCondition(study, code, given.condition())
        : Allocation.enrolment(study, code, Allocation.group(study, code));
  }

  /** The planned test that is meant, or else one with the labels as they were given. */
  private PlannedTest choose(Study study, Grid.Row row, Labels given, String protocol) {
    if (study.design() != Study.Design.REPEATED && study.condition(given.condition()).isPresent()) {
      return PlannedTest.of(
          study, row.person().code(), visitFor(study, row, given), given.condition());
    }
    Predicate<PlannedTest> fits = test -> fits(test, given);
    List<PlannedTest> named = row.cells().stream().map(Grid.Cell::test).filter(fits).toList();
    boolean labelled = !given.visit().isEmpty() || !given.condition().isEmpty();
    return row.toDo().stream()
        .filter(fits.and(test -> hasProtocol(test, protocol)))
        .findFirst()
        .or(() -> named.stream().filter(test -> labelled && named.size() == 1).findFirst())
        .orElseGet(
            () -> {
              String code = row.person().code();
              if (!labelled && protocol.isEmpty()) {
                throw refusal(
                    "nothing-due",
                    "{participant} has done every test of {study}",
                    code,
                    study.name());
              }
              return PlannedTest.of(study, code, given.visit(), given.condition());
            });
  }

  private static List<Problem> aboutEnrolment(Study study, Enrolment person) {
    List<Problem> warnings = new ArrayList<>();
    String code = person.code();
    if (study.enrolment(code).isEmpty()) {
      String words = "{participant} is not enrolled in {study} yet; this test enrols them";
      warnings.add(problem("not-enrolled", words, code, study.name()));
    }
    if (person.withdrawn()) {
      warnings.add(
          problem("withdrawn", "{participant} has withdrawn from {study}", code, study.name()));
    }
    if (person.group().isEmpty() && !study.groups().isEmpty()) {
      warnings.add(problem("no-group", "{participant} is in no group yet", code));
    }
    return warnings;
  }

  private List<Problem> departures(Study study, Grid.Row row, PlannedTest test, String protocol) {
    Labels labels = test.labels();
    List<Grid.Cell> atVisit =
        row.cells().stream()
            .filter(cell -> cell.test().labels().visit().equals(labels.visit()))
            .toList();
    Optional<Grid.Cell> found =
        atVisit.stream()
            .filter(cell -> atVisit.size() == 1 || cell.test().labels().equals(labels))
            .findFirst();
    if (found.isEmpty()
        || (!labels.condition().isEmpty() && study.condition(labels.condition()).isEmpty())) {
      String words =
          "This visit and condition name no test of {study}; the session is kept, as outside the plan";
      return List.of(problem("outside-plan", words, study.name()));
    }
    Grid.Cell cell = found.get();
    List<Problem> warnings = new ArrayList<>();
    boolean needsCondition =
        !study.conditions().isEmpty()
            && study.visit(labels.visit()).map(Study.Visit::hasConditions).orElse(true);
    if (needsCondition && labels.condition().isEmpty()) {
      warnings.add(problem("no-condition", "This test has no condition"));
    }
    if (!cell.open()) {
      warnings.add(problem("already-done", "{} is done already", cell.test().text()));
    } else if (study.ordering() != Study.Ordering.FREE) {
      row.next()
          .filter(next -> !next.equals(test))
          .ifPresent(
              next ->
                  warnings.add(
                      problem(
                          "wrong-order",
                          "This departs from the plan, whose next test is {}",
                          next.text())));
    }
    if (!hasProtocol(test, protocol)) {
      warnings.add(
          problem(
              "wrong-protocol",
              "The plan has the protocol {planned} for this test",
              test.protocol()));
    }
    return warnings;
  }

  private boolean hasProtocol(PlannedTest test, String protocol) {
    return protocol.isEmpty()
        || test.protocol().isEmpty()
        || studies.nameWrittenIn(test.protocol()).equals(studies.nameWrittenIn(protocol));
  }

  private static boolean fits(PlannedTest test, Labels given) {
    Labels planned = test.labels();
    return (given.visit().isEmpty() || given.visit().equals(planned.visit()))
        && (given.condition().isEmpty() || given.condition().equals(planned.condition()));
  }

  /** With one condition to a visit, a condition that is given takes the next visit that is open. */
  private static String visitFor(Study study, Grid.Row row, Labels given) {
    return !given.visit().isEmpty()
        ? given.visit()
        : row.toDo().stream()
            .map(test -> test.labels().visit())
            .filter(visit -> study.visit(visit).filter(Study.Visit::hasConditions).isPresent())
            .findFirst()
            .orElse("");
  }
}
