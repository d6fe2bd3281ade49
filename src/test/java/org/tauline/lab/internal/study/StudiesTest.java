package org.tauline.lab.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.archive.internal.study.Study.Visit;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.text.Problem;

/** The tests share a lab, and each has a study of its own. */
class StudiesTest {
  private static final List<Visit> TWO_VISITS = List.of(new Visit("V1", ""), new Visit("V2", ""));
  private static Lab lab;
  private static int made;

  private final Studies studies = new Studies(lab);
  private final Enrolments enrolments = new Enrolments(lab);
  private final Plans plans = new Plans(lab);
  private String name;

  @BeforeAll
  static void openLab(@TempDir Path home) {
    lab = new Lab(home);
  }

  @AfterAll
  static void closeLab() {
    lab.close();
  }

  @BeforeEach
  void nameTheStudy() {
    name = "Study " + ++made;
  }

  @Test
  void aCrossoverHasOneConditionAtEachVisitAfterAScreening() {
    create(
        Design.CROSSOVER,
        List.of(new Visit("Screening", "ramp"), new Visit("V1", ""), new Visit("V2", "")));
    enrolments.assign(name, "P02", "", List.of("b", "a"));
    assertThat(studies.grid(name).row("P02").orElseThrow().toDo())
        .extracting(test -> test.text() + ": " + test.protocol())
        .containsExactly("P02, Screening: ramp", "P02, V1, B: step", "P02, V2, A: prbs");
    store("P01", "Screening", "", "ramp");
    assertThat(due()).containsExactly("P02, Screening", "P01, V1, A");
    assertThat(words("P01")).containsExactly("Done", "Due", "Missing");
  }

  @Test
  void aVisitWithEveryConditionIsFinishedBeforeTheNextPersonIsDue() {
    create(Design.REPEATED, TWO_VISITS);
    enrolments.assign(name, "P02", "", List.of("B", "A"));
    store("P02", "v1", "b", "step");
    assertThat(due()).containsExactly("P02, V1, A", "P01, V1, A");
    assertThat(words("P02")).containsExactly("Due", "Done", "Missing", "Missing");
    enrolments.setWithdrawn(name, "P02", true);
    assertThat(due()).containsExactly("P01, V1, A");
  }

  @Test
  void parallelGroupsAreEqualInSizeAndKeepTheirCondition() {
    create(Design.PARALLEL, TWO_VISITS);
    assertThat(studies.find(name).enrolled())
        .extracting(Enrolment::group)
        .containsExactlyInAnyOrder("A", "B");
    enrolments.assign(name, "P01", "A", List.of());
    store("P01", "V1", "B", "step");
    assertThat(words("P01")).containsExactly("Wrong condition", "Due");
    assertThat(due()).contains("P01, V2, A");
  }

  @Test
  void aTestThatWasCutShortOrExcludedIsDueAgainUntilItIsRepeated() {
    create(Design.CROSSOVER, TWO_VISITS);
    store("P01", "V1", "A", "prbs", SessionStatus.ABORTED, Map.of());
    store("P02", "V1", "A", "prbs", SessionStatus.COMPLETED, Map.of("excluded", "Mask leak"));
    store("P03", "V1", "A", "prbs", SessionStatus.INTERRUPTED, Map.of("condition_order", "A, B"));
    assertThat(firstWords()).containsExactly("Aborted", "Excluded", "Interrupted");
    assertThat(due()).containsExactly("P01, V1, A", "P02, V1, A", "P03, V1, A");
    store("P01", "V1", "A", "prbs");
    store("P02", "V1", "A", "prbs");
    assertThat(firstWords()).containsExactly("Aborted", "Done", "Interrupted");
    assertThat(due()).containsExactly("P03, V1, A", "P01, V2, B", "P02, V2, B");
  }

  @Test
  void eachDepartureFromThePlanIsNamed() {
    create(Design.CROSSOVER, TWO_VISITS);
    enrolments.enrol(name, List.of("P03", "P04", "P05"), "");
    store("P01", "V1", "A", "prbs");
    store("P01", "V1", "A", "prbs");
    store("P02", "V1", "A", "ramp");
    store("P03", "V1", "B", "step");
    store("P04", "V2", "B", "step");
    store("P04", "V1", "A", "prbs");
    store("P05", "V1", "", "prbs");
    long stray = store("P05", "V9", "A", "prbs");
    assertThat(firstWords())
        .containsExactly(
            "Twice", "Wrong protocol", "Wrong order", "Wrong order", "Wrong condition");
    assertThat(due()).as("the condition that is lacking").contains("P03, V2, A");
    Grid.Row swapped = studies.grid(name).row("P03").orElseThrow();
    assertThat(studies.grid(name).toRun(swapped, swapped.cells().get(0)).text())
        .isEqualTo("P03, V1, A");
    assertThat(studies.grid(name).outside()).extracting(SessionInfo::id).containsExactly(stray);
    assertThat(studies.grid(name).tally())
        .isEqualTo("1 done, 5 doubtful, 4 missing, 1 outside the plan");
    store("P02", "V2", "A", "prbs");
    assertThat(words("P02")).last().isEqualTo("Twice, Wrong order");
  }

  @Test
  void onlyASeriousWarningMakesAResultDoubtful() {
    create(Design.CROSSOVER, TWO_VISITS);
    String warned = "{\"warning_details\": [{\"code\": \"%s\", \"message\": \"Look\"}]}";
    result(store("P01", "V1", "A", "prbs"), warned.formatted("gap-bridged"));
    result(store("P01", "V2", "B", "step"), warned.formatted("vo2-unlike-load"));
    result(
        store("P02", "V1", "A", "prbs"), "{\"results\": {\"kinetics\": {\"declined\": \"Flat\"}}}");
    result(store("P02", "V2", "B", "step"), "{\"declined\": ");
    assertThat(words("P01")).containsExactly("Done", "Warning");
    assertThat(words("P02")).containsExactly("Warning", "Warning");
    assertThat(due()).isEmpty();
  }

  @Test
  void labelsAloneMakeAStudyThatGoesOnFollowingThem() {
    store("P10", "post", "drug", "prbs");
    store("P9", "pre", "placebo", "prbs");
    assertThat(studies.find(name).design()).isEqualTo(Design.PARALLEL);
    assertThat(
            new Placements(lab)
                .place("P9", new Labels(name, "post", "drug"), "prbs")
                .person()
                .group())
        .as("a group that is only implied is not recorded")
        .isEmpty();
    enrolments.enrol(name, List.of("P11"), "");
    store("P9", "Post", "Drug", "prbs");
    store("P9", "late", "drug", "prbs");
    Study study = studies.find(name.toUpperCase(Locale.ROOT));
    assertThat(study.design()).isEqualTo(Design.CROSSOVER);
    assertThat(study.visitNames()).containsExactly("pre", "post", "late");
    assertThat(study.reference()).isEqualTo("placebo");
    assertThat(study.enrolled()).extracting(Enrolment::code).containsExactly("P9", "P10", "P11");
    assertThat(words("P9")).containsOnly("Done");
    assertThat(studies.names()).contains(name);
  }

  @Test
  void aTestTakesWhatIsNotGivenFromThePlanAndIsNeverRefusedForALabel() {
    assertThat(place("P01", "x", "y", "prbs")).isEqualTo("P01, x, y: prbs [new-study]");
    create(Design.CROSSOVER, TWO_VISITS);
    assertThat(place("P01", "", "", "")).isEqualTo("P01, V1, A: prbs []");
    assertThat(place("P01", "v2", "", "")).isEqualTo("P01, V2, B: step [wrong-order]");
    assertThat(place("P01", "", "B", "")).isEqualTo("P01, V1, B: step [wrong-order]");
    assertThat(place("P01", "V1", "", "ramp")).isEqualTo("P01, V1, A: ramp [wrong-protocol]");
    assertThat(place("P01", "", "", "ramp")).isEqualTo("P01: ramp [outside-plan]");
    assertThat(place("P01", "V7", "C", "")).isEqualTo("P01, V7, C: prbs [outside-plan]");
    assertThat(place("P77", "", "", "")).isEqualTo("P77, V1, A: prbs [not-enrolled]");
    assertThat(studies.find(name).enrolment("P77")).isEmpty();
    store("P01", "V1", "A", "prbs");
    assertThat(place("P01", "V1", "", "")).isEqualTo("P01, V1, A: prbs [already-done]");
    assertThat(
            new Placements(lab)
                .placeNext(Optional.empty(), new Labels(name, "", ""), "")
                .test()
                .text())
        .isEqualTo("P02, V1, A");
    store("P01", "V2", "B", "step");
    assertThatThrownBy(() -> place("P01", "", "", "")).hasMessageContaining("has done every test");
  }

  @Test
  void sessionsAndOrdersFollowNewNames() {
    Study old = create(Design.CROSSOVER, TWO_VISITS);
    long id =
        store("P01", "V1", "A", "prbs", SessionStatus.COMPLETED, Map.of("condition_order", "A, B"));
    long deleted = store("P02", "V1", "A", "prbs");
    new SessionEdits(lab).delete(deleted);
    Renames swapped = new Renames(Map.of(), Map.of("v1", "First"), Map.of("A", "B", "B", "A"));
    name += " again";
    plans.change(
        old.name(),
        swapped,
        was ->
            new Study(
                name,
                was.design(),
                was.ordering(),
                1,
                was.protocol(),
                was.groups(),
                was.visits(),
                was.conditions(),
                was.reference(),
                List.of()));
    assertThat(Labels.of(lab.store().session(id).info())).isEqualTo(new Labels(name, "First", "B"));
    assertThat(lab.store().heading(id).metadata()).containsEntry("condition_order", "B, A");
    assertThat(Labels.of(lab.store().heading(deleted))).isEqualTo(new Labels(name, "First", "B"));
    assertThat(lab.store().documents(id, Document.Kind.HISTORY)).hasSize(1);
    assertThat(words("P01")).containsExactly("Done", "Due");
    assertThat(studies.names()).contains(name).doesNotContain(old.name());
  }

  @Test
  void aNewConditionLeavesTheOrderOfWhoeverHasBegun() {
    create(Design.REPEATED, TWO_VISITS);
    enrolments.assign(name, "P01", "", List.of("B", "A"));
    store("P01", "V1", "B", "step");
    Study changed =
        plans.change(name, Renames.NONE, was -> plan(Design.REPEATED, TWO_VISITS, "C", "A", "B"));
    assertThat(changed.enrolled())
        .extracting(Enrolment::orderText)
        .containsExactly("B, A, C", "C, A, B");
  }

  @Test
  void mistakesAreRefusedAndChangeNothing() {
    assertThatThrownBy(() -> plans.create(plan(Design.CROSSOVER, TWO_VISITS, "A", "B", "C")))
        .hasMessageContaining("a visit for each");
    assertThatThrownBy(() -> plans.create(plan(Design.REPEATED, List.of(new Visit("V", "rampp")))))
        .hasMessageContaining("did you mean 'ramp'");
    Study study = create(Design.CROSSOVER, TWO_VISITS);
    store("P01", "V1", "A", "prbs");
    assertThatThrownBy(() -> plans.create(study)).hasMessageContaining("already");
    assertThatThrownBy(() -> enrolments.enrol(name, List.of("Q50", "p2"), ""))
        .hasMessageContaining("'P02'");
    assertThatThrownBy(() -> enrolments.assign(name, "P01", "", List.of("A", "A")))
        .hasMessageContaining("once");
    assertThatThrownBy(() -> enrolments.remove(name, "P01")).hasMessageContaining("withdraw");
    assertThatThrownBy(() -> plans.delete(name)).hasMessageContaining("still has sessions");
    assertThat(studies.find(name)).isEqualTo(study);
    assertThat(new Participants(lab).codes()).doesNotContain("Q50");
  }

  /** P01 and P02, who both do A by the PRBS and then B by steps. */
  private Study create(Design design, List<Visit> visits) {
    plans.create(plan(design, visits, "A", "B"));
    enrolments.enrol(name, List.of("P01", "P02"), "");
    return studies.find(name);
  }

  private Study plan(Design design, List<Visit> visits, String... conditions) {
    return new Study(
        name,
        design,
        Study.Ordering.FIXED,
        1,
        "prbs",
        List.of(),
        visits,
        List.of(conditions).stream()
            .map(each -> new Study.Condition(each, each.equals("B") ? "step" : ""))
            .toList(),
        "",
        List.of());
  }

  private long store(String code, String visit, String condition, String protocol) {
    return store(code, visit, condition, protocol, SessionStatus.COMPLETED, Map.of());
  }

  private long store(
      String code,
      String visit,
      String condition,
      String protocol,
      SessionStatus status,
      Map<String, String> more) {
    SessionInfo info =
        new SessionInfo(
            0,
            "",
            Participant.coded(code),
            Instant.EPOCH.plusSeconds(++made),
            status,
            protocol,
            false,
            new Labels(name, visit, condition).writtenTo(more));
    return lab.store().save(new Session(info, List.of(), List.of(), List.of()));
  }

  private static void result(long id, String json) {
    lab.store().put(id, Document.ofText(Document.Kind.RESULT, "results.json", json));
  }

  private String place(String code, String visit, String condition, String protocol) {
    Placement placed =
        new Placements(lab).place(code, new Labels(name, visit, condition), protocol);
    return placed.test().text()
        + ": "
        + placed.test().protocol()
        + " "
        + placed.warnings().stream().map(Problem::code).toList();
  }

  private List<String> due() {
    return studies.schedule(name).due().stream().map(PlannedTest::text).toList();
  }

  private List<String> words(String code) {
    Grid.Row row = studies.grid(name).row(code).orElseThrow();
    return row.cells().stream().map(row::words).toList();
  }

  private List<String> firstWords() {
    return studies.grid(name).rows().stream().map(row -> row.words(row.cells().get(0))).toList();
  }
}
