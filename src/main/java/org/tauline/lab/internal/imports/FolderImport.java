package org.tauline.lab.internal.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.tauline.analysis.Analysis;
import org.tauline.archive.internal.study.Study;
import org.tauline.files.align.AlignBy;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Bundles;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.imports.FolderEntry.State;
import org.tauline.lab.internal.results.Batch;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;

/** Imports many files as one session each. One that fails does not stop the rest. */
public final class FolderImport {
  /** A file as it was when it was read. */
  private record Version(Path file, long bytes, long modifiedMs, ReadOptions options) {}

  private final Lab lab;
  private final Imports imports;

  /** So that a preview with another pattern or other labels reads nothing twice. */
  private final Map<Version, Contents> read = new ConcurrentHashMap<>();

  public FolderImport(Lab lab) {
    this.lab = lab;
    this.imports = new Imports(lab);
  }

  /** Reads the files on all cores, and tells what would become of each. Nothing is stored. */
  public List<FolderEntry> preview(FolderRequest request, Progress progress) {
    Imports.START.require(request.startS());
    if (!request.protocol().isEmpty()) {
      Analysis.check(lab.protocol(request.protocol()));
    }
    Optional<Study> study = StudyFit.study(lab, request.labels());
    List<FolderEntry> named = FolderNames.entries(request, new Participants(lab).codes(), study);
    List<FolderEntry> entries = new ArrayList<>();
    FolderChecks checks = new FolderChecks(lab, request, study, named);
    Batch<Contents> contents =
        Batch.run(
            "Reading",
            LongStream.range(0, named.size())
                .filter(i -> !named.get((int) i).is(State.LEFT_OUT))
                .boxed()
                .toList(),
            i -> contents(named.get((int) i).file(), request.reading()),
            progress);
    for (FolderEntry entry : named) {
      progress.checkpoint();
      long i = entries.size();
      RuntimeException failure = contents.failed().get(i);
      Contents found = contents.done().get(i);
      if (failure != null) {
        entries.add(unreadable(entry, failure, request));
      } else {
        entries.add(found == null ? entry : checks.checked(entry.holding(found)));
      }
    }
    return entries;
  }

  /**
   * Stores those that a preview found ready. If it is cancelled, the sessions that were stored
   * stay, and the same request brings in the rest.
   */
  public List<FolderEntry> store(
      FolderRequest request, List<FolderEntry> preview, Progress progress) {
    List<FolderEntry> entries = new ArrayList<>(preview);
    List<Integer> places = new ArrayList<>();
    List<NewSession> sessions = new ArrayList<>();
    for (int i = 0; i < preview.size(); i++) {
      FolderEntry entry = preview.get(i);
      if (entry.is(State.READY) && entry.contents().bundled().isPresent()) {
        progress.checkpoint();
        entries.set(i, storeBundle(entry));
      } else if (entry.is(State.READY)) {
        Imports.Source source = new Imports.Source(entry.file(), request.reading(), AlignBy.AUTO);
        sessions.add(entry.test().session(lab, List.of(source), request.startS(), request.again()));
        places.add(i);
      }
    }
    Batch<Imports.Stored> stored = imports.importEach(sessions, progress);
    stored
        .done()
        .forEach(
            (i, done) -> {
              int place = places.get(i.intValue());
              entries.set(place, preview.get(place).storedAs(done.sessionId(), done.warnings()));
            });
    stored
        .failed()
        .forEach(
            (i, cause) -> {
              int place = places.get(i.intValue());
              entries.set(place, preview.get(place).failed(cause));
            });
    return entries;
  }

  private FolderEntry storeBundle(FolderEntry entry) {
    try {
      Bundles.Stored stored = new Bundles(lab).store(entry.file());
      BundleLabels.apply(lab, stored.sessionId(), entry.test().labels());
      return entry.storedAs(stored.sessionId(), stored.warnings());
    } catch (BadInputException | FailureException e) {
      return entry.failed(e);
    }
  }

  private Contents contents(Path file, ReadOptions options) {
    Version version =
        new Version(file, file.toFile().length(), file.toFile().lastModified(), options);
    Contents found = read.get(version);
    if (found == null) {
      found = Contents.read(imports, file, options);
      read.put(version, found);
    }
    return found;
  }

  /** Notes and lists lie among recordings. One that names nobody was not meant for import. */
  private static FolderEntry unreadable(FolderEntry entry, Throwable cause, FolderRequest request) {
    Problem why = Problem.of(cause);
    String sentence = why.sentence().replace(entry.file() + ": ", "");
    Problem bare = new Problem(why.code(), sentence, why.facts(), why.remedy(), why.options());
    boolean stray = entry.test().code().isEmpty() && !request.paths().contains(entry.file());
    return stray
        ? entry.leftOut(
            Problem.of("not-a-recording", "It names no participant, and is no recording"))
        : entry.refused(bare);
  }
}
