package org.tauline.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.Session;
import org.tauline.cli.internal.flags.AlignFlags;
import org.tauline.files.align.AlignBy;
import org.tauline.lab.Alignments;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "align",
    description =
        "Shows the offsets of a session's streams, or changes one. Raw times stay as they are.")
final class AlignCommand extends LabCommand {
  @Parameters(index = "0", paramLabel = "SESSION", description = "Its number, its uuid, or 'last'.")
  String session = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "STREAM",
      description = "A stream or an attached file. All streams of a file move together.")
  @Nullable String stream;

  @Mixin AlignFlags aligning = new AlignFlags();

  @Option(names = "--start", paramLabel = "S", description = "The file's time at protocol time 0.")
  @Nullable Double startS;

  @Option(names = "--dry-run", description = "Show the new offset, and store nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin OperatorFlag operator;

  @Override
  int run(Lab lab) {
    Session found = new Sessions(lab).find(session);
    long id = found.info().id();
    Optional<AlignBy> how = aligning.chosen(startS);
    PlacementReport report = new PlacementReport(json, out(), err());
    if (how.isEmpty()) {
      report.printOffsets(
          found, stream == null ? found.streams() : Alignments.together(found, stream));
    } else if (stream == null) {
      List<String> names = found.streams().stream().map(any -> any.info().name()).toList();
      throw new BadInputException("Name the stream to move: " + String.join(", ", names));
    } else if (dryRun) {
      Alignments.Placed tried = new Alignments(lab).tryStream(id, stream, how.get());
      String heading = "Not stored; session " + id + " would have";
      report.print(new Imports.Stored(id, List.of(tried), List.of()), heading);
    } else {
      report.print(
          new Alignments(lab).realign(id, stream, how.get()), "Realigned in session " + id);
    }
    return DONE;
  }
}
