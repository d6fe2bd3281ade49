package org.tauline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.tauline.lab.Lab;
import org.tauline.support.internal.ProgramLog;
import org.tauline.text.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** What every command shares: the lab's folder, the two output streams and the exit status. */
abstract class LabCommand implements Callable<Integer> {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Spec CommandSpec spec;

  /** Does the command's work and returns its exit status. */
  abstract int run(Lab lab);

  @Override
  public final Integer call() {
    ProgramLog.keepIn(root().home());
    try (Lab lab = new Lab(root().home())) {
      OptionSpec operator = spec.findOption(OperatorFlag.NAME);
      if (operator != null && operator.getValue() instanceof String name) {
        lab.setOperator(name);
      }
      int status = run(lab);
      Warnings.print(lab.finishCopies(), err());
      return status;
    }
  }

  private CommandRoot root() {
    return (CommandRoot) spec.root().userObject();
  }

  /** What the user types. */
  final BufferedReader in() {
    return root().in;
  }

  /** For results. With --json, nothing but JSON goes here. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final void println(String result) {
    out().println(result);
  }

  final void printJsonLine(JsonNode result) {
    println(Json.line(result));
  }

  /** For progress, warnings and errors. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
