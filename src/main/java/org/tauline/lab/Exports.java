package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.files.bundle.BundleWriter;
import org.tauline.files.export.AnalysedSession;
import org.tauline.files.export.Csv;
import org.tauline.files.export.CsvFolder;
import org.tauline.files.export.Deidentifier;
import org.tauline.files.export.SessionResults;
import org.tauline.files.export.SessionSheets;
import org.tauline.files.export.Sheet;
import org.tauline.files.export.XdfExport;
import org.tauline.files.export.Xlsx;
import org.tauline.files.export.internal.WideSheet;
import org.tauline.files.report.Report;
import org.tauline.lab.internal.results.Analysed;
import org.tauline.lab.internal.results.Batch;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.predict.Progress;
import org.tauline.signal.StreamSource;
import org.tauline.text.BadInputException;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/** Writes stored sessions to files: data, bundles, reports and the table of results. */
public final class Exports {
  /** CSV is a folder of tables; the others are one file. */
  public enum Format {
    CSV,
    XLSX,
    XDF,
    BUNDLE;

    /** What a name such as "p01.xlsx" asks for. */
    public static Format of(Path path) {
      return switch (extension(path)) {
        case "xlsx" -> XLSX;
        case "xdf" -> XDF;
        case "zip" -> BUNDLE;
        default -> CSV;
      };
    }
  }

  /**
   * @param deidentify leave out the participant's code, dates, free text and source files
   */
  public record Options(boolean overwrite, boolean deidentify) {
    public static final Options DEFAULTS = new Options(false, false);
  }

  private final Lab lab;
  private final Pseudonyms pseudonyms;

  public Exports(Lab lab) {
    this.lab = lab;
    this.pseudonyms = new Pseudonyms(lab.home());
  }

  /** Returns what the user should know about what was left out. */
  public List<String> export(long id, Format format, Path path, Options options) {
    if (format != Format.CSV) {
      lab.refuseAsTarget(path, options.overwrite());
    }
    return export(analysed(id, options.deidentify()), format, path, options.overwrite());
  }

  /** The same for a session that is already analysed. */
  public List<String> export(
      AnalysedSession analysed, Format format, Path path, boolean overwrite) {
    if (format == Format.CSV) {
      CsvFolder.write(analysed, path, overwrite);
      return List.of();
    }
    lab.refuseAsTarget(path, overwrite);
    if (format == Format.XLSX) {
      return workbook(analysed, path, overwrite);
    }
    SafeFiles.write(
        path,
        overwrite,
        format == Format.XDF
            ? out -> XdfExport.write(analysed, out)
            : out -> BundleWriter.write(analysed, out));
    return List.of();
  }

  private static List<String> workbook(AnalysedSession analysed, Path file, boolean overwrite) {
    Warnings omissions = new Warnings();
    for (StreamSource stream : analysed.session().streams()) {
      if (!Xlsx.holds(stream)) {
        omissions.add(
            problem(
                "stream-left-out",
                "The stream '{stream}' ({samples} samples) is too large for a worksheet and appears only in merged_1hz; export csv or xdf for its samples",
                stream.info().name(),
                stream.sampleCount()));
      }
    }
    Findings noted = analysed.findings().withWarnings(omissions);
    List<Sheet> sheets =
        SessionSheets.of(
            new AnalysedSession(analysed.session(), noted, analysed.softwareVersion()),
            Xlsx::holds);
    SafeFiles.write(file, overwrite, out -> Xlsx.write(sheets, out));
    return omissions;
  }

  /** HTML or PDF, by the file's extension. */
  public void report(long id, Path file, boolean overwrite) {
    report(id, file, new Options(overwrite, false));
  }

  public void report(long id, Path file, Options options) {
    checkTarget(file, options.overwrite(), "html", "pdf", "htm");
    Report report = new Report(analysed(id, options.deidentify()), ZoneId.systemDefault());
    writeReport(report, file, options.overwrite());
  }

  /** HTML or PDF, by the file's extension. */
  public void writeReport(Report report, Path file, boolean overwrite) {
    checkTarget(file, overwrite, "html", "pdf", "htm");
    SafeFiles.write(
        file,
        overwrite,
        extension(file).equals("pdf") ? report::writePdf : SafeFiles.text(report.html()));
  }

  /** Analyses each session with its own stored settings. */
  public List<SessionResults> results(List<Long> ids, boolean deidentify) {
    return results(ids, deidentify, Progress.NONE);
  }

  List<SessionResults> results(List<Long> ids, boolean deidentify, Progress progress) {
    return Batch.run("Analysing", ids, id -> SessionResults.of(analysed(id, deidentify)), progress)
        .allOrThrow();
  }

  /** One row for each session, as CSV or xlsx by the file's extension. */
  public void writeResults(List<Long> ids, Path file, Options options) {
    writeResults(ids, file, options, Progress.NONE);
  }

  /** Reports the share done before each session; if {@code progress} throws, nothing is written. */
  public void writeResults(List<Long> ids, Path file, Options options, DoubleConsumer progress) {
    writeResults(
        ids, file, options, (stage, done, total) -> progress.accept((double) done / total));
  }

  /** Reports before each session. If it is cancelled, nothing is written. */
  public void writeResults(List<Long> ids, Path file, Options options, Progress progress) {
    StudyResults many = new StudyResults(lab);
    checkTarget(file, options.overwrite(), "csv", "xlsx");
    Analysed analysed = many.analyse(many.select(ids, true), options.deidentify(), progress);
    writeTable(WideSheet.of(analysed.batch().allOrThrow()), file, options.overwrite());
  }

  /** CSV or xlsx, by the file's extension. */
  public void writeTable(Sheet table, Path file, boolean overwrite) {
    checkTarget(file, overwrite, "csv", "xlsx");
    boolean csv = extension(file).equals("csv");
    SafeFiles.write(
        file,
        overwrite,
        csv
            ? out -> Csv.write(table, out)
            : out -> Xlsx.write(List.of(table, SessionSheets.dictionary(List.of(table))), out));
  }

  /** A stored session with what its own settings find in it. */
  public AnalysedSession analysed(long id, boolean deidentify) {
    Session stored = lab.store().session(id);
    Session session =
        deidentify ? Deidentifier.apply(withSettingsInForce(stored), pseudonyms::digest) : stored;
    // Raw data must come out even if it cannot be analysed.
    Findings findings =
        Findings.orRefusal(() -> new Analyses(lab).analyse(session, Settings.DEFAULTS));
    return new AnalysedSession(session, findings, Lab.version());
  }

  /** What stands for a participant's code in this lab's de-identified exports. */
  public String pseudonym(String code) {
    return Deidentifier.pseudonym(code, pseudonyms::digest);
  }

  /** A heading as a de-identified export has it. */
  public SessionInfo deidentified(SessionInfo info) {
    return Deidentifier.apply(
            new Session(info, List.of(), List.of(), List.of()), pseudonyms::digest)
        .info();
  }

  /** A de-identified copy loses the stored result, which may be what names the session's model. */
  private static Session withSettingsInForce(Session session) {
    Settings inForce;
    try {
      inForce = Analyses.settings(session);
    } catch (BadInputException reportedByTheAnalysis) {
      return session;
    }
    List<Document> documents = new ArrayList<>(session.documents());
    if (!inForce.equals(Settings.DEFAULTS)) {
      documents.removeIf(
          each ->
              each.kind() == Document.Kind.SETTINGS && each.name().equals(Analyses.SETTINGS_NAME));
      documents.add(Analyses.settingsDocument(inForce));
    }
    return new Session(session.info(), session.streams(), session.events(), documents);
  }

  /** Refuses a file with none of these extensions, or one that must not be written over. */
  public void checkTarget(Path file, boolean overwrite, String... known) {
    if (!List.of(known).contains(extension(file))) {
      throw new BadInputException(
          "Cannot tell the format from the name %s; end it in .%s or .%s"
              .formatted(file, known[0], known[1]));
    }
    lab.refuseAsTarget(file, overwrite);
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
