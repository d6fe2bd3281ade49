package org.tauline.files.report.internal;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.analysis.statistics.internal.Criteria;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Paired;
import org.tauline.analysis.statistics.internal.StudyStatistics;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.internal.Measurement;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.text.Option;
import org.tauline.text.Problem;
import org.tauline.text.Spelling;
import org.tauline.text.Warnings;

/** Sorts the numbers of a study's sessions into variables, and gives each its statistics. */
public final class Outcomes {
  private Outcomes() {}

  /**
   * @param planned each factor's levels, the reference first
   */
  public static List<Outcome> of(
      List<PlacedSession> sessions, Map<Factor, List<String>> planned, Questions questions) {
    List<Sample> all = Sample.of(sessions);
    Map<Factor, List<String>> order = withReferences(planned, sessions, questions.references());
    List<Sample> main = main(all, questions);
    Criteria asked = questions.criteria();
    List<Outcome> outcomes = new ArrayList<>();
    for (Sample sample :
        Stream.concat(main.stream(), all.stream().filter(each -> isOther(each, main))).toList()) {
      boolean isMain = outcomes.size() < main.size();
      Criteria criteria = isMain || asked.inOwnUnit().isEmpty() ? asked : Criteria.DEFAULTS;
      StudyStatistics statistics =
          StudyStatistics.of(Cells.of(sample.observations(), order), criteria);
      Warnings warnings = SampleWarnings.of(sample, all);
      warnings.addAll(orderWarnings(statistics.paired()));
      outcomes.add(
          new Outcome(
              sample.variable(),
              sample.first().result().title(),
              sample.quantity(),
              isMain,
              criteria,
              statistics,
              sample.lacking(sessions, all),
              warnings));
    }
    return outcomes;
  }

  /** Refuses estimates and sizes that {@link #of} would, and computes nothing. */
  public static void check(List<PlacedSession> sessions, Questions questions) {
    main(Sample.of(sessions), questions);
  }

  private static List<Sample> main(List<Sample> all, Questions questions) {
    List<Sample> main =
        questions.estimates().isEmpty() ? headlines(all) : named(all, questions.estimates());
    questions.criteria().inOwnUnit().ifPresent(option -> requireOneUnit(option, main));
    return main;
  }

  private static boolean isOther(Sample sample, List<Sample> main) {
    return sample.first().part().isEmpty()
        && !sample.isConstant()
        && main.stream().noneMatch(each -> each.variable().equals(sample.variable()));
  }

  /** Each analysis's first estimate of the whole session, by every method that gave it. */
  private static List<Sample> headlines(List<Sample> all) {
    Map<List<String>, String> keys = new LinkedHashMap<>();
    for (Sample sample : all) {
      if (sample.first().isOverall()) {
        Variable variable = sample.variable();
        keys.putIfAbsent(List.of(variable.result(), variable.method()), variable.key());
      }
    }
    return keys.values().stream()
        .distinct()
        .flatMap(
            key ->
                all.stream()
                    .filter(each -> each.first().isOverall() && each.variable().key().equals(key)))
        .toList();
  }

  private static List<Sample> named(List<Sample> all, List<String> names) {
    Map<Variable, Sample> found = new LinkedHashMap<>();
    for (String name : names) {
      List<Sample> matches =
          all.stream()
              .filter(
                  each ->
                      name.equals(each.variable().key()) || name.equals(each.variable().estimate()))
              .toList();
      if (matches.isEmpty()) {
        List<String> known =
            all.stream()
                .map(
                    each -> name.contains(".") ? each.variable().key() : each.variable().estimate())
                .distinct()
                .toList();
        throw refusal(
            "no-such-estimate",
            "No session of the study has the estimate '{estimate}'; {}",
            name,
            known.isEmpty() ? "they have none at all" : Spelling.mend(name, known));
      }
      matches.forEach(each -> found.put(each.variable(), each));
    }
    return List.copyOf(found.values());
  }

  private static void requireOneUnit(Option option, List<Sample> main) {
    List<String> units =
        main.stream().map(each -> each.first().quantity().unit()).distinct().toList();
    if (units.size() > 1) {
      throw problem(
              "mixed-units",
              "{} has no % sign, so it is in an estimate's own unit, and the estimates have several ({}); give a percentage, or choose one estimate",
              option.label(),
              main.stream()
                  .map(each -> each.variable().estimate())
                  .distinct()
                  .collect(Collectors.joining(", ")))
          .about(option)
          .refusal();
    }
  }

  /** Conditions inside sessions follow the planned ones, with the sessions' own reference first. */
  private static Map<Factor, List<String>> withReferences(
      Map<Factor, List<String>> planned, List<PlacedSession> sessions, List<String> references) {
    Map<Factor, List<String>> order = new EnumMap<>(Factor.class);
    for (Factor factor : Factor.values()) {
      order.put(factor, new ArrayList<>(planned.getOrDefault(factor, List.of())));
    }
    List<Measurement> numbers =
        sessions.stream().flatMap(each -> each.measurements().stream()).toList();
    Stream.concat(
            numbers.stream().map(Measurement::reference),
            numbers.stream().map(Measurement::condition))
        .filter(name -> !name.isEmpty())
        .distinct()
        .forEach(order.getOrDefault(Factor.CONDITION, new ArrayList<>())::add);
    List<String> known = order.values().stream().flatMap(List::stream).distinct().toList();
    for (String typed : references) {
      String name = Labels.spelledAs(known, typed);
      if (!known.contains(name)) {
        throw refusal(
            "no-such-label",
            "The study has no visit, condition or group '{label}'; {}",
            typed,
            known.isEmpty() ? "it has none at all" : Spelling.mend(typed, known));
      }
      order.values().stream()
          .filter(levels -> levels.contains(name))
          .forEach(levels -> levels.add(0, name));
    }
    return order;
  }

  private static Warnings orderWarnings(List<Paired> comparisons) {
    Warnings warnings = new Warnings();
    BiConsumer<Predicate<Paired>, Problem> warn =
        (applies, problem) -> {
          List<String> names =
              comparisons.stream()
                  .filter(each -> each.group().isEmpty())
                  .filter(applies)
                  .map(Paired::name)
                  .toList();
          if (!names.isEmpty()) {
            warnings.add(problem.prefixed(String.join("; ", names) + ": "));
          }
        };
    warn.accept(
        Paired::hasUnknownOrder,
        Problem.of(
            "order-unknown",
            "the order of the tests is not known for everybody, so the difference does not allow for it"));
    warn.accept(
        Paired::hasOneOrder,
        Problem.of(
            "one-order",
            "everybody had these in the same order, so the difference includes any effect of practice, fatigue or time"));
    warn.accept(
        paired -> paired.crossover().filter(each -> each.order().p() < 0.05).isPresent(),
        Problem.of(
            "carry-over",
            "the two orders differ in their mean level. The first condition may have carried over into the second, or the people may differ by chance"));
    return warnings;
  }
}
