package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Design;
import org.tauline.archive.internal.study.Study.Enrolment;

/** Gives the participants of a changed plan a group and an order that it has. */
final class Reallocation {
  private Reallocation() {}

  /**
   * The plan with the old one's participants.
   *
   * @param firstConditions for each code that has begun, the condition of its first session
   */
  static Study of(Study plan, Study old, Map<String, String> firstConditions) {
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
}
