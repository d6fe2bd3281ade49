package org.tauline.cli;

import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.SecondFolder;
import picocli.CommandLine.Command;

/** Checks the whole lab for damage. */
@Command(
    name = "check",
    description = "Reads all of the lab and of its second folder, and verifies its checksums.")
final class CheckCommand extends LabCommand {
  @Override
  int run(Lab lab) {
    int sessions = new Backups(lab).check();
    println("No damage was found in " + lab.home() + "; sessions in it: " + sessions);
    SecondFolder.Status copies = lab.secondFolder().verify();
    copies.requireNoFailure();
    println(CopiesCommand.describe(copies));
    return DONE;
  }
}
