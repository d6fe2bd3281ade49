package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.SecondFolder;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Chooses the lab's second folder, and brings it up to date. */
@Command(
    name = "copies",
    description = {
      "Keeps a copy of each finished session, and of the rest of the lab, in a second folder.",
      "With no option, copies what the folder lacks. 'restore DIR' rebuilds a lab from it."
    })
final class CopiesCommand extends LabCommand {
  @Option(
      names = "--to",
      paramLabel = "DIR",
      description = "Use this folder from now on, best on another disk.")
  @Nullable Path folder;

  @Option(names = "--off", description = "Stop copying. What the folder holds stays.")
  boolean off;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  int run(Lab lab) {
    SecondFolder second = lab.secondFolder();
    if (off && folder != null) {
      throw new BadInputException("Give either --to or --off");
    } else if (off) {
      second.forget();
    } else if (folder != null) {
      Warnings.print(second.choose(folder), err());
    }
    SecondFolder.Status status = second.refresh();
    if (json) {
      ObjectNode root =
          Json.object().put("folder", status.folder().map(Path::toString).orElse(null));
      root.put("copied_at", status.copiedAt().map(Instant::toString).orElse(null));
      printJsonLine(root.put("failure", status.failure().isEmpty() ? null : status.failure()));
    }
    status.requireNoFailure();
    if (!json) {
      println(describe(status));
    }
    return DONE;
  }

  static String describe(SecondFolder.Status status) {
    return status
        .warning()
        .map(Warnings::words)
        .orElseGet(
            () -> "The second folder, " + status.folder().orElseThrow() + ", holds all of the lab");
  }
}
