package org.tauline.lab.internal.recovery;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.bundle.Bundle;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.lab.internal.corrections.Details;
import org.tauline.store.Store;
import org.tauline.store.internal.Salvaged;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/**
 * Fills a new lab from a second folder, from a damaged database, or from both. Sessions keep their
 * numbers.
 */
public final class Rebuilding {
  private final Lab lab;
  private final Store store;
  private final Warnings warnings = new Warnings();
  private final SortedSet<Long> whole = new TreeSet<>();
  private final SortedSet<Long> fromCopies = new TreeSet<>();
  private final SortedSet<Long> incomplete = new TreeSet<>();
  private final Set<String> recordedCodes = new HashSet<>();
  private final List<CopyFolder.Copy> unusedCopies = new ArrayList<>();

  private Rebuilding(Lab lab) {
    this.lab = lab;
    this.store = lab.store();
  }

  /** Builds a lab in an empty folder from the copies in a second folder. */
  public static Rebuilt fromCopies(Path copies, Path newHome) {
    CopyFolder folder = new CopyFolder(copies);
    if (!Files.isDirectory(copies) || (!folder.hasRecords() && folder.copies().isEmpty())) {
      throw refusal(
          "no-copies", "{folder} is not a folder with copies of a lab", copies.toString());
    }
    try (Lab lab = new Lab(newHome)) {
      Rebuilding rebuilding = new Rebuilding(lab);
      LabRecords records = rebuilding.open(folder, List.of(), newHome);
      rebuilding.saveRecords(records.participants(), records.studies(), records.highestId());
      rebuilding.saveUnusedCopies();
      return rebuilding.finish(records.sessionIds().stream(), "");
    }
  }

  /** Builds a database in an empty folder from a damaged lab's, and from its second folder. */
  public static Rebuilt fromSalvage(Salvaged found, Path oldHome, Path newHome) {
    try (Lab lab = new Lab(newHome)) {
      return new Rebuilding(lab).rescue(found, oldHome);
    }
  }

  private Rebuilt rescue(Salvaged found, Path oldHome) {
    LabRecords copied = openSecondFolder(oldHome);
    long highestId = Math.max(found.highestId(), copied.highestId());
    Map<String, Participant> people = new TreeMap<>();
    Map<String, String> studies = new TreeMap<>(found.studies());
    found.participants().forEach(person -> people.put(person.code(), person));
    if (found.lostLastChanges()) {
      // Either record may be the newer one, so the stricter limits hold.
      copied
          .participants()
          .forEach(
              person ->
                  people.merge(person.code(), person, (old, copy) -> Details.merged(copy, old)));
      studies.putAll(copied.studies());
    } else if (found.lostRecords() > 0 || !found.checked()) {
      copied.participants().forEach(person -> people.putIfAbsent(person.code(), person));
      copied.studies().forEach(studies::putIfAbsent);
    }
    int fromFolder =
        people.size() + studies.size() - found.participants().size() - found.studies().size();
    warnAboutTheFile(found, found.lostRecords() - fromFolder);
    saveRecords(List.copyOf(people.values()), studies, highestId);
    for (long id : found.sessionIds()) {
      saveBest(found.sessions().apply(id), found.lostLastChanges());
    }
    saveUnusedCopies();
    if (whole.size() < highestId) {
      OrphanFiles.write(found, lab.home()).ifPresent(warnings::add);
    }
    return finish(
        LongStream.rangeClosed(1, highestId).boxed(),
        ", unless they were deleted with their participant");
  }

  private void warnAboutTheFile(Salvaged found, int lostRecords) {
    if (found.lostLastChanges()) {
      warnings.add(
          problem(
              "last-changes-lost",
              "The last changes to the lab were not in its file. Check the newest sessions, corrections and safety limits"));
    }
    if (!found.checked()) {
      warnings.add(
          problem(
              "not-checked",
              "No checksums were found, so changed or missing details may have gone unnoticed. Check the participants' safety limits"));
    }
    if (lostRecords > 0) {
      warnings.add(
          problem(
              "records-lost",
              "Records of participants or studies that are lost: {count}",
              lostRecords));
    }
  }

  private LabRecords openSecondFolder(Path oldHome) {
    Path scratch = lab.home().resolve(SafeFiles.draftName());
    try {
      try {
        return CopySettings.read(oldHome)
            .map(set -> open(new CopyFolder(set.folder()), set.erase(), scratch))
            .orElse(LabRecords.NONE);
      } finally {
        SafeFiles.deleteTree(scratch);
      }
    } catch (BadInputException | FailureException | IOException e) {
      warnings.add(Problem.of(e).prefixed("The second folder could not be used: "));
      return LabRecords.NONE;
    }
  }

  private LabRecords open(CopyFolder folder, List<String> erased, Path filesTo) {
    folder.copies().stream()
        .filter(copy -> !erased.contains(copy.key()))
        .forEach(unusedCopies::add);
    try {
      return folder.unpackRecords(filesTo);
    } catch (BadInputException e) {
      warnings.add(
          e.problem()
              .prefixed("The copy of the participants, studies and protocols could not be read: "));
      return LabRecords.NONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void saveRecords(List<Participant> people, Map<String, String> studies, long highestId) {
    long highestCopied = unusedCopies.stream().mapToLong(CopyFolder.Copy::id).max().orElse(0);
    people.forEach(person -> recordedCodes.add(person.code()));
    store.inOneTransaction(
        () -> {
          people.forEach(store::saveParticipant);
          studies.forEach(store::saveStudy);
          store.reserveIds(Math.max(highestId, highestCopied));
        });
  }

  /** Stores what the file has of a session, unless its copy is more complete or newer. */
  private void saveBest(Salvaged.Remains remains, boolean fileIsBehind) {
    Session session = remains.session();
    boolean sound = remains.losses().isEmpty();
    String key = CopyFolder.keyOf(session.info());
    List<CopyFolder.Copy> copies =
        take(copy -> copy.key().equals(key) || (!sound && copy.id() == session.info().id()));
    int changes = History.of(session).changes().size();
    if ((!sound || fileIsBehind)
        && saveFirst(copies, copy -> !sound || History.of(copy).changes().size() >= changes)) {
      return;
    }
    if (sound) {
      whole.add(store.saveNumbered(session));
    } else {
      saveIncomplete(session, String.join("; ", remains.losses()));
    }
  }

  /** It gets a new uuid, so that a whole copy can still be imported, and is never overwritten. */
  private void saveIncomplete(Session session, String losses) {
    SessionInfo old = session.info();
    String reason = "rescued from a damaged database: " + losses;
    SessionInfo info =
        new SessionInfo(
                old.id(),
                "",
                old.participant(),
                old.startedAt(),
                old.status(),
                old.protocolName(),
                old.simulated(),
                old.metadata())
            .ended(old.status(), Map.of(Labels.EXCLUDED, reason));
    Changes changes =
        new Changes(lab).add(Labels.EXCLUDED, Labels.exclusion(old).orElse(""), reason);
    long id =
        store.saveNumbered(
            new Session(
                info, session.streams(), session.events(), changes.with(session.documents())));
    incomplete.add(id);
    warnings.add(
        problem(
            "session-incomplete",
            "Session {session} of {participant} is kept, but excluded from results: {}",
            id,
            old.participant().code(),
            losses));
  }

  private List<CopyFolder.Copy> take(Predicate<CopyFolder.Copy> wanted) {
    List<CopyFolder.Copy> taken = unusedCopies.stream().filter(wanted).toList();
    unusedCopies.removeIf(wanted);
    return taken;
  }

  private void saveUnusedCopies() {
    Map<String, List<CopyFolder.Copy>> bySession =
        take(copy -> true).stream().collect(Collectors.groupingBy(CopyFolder.Copy::key));
    bySession.values().stream()
        .sorted((a, b) -> Long.compare(a.get(0).id(), b.get(0).id()))
        .forEach(copies -> saveFirst(copies, copy -> true));
  }

  /** Of one session's copies, newest first, stores the first that is sound and wanted. */
  private boolean saveFirst(List<CopyFolder.Copy> copies, Predicate<Session> wanted) {
    for (CopyFolder.Copy copy : copies) {
      try (Bundle bundle = Bundle.open(copy.file())) {
        Session session = bundle.session();
        if (wanted.test(session)) {
          long id = store.saveNumbered(session);
          whole.add(id);
          fromCopies.add(id);
          return true;
        }
      } catch (BadInputException e) {
        warnings.add(e.problem());
      }
    }
    return false;
  }

  private Rebuilt finish(Stream<Long> expected, String unless) {
    List<Long> lost =
        expected.filter(id -> !whole.contains(id) && !incomplete.contains(id)).toList();
    if (!lost.isEmpty()) {
      warnings.add(
          problem(
                  "sessions-lost",
                  "These sessions were not found and are lost{}: {}",
                  unless,
                  inRanges(lost))
              .with("sessions", lost));
    }
    remakeRecords();
    return new Rebuilt(
        List.copyOf(whole),
        List.copyOf(fromCopies),
        List.copyOf(incomplete),
        lost,
        store.participants().size(),
        store.studies().size(),
        warnings);
  }

  /**
   * A lost record is made from the person's sessions. It may lack a later limit, so it is
   * unscreened.
   */
  private void remakeRecords() {
    Map<String, Participant> remade = new TreeMap<>();
    for (SessionInfo session : store.allHeadings()) {
      remade.merge(
          session.participant().code(),
          session.participant(),
          (older, newer) -> Details.merged(newer, older));
    }
    remade.keySet().removeAll(recordedCodes);
    remade.remove(Salvaged.UNKNOWN);
    for (Participant was : remade.values()) {
      store.saveParticipant(
          new Participant(
              was.code(),
              was.massKg(),
              was.heightCm(),
              was.ageYears(),
              was.sex(),
              was.limits(),
              false,
              was.consented(),
              was.notes()));
    }
    if (!remade.isEmpty()) {
      String template =
          "The records of {} were lost, and are made from their sessions. Check their safety limits, and mark them as screened again";
      warnings.add(problem("records-remade", template, String.join(", ", remade.keySet())));
    }
  }

  /** Such as "3, 7 to 12". */
  private static String inRanges(List<Long> ids) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < ids.size(); i++) {
      if (i + 1 == ids.size() || ids.get(i + 1) != ids.get(i) + 1) {
        ranges.add(first == i ? ids.get(i).toString() : ids.get(first) + " to " + ids.get(i));
        first = i + 1;
      }
    }
    return String.join(", ", ranges);
  }
}
