package org.tauline.cli;

import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.corrections.Detachments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes a wrong file out of a session, or puts it back. */
@Command(
    name = "detach",
    description = {
      "Takes a stream and the rest of its file out of a session, and analyses the session again.",
      "The data is kept, so --undo can put it back."
    })
final class DetachCommand extends LabCommand {
  @Parameters(index = "0", paramLabel = "SESSION", description = "Its number, its uuid, or 'last'.")
  String session = "";

  @Parameters(
      index = "1",
      paramLabel = "STREAM",
      description = "A stream that 'sessions' lists, or the name of its file.")
  String stream = "";

  @Option(names = "--undo", description = "Put a detached stream back, where it was.")
  boolean undo;

  @Mixin OperatorFlag operator;

  @Override
  int run(Lab lab) {
    long id = new Sessions(lab).id(session);
    Detachments detachments = new Detachments(lab);
    Detachments.Done done =
        undo ? detachments.reattach(id, stream) : detachments.detach(id, stream);
    String sentence =
        undo
            ? "%s is back in session %s"
            : "Detached %s from session %s. To put it back, repeat this with --undo.";
    println(sentence.formatted(done.part().title(), id));
    Warnings.print(done.warnings(), err());
    return DONE;
  }
}
