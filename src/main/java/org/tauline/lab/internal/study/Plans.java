package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.lab.Catalog;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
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
    Stream<SessionInfo> deleted =
        new Sessions(lab)
            .deleted().stream()
                .map(SessionSummary::info)
                .filter(session -> Labels.same(Labels.of(session).study(), old.name()));
    Map<SessionInfo, Map<String, String>> relabelled = new LinkedHashMap<>();
    for (SessionInfo session : Stream.concat(sessions.stream(), deleted).toList()) {
      Map<String, String> metadata = renames.applyTo(session.metadata(), old, plan.name());
      if (!metadata.equals(session.metadata())) {
        lab.store().requireIdle("rename a study or a part of it");
        relabelled.put(session, metadata);
      }
    }
    studies.save(Reallocation.of(plan, renamed, firstConditions));
    relabelled.forEach(this::relabel);
    if (!plan.name().equals(old.name())) {
      lab.store().deleteStudy(old.name());
    }
    return studies.find(plan.name());
  }

  private void relabel(SessionInfo session, Map<String, String> metadata) {
    Changes changes = new Changes(lab);
    metadata.forEach(
        (key, text) ->
            changes.add(key.replace('_', ' '), session.metadata().getOrDefault(key, ""), text));
    changes.store(session.withMetadata(metadata));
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
