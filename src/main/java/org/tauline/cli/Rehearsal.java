package org.tauline.cli;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs the usual commands once in a scratch folder, so that the launcher can archive their classes.
 */
final class Rehearsal {
  /** A word that starts with @ is a file in the folder. */
  private static final String COMMANDS =
      """
      protocol new step --low 25 --high 120 --baseline 120 --work 240 --repeats 1 -o @step.yaml
      protocol new prbs --low 25 --high 100 --unit 20 --warm-up 0 --periods 1 -o @prbs.yaml
      run @step.yaml --participant SIMULATED --rig simulated --speed 1e9 --yes
      sessions
      sessions --json
      export 1 --format xlsx -o @session.xlsx
      export 1 --format csv -o @session
      inspect @session.xlsx --json
      analyse @session.xlsx --protocol @step.yaml --json
      analyse @session/breaths.csv --protocol @step.yaml --method binned
      analyse @session/breaths.csv --protocol @prbs.yaml
      import @session/breaths.csv --participant SIMULATED
      report 1 -o @report.html
      """;

  private Rehearsal() {}

  /** Prints more lines for the list of what to archive. */
  public static void main(String[] args) {
    System.out.println(String.join("\n", UnrehearsedClasses.load()));
    System.exit(
        rehearse(Path.of(args[0]), new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  /** Returns the worst exit status. */
  static int rehearse(Path folder, PrintWriter err) {
    int worst = LabCommand.DONE;
    for (String command : COMMANDS.lines().toList()) {
      String[] line =
          Arrays.stream((command + " --home @lab").split(" ", -1))
              .map(
                  word ->
                      word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
              .toArray(String[]::new);
      BufferedReader nothing = new BufferedReader(Reader.nullReader());
      worst =
          Math.max(
              worst, Cli.run(line, nothing, new PrintWriter(Writer.nullWriter()), err, home -> {}));
    }
    return worst;
  }
}
