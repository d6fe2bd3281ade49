package org.tauline.lab.internal.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.archive.Document;
import org.tauline.archive.SessionInfo;
import org.tauline.files.bundle.BackupZip;
import org.tauline.lab.Lab;
import org.tauline.text.FailureException;
import org.tauline.text.SafeFiles;

/**
 * The files in a second folder. A bundle's name tells which state of which session it holds, so the
 * folder needs no index, and no name holds a participant's code.
 */
record CopyFolder(Path path) {
  private static final String RECORDS = "lab.tauline";
  private static final String RECORDS_ENTRY = "records.json";
  private static final Pattern BUNDLE =
      Pattern.compile("session-(\\d{1,18})-(\\p{XDigit}{16})-\\p{XDigit}+\\.zip");
  private static final Pattern DRAFT = Pattern.compile("\\.tauline-[\\p{XDigit}-]{36}\\.part");
  private static final String README =
      """
      Tauline keeps a copy of a lab here. Do not change or rename these files.

      session-*.zip  one bundle for each session
      lab.tauline    a zip of the participants, studies, protocols, profiles, calibrations and models

      To rebuild the lab: tauline restore THIS-FOLDER --home NEW-LAB
      or in the window, under Review: Lab data, Rebuild from the second folder.
      """;

  /**
   * A bundle that Tauline wrote here.
   *
   * @param key the same for every state of one session, in any lab
   */
  record Copy(Path file, long id, String key) {}

  static String keyOf(SessionInfo session) {
    return digest(session.uuid());
  }

  static String digest(String text) {
    return Document.ofText(Document.Kind.SETTINGS, "", text).sha256().substring(0, 16);
  }

  Path bundleOf(SessionInfo session, long revision) {
    return path.resolve(
        String.format(
            Locale.ROOT, "session-%05d-%s-%x.zip", session.id(), keyOf(session), revision));
  }

  /** Newest first. */
  List<Copy> copies() {
    return files().stream()
        .flatMap(file -> copy(file).stream())
        .sorted(Comparator.comparingLong(copy -> -copy.file().toFile().lastModified()))
        .toList();
  }

  private static Optional<Copy> copy(Path file) {
    Matcher name = BUNDLE.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        ? Optional.of(new Copy(file, Long.parseLong(name.group(1)), name.group(2)))
        : Optional.empty();
  }

  /** What a copy that was cut short has left, which may hold a participant's data. */
  void removeDrafts() {
    files().stream()
        .filter(file -> DRAFT.matcher(String.valueOf(file.getFileName())).matches())
        .forEach(SafeFiles::delete);
  }

  private List<Path> files() {
    try (Stream<Path> files = Files.list(path)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new FailureException("Cannot list " + path + ": " + FailureException.reason(e), e);
    }
  }

  boolean hasRecords() {
    return Files.exists(path.resolve(RECORDS));
  }

  /**
   * @param files the lab's own, by their paths within its folder
   */
  void writeRecords(LabRecords records, Map<String, Path> files) {
    Map<String, SafeFiles.Content> entries = new TreeMap<>();
    files.forEach((name, file) -> entries.put(name, out -> Files.copy(file, out)));
    entries.put(RECORDS_ENTRY, SafeFiles.text(records.text()));
    SafeFiles.write(
        path.resolve(RECORDS), true, out -> BackupZip.writeRecords(entries, Lab.version(), out));
    if (!Files.exists(path.resolve("README.txt"))) {
      SafeFiles.writeText(path.resolve("README.txt"), false, README);
    }
  }

  /** Unpacks the lab's own files into a folder, and returns its records. */
  LabRecords unpackRecords(Path into) throws IOException {
    BackupZip.unpackRecords(path.resolve(RECORDS), into);
    Path entry = into.resolve(RECORDS_ENTRY);
    LabRecords records =
        LabRecords.parse(path.resolve(RECORDS).toString(), Files.readString(entry));
    Files.delete(entry);
    return records;
  }
}
