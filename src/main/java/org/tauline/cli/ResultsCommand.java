package org.tauline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Quantity;
import org.tauline.cli.internal.flags.ExportFlags;
import org.tauline.cli.internal.flags.SessionFilter;
import org.tauline.files.export.Csv;
import org.tauline.files.export.SessionResults;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.results.Analysed;
import org.tauline.lab.internal.results.Selection;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table of results across sessions. */
@Command(name = "results", description = "Tabulates the results of many sessions.")
final class ResultsCommand extends LabCommand {
  @Parameters(paramLabel = "SESSION", description = "Numbers from 'sessions'. Default: all.")
  List<String> sessions = new ArrayList<>();

  @Mixin BatchFlags batch;

  @Mixin SessionFilter filter;

  @Option(
      names = "--long",
      description =
          "One row for each estimate and condition, for R, pandas or SPSS. Without -o, it is printed as CSV.")
  boolean isLong;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the table to a .csv or .xlsx file: one row for each session, unless --long.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print one JSON object for each session.")
  boolean json;

  @Mixin ExportFlags flags;

  @Override
  int run(Lab lab) {
    if (isLong && json) {
      throw new BadInputException("--long is a table, and has no JSON form; give one of the two");
    }
    StudyResults results = new StudyResults(lab);
    Selection selection = batch.select(lab, filter, sessions);
    StudyResults.Shape shape = isLong ? StudyResults.Shape.LONG : StudyResults.Shape.WIDE;
    Progress progress = BatchFlags.progress(err());
    Analysed analysed =
        output == null
            ? results.analyse(selection, flags.deidentify, progress)
            : results.writeTable(selection, shape, output, flags.options(), progress);
    if (output != null) {
      (json ? err() : out())
          .println("Wrote " + output + "; sessions in it: " + analysed.sessionsIn(shape));
    } else if (isLong) {
      out().print(Csv.text(shape.of(analysed.sessions())));
    } else if (!json) {
      print(analysed.sessions().stream().map(PlacedSession::results).toList());
    }
    if (json) {
      analysed.sessions().forEach(session -> printJsonLine(session.json()));
    }
    Warnings.print(analysed.warningsFor(shape), err());
    return analysed.isComplete() ? DONE : FAILED;
  }

  private void print(List<SessionResults> lines) {
    TextTable table =
        new TextTable(
            "Id",
            "Participant",
            "Protocol",
            "Data",
            "Warnings",
            "Result",
            "Estimate (95 % interval)");
    for (SessionResults line : lines) {
      for (Map.Entry<Quantity, Estimate> main : line.findings().headlines()) {
        row(table, line, main.getKey().label(), main.getKey().describe(main.getValue()));
      }
      if (line.findings().headlines().isEmpty()) {
        row(table, line, "none", "");
      }
    }
    table.print(out());
  }

  private static void row(TextTable table, SessionResults line, String result, String estimate) {
    String id = String.valueOf(line.info().id());
    String code = line.info().participant().code();
    String warnings = String.valueOf(line.findings().allWarnings().size());
    table.row(id, code, line.info().protocolName(), line.dataLabel(), warnings, result, estimate);
  }
}
