package org.tauline.lab.internal.results;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.files.export.Deidentifier;
import org.tauline.files.export.internal.StudyPlace;
import org.tauline.lab.Dates;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.lab.internal.study.Studies;

/**
 * A study as it was planned and as it was run: the order of its labels, and each session's place.
 */
final class Layout {
  private final Study plan;
  private final List<SessionInfo> sessions;
  private final Map<String, List<SessionInfo>> byPerson;
  private final List<String> visits;
  private final List<String> conditions;

  /** It takes all of the study's sessions, so that a filter cannot change anybody's periods. */
  Layout(Lab lab, String study) {
    Studies studies = new Studies(lab);
    plan = studies.find(study);
    sessions = studies.sessions(plan);
    byPerson = sessions.stream().collect(Collectors.groupingBy(info -> info.participant().code()));
    visits = levels(plan.visitNames().stream(), Labels::visit);
    conditions =
        levels(
            Stream.concat(Stream.of(plan.reference()), plan.conditionNames().stream()),
            Labels::condition);
  }

  /** The planned ones, then any others that sessions have, each in its first spelling. */
  private List<String> levels(Stream<String> planned, Function<Labels, String> label) {
    Set<String> keys = new HashSet<>(Set.of(""));
    return Stream.concat(planned, sessions.stream().map(Labels::of).map(label))
        .filter(name -> keys.add(Labels.key(name)))
        .toList();
  }

  private static Instant firstStart(List<SessionInfo> sessions) {
    return sessions.stream()
        .map(SessionInfo::startedAt)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  Study plan() {
    return plan;
  }

  /** Those who are enrolled and have no session. */
  List<Study.Enrolment> untested() {
    return plan.enrolled().stream().filter(person -> !byPerson.containsKey(person.code())).toList();
  }

  /** Each factor's levels, the reference first. */
  Map<Factor, List<String>> order() {
    return Map.of(Factor.GROUP, plan.groups(), Factor.VISIT, visits, Factor.CONDITION, conditions);
  }

  /** {@code shown} is the stored heading, or its de-identified copy. */
  StudyPlace place(SessionInfo stored, SessionInfo shown) {
    String code = stored.participant().code();
    List<SessionInfo> own = byPerson.getOrDefault(code, List.of(stored));
    List<String> order = plan.enrolment(code).map(Study.Enrolment::order).orElse(List.of());
    boolean dated = own.stream().allMatch(Dates::isKnown);
    UnaryOperator<String> scrubbed =
        label ->
            shown.isDeidentified()
                ? Deidentifier.label(label, code, shown.participant().code())
                : label;
    return new StudyPlace(
        spelled(shown),
        scrubbed.apply(plan.groupOf(code)),
        order.stream().map(scrubbed).toList(),
        dated ? periodByDate(stored, own) : periodByPlan(stored, own, order),
        dated
            ? ChronoUnit.DAYS.between(Dates.day(firstStart(own)), Dates.day(stored.startedAt()))
            : Double.NaN,
        start(shown),
        Dates.source(shown),
        notes(shown));
  }

  /** Of a session that is in no study. */
  static StudyPlace alone(SessionInfo shown) {
    return new StudyPlace(
        Labels.of(shown),
        "",
        List.of(),
        Double.NaN,
        Double.NaN,
        start(shown),
        Dates.source(shown),
        notes(shown));
  }

  /** The group and the order have columns of their own. */
  private static Map<String, String> notes(SessionInfo info) {
    Map<String, String> notes = new TreeMap<>(SessionEdits.notes(info));
    notes.keySet().removeAll(Set.of(Labels.GROUP, Labels.ORDER));
    return notes;
  }

  private static Optional<ZonedDateTime> start(SessionInfo info) {
    return Optional.of(info.startedAt().atZone(ZoneId.systemDefault()))
        .filter(any -> !info.isDeidentified());
  }

  private Labels spelled(SessionInfo info) {
    Labels labels = Labels.of(info);
    return new Labels(
        Labels.spelledAs(List.of(plan.name()), labels.study()),
        Labels.spelledAs(visits, labels.visit()),
        Labels.spelledAs(conditions, labels.condition()));
  }

  /** Repeats share a period. A test that was excluded and done again has the place of the redo. */
  private double periodByDate(SessionInfo session, List<SessionInfo> own) {
    Map<Labels, Instant> starts = new HashMap<>();
    own.stream()
        .sorted(
            Comparator.comparing((SessionInfo info) -> Labels.exclusion(info).isPresent())
                .thenComparing(SessionInfo::startedAt))
        .forEach(info -> starts.putIfAbsent(spelled(info), info.startedAt()));
    return rank(spelled(session), starts.keySet(), Comparator.comparing(starts::get));
  }

  /** Where files state no date, the visits and the planned order are all that is known. */
  private double periodByPlan(SessionInfo session, List<SessionInfo> own, List<String> order) {
    return rank(
        spelled(session),
        own.stream().map(this::spelled).collect(Collectors.toSet()),
        Comparator.comparingInt((Labels labels) -> visits.indexOf(labels.visit()))
            .thenComparingInt(labels -> order.indexOf(labels.condition())));
  }

  /** From 1; NaN if another has the same place. */
  private static double rank(Labels test, Set<Labels> all, Comparator<Labels> order) {
    return all.stream().filter(other -> order.compare(other, test) == 0).count() > 1
        ? Double.NaN
        : 1 + all.stream().filter(other -> order.compare(other, test) < 0).count();
  }
}
