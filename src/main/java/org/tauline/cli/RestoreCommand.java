package org.tauline.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.Rebuilt;
import org.tauline.lab.internal.recovery.Replaced;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Restores a backup. */
@Command(
    name = "restore",
    description = "Checks a backup, or the copies in a second folder, and makes it the lab.")
final class RestoreCommand extends LabCommand {
  @Parameters(paramLabel = "FILE", description = "A zip from 'backup', or the folder of 'copies'.")
  Path file;

  @Option(
      names = "--overwrite",
      description = "Replace the present lab. Its files are set aside, not deleted.")
  boolean overwrite;

  @Override
  int run(Lab lab) {
    Optional<Path> setAside = Files.isDirectory(file) ? rebuild(lab) : restore(lab);
    setAside
        .map(folder -> "What was there before is in " + folder + "; delete it once you are sure")
        .ifPresent(this::println);
    return DONE;
  }

  private Optional<Path> restore(Lab lab) {
    Backups.Restored restored = new Backups(lab).restore(file, overwrite);
    println("Restored " + file + " to " + lab.home() + "; sessions in it: " + restored.sessions());
    return restored.setAside();
  }

  private Optional<Path> rebuild(Lab lab) {
    Replaced<Rebuilt> rebuilt = new Backups(lab).rebuild(file, overwrite);
    println("Rebuilt " + lab.home() + " from " + file + ". " + rebuilt.contents().summary());
    Warnings.print(rebuilt.contents().warnings(), err());
    if (lab.secondFolder().status().folder().isEmpty()) {
      println("To go on copying to that folder, choose it with 'tauline copies --to'");
    }
    return rebuilt.setAside();
  }
}
