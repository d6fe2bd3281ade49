package org.tauline.lab.internal.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;

/** New names for a study's groups, visits and conditions, each by its old name. */
public record Renames(
    Map<String, String> groups, Map<String, String> visits, Map<String, String> conditions) {
  public static final Renames NONE = new Renames(Map.of(), Map.of(), Map.of());

  /** With the old names as the study spells them. Refuses one that it does not have. */
  Renames checkedAgainst(Study study) {
    Map<String, String> ofConditions =
        checked(conditions, study.conditionNames(), Labels.CONDITION, study);
    return new Renames(
        study.groupsAreConditions() && groups.isEmpty()
            ? ofConditions
            : checked(groups, study.groups(), Labels.GROUP, study),
        checked(visits, study.visitNames(), Labels.VISIT, study),
        ofConditions);
  }

  Study applyTo(Study study) {
    return new Study(
        study.name(),
        study.design(),
        study.ordering(),
        study.seed(),
        study.protocol(),
        study.groups().stream().map(this::group).toList(),
        study.visits().stream()
            .map(old -> new Study.Visit(visit(old.name()), old.protocol()))
            .toList(),
        study.conditions().stream()
            .map(
                old ->
                    new Study.Condition(
                        condition(old.name()), old.protocol(), old.simulatedTauChangeS()))
            .toList(),
        condition(study.reference()),
        study.enrolled().stream()
            .map(
                old ->
                    new Study.Enrolment(
                        old.code(),
                        group(old.group()),
                        old.order().stream().map(this::condition).toList(),
                        old.withdrawn()))
            .toList());
  }

  /** A session's metadata with the new names, in the study of this name. */
  Map<String, String> applyTo(Map<String, String> metadata, Study old, String studyName) {
    Labels was = old.spelled(Labels.of(metadata));
    Map<String, String> renamed =
        new Labels(studyName, visit(was.visit()), condition(was.condition())).writtenTo(metadata);
    renamed.computeIfPresent(Labels.GROUP, (key, name) -> group(name));
    renamed.computeIfPresent(
        Labels.ORDER,
        (key, order) ->
            Stream.of(order.split(", ", -1))
                .map(this::condition)
                .collect(Collectors.joining(", ")));
    return renamed;
  }

  private String visit(String old) {
    return visits.getOrDefault(old, old);
  }

  String condition(String old) {
    return conditions.getOrDefault(old, old);
  }

  private String group(String old) {
    return groups.getOrDefault(old, old);
  }

  private static Map<String, String> checked(
      Map<String, String> typed, List<String> names, String kind, Study study) {
    return typed.entrySet().stream()
        .collect(
            Collectors.toMap(
                entry -> Enrolments.among(names, kind, entry.getKey(), study),
                entry -> entry.getValue().strip(),
                (first, second) -> second));
  }
}
