package org.tauline.lab.internal.recovery;

import static org.tauline.text.internal.Problems.problem;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.tauline.files.export.Csv;
import org.tauline.files.export.SessionSheets;
import org.tauline.signal.StreamSource;
import org.tauline.store.internal.Salvaged;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;

/** Writes out what a rescue found but could not place in any session. */
final class OrphanFiles {
  private static final String FOLDER = "rescued-files";
  private static final String README =
      """
      These were found in a damaged database, without their names or their sessions.
      They are numbered in the order in which they were stored, and some may be incomplete.

      file-*        Imported files, protocols, profiles and results. An imported file can be imported again.
      stream-*.csv  Raw samples, measured or simulated. The channels have the order that they have
                    in an export of another session from the same device.

      Deleting a participant does not reach this folder. Delete it when you have taken what you need.
      """;

  private OrphanFiles() {}

  /** Returns a warning that says where they are, if there are any. */
  static Optional<Problem> write(Salvaged found, Path home) {
    if (found.orphanFiles().isEmpty() && found.orphanStreams().isEmpty()) {
      return Optional.empty();
    }
    Path folder = home.resolve(FOLDER);
    SafeFiles.writeText(folder.resolve("README.txt"), true, README);
    found
        .orphanFiles()
        .forEach(
            (id, content) ->
                SafeFiles.write(
                    folder.resolve(String.format(Locale.ROOT, "file-%05d", id)), true, content));
    for (StreamSource stream : found.orphanStreams()) {
      SafeFiles.write(
          folder.resolve(stream.info().name() + ".csv"),
          true,
          out -> Csv.write(SessionSheets.of(stream), out));
    }
    String template =
        "{files} files and {streams} streams of samples were found without their sessions. They are in the new lab's folder {}";
    return Optional.of(
        problem(
            "orphans-rescued",
            template,
            found.orphanFiles().size(),
            found.orphanStreams().size(),
            FOLDER));
  }
}
