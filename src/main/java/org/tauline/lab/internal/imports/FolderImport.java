package org.tauline.lab.internal.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.tauline.analysis.Analysis;
import org.tauline.archive.internal.study.Study;
import org.tauline.files.align.AlignBy;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Bundles;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.Mappings;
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
  private final Map<Version, Contents> known = new ConcurrentHashMap<>();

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
    ReadOptions reading = request.reading().withSaved(new Mappings(lab).all());
    Batch<FolderEntry> read =
        Batch.run(
            "Reading", ready(named), i -> read(named.get((int) i), reading, request), progress);
    FolderChecks checks = new FolderChecks(lab, request, study, named);
    List<FolderEntry> entries = new ArrayList<>();
    for (FolderEntry entry : updated(named, read, (old, withContents) -> withContents)) {
      progress.checkpoint();
      entries.add(entry.is(State.READY) ? checks.checked(entry) : entry);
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
    SortedMap<Long, NewSession> sessions = new TreeMap<>();
    for (long place : ready(preview)) {
      progress.checkpoint();
      FolderEntry entry = preview.get((int) place);
      if (entry.contents().bundled().isPresent()) {
        entries.set((int) place, storeBundle(entry));
      } else {
        Imports.Source source = new Imports.Source(entry.file(), request.reading(), AlignBy.AUTO);
        sessions.put(
            place, entry.test().session(lab, List.of(source), request.startS(), request.again()));
      }
    }
    return updated(
        entries,
        imports.importEach(sessions, progress),
        (entry, stored) -> entry.storedAs(stored.sessionId(), stored.warnings()));
  }

  /** Their places in the list, which is how a batch knows them. */
  private static List<Long> ready(List<FolderEntry> entries) {
    return LongStream.range(0, entries.size())
        .filter(place -> entries.get((int) place).is(State.READY))
        .boxed()
        .toList();
  }

  private static <T> List<FolderEntry> updated(
      List<FolderEntry> old, Batch<T> batch, BiFunction<FolderEntry, T, FolderEntry> update) {
    List<FolderEntry> all = new ArrayList<>(old);
    batch
        .done()
        .forEach((i, done) -> all.set(i.intValue(), update.apply(old.get(i.intValue()), done)));
    batch
        .failed()
        .forEach((i, cause) -> all.set(i.intValue(), old.get(i.intValue()).failed(cause)));
    return all;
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

  private FolderEntry read(FolderEntry entry, ReadOptions options, FolderRequest request) {
    Path file = entry.file();
    Version version =
        new Version(file, file.toFile().length(), file.toFile().lastModified(), options);
    try {
      Contents contents = known.get(version);
      if (contents == null) {
        contents = Contents.read(imports, file, options);
        known.put(version, contents);
      }
      return entry.holding(contents);
    } catch (BadInputException e) {
      Problem why = e.problem();
      // Notes and lists lie among recordings, and nobody meant them to be imported.
      if (entry.test().code().isEmpty()
          && why.remedy() == null
          && !request.paths().contains(file)) {
        return entry.leftOut(
            Problem.of("not-a-recording", "It names no participant, and is no recording"));
      }
      String withoutPath = why.sentence().replace(file + ": ", "");
      return entry.refused(
          new Problem(why.code(), withoutPath, why.facts(), why.remedy(), why.options()));
    }
  }
}
