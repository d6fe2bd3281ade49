package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.grid.Grid;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.TextFiles;
import org.tauline.text.Warnings;

/**
 * The zip or folder of one Empatica E4 recording, with all its files on the earliest one's clock.
 */
public final class EmpaticaSession {
  private EmpaticaSession() {}

  public static boolean isExport(List<String> names) {
    return signalFiles(names).size() >= 2;
  }

  private static List<String> signalFiles(List<String> names) {
    return names.stream()
        .filter(name -> baseName(name).matches("(ACC|BVP|EDA|HR|IBI|TEMP|tags)\\.csv"))
        .sorted()
        .toList();
  }

  private static String baseName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public static ImportedFile read(List<String> names, Function<String, byte[]> bytesOf) {
    List<String> files = signalFiles(names);
    if (files.stream().map(EmpaticaSession::baseName).distinct().count() < files.size()) {
      throw new BadInputException("it holds several Empatica recordings; give one at a time");
    }
    Warnings warnings = new Warnings();
    List<ImportedFile> parts = new ArrayList<>();
    long values = 0;
    for (String name : files) {
      Optional<ImportedFile> part = readOne(baseName(name), bytesOf.apply(name), warnings);
      part.ifPresent(parts::add);
      values += part.map(EmpaticaSession::countValues).orElse(0L);
      if (values > Grid.MAX_CELLS) {
        throw new BadInputException("past the limit of " + Grid.MAX_CELLS + " sample values");
      }
    }
    if (parts.isEmpty()) {
      throw new BadInputException("none of its Empatica files holds samples");
    }
    return joined(parts, warnings);
  }

  private static long countValues(ImportedFile part) {
    DataStream stream = part.recording().streams().get(0);
    return stream.sampleCount() * stream.info().channels().size();
  }

  /** One file that cannot be read does not cost the others. */
  private static Optional<ImportedFile> readOne(String name, byte[] bytes, Warnings warnings) {
    WholeRows text = WholeRows.of(TextFiles.decode(bytes));
    // The files of tags and beats are empty if there were none.
    int rows = text.grid().rows().size();
    if (rows == 0 || (rows == 1 && !name.startsWith("tags"))) {
      return Optional.empty();
    }
    try {
      Dialect dialect =
          EmpaticaExport.of(text.grid(), name)
              .orElseThrow(() -> new BadInputException("it has no start, rate and samples"));
      ImportedFile part = TableReader.of(dialect, "text", ReadOptions.DEFAULTS).read();
      text.warnings().forEach(warning -> warnings.add(warning.prefixed(name + ": ")));
      Warnings.problemsOf(part.warnings())
          .forEach(warning -> warnings.add(warning.prefixed(name + ": ")));
      return Optional.of(part).filter(read -> !read.recording().streams().isEmpty());
    } catch (BadInputException e) {
      warnings.add(Problem.of("part-unread", name + " was not read: " + Problem.of(e).sentence()));
      return Optional.empty();
    }
  }

  private static ImportedFile joined(List<ImportedFile> parts, Warnings warnings) {
    ClockStart any = startOf(parts.get(0));
    ClockStart earliest =
        parts.stream()
            .map(EmpaticaSession::startOf)
            .min(Comparator.comparingDouble(start -> TimeText.between(any, start)))
            .orElseThrow();
    List<DataStream> streams = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    for (ImportedFile part : parts) {
      double laterS = TimeText.between(earliest, startOf(part));
      part.recording()
          .events()
          .forEach(tag -> events.add(tag.at(toMillisecond(tag.timeS() + laterS))));
      part.recording().streams().stream()
          .filter(stream -> !stream.info().channels().isEmpty())
          .forEach(stream -> streams.add(SameTimes.delayed(stream, laterS)));
    }
    return new ImportedFile(
        EmpaticaExport.MAKER + " E4",
        new Recording(streams, events),
        warnings,
        FileFacts.startingAt(Optional.of(earliest)));
  }

  private static ClockStart startOf(ImportedFile part) {
    return part.facts().clockStart().orElseThrow();
  }

  private static double toMillisecond(double timeS) {
    return Math.rint(timeS * 1000) / 1000;
  }
}
