package org.tauline.files.report.internal;

import java.util.ArrayList;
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
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.internal.Measurement;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.files.export.internal.StudyPlace;

/** Every value that a study's sessions have of one variable. */
record Sample(Variable variable, List<Entry> entries) {
  private static final String DAY = "test day ";

  /**
   * {@code turn} is the place of the number's condition among several inside its session, from 1;
   * else 0.
   */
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
            .add(
                new Entry(
                    session, number, turns.size() > 1 ? 1 + turns.indexOf(number.condition()) : 0));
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
              each.comparesInside() && each.turn > 0 ? each.turn : place.period(),
              each.number.estimate().value()));
    }
    if (byDay) {
      observations.sort(
          Comparator.comparingInt(each -> Integer.parseInt(each.visit().substring(DAY.length()))));
    }
    return observations;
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
