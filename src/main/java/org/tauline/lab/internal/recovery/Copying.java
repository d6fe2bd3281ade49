package org.tauline.lab.internal.recovery;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.files.bundle.Bundle;
import org.tauline.files.bundle.BundleWriter;
import org.tauline.lab.Lab;
import org.tauline.store.Store;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;

/** Brings a second folder up to one state of the lab. */
final class Copying {
  private final Store store;
  private final Path home;
  private final CopyFolder folder;
  private final LongConsumer progressed;
  private final Map<Long, Long> revisions;
  private final List<SessionInfo> sessions;
  private final Set<String> keys;
  private final LabRecords records;

  /**
   * {@code progressed} is told how much of a file is written, to tell a slow disk from one that
   * hangs.
   */
  Copying(Lab lab, CopyFolder folder, LongConsumer progressed) {
    this.store = lab.store();
    this.home = lab.home();
    this.folder = folder;
    this.progressed = progressed;
    // Read before the sessions, so that a change in between is copied again and never missed.
    revisions = store.revisions();
    sessions = store.allHeadings();
    keys = sessions.stream().map(CopyFolder::keyOf).collect(Collectors.toSet());
    records =
        new LabRecords(
            store.participants(),
            store.studies(),
            sessions.stream().map(SessionInfo::id).toList(),
            store.highestId());
  }

  /** A digest of all that the folder should hold. */
  String state() {
    return CopyFolder.digest(records.text() + bundles() + OwnFiles.state(home));
  }

  private List<Path> bundles() {
    return sessions.stream().map(this::bundleOf).toList();
  }

  private Path bundleOf(SessionInfo session) {
    return folder.bundleOf(session, revisions.getOrDefault(session.id(), 0L));
  }

  /**
   * A folder with sessions that the lab lacks is another lab's, or holds what this one has lost.
   * Writing to it could destroy their only record.
   */
  void refuseForeign(List<String> erase) {
    long foreign =
        folder.copies().stream()
            .map(CopyFolder.Copy::key)
            .filter(key -> !keys.contains(key) && !erase.contains(key))
            .distinct()
            .count();
    if (foreign > 0) {
      throw Problem.of(
              "foreign-copies",
              "%s holds %s that this lab lacks. Rebuild the lab from that folder, import its bundles, or choose an empty folder"
                  .formatted(folder.path(), foreign == 1 ? "a session" : foreign + " sessions"))
          .refusal();
    }
  }

  /** Removes the copies of those sessions that are gone from the lab, and returns their keys. */
  List<String> erase(List<String> erase) {
    requireFolder();
    List<String> gone = erase.stream().filter(key -> !keys.contains(key)).toList();
    folder.removeDrafts();
    folder.copies().stream()
        .filter(copy -> gone.contains(copy.key()))
        .forEach(copy -> SafeFiles.delete(copy.file()));
    return gone;
  }

  /** It is never created here: its disk may be unplugged, and the copies would land on this one. */
  private void requireFolder() {
    if (!Files.isDirectory(folder.path())) {
      throw new FailureException(
          folder.path() + " cannot be found. Is its disk or network drive connected?");
    }
  }

  /** Reads every copy through, and returns those that are damaged. */
  List<Path> damagedCopies() {
    requireFolder();
    List<Path> damaged = new ArrayList<>();
    for (Path file : bundles().stream().filter(Files::exists).toList()) {
      try (Bundle bundle = Bundle.open(file)) {
        bundle
            .session()
            .streams()
            .forEach(stream -> stream.forEachBlock(block -> progressed.accept(0)));
      } catch (BadInputException e) {
        damaged.add(file);
      }
    }
    return damaged;
  }

  /**
   * Writes what the folder lacks, newest first. A session that fails does not hold up the others.
   *
   * @param again copies to write anew
   * @throws CancellationException if a test starts, which must have the database to itself
   */
  void run(List<Path> again) {
    folder.writeRecords(records, OwnFiles.of(home));
    Map<String, List<Path>> held =
        folder.copies().stream()
            .collect(
                Collectors.groupingBy(
                    CopyFolder.Copy::key,
                    Collectors.mapping(CopyFolder.Copy::file, Collectors.toList())));
    List<FailureException> failures = new ArrayList<>();
    for (SessionInfo session :
        sessions.stream().sorted(Comparator.comparingLong(info -> -info.id())).toList()) {
      Path file = bundleOf(session);
      List<Path> old = held.getOrDefault(CopyFolder.keyOf(session), List.of());
      try {
        if (!old.contains(file) || again.contains(file)) {
          write(session.id(), file);
        }
        old.stream().filter(other -> !other.equals(file)).forEach(SafeFiles::delete);
      } catch (FailureException e) {
        failures.add(e);
        requireFolder();
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private void write(long id, Path file) {
    giveWayToATest();
    progressed.accept(0);
    Session session = store.wholeSession(id);
    SafeFiles.write(
        file, true, out -> BundleWriter.writeData(session, Lab.version(), watched(out)));
  }

  private void giveWayToATest() {
    if (store.isRecording()) {
      throw new CancellationException();
    }
  }

  private OutputStream watched(OutputStream file) {
    return new FilterOutputStream(file) {
      private long written;

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        giveWayToATest();
        out.write(bytes, from, length);
        written += length;
        progressed.accept(written);
      }
    };
  }
}
