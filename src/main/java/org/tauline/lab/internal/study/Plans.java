package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.lab.Catalog;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.text.Option;

/** Makes, changes and deletes the plans of studies. */
public final class Plans {
  public static final Option SIMULATED_EFFECT =
      new Option.Range(
          "simulated-effect",
          "Simulated change of tau",
          "s",
          -15,
          60,
          "On a simulated rig only: what the condition adds to everybody's time constant");

  private final Lab lab;
  private final Studies studies;

  public Plans(Lab lab) {
    this.lab = lab;
    this.studies = new Studies(lab);
  }

  /**
   * What a new plan starts from. Its seed follows from its name, so starting again draws the same.
   */
  public static Study blank(String name) {
    long seed = Draws.seedOf(Labels.key(name));
    return new Study(
        name,
        Design.REPEATED,
        Study.Ordering.COUNTERBALANCED,
        seed,
        "",
        List.of(),
        List.of(),
        List.of(),
        "",
        List.of());
  }

  /** Sessions that are labelled with its name already belong to it at once. */
  public Study create(Study plan) {
    if (studies.stored(plan.name()).isPresent()) {
      throw refusal(
          "study-exists",
          "There is a study '{study}' already; edit it, or choose another name",
          plan.name());
    }
    studies.save(checked(plan, List.of()));
    return studies.find(plan.name());
  }

  /**
   * Changes a plan. Sessions follow a new name of the study, a visit or a condition. Whoever has
   * begun keeps their order, and the others get one that suits the new plan.
   *
   * @param edit is given the study after the renames; it cannot change who is enrolled
   */
  public Study change(String name, Renames typed, UnaryOperator<Study> edit) {
    Study old = studies.find(name);
    Renames renames = typed.checkedAgainst(old);
    Study renamed = renames.applyTo(old);
    Study plan = checked(edit.apply(renamed), protocols(old).toList());
    if (!Labels.same(plan.name(), old.name())
        && studies.names().stream().anyMatch(other -> Labels.same(other, plan.name()))) {
      throw refusal(
          "study-exists", "There is a study '{study}' already; choose another name", plan.name());
    }
    List<SessionInfo> sessions = studies.sessions(old);
    Map<String, String> firstConditions = new HashMap<>();
    sessions.forEach(
        session ->
            firstConditions.putIfAbsent(
                session.participant().code(), renames.condition(Labels.of(session).condition())));
    studies.save(placed(plan, renamed, firstConditions));
    for (SessionInfo session : sessions) {
      Labels was = Labels.of(session);
      Labels now =
          new Labels(plan.name(), renames.visit(was.visit()), renames.condition(was.condition()));
      if (!now.equals(was)) {
        relabel(session, now);
      }
    }
    if (!plan.name().equals(old.name())) {
      lab.store().deleteStudy(old.name());
    }
    return studies.find(plan.name());
  }

  private void relabel(SessionInfo session, Labels now) {
    Labels was = Labels.of(session);
    new Changes(lab)
        .add(Labels.STUDY, was.study(), now.study())
        .add(Labels.VISIT, was.visit(), now.visit())
        .add(Labels.CONDITION, was.condition(), now.condition())
        .store(session.withMetadata(now.writtenTo(session.metadata())));
  }

  /** Only a study without sessions can be deleted. Its participants stay in the lab. */
  public Study delete(String name) {
    Study study = studies.find(name);
    int count = studies.labelled(name).size();
    if (count > 0) {
      throw refusal(
          "has-sessions",
          "The study {study} still has sessions ({sessions}); relabel or delete them first",
          study.name(),
          count);
    }
    lab.store().deleteStudy(study.name());
    return study;
  }

  /** The plan with the old one's participants, each in a group and an order that it has. */
  private static Study placed(Study plan, Study old, Map<String, String> firstConditions) {
    boolean drawnAlike =
        plan.design() == old.design()
            && plan.ordering() == old.ordering()
            && plan.seed() == old.seed()
            && plan.conditionNames().equals(old.conditionNames());
    Study study = plan.withEnrolled(List.of());
    List<Enrolment> waiting = new ArrayList<>();
    for (Enrolment person : old.enrolled()) {
      String first = firstConditions.get(person.code());
      if (first != null) {
        study = study.with(begun(plan, person, first).withWithdrawn(person.withdrawn()));
      } else if (drawnAlike && plan.groups().equals(old.groups())) {
        study = study.with(person);
      } else {
        waiting.add(person);
      }
    }
    for (Enrolment person : waiting) {
      String group = keptGroup(plan, person);
      boolean parallel = plan.design() == Design.PARALLEL;
      if (parallel && group.isEmpty()) {
        group = Allocation.group(study, person.code());
      }
      List<String> order =
          drawnAlike && !parallel
              ? person.order()
              : Allocation.enrolment(study, person.code(), group).order();
      study = study.with(new Enrolment(person.code(), group, order, person.withdrawn()));
    }
    Study all = study;
    return all.withEnrolled(
        old.enrolled().stream().flatMap(person -> all.enrolment(person.code()).stream()).toList());
  }

  private static Enrolment begun(Study plan, Enrolment person, String firstCondition) {
    String group = keptGroup(plan, person);
    if (plan.design() == Design.PARALLEL) {
      return group.isEmpty()
          ? Allocation.byCondition(plan, person.code(), firstCondition)
          : Allocation.enrolment(plan, person.code(), group);
    }
    List<String> conditions = plan.conditionNames();
    List<String> order =
        Stream.concat(person.order().stream().filter(conditions::contains), conditions.stream())
            .distinct()
            .toList();
    boolean free = plan.ordering() == Study.Ordering.FREE || person.order().isEmpty();
    return new Enrolment(person.code(), group, free ? List.of() : order);
  }

  private static String keptGroup(Study plan, Enrolment person) {
    String group = Labels.spelledAs(plan.groups(), person.group());
    return plan.groups().contains(group) ? group : "";
  }

  /**
   * The plan with each protocol named so that it is found from any folder.
   *
   * @param accepted protocols that are not looked for, so that a lost file does not block an edit
   */
  private Study checked(Study plan, List<String> accepted) {
    long visits = plan.visits().stream().filter(Study.Visit::hasConditions).count();
    int conditions = plan.conditions().size();
    if (plan.design() == Design.CROSSOVER && (conditions < 2 || visits < conditions)) {
      throw refusal(
          "bad-design",
          "A crossover needs two or more conditions and a visit for each, not {conditions} conditions and {visits} visits",
          conditions,
          visits);
    }
    plan.conditions()
        .forEach(condition -> SIMULATED_EFFECT.require(condition.simulatedTauChangeS()));
    UnaryOperator<String> found =
        protocol -> accepted.contains(protocol) ? protocol : found(protocol);
    return new Study(
        plan.name(),
        plan.design(),
        plan.ordering(),
        plan.seed(),
        found.apply(plan.protocol()),
        plan.groups(),
        plan.visits().stream()
            .map(old -> new Study.Visit(old.name(), found.apply(old.protocol())))
            .toList(),
        plan.conditions().stream()
            .map(
                old ->
                    new Study.Condition(
                        old.name(), found.apply(old.protocol()), old.simulatedTauChangeS()))
            .toList(),
        plan.reference(),
        List.of());
  }

  private String found(String protocol) {
    if (protocol.isEmpty() || protocol.contains(PlannedTest.OWN)) {
      return protocol;
    }
    Catalog.Entry entry = lab.catalog().find(Catalog.Shelf.PROTOCOLS, protocol);
    ProtocolYaml.parse(entry.source(), entry.text());
    return entry.source().equals(protocol) || !entry.name().equalsIgnoreCase(protocol)
        ? Path.of(entry.source()).toAbsolutePath().normalize().toString()
        : entry.name();
  }

  private static Stream<String> protocols(Study study) {
    return Stream.of(
            Stream.of(study.protocol()),
            study.visits().stream().map(Study.Visit::protocol),
            study.conditions().stream().map(Study.Condition::protocol))
        .flatMap(names -> names);
  }
}
