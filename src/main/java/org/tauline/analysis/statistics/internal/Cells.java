package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's values, with one for each person, visit and condition. Repeats are averaged first, so
 * that nobody counts twice.
 */
public final class Cells {
  /** With more levels, each is compared with the first only. */
  private static final int MAX_LEVELS_FOR_ALL_PAIRS = 4;

  private final List<Observation> values;
  private final Map<Factor, List<String>> order;

  /** A level and the one that is subtracted from it. */
  record Pair(String level, String reference) {}

  private Cells(List<Observation> values, Map<Factor, List<String>> order) {
    this.values = values;
    this.order = order;
  }

  /**
   * @param order each factor's levels, the reference first; others follow as they come
   */
  public static Cells of(List<Observation> observations, Map<Factor, List<String>> order) {
    Map<List<String>, List<Observation>> repeats = new LinkedHashMap<>();
    for (Observation each : observations) {
      repeats
          .computeIfAbsent(
              List.of(each.participant(), each.visit(), each.condition()), key -> new ArrayList<>())
          .add(each);
    }
    return new Cells(repeats.values().stream().map(Cells::mean).toList(), order);
  }

  /** With the labels of the first. */
  static Observation mean(List<Observation> repeats) {
    Observation first = repeats.get(0);
    return new Observation(
        first.participant(),
        first.group(),
        first.visit(),
        first.condition(),
        repeats.stream().mapToDouble(Observation::period).average().orElseThrow(),
        repeats.stream().mapToDouble(Observation::value).average().orElseThrow());
  }

  /** Labels side by side, such as "week 6, caffeine". */
  public static String name(String... labels) {
    return Stream.of(labels).filter(label -> !label.isEmpty()).collect(Collectors.joining(", "));
  }

  public List<Observation> all() {
    return values;
  }

  double[] values() {
    return values.stream().mapToDouble(Observation::value).toArray();
  }

  /** The levels that have a value, in order. One of them may be the empty label. */
  public List<String> levels(Factor factor) {
    Set<String> present = new LinkedHashSet<>(values.stream().map(factor::of).toList());
    return Stream.concat(order.getOrDefault(factor, List.of()).stream(), present.stream())
        .filter(present::contains)
        .distinct()
        .toList();
  }

  /** The levels that have a name, and so can be compared. */
  List<String> namedLevels(Factor factor) {
    return levels(factor).stream().filter(level -> !level.isEmpty()).toList();
  }

  /** The comparisons worth making: each level less an earlier one. */
  List<Pair> pairs(Factor factor) {
    List<String> levels = namedLevels(factor);
    int references = levels.size() > MAX_LEVELS_FOR_ALL_PAIRS ? 1 : levels.size();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < references; i++) {
      for (String level : levels.subList(i + 1, levels.size())) {
        pairs.add(new Pair(level, levels.get(i)));
      }
    }
    return pairs;
  }

  public Cells at(Factor factor, String level) {
    return new Cells(values.stream().filter(each -> factor.of(each).equals(level)).toList(), order);
  }

  /** Each person's mean under each condition, as if there were no visits. */
  public Cells overVisits() {
    return of(values.stream().map(each -> each.atVisit("")).toList(), order);
  }

  /** With a person's first, second and further test of each condition in place of the visits. */
  Cells byRepeat() {
    List<String> visits = levels(Factor.VISIT);
    Map<List<String>, Integer> counts = new HashMap<>();
    List<Observation> renamed = new ArrayList<>();
    for (String visit : visits) {
      for (Observation each : at(Factor.VISIT, visit).values) {
        int repeat = counts.merge(List.of(each.participant(), each.condition()), 1, Integer::sum);
        renamed.add(each.atVisit("test " + repeat));
      }
    }
    return new Cells(renamed, Map.of(Factor.CONDITION, levels(Factor.CONDITION)));
  }

  /** Each person's values, by code. */
  public Map<String, Cells> byPerson() {
    Map<String, Cells> people = new LinkedHashMap<>();
    values.stream()
        .collect(
            Collectors.groupingBy(
                Observation::participant, LinkedHashMap::new, Collectors.toList()))
        .forEach((code, own) -> people.put(code, new Cells(own, order)));
    return people;
  }

  /** The mean of the values at a level, if there are any. */
  Optional<Observation> meanAt(Factor factor, String level) {
    return Optional.of(at(factor, level).values).filter(own -> !own.isEmpty()).map(Cells::mean);
  }
}
