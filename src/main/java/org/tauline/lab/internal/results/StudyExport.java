package org.tauline.lab.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.AnalysedSession;
import org.tauline.files.report.Report;
import org.tauline.lab.Exports;
import org.tauline.lab.Lab;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/** Writes many sessions into one folder, a file each, with the two tables of their results. */
public final class StudyExport {
  /** What one session can be written as. */
  public enum Kind {
    PDF(".pdf"),
    HTML(".html"),
    XLSX(".xlsx"),
    CSV(""),
    XDF(".xdf"),
    BUNDLE(".zip");

    private final String extension;

    Kind(String extension) {
      this.extension = extension;
    }

    /** Empty for CSV, which is a folder. */
    public String extension() {
      return extension;
    }
  }

  /** What was written, and all that the user should know of what was not. */
  public record Written(Analysed analysed, List<String> warnings) {}

  private static final Map<StudyResults.Shape, String> TABLES =
      Map.of(StudyResults.Shape.WIDE, "results.csv", StudyResults.Shape.LONG, "results-long.csv");

  private final Lab lab;
  private final Exports exports;

  public StudyExport(Lab lab) {
    this.lab = lab;
    exports = new Exports(lab);
  }

  /** If it is cancelled, the sessions already written stay, each whole, and no table is written. */
  public Written write(
      Selection selection, Kind kind, Path folder, Exports.Options options, Progress progress) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder + " already exists and is a file; a study's export needs a folder");
    }
    TABLES.values().stream()
        .sorted()
        .forEach(name -> SafeFiles.refuseExisting(folder.resolve(name), options.overwrite()));
    Map<Long, List<String>> omissions = new ConcurrentSkipListMap<>();
    Consumer<AnalysedSession> writer =
        session -> {
          Path file = folder.resolve(stem(session.info()) + kind.extension);
          omissions.put(session.info().id(), write(session, kind, file, options.overwrite()));
        };
    Analysed analysed =
        new StudyResults(lab)
            .analyse("Exporting", selection, options.deidentify(), writer, progress);
    TABLES.forEach(
        (shape, name) ->
            exports.writeTable(
                shape.of(analysed.sessions()), folder.resolve(name), options.overwrite()));
    Warnings warnings = analysed.warningsFor(StudyResults.Shape.WIDE);
    omissions.forEach(
        (id, own) ->
            Warnings.problemsOf(own)
                .forEach(each -> warnings.add(each.prefixed("Session " + id + ": "))));
    return new Written(analysed, warnings);
  }

  /** One session. Returns what the user should know about what was left out. */
  public List<String> write(AnalysedSession session, Kind kind, Path file, boolean overwrite) {
    if (kind == Kind.PDF || kind == Kind.HTML) {
      exports.writeReport(new Report(session, ZoneId.systemDefault()), file, overwrite);
      return List.of();
    }
    return exports.export(session, Exports.Format.valueOf(kind.name()), file, overwrite);
  }

  /** The number comes last and is never cut off, so no two sessions share a name. */
  private static String stem(SessionInfo info) {
    Labels labels = Labels.of(info);
    return SafeFiles.fileName(
            Cells.name(info.participant().code(), labels.visit(), labels.condition()))
        + "_session-"
        + info.id()
        + (info.simulated() ? "-simulated" : "");
  }
}
