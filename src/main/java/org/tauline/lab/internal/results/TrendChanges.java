package org.tauline.lab.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.statistics.internal.PersonChange;
import org.tauline.analysis.statistics.internal.TypicalError;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.internal.Measurement;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.lab.Dates;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.Trends;
import org.tauline.predict.Progress;

/**
 * Judges whether one person has changed, by how much other people's results differ between two days
 * of the same test.
 */
public final class TrendChanges {
  /** Enough to know the error within about a third, and few enough to analyse while one waits. */
  private static final int MAX_OTHERS = 20;

  /** One test less the person's first of the same protocol, condition and method. */
  public record Change(SessionInfo since, Estimate change, TypicalError error) {
    public PersonChange.Verdict verdict() {
      return PersonChange.Verdict.of(change);
    }
  }

  /** What makes tests repeats of each other. */
  private record Test(String protocol, String condition, boolean simulated) {
    static Test of(SessionInfo info) {
      return new Test(
          info.protocolName(), Labels.key(Labels.of(info).condition()), info.simulated());
    }
  }

  private record Retest(SessionInfo first, SessionInfo second) {
    boolean isOnOneDay() {
      return Dates.isKnown(first)
          && Dates.isKnown(second)
          && Dates.day(first.startedAt()).equals(Dates.day(second.startedAt()));
    }
  }

  private final List<Retest> own;
  private final List<Retest> others;
  private final Map<Long, PlacedSession> analysed;

  private TrendChanges(List<Retest> own, List<Retest> others, Map<Long, PlacedSession> analysed) {
    this.own = own;
    this.others = others;
    this.analysed = analysed;
  }

  /** Analyses nothing unless the person has repeated a test on another day. */
  public static TrendChanges of(Lab lab, String participant, Progress progress) {
    List<SessionInfo> all =
        Selection.of(new Sessions(lab).headings(), false).kept().stream()
            .sorted(Comparator.comparing(SessionInfo::startedAt))
            .toList();
    List<Retest> own = new ArrayList<>();
    List<Retest> others = new ArrayList<>();
    for (List<SessionInfo> alike : grouped(all, Test::of).values()) {
      Map<String, List<SessionInfo>> people = grouped(alike, info -> info.participant().code());
      List<Retest> repeats = retests(people.getOrDefault(participant, List.of()));
      people.remove(participant);
      if (!repeats.isEmpty()) {
        own.addAll(repeats);
        List<Retest> firsts =
            people.values().stream().flatMap(tests -> retests(tests).stream().limit(1)).toList();
        others.addAll(firsts.subList(Math.max(0, firsts.size() - MAX_OTHERS), firsts.size()));
      }
    }
    List<SessionInfo> needed =
        Stream.concat(own.stream(), others.stream())
            .flatMap(retest -> Stream.of(retest.first, retest.second))
            .distinct()
            .toList();
    Analysed analysed = new StudyResults(lab).analyse(Selection.of(needed, false), false, progress);
    return new TrendChanges(own, others, analysed.batch().done());
  }

  private static <K> Map<K, List<SessionInfo>> grouped(
      List<SessionInfo> sessions, Function<SessionInfo, K> key) {
    return sessions.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The first of one person's tests, with each that was on another day or at another visit. */
  private static List<Retest> retests(List<SessionInfo> tests) {
    return tests.stream()
        .filter(later -> isOtherDay(tests.get(0), later))
        .map(later -> new Retest(tests.get(0), later))
        .toList();
  }

  private static boolean isOtherDay(SessionInfo first, SessionInfo later) {
    List<String> visits = List.of(Labels.of(first).visit(), Labels.of(later).visit());
    return (!visits.contains("") && !Labels.same(visits.get(0), visits.get(1)))
        || (Dates.isKnown(first)
            && Dates.isKnown(later)
            && !Dates.day(first.startedAt()).equals(Dates.day(later.startedAt())));
  }

  /** Empty for a test that repeats no earlier one of the trend. */
  public Optional<Change> at(Trends.Trend trend, Trends.Point point) {
    return own.stream()
        .filter(retest -> retest.second.id() == point.session().id())
        .findFirst()
        .flatMap(
            retest ->
                source(retest.second, trend.quantity(), point.estimate())
                    .flatMap(source -> judged(retest, source, trend.quantity())));
  }

  /** The result of a session that a point of a trend came from. */
  private Optional<Result> source(SessionInfo session, Quantity quantity, Estimate estimate) {
    return results(session)
        .filter(result -> estimates(result, quantity).anyMatch(estimate::equals))
        .findFirst();
  }

  private Optional<Change> judged(Retest retest, Result like, Quantity quantity) {
    double[] differences =
        others.stream()
            .filter(other -> Test.of(other.first).equals(Test.of(retest.first)))
            .flatMap(other -> difference(other, like, quantity).stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    TypicalError error = TypicalError.ofDifferences(differences);
    return difference(retest, like, quantity)
        .map(change -> new Change(retest.first, error.around(change), error));
  }

  private Optional<Double> difference(Retest retest, Result like, Quantity quantity) {
    Function<SessionInfo, Optional<Double>> value =
        session ->
            results(session)
                .filter(
                    result ->
                        result.title().equals(like.title())
                            && Measurement.method(result).equals(Measurement.method(like)))
                .flatMap(result -> estimates(result, quantity))
                .map(Estimate::value)
                .findFirst();
    return value
        .apply(retest.first)
        .flatMap(first -> value.apply(retest.second).map(second -> second - first));
  }

  /** By its label too, which tells "A minus B" from "B minus A". Decimals may differ. */
  private static Stream<Estimate> estimates(Result result, Quantity quantity) {
    return result.estimates().entrySet().stream()
        .filter(
            each ->
                each.getKey().key().equals(quantity.key())
                    && each.getKey().label().equals(quantity.label()))
        .map(Map.Entry::getValue);
  }

  private Stream<Result> results(SessionInfo session) {
    return Stream.ofNullable(analysed.get(session.id()))
        .flatMap(each -> each.results().findings().results().stream());
  }

  /** What the changes of a trend are judged by, or that they cannot be. */
  public String explanation(Trends.Trend trend) {
    List<TypicalError> known =
        trend.points().stream()
            .flatMap(point -> at(trend, point).stream())
            .map(Change::error)
            .filter(TypicalError::isKnown)
            .distinct()
            .toList();
    Quantity quantity = trend.quantity();
    String bars =
        "A test's own interval covers only breath noise, and cannot say whether a person has changed. ";
    if (known.isEmpty()) {
      return bars
          + "The error between days is not known: it takes this person and at least %d others who did the same test on two days."
              .formatted(TypicalError.MIN_FREEDOM + 1);
    }
    return bars
        + "A change is judged by the typical error between days: "
        + known.stream()
            .map(
                error ->
                    "%s, from %d other people"
                        .formatted(
                            quantity.describe(Estimate.bare(error.sd())).strip(),
                            error.freedom() + 1))
            .collect(Collectors.joining("; "))
        + "."
        + (Stream.concat(own.stream(), others.stream()).anyMatch(Retest::isOnOneDay)
            ? " Some people had two visits on the same day, so the error between days may be larger than it seems here."
            : "");
  }
}
