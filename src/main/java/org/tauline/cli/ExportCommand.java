package org.tauline.cli;

import java.nio.file.Path;
import org.tauline.cli.internal.flags.ExportFlags;
import org.tauline.lab.Exports;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.results.Selection;
import org.tauline.lab.internal.results.StudyExport;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.text.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a session's data. */
@Command(
    name = "export",
    description = "Writes the raw data, events and results of a session or a study.")
final class ExportCommand extends LabCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SESSION",
      description = "A number from 'sessions', a uuid, or 'last'.")
  String session = "";

  @Option(
      names = "--study",
      paramLabel = "NAME",
      description = "Every session of this study, and its tables of results.")
  String study = "";

  @Mixin BatchFlags batch;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv (a folder of tables), xlsx, xdf, or bundle (a zip that 'import' reads). Default: by the extension of PATH, else csv. For a study also html or pdf, for each session's report.")
  String format = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PATH",
      description = "The file, or the folder for csv and for a study.")
  Path output;

  @Mixin ExportFlags flags;

  @Override
  int run(Lab lab) {
    BatchFlags.requireOne(session, study);
    if (session.isEmpty()) {
      return exportStudy(lab);
    }
    Exports.Format chosen =
        format.isEmpty() ? Exports.Format.of(output) : Keys.parse(Exports.Format.class, format);
    long id = new Sessions(lab).id(session);
    Warnings.print(new Exports(lab).export(id, chosen, output, flags.options()), err());
    String kind = chosen == Exports.Format.CSV ? "the folder " : "";
    println("Wrote session " + id + " to " + kind + output);
    return DONE;
  }

  private int exportStudy(Lab lab) {
    StudyExport.Kind kind =
        format.isEmpty() ? StudyExport.Kind.CSV : Keys.parse(StudyExport.Kind.class, format);
    Selection selection = new StudyResults(lab).select(study, batch.withExcluded);
    StudyExport.Written written =
        new StudyExport(lab)
            .write(selection, kind, output, flags.options(), BatchFlags.progress(err()));
    Warnings.print(written.warnings(), err());
    println(
        "Wrote the folder " + output + "; sessions in it: " + written.analysed().sessions().size());
    return written.analysed().isComplete() ? DONE : FAILED;
  }
}
