package org.tauline.lab.internal.imports;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.corrections.Codes;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Holds each file of a folder in turn against the lab, and against the files before it. */
final class FolderChecks {
  private final Lab lab;
  private final FolderRequest request;
  private final Optional<Study> study;
  private final List<String> codes;
  private final Map<String, Participant> people = new LinkedHashMap<>();
  private final Map<String, String> nameByContent = new HashMap<>();
  private final Map<String, String> nameByTest = new HashMap<>();

  FolderChecks(Lab lab, FolderRequest request, Optional<Study> study, List<FolderEntry> all) {
    this.lab = lab;
    this.request = request;
    this.study = study;
    new Participants(lab).list().forEach(person -> people.put(person.code(), person));
    codes = new ArrayList<>(people.keySet());
    Map<String, Integer> uses = new TreeMap<>();
    all.stream()
        .filter(entry -> entry.is(FolderEntry.State.READY))
        .forEach(entry -> uses.merge(entry.test().code(), 1, Integer::sum));
    // Of new codes that look alike, the most used is taken to be the right one.
    List<String> mostUsedFirst = new ArrayList<>(uses.keySet());
    mostUsedFirst.sort(Comparator.comparingInt(code -> -uses.getOrDefault(code, 0)));
    for (String code : mostUsedFirst) {
      if (Codes.lookalike(code, codes).isEmpty()) {
        codes.add(code);
      }
    }
  }

  FolderEntry checked(FolderEntry entry) {
    Optional<SessionInfo> bundled = entry.contents().bundled();
    if (bundled.isPresent()) {
      return checkedBundle(entry, bundled.get());
    }
    List<Long> holders = lab.store().sessionsHolding(entry.contents().sha256());
    if (!holders.isEmpty() && !request.again()) {
      SessionInfo holder = lab.store().heading(holders.get(0));
      return entry.as(testOf(holder, Labels.NONE)).alreadyIn(holder.id());
    }
    List<Long> deleted = lab.store().deletedSessionsHolding(entry.contents().sha256());
    if (!deleted.isEmpty() && !request.again()) {
      return entry.leftOut(
          problem(FolderEntry.DELETED, "It was session {session}, which is deleted", deleted.get(0))
              .remedy(Remedy.IMPORT_AGAIN));
    }
    String twin = nameByContent.get(entry.contents().sha256());
    if (twin != null) {
      Problem copy = problem("same-file", "It is a copy of {twin}", twin);
      return entry.leftOut(copy);
    }
    try {
      FolderEntry placed = placed(entry);
      nameByContent.put(entry.contents().sha256(), entry.name());
      return placed;
    } catch (BadInputException e) {
      return entry.refused(e.problem());
    }
  }

  private FolderEntry checkedBundle(FolderEntry entry, SessionInfo session) {
    return lab.store()
        .idOf(session.uuid())
        .map(entry.as(testOf(session, Labels.NONE))::alreadyIn)
        .orElseGet(() -> entry.as(testOf(session, request.labels())));
  }

  private static StudyFit testOf(SessionInfo session, Labels given) {
    Labels labels = BundleLabels.over(session, given);
    return new StudyFit(session.participant().code(), labels, session.protocolName(), List.of());
  }

  private FolderEntry placed(FolderEntry entry) {
    Warnings warnings = new Warnings();
    warnings.addAll(entry.contents().warnings());
    Participant person = person(entry.test().code(), warnings);
    StudyFit test =
        StudyFit.of(lab, study, person.code(), entry.test().labels(), request.protocol());
    if (!test.protocol().equals(request.protocol())) {
      // The study's own, which must be there before anything is stored.
      lab.protocol(test.protocol());
    }
    if (test.protocol().isEmpty() && entry.contents().lacksLoad()) {
      warnings.add(
          Problem.of(
                  "no-protocol",
                  "There is no protocol and no load column, so most methods cannot run")
              .remedy(Remedy.GIVE_PROTOCOL));
    }
    warnings.addAll(test.warnings());
    double massKg = entry.contents().massKg();
    ImportWarnings.massDiffers("The file", massKg, person).ifPresent(warnings::add);
    people.put(person.code(), person.weighingByDefault(massKg));
    repeated(test, entry.name()).ifPresent(warnings::add);
    return entry.as(test).noting(warnings);
  }

  private Participant person(String code, Warnings warnings) {
    if (code.isEmpty()) {
      throw Problem.of("no-participant", "Its name gives no participant's code")
          .remedy(Remedy.NAME_PARTICIPANTS)
          .refusal();
    }
    if (code.contains("\uFFFD")) {
      throw problem("garbled-code", "Its name has letters in an unknown encoding; rename the file")
          .refusal();
    }
    Optional<String> similar = Codes.lookalike(code, codes);
    if (similar.isPresent()) {
      Problem alike =
          problem(
              "similar-participant",
              "'{code}' looks like the participant '{similar}'{}",
              code,
              similar.get(),
              request.samePerson() ? ", and is taken to be them" : "");
      if (!request.samePerson()) {
        throw alike.remedy(Remedy.SAME_PERSON).refusal();
      }
      warnings.add(alike);
    }
    String right = similar.orElse(code);
    return people.getOrDefault(right, Participant.coded(right));
  }

  /** A cart's and a watch's file of one test would otherwise pass for two tests. */
  private Optional<Problem> repeated(StudyFit test, String name) {
    Labels labels = test.labels();
    if (labels.visit().isEmpty() && labels.condition().isEmpty()) {
      return Optional.empty();
    }
    String key =
        String.join("\n", test.code(), Labels.key(labels.visit()), Labels.key(labels.condition()));
    return Optional.ofNullable(nameByTest.putIfAbsent(key, name))
        .map(
            other ->
                problem(
                    "same-test",
                    "{other} has the same participant, visit and condition; if they are one test, attach one file to the other's session",
                    other));
  }
}
