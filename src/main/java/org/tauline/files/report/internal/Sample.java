package org.tauline.files.report.internal;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.internal.Measurement;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.files.export.internal.StudyPlace;
import org.tauline.text.Keys;
import org.tauline.text.Warnings;

/** Every value that a study's sessions have of one variable. */
record Sample(Variable variable, List<Entry> entries) {
  private static final String DAY = "test day ";

  /** {@code turn} is the place of the number's condition among those inside its session, from 1. */
  record Entry(PlacedSession session, Measurement number, int turn) {
    Labels labels() {
      return session.placement().labels();
    }

    boolean comparesInside() {
      return labels().condition().isEmpty() && !number.condition().isEmpty();
    }

    String condition() {
      return comparesInside() ? number.condition() : labels().condition();
    }
  }

  /** Where the conditions inside sessions are the study's, the report takes its own differences. */
  static List<Sample> of(List<PlacedSession> sessions) {
    Map<Variable, Sample> samples = new LinkedHashMap<>();
    for (PlacedSession session : sessions) {
      boolean labelled = !session.placement().labels().condition().isEmpty();
      List<Measurement> numbers =
          session.measurements().stream()
              .filter(number -> labelled || number.reference().isEmpty())
              .toList();
      List<String> turns =
          numbers.stream()
              .map(Measurement::condition)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      for (Measurement number : numbers) {
        samples
            .computeIfAbsent(
                Variable.of(session, number), key -> new Sample(key, new ArrayList<>()))
            .entries
            .add(new Entry(session, number, 1 + turns.indexOf(number.condition())));
      }
    }
    return List.copyOf(samples.values());
  }

  Measurement first() {
    return entries.get(0).number;
  }

  /** With the most decimals that any value is shown with. */
  Quantity quantity() {
    return Collections.max(
            entries, Comparator.comparingInt(each -> each.number.quantity().decimals()))
        .number
        .quantity();
  }

  /** Such as a stage's load, which has no statistics. */
  boolean isConstant() {
    return entries.size() > 1
        && entries.stream()
            .allMatch(each -> each.number.estimate().value() == first().estimate().value());
  }

  /** Without any visit labels, a person's tests of one condition are told apart by their days. */
  List<Observation> observations() {
    Function<Entry, List<String>> series =
        each -> List.of(each.session.participant(), each.condition());
    Map<List<String>, TreeSet<Double>> days = new HashMap<>();
    for (Entry each : entries) {
      days.computeIfAbsent(series.apply(each), key -> new TreeSet<>())
          .add(each.session.placement().day());
    }
    boolean byDay =
        entries.stream().allMatch(each -> each.labels().visit().isEmpty())
            && days.values().stream().anyMatch(own -> own.size() > 1);
    List<Observation> observations = new ArrayList<>();
    for (Entry each : entries) {
      StudyPlace place = each.session.placement();
      int earlier =
          days.getOrDefault(series.apply(each), new TreeSet<>()).headSet(place.day()).size();
      observations.add(
          new Observation(
              each.session.participant(),
              place.group(),
              byDay ? DAY + (earlier + 1) : each.labels().visit(),
              each.condition(),
              each.comparesInside() ? each.turn : place.period(),
              each.number.estimate().value()));
    }
    if (byDay) {
      observations.sort(
          Comparator.comparingInt(each -> Integer.parseInt(each.visit().substring(DAY.length()))));
    }
    return observations;
  }

  /** What a reader must know before trusting the statistics of these values. */
  Warnings doubts(List<Sample> all) {
    Warnings doubts = new Warnings();
    for (Sample other : all) {
      if (other.variable.measuresSameAs(variable) && !other.variable.equals(variable)) {
        doubts.add(
            problem(
                "not-comparable",
                "These values are from {}. Those from {} are kept apart (sessions {})",
                variable.source(),
                other.variable.source(),
                other.sessionNumbers()));
      }
    }
    List<Observation> observations = observations();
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
      doubts.add(
          problem(
              "repeats-averaged",
              "Tests of one person with the same visit and condition were averaged, for {people} of the people. If they are not repeats, give them different labels",
              repeated));
    }
    addMixtures(doubts);
    for (Factor factor : List.of(Factor.VISIT, Factor.CONDITION)) {
      List<String> levels = Cells.of(observations, Map.of()).levels(factor);
      if (levels.size() > 1 && levels.contains("")) {
        doubts.add(
            problem(
                "label-missing",
                "Some tests have no {label}. They are shown, but not compared with those that have one",
                Keys.of(factor)));
      }
    }
    if (hasVisitsOnOneDay()) {
      doubts.add(
          problem(
              "visits-on-one-day",
              "Some people had two visits on the same day, so the error between days may be larger than it seems here"));
    }
    return doubts;
  }

  /**
   * Conditions may differ in their protocol and settings; the tests of one condition should not.
   */
  private void addMixtures(Warnings doubts) {
    Collection<List<Entry>> byCondition =
        entries.stream().collect(Collectors.groupingBy(Entry::condition)).values();
    Function<Function<Entry, String>, Set<String>> mixed =
        fact ->
            byCondition.stream()
                .map(alike -> alike.stream().map(fact).distinct().toList())
                .filter(facts -> facts.size() > 1)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    Set<String> protocols = mixed.apply(each -> "'" + each.session.info().protocolName() + "'");
    if (!protocols.isEmpty()) {
      doubts.add(
          problem(
              "protocols-differ",
              "Tests of the same condition followed different protocols: {}",
              String.join(", ", protocols)));
    }
    List<String> settings =
        entries.stream()
            .flatMap(each -> each.number.result().settings().keySet().stream())
            .distinct()
            .filter(
                key ->
                    !mixed
                        .apply(each -> each.number.result().settings().getOrDefault(key, ""))
                        .isEmpty())
            .toList();
    if (!settings.isEmpty()) {
      doubts.add(
          problem(
              "settings-differ",
              "Tests of the same condition were analysed with different values of {}",
              String.join(", ", settings)));
    }
  }

  private boolean hasVisitsOnOneDay() {
    return entries.stream()
        .filter(each -> !Double.isNaN(each.session.placement().day()))
        .collect(
            Collectors.groupingBy(
                each ->
                    List.of(
                        each.session.participant(),
                        each.condition(),
                        each.session.placement().day()),
                Collectors.mapping(each -> each.labels().visit(), Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(visits -> visits.size() > 1);
  }

  private String sessionNumbers() {
    return entries.stream()
        .map(each -> String.valueOf(each.session.info().id()))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** The sessions that followed one of these values' protocols, and yet have no such value. */
  List<LeftOut> lacking(List<PlacedSession> sessions, List<Sample> all) {
    Set<String> protocols =
        entries.stream()
            .map(each -> each.session.info().protocolName())
            .collect(Collectors.toSet());
    Set<Long> having =
        all.stream()
            .filter(other -> other.variable.measuresSameAs(variable))
            .flatMap(other -> other.entries.stream())
            .map(each -> each.session.info().id())
            .collect(Collectors.toSet());
    return sessions.stream()
        .filter(
            each ->
                protocols.contains(each.info().protocolName())
                    && !having.contains(each.info().id()))
        .map(
            each ->
                LeftOut.of(
                    each.info(),
                    each.results()
                        .findings()
                        .result(variable.result())
                        .filter(Result::isDeclined)
                        .map(Result::declined)
                        .orElse("its analysis gave no such estimate")))
        .toList();
  }
}
