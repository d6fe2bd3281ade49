package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.Rebuilt;
import org.tauline.lab.internal.recovery.Replaced;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Saves what is left of a damaged lab. */
@Command(
    name = "rescue",
    description = {
      "Makes a new lab from what is left of a damaged one, and says what was lost.",
      "It fills gaps from the second folder, so connect that first."
    })
final class RescueCommand extends LabCommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The new lab's folder. The damaged lab stays as it is.")
  @Nullable Path output;

  @Option(
      names = "--replace",
      description =
          "Put the new lab in the damaged one's place, whose file is set aside unchanged.")
  boolean replace;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  int run(Lab lab) {
    if (replace == (output != null)) {
      throw new BadInputException(
          "Say where the rescued lab goes: either -o NEW-FOLDER or --replace");
    }
    Backups backups = new Backups(lab);
    Replaced<Rebuilt> rescued =
        output == null
            ? backups.rescue()
            : new Replaced<>(backups.rescueInto(output), Optional.empty());
    Rebuilt rebuilt = rescued.contents();
    Path home = output == null ? lab.home() : output;
    if (json) {
      ObjectNode root = Json.object().put("home", home.toString());
      rebuilt.whole().forEach(root.putArray("whole")::add);
      rebuilt.fromCopies().forEach(root.putArray("from_copies")::add);
      rebuilt.incomplete().forEach(root.putArray("incomplete")::add);
      rebuilt.lost().forEach(root.putArray("lost")::add);
      printJsonLine(Warnings.putInto(root, rebuilt.warnings()));
    } else {
      println("Rescued the lab into " + home + ". " + rebuilt.summary());
      rescued.setAside().ifPresent(folder -> println("The damaged file is in " + folder));
      Warnings.print(rebuilt.warnings(), err());
    }
    return DONE;
  }
}
