package org.tauline.lab.internal.corrections;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.calibration.participant.Dossier;
import org.tauline.calibration.participant.ParticipantCalibrationYaml;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Analyses;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.ParticipantCalibrations;
import org.tauline.lab.Participants;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.calibration.OwnSettings;
import org.tauline.protocol.Protocol;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Remedy;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;

/** Gives a session to another participant, as if it had been run or imported under their code. */
record SessionMove(Lab lab) {
  /** What a history calls the move. */
  static final String PARTICIPANT = "participant";

  /** Stores the heading under the code, which may be new. Returns any warnings. */
  List<String> move(SessionInfo heading, String code, Changes changes) {
    long id = heading.id();
    Participant old = heading.participant();
    if (!Participants.isPerson(code) || !Participants.isPerson(old.code())) {
      throw refusal("not-a-person", "A machine's calibration cannot change places with a test");
    }
    new Participants(lab).refuseLookalike(code);
    Session session = lab.store().session(id);
    Optional<Participant> known = lab.store().participant(code);
    Participant person = withFileFacts(known.orElse(Participant.coded(code)), session);
    changes.add(PARTICIPANT, old.code(), code).addDetails(old, person);
    List<Document> dropped = new ArrayList<>();
    List<Document> added = new ArrayList<>();
    // A mass that was typed for the wrong person must be held against the files again.
    added.addAll(ImportWarnings.of(session).confirmingMass(Double.NaN).documentsFor(session));
    if (heading.status() != SessionStatus.IMPORTED) {
      session
          .protocol()
          .ifPresent(run -> exchangeCalibrations(session, run, code, dropped, added, changes));
    }
    Runnable storing =
        () -> {
          if (known.isEmpty()) {
            lab.store().saveParticipant(person);
          }
          lab.store()
              .revise(
                  heading.withParticipant(person),
                  Map.of(),
                  event -> event,
                  dropped,
                  changes.with(added));
        };
    Warnings warnings = new Warnings();
    warnings.addAll(new Sessions(lab).changeAndAnalyse(id, storing));
    if (known.isEmpty()) {
      warnings.add(
          problem(
              "new-participant",
              "{participant} is a new participant; check the code's spelling",
              code));
    }
    if (Double.isNaN(person.massKg()) && !Double.isNaN(old.massKg())) {
      String template =
          "The mass of {participant} is not known, so the session has no results per kilogram";
      warnings.add(
          problem("no-mass", template, code).remedy(Remedy.CORRECT_MASS).with("session", id));
    }
    return warnings;
  }

  /** An import takes what the record lacks from the files' headers, and so does a move. */
  private Participant withFileFacts(Participant person, Session session) {
    Participant completed = person;
    for (Document file : session.documents(Document.Kind.SOURCE_FILE)) {
      completed = factsOf(file).complete(completed);
    }
    return completed;
  }

  private FileFacts factsOf(Document source) {
    Path folder = lab.home().resolve(SafeFiles.draftName());
    try {
      try {
        Path file = Files.createDirectory(folder).resolve(SafeFiles.fileName(source.name()));
        return new Imports(lab)
            .preview(Files.write(file, source.content()), ReadOptions.DEFAULTS)
            .facts();
      } finally {
        SafeFiles.deleteTree(folder);
      }
    } catch (BadInputException needsItsOwnOptions) {
      return FileFacts.NONE;
    } catch (IOException e) {
      throw new FailureException(
          "Cannot write to the lab in " + lab.home() + ": " + FailureException.reason(e), e);
    }
  }

  /**
   * A run takes settings, such as the threshold, from its participant's calibrations. Those of the
   * wrong person give way to those that the right one had on the day.
   */
  private void exchangeCalibrations(
      Session session,
      Protocol protocol,
      String code,
      List<Document> dropped,
      List<Document> added,
      Changes changes) {
    SessionInfo info = session.info();
    List<Dossier.Filed> used = new ArrayList<>();
    for (Document document : session.documents(Document.Kind.CALIBRATION)) {
      YamlNode root = Yaml.parse(document.name(), document.text());
      if (root.text("format", "").equals(ParticipantCalibrationYaml.FORMAT)) {
        dropped.add(document);
        used.add(
            new Dossier.Filed(
                document.name(), document.text(), ParticipantCalibrationYaml.read(root)));
      }
    }
    Dossier right =
        new Dossier(
            code,
            new ParticipantCalibrations(lab)
                .list(code).stream()
                    .filter(filed -> info.simulated() || !filed.record().simulated())
                    .filter(filed -> !filed.record().madeAt().isAfter(info.startedAt()))
                    .toList());
    Map<String, String> before = Analyses.settings(session).values();
    Map<String, String> after = new TreeMap<>(before);
    OwnSettings.of(new Dossier(info.participant().code(), used), protocol)
        .values()
        .forEach(after::remove);
    Map<String, String> own = new TreeMap<>(OwnSettings.of(right, protocol).values());
    own.keySet().removeAll(protocol.analysis().keySet());
    own.forEach(after::putIfAbsent);
    changes.addEach(Changes.SETTING, before, after);
    added.add(Analyses.settingsDocument(new Settings(after)));
    for (Dossier.Filed filed : right.consulted()) {
      added.add(Document.ofText(Document.Kind.CALIBRATION, filed.name() + ".yaml", filed.text()));
    }
  }
}
