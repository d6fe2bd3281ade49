package org.tauline.lab.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.calibration.generate.internal.Draws;

/**
 * Gives a newcomer their group and their order of conditions. Whoever has withdrawn is not counted,
 * so a replacement takes their place in the balance.
 */
final class Allocation {
  private Allocation() {}

  /** One of the smallest groups, by lot; empty if the study has none. */
  static String group(Study study, String code) {
    List<String> counted = others(study, code).stream().map(Enrolment::group).toList();
    return Draws.shuffled(study.groups(), Draws.random(study.seed(), "group", code)).stream()
        .min(Comparator.comparingInt(group -> Collections.frequency(counted, group)))
        .orElse("");
  }

  static Enrolment enrolment(Study study, String code, String group) {
    return new Enrolment(code, group, order(study, code, group));
  }

  /** In parallel groups, the place of someone who has this condition; no group if it is unknown. */
  static Enrolment byCondition(Study study, String code, String condition) {
    int index = study.condition(condition).map(study.conditions()::indexOf).orElse(-1);
    return enrolment(study, code, index < 0 ? "" : study.groups().get(index));
  }

  private static List<String> order(Study study, String code, String group) {
    List<String> conditions = study.conditionNames();
    if (study.design() == Study.Design.PARALLEL) {
      int index = study.groups().indexOf(group);
      return index < 0 ? List.of() : List.of(conditions.get(index));
    }
    Random random = Draws.random(study.seed(), "order", code);
    return switch (study.ordering()) {
      case FREE -> List.of();
      case FIXED -> conditions;
      case RANDOM -> Draws.shuffled(conditions, random);
      case COUNTERBALANCED ->
          leastUsed(
              Draws.shuffled(Williams.orders(conditions), random), others(study, code), group);
    };
  }

  /** The group's balance comes first. Among equal orders, the whole study's decides. */
  private static List<String> leastUsed(
      List<List<String>> orders, List<Enrolment> others, String group) {
    List<List<String>> inStudy = others.stream().map(Enrolment::order).toList();
    List<List<String>> inGroup =
        others.stream().filter(other -> other.group().equals(group)).map(Enrolment::order).toList();
    return orders.stream()
        .min(
            Comparator.<List<String>>comparingInt(order -> Collections.frequency(inGroup, order))
                .thenComparingLong(order -> sharedPlaces(order, inGroup))
                .thenComparingInt(order -> Collections.frequency(inStudy, order)))
        .orElse(List.of());
  }

  /** How often the others have the same condition at the same place. */
  private static long sharedPlaces(List<String> order, List<List<String>> others) {
    return others.stream()
        .flatMapToInt(
            other ->
                IntStream.range(0, Math.min(order.size(), other.size()))
                    .filter(place -> order.get(place).equals(other.get(place))))
        .count();
  }

  private static List<Enrolment> others(Study study, String code) {
    return study.enrolled().stream()
        .filter(person -> !person.withdrawn() && !person.code().equals(code))
        .toList();
  }
}
