package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.analysis.Trial;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.internal.history.Deletion;
import org.tauline.archive.internal.history.Detached;
import org.tauline.files.bundle.Bundle;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.lab.internal.corrections.Codes;
import org.tauline.lab.internal.corrections.Details;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamSource;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Reads bundles, and stores the sessions that they hold. */
public final class Bundles {
  /** Where a bundle went. */
  public record Stored(long sessionId, String participant, List<String> warnings) {}

  /** Where each of several bundles went, and why the others were refused. */
  public record Batch(Map<Path, Stored> stored, List<Problem> refused) {
    /** As one import that ends in the last session; refused as a whole if none was stored. */
    public Imports.Stored asImport() {
      Warnings warnings = new Warnings();
      stored.values().forEach(one -> warnings.addAll(one.warnings()));
      refused.forEach(warnings::add);
      Stored last =
          stored.values().stream()
              .reduce((earlier, later) -> later)
              .orElseThrow(() -> new BadInputException(String.join(". ", warnings)));
      return new Imports.Stored(last.sessionId(), List.of(), warnings);
    }
  }

  private final Lab lab;

  public Bundles(Lab lab) {
    this.lab = lab;
  }

  public static boolean isBundle(Path file) {
    return Bundle.isBundle(file);
  }

  /** What a bundle holds, as for any other file. Long fast streams are named but not loaded. */
  static ImportedFile read(Path file) {
    try (Bundle bundle = Bundle.open(file)) {
      Session session = Detached.leftOutOf(bundle.session());
      Recording recording = session.recording();
      Participant person = session.info().participant();
      Warnings warnings = new Warnings();
      for (StreamSource stream : session.streams()) {
        if (recording.stream(stream.info().name()).isEmpty()) {
          warnings.add(
              problem(
                  "stream-not-shown",
                  "It also holds the stream '{stream}' with {samples} samples, too many to show",
                  stream.info().name(),
                  stream.sampleCount()));
        }
      }
      FileFacts facts =
          new FileFacts(
              person.massKg(),
              person.heightCm(),
              person.ageYears(),
              person.sex(),
              Optional.empty());
      return new ImportedFile("Tauline bundle", recording, warnings, facts);
    }
  }

  /** The bundle's session, with its own protocol and settings, ready to analyse. */
  static Analyses.Input input(Path file) {
    try (Bundle bundle = Bundle.open(file)) {
      Analyses.Input input = Analyses.input(Detached.leftOutOf(bundle.session()));
      Trial trial = input.trial();
      return new Analyses.Input(
          new Trial(file.toString(), trial.recording(), trial.protocol(), trial.massKg(), false),
          input.stored(),
          Optional.empty(),
          input.warnings());
    }
  }

  /** Stores the identical session under this lab's next number. */
  public Stored store(Path file) {
    try (Bundle bundle = Bundle.open(file)) {
      Session session = bundle.session();
      Optional<Long> held = lab.store().idOf(session.info().uuid());
      if (held.isPresent()) {
        Deletion.refuseDeleted(lab.store().heading(held.get()));
        String template = "{file} is already in this lab, as session {session}";
        throw refusal("already-imported", template, file.toString(), held.get());
      }
      Participant person = session.info().participant();
      Warnings warnings = new Warnings();
      Optional<Participant> known = lab.store().participant(person.code());
      if (known.isPresent() && Details.differ(known.get(), person)) {
        warnings.add(
            problem(
                "participant-differs",
                "This lab's {participant} differs in sex or height from the bundle's; check that they are one person",
                person.code()));
      }
      // Only a warning: another lab may truly have had both codes, and its sessions must go in.
      Codes.lookalike(person.code(), new Participants(lab).codes())
          .map(
              similar ->
                  problem(
                      "similar-participant",
                      "The bundle's '{code}' is now a participant beside '{similar}'",
                      person.code(),
                      similar))
          .ifPresent(similar -> warnings.add(similar.remedy(Remedy.MERGE_PARTICIPANTS)));
      long id = lab.store().save(session);
      if (Deletion.isDeleted(session.info())) {
        String template =
            "The bundle's session had been deleted, so session {session} is not listed";
        warnings.add(problem("session-deleted", template, id).remedy(Remedy.UNDELETE_SESSION));
      }
      return new Stored(id, person.code(), warnings);
    }
  }

  /** Stores each as a session of its own. One that is refused does not hold up the others. */
  public Batch storeAll(List<Path> files) {
    Batch batch = new Batch(new LinkedHashMap<>(), new ArrayList<>());
    for (Path file : files) {
      try {
        batch.stored.put(file, store(file));
      } catch (BadInputException e) {
        batch.refused.add(e.problem());
      }
    }
    return batch;
  }
}
