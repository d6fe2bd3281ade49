package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tauline.archive.Participant;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.text.Spelling;

/** Who takes part in a study, in which group and in which order. */
public final class Enrolments {
  private static final int MAX_AT_ONCE = 1000;

  private final Lab lab;
  private final Studies studies;

  public Enrolments(Lab lab) {
    this.lab = lab;
    this.studies = new Studies(lab);
  }

  /** Codes that nobody in the lab has, going on from the study's last, or else from P01. */
  public List<String> nextCodes(Study study, int count) {
    if (count < 1 || count > MAX_AT_ONCE) {
      throw refusal("bad-count", "Enrol 1 to {} new participants at a time", MAX_AT_ONCE);
    }
    List<String> series = study.enrolled().stream().map(Enrolment::code).toList();
    return Numbering.next(series, known(study), count);
  }

  /**
   * Enrols all of these or none, and gives each their order. A new code creates the participant.
   * Someone who is enrolled already keeps their place.
   *
   * @param group empty to draw each one's, which keeps the groups equal in size
   */
  public List<Enrolment> enrol(String studyName, List<String> codes, String group) {
    if (codes.isEmpty()) {
      throw refusal("bad-count", "Choose at least one participant");
    }
    Study study = studies.find(studyName);
    String chosen = group.isBlank() ? "" : group(study, group);
    List<String> known = known(study);
    List<Enrolment> places = new ArrayList<>();
    for (String code :
        codes.stream().map(typed -> Participant.coded(typed).code()).distinct().toList()) {
      Participants.refuseLookalike(code, known);
      known.add(code);
      Enrolment place = study.enrolment(code).orElse(null);
      if (place == null) {
        place =
            Allocation.enrolment(
                study, code, chosen.isEmpty() ? Allocation.group(study, code) : chosen);
        study = study.with(place);
      } else if (!chosen.isEmpty() && !chosen.equals(place.group())) {
        throw refusal(
            "already-enrolled",
            "{participant} is enrolled in {study} already, but not in the group {}; change their group instead",
            code,
            study.name(),
            chosen);
      }
      places.add(place);
    }
    List<String> stored = new Participants(lab).codes();
    places.stream()
        .filter(place -> !stored.contains(place.code()))
        .forEach(place -> lab.store().saveParticipant(Participant.coded(place.code())));
    if (chosen.isEmpty()) {
      saveParticipants(study);
    } else {
      studies.save(study);
    }
    Study saved = studies.find(studyName);
    return places.stream().map(place -> enrolled(saved, place.code())).toList();
  }

  /**
   * Gives someone another group or order. Without an order, someone who changes group gets a new
   * one unless they have begun.
   *
   * @param group empty to keep theirs, as for {@code order}
   */
  public Enrolment assign(String studyName, String code, String group, List<String> order) {
    Study study = studies.find(studyName);
    Enrolment old = enrolled(study, code);
    String newGroup = group.isBlank() ? old.group() : group(study, group);
    List<String> newOrder = old.order();
    if (!order.isEmpty()) {
      newOrder = order(study, order);
    } else if (!newGroup.equals(old.group())
        && (study.design() == Study.Design.PARALLEL || !hasSessions(study, old))) {
      newOrder = Allocation.enrolment(study, old.code(), newGroup).order();
    }
    Enrolment person = new Enrolment(old.code(), newGroup, newOrder, old.withdrawn());
    studies.save(study.with(person));
    return person;
  }

  /** Someone who has withdrawn is due for nothing more. Their sessions stay in the study. */
  public Enrolment setWithdrawn(String studyName, String code, boolean withdrawn) {
    Study study = studies.find(studyName);
    Enrolment person = enrolled(study, code).withWithdrawn(withdrawn);
    saveParticipants(study.with(person));
    return person;
  }

  /** Undoes an enrolment. The participant stays in the lab. */
  public void remove(String studyName, String code) {
    Study study = studies.find(studyName);
    Enrolment old = enrolled(study, code);
    if (hasSessions(study, old)) {
      throw refusal(
          "has-sessions",
          "{participant} has sessions in {study}; withdraw them instead, or relabel the sessions first",
          old.code(),
          study.name());
    }
    saveParticipants(study.without(old.code()));
  }

  /** A plan that only follows from labels is not saved, so that it goes on following them. */
  private void saveParticipants(Study study) {
    Study stored = studies.stored(study.name()).orElse(Study.named(study.name()));
    UnaryOperator<Enrolment> unplaced =
        person -> {
          String group = stored.groups().contains(person.group()) ? person.group() : "";
          return new Enrolment(person.code(), group, List.of(), person.withdrawn());
        };
    studies.save(
        ImpliedPlan.lacksPlan(stored)
            ? stored.withEnrolled(study.enrolled().stream().map(unplaced).toList())
            : study);
  }

  private boolean hasSessions(Study study, Enrolment person) {
    return studies.labelled(study.name()).stream()
        .anyMatch(session -> session.participant().code().equals(person.code()));
  }

  private List<String> known(Study study) {
    return new ArrayList<>(
        Stream.concat(
                new Participants(lab).codes().stream(),
                study.enrolled().stream().map(Enrolment::code))
            .distinct()
            .toList());
  }

  private static Enrolment enrolled(Study study, String code) {
    return study
        .enrolment(code.strip())
        .orElseThrow(
            () ->
                refusal(
                    "not-enrolled",
                    "{participant} is not enrolled in {study}",
                    code,
                    study.name()));
  }

  private static String group(Study study, String typed) {
    return among(study.groups(), "group", typed, study);
  }

  private static List<String> order(Study study, List<String> typed) {
    if (study.design() == Study.Design.PARALLEL) {
      throw refusal(
          "bad-order", "{study} has parallel groups, so there is no order to give", study.name());
    }
    List<String> conditions = study.conditionNames();
    List<String> order =
        typed.stream().map(name -> among(conditions, Labels.CONDITION, name, study)).toList();
    if (order.size() != conditions.size() || !order.containsAll(conditions)) {
      throw refusal(
          "bad-order", "An order names each condition once: {}", String.join(", ", conditions));
    }
    return order;
  }

  /** One of the study's names, however it was typed. {@code kind} is such as "group". */
  static String among(List<String> names, String kind, String typed, Study study) {
    String name = Labels.spelledAs(names, typed.strip());
    if (!names.contains(name)) {
      String advice = names.isEmpty() ? "it has no " + kind + "s" : Spelling.mend(name, names);
      throw refusal(
          "no-such-" + kind,
          "The study {study} has no {} '{name}'; {}",
          study.name(),
          kind,
          name,
          advice);
    }
    return name;
  }
}
