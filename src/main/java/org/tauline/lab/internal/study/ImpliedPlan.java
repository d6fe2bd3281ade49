package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Enrolment;

/**
 * Completes a study from its sessions, so that a label is enough to begin one or to join one.
 * Whoever has a session is enrolled, and a study without a plan takes one from the labels.
 */
final class ImpliedPlan {
  private ImpliedPlan() {}

  /** Whether nobody has said which tests the study has. It may have participants. */
  static boolean lacksPlan(Study stored) {
    return stored.visits().isEmpty() && stored.conditions().isEmpty();
  }

  static Study complete(Study stored, List<SessionInfo> sessions) {
    Study study = lacksPlan(stored) ? planned(stored, sessions) : stored;
    boolean keepOrder = lacksPlan(stored) || stored.ordering() != Study.Ordering.FREE;
    Map<String, Enrolment> recorded = new HashMap<>();
    for (SessionInfo session : sessions) {
      recorded.computeIfAbsent(
          session.participant().code(), code -> enrolment(study, session, keepOrder));
    }
    List<Enrolment> people = new ArrayList<>();
    for (Enrolment person : study.enrolled()) {
      Enrolment seen = recorded.remove(person.code());
      boolean unplaced = person.group().isEmpty() && person.order().isEmpty();
      people.add(unplaced && seen != null ? seen.withWithdrawn(person.withdrawn()) : person);
    }
    recorded.values().stream()
        .sorted(Comparator.comparing(Enrolment::code, Numbering.ORDER))
        .forEach(people::add);
    return study.withEnrolled(people);
  }

  /** With the group and the order that their first session recorded, where the study has them. */
  private static Enrolment enrolment(Study study, SessionInfo first, boolean keepOrder) {
    String code = first.participant().code();
    if (study.design() == Design.PARALLEL) {
      return Allocation.byCondition(study, code, Labels.of(first).condition());
    }
    String group =
        Labels.spelledAs(study.groups(), first.metadata().getOrDefault(Labels.GROUP, ""));
    List<String> order = List.of(first.metadata().getOrDefault(Labels.ORDER, "").split(", ", -1));
    boolean whole =
        order.size() == study.conditions().size() && order.containsAll(study.conditionNames());
    return new Enrolment(
        code, study.groups().contains(group) ? group : "", whole && keepOrder ? order : List.of());
  }

  private static Study planned(Study stored, List<SessionInfo> all) {
    List<SessionInfo> sessions =
        all.stream().sorted(Comparator.comparing(SessionInfo::startedAt)).toList();
    List<String> conditions = names(sessions, Labels.CONDITION);
    conditions.sort(
        Comparator.comparing(name -> !name.matches("(?i)control|placebo|sham|without")));
    List<String> visits = names(sessions, Labels.VISIT);
    visits.sort(Comparator.comparing(name -> !name.matches("(?i)pre|before|baseline")));
    List<String> groups =
        stored.groups().isEmpty() ? names(sessions, Labels.GROUP) : stored.groups();
    Design design = design(sessions);
    if (design == Design.PARALLEL && groups.isEmpty()) {
      groups = conditions;
    } else if (design == Design.PARALLEL) {
      design = Design.CROSSOVER;
    }
    return new Study(
        stored.name(),
        design,
        Study.Ordering.FREE,
        stored.seed(),
        stored.protocol(),
        groups,
        visits.stream().map(name -> new Study.Visit(name, "")).toList(),
        conditions.stream().map(name -> new Study.Condition(name, "")).toList(),
        "",
        stored.enrolled());
  }

  /** In the order of first use, or of their numbers if they differ in nothing else. */
  private static List<String> names(List<SessionInfo> sessions, String metadataKey) {
    Map<String, String> byKey = new LinkedHashMap<>();
    sessions.stream()
        .map(session -> session.metadata().getOrDefault(metadataKey, "").strip())
        .distinct()
        .filter(Labels::isName)
        .forEach(name -> byKey.putIfAbsent(Labels.key(name), name));
    List<String> names = new ArrayList<>(byKey.values());
    if (byKey.keySet().stream().map(key -> key.replaceAll("\\d", "")).distinct().count() == 1) {
      names.sort(Numbering.ORDER);
    }
    return names;
  }

  private static Design design(List<SessionInfo> all) {
    List<SessionInfo> sessions =
        all.stream()
            .filter(session -> Labels.exclusion(session).isEmpty())
            .filter(session -> !Labels.of(session).condition().isEmpty())
            .toList();
    Function<SessionInfo, String> code = session -> session.participant().code();
    if (!mixesConditions(sessions, session -> "")
        || mixesConditions(
            sessions,
            session -> code.apply(session) + "\n" + Labels.key(Labels.of(session).visit()))) {
      return Design.REPEATED;
    }
    return mixesConditions(sessions, code) ? Design.CROSSOVER : Design.PARALLEL;
  }

  /** Whether any two sessions with the same key have different conditions. */
  private static boolean mixesConditions(
      List<SessionInfo> sessions, Function<SessionInfo, String> key) {
    Map<String, Set<String>> conditions = new HashMap<>();
    for (SessionInfo session : sessions) {
      conditions
          .computeIfAbsent(key.apply(session), same -> new HashSet<>())
          .add(Labels.key(Labels.of(session).condition()));
    }
    return conditions.values().stream().anyMatch(found -> found.size() > 1);
  }
}
