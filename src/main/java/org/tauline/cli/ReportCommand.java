package org.tauline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.statistics.internal.Criteria;
import org.tauline.cli.internal.flags.ExportFlags;
import org.tauline.files.report.internal.Questions;
import org.tauline.files.report.internal.StudySummary;
import org.tauline.files.report.internal.SummaryJson;
import org.tauline.lab.Exports;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.results.Analysed;
import org.tauline.lab.internal.results.StudyReports;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.text.BadInputException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the report of a session or a study. */
@Command(
    name = "report",
    description = "Writes the report of a session or a study, as HTML or PDF.")
final class ReportCommand extends LabCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SESSION",
      description = "A number from 'sessions', a uuid, or 'last'.")
  String session = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Ends in .html or .pdf; for a study also .json.")
  @Nullable Path output;

  @Mixin ExportFlags flags;

  @ArgGroup(exclusive = false, heading = "For a study:%n")
  @Nullable StudyFlags ofStudy;

  static final class StudyFlags {
    @Option(names = "--study", required = true, paramLabel = "NAME", description = "The study.")
    String name = "";

    @Option(
        names = "--estimate",
        paramLabel = "KEY",
        split = ",",
        description =
            "Give this estimate in full, such as mrt_s. Default: each analysis's headline.")
    List<String> estimates = new ArrayList<>();

    @Option(
        names = "--reference",
        paramLabel = "NAME",
        description =
            "The visit, condition or group that the others are compared with. May be repeated.")
    List<String> references = new ArrayList<>();

    @Option(
        names = "--margin",
        paramLabel = "SIZE",
        description =
            "The equivalence margin: 10%% of the reference's mean, or 3 in the estimate's unit. Default: 13%%.")
    String margin = "";

    @Option(
        names = "--change",
        paramLabel = "SIZE",
        description =
            "The change to give a sample size for, in the same way. Default: 2.5, 5, 10 and 20%%.")
    String change = "";

    @Option(
        names = "--day-error",
        paramLabel = "SIZE",
        description = "The typical error between days, if you know it. Default: from the study.")
    String dayError = "";

    @Option(names = "--json", description = "Print the report's numbers as one JSON object.")
    boolean json;
  }

  @Override
  int run(Lab lab) {
    BatchFlags.requireOne(session, ofStudy == null ? "" : ofStudy.name);
    if (output == null && (ofStudy == null || !ofStudy.json)) {
      throw new BadInputException("Name the report's file with --output, such as -o report.pdf");
    }
    if (ofStudy != null) {
      return reportStudy(new StudyReports(lab), ofStudy);
    }
    long id = new Sessions(lab).id(session);
    new Exports(lab).report(id, Objects.requireNonNull(output), flags.options());
    println("Wrote the report of session " + id + " to " + output);
    return DONE;
  }

  private int reportStudy(StudyReports reports, StudyFlags study) {
    Questions questions =
        new Questions(
            study.estimates,
            study.references,
            Criteria.parse(study.margin, study.change, study.dayError));
    Optional<Path> file = Optional.ofNullable(output);
    boolean overwrite = flags.options().overwrite();
    file.ifPresent(path -> reports.check(path, overwrite));
    Analysed analysed = reports.analyse(study.name, flags.deidentify, BatchFlags.progress(err()));
    StudySummary summary = reports.summarise(study.name, analysed, questions);
    if (file.isPresent()) {
      reports.write(summary, file.get(), overwrite);
      (study.json ? err() : out())
          .printf(
              "Wrote %s; people in it: %d, sessions: %d%n",
              file.get(), summary.people(), summary.sessions().size());
    }
    if (study.json) {
      printJsonLine(SummaryJson.of(summary));
    }
    Warnings.print(analysed.warningsFor(StudyResults.Shape.LONG), err());
    return analysed.isComplete() ? DONE : FAILED;
  }
}
