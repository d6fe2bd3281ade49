package org.tauline.files.report.internal;

import static org.tauline.text.internal.Problems.problem;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.files.report.internal.Sample.Entry;
import org.tauline.text.Keys;
import org.tauline.text.Warnings;

/** What a reader must know before trusting the statistics of a sample. */
final class SampleWarnings {
  private SampleWarnings() {}

  static Warnings of(Sample sample, List<Sample> all) {
    Variable variable = sample.variable();
    Warnings warnings = new Warnings();
    for (Sample other : all) {
      if (other.variable().measuresSameAs(variable) && !other.variable().equals(variable)) {
        warnings.add(
            problem(
                "not-comparable",
                "These values are from {}. Those from {} are kept apart (sessions {})",
                variable.source(),
                other.variable().source(),
                sessionNumbers(other.entries())));
      }
    }
    List<Observation> observations = sample.observations();
    long repeated =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    each -> List.of(each.participant(), each.visit(), each.condition())))
            .values()
            .stream()
            .filter(repeats -> repeats.size() > 1)
            .map(repeats -> repeats.get(0).participant())
            .distinct()
            .count();
    if (repeated > 0) {
      warnings.add(
          problem(
              "repeats-averaged",
              "Tests of one person with the same visit and condition were averaged, for {people} of the people. If they are not repeats, give them different labels",
              repeated));
    }
    addMixtures(sample.entries(), warnings);
    warnings.addAll(ImportDoubts.of(sample.entries()));
    for (Factor factor : List.of(Factor.VISIT, Factor.CONDITION)) {
      List<String> levels = Cells.of(observations, Map.of()).levels(factor);
      if (levels.size() > 1 && levels.contains("")) {
        warnings.add(
            problem(
                "label-missing",
                "Some tests have no {label}. They are shown, but not compared with those that have one",
                Keys.of(factor)));
      }
    }
    if (hasVisitsOnOneDay(sample.entries())) {
      warnings.add(
          problem(
              "visits-on-one-day",
              "Some people had two visits on the same day, so the error between days may be larger than it seems here"));
    }
    return warnings;
  }

  /**
   * Conditions may differ in their protocol and settings; the tests of one condition should not.
   */
  private static void addMixtures(List<Entry> entries, Warnings warnings) {
    Collection<List<Entry>> byCondition =
        entries.stream().collect(Collectors.groupingBy(Entry::condition)).values();
    Function<Function<Entry, String>, Set<String>> mixed =
        fact ->
            byCondition.stream()
                .map(alike -> alike.stream().map(fact).distinct().toList())
                .filter(facts -> facts.size() > 1)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    Set<String> protocols = mixed.apply(each -> "'" + each.session().info().protocolName() + "'");
    if (!protocols.isEmpty()) {
      warnings.add(
          problem(
              "protocols-differ",
              "Tests of the same condition followed different protocols: {}",
              String.join(", ", protocols)));
    }
    List<String> settings =
        entries.stream()
            .flatMap(each -> each.number().result().settings().keySet().stream())
            .distinct()
            .filter(
                key ->
                    !mixed
                        .apply(each -> each.number().result().settings().getOrDefault(key, ""))
                        .isEmpty())
            .toList();
    if (!settings.isEmpty()) {
      warnings.add(
          problem(
              "settings-differ",
              "Tests of the same condition were analysed with different values of {}",
              String.join(", ", settings)));
    }
  }

  private static boolean hasVisitsOnOneDay(List<Entry> entries) {
    return entries.stream()
        .filter(each -> !Double.isNaN(each.session().placement().day()))
        .collect(
            Collectors.groupingBy(
                each ->
                    List.of(
                        each.session().participant(),
                        each.condition(),
                        each.session().placement().day()),
                Collectors.mapping(each -> each.labels().visit(), Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(visits -> visits.size() > 1);
  }

  private static String sessionNumbers(List<Entry> entries) {
    return entries.stream()
        .map(each -> String.valueOf(each.session().info().id()))
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
