package org.tauline.cli;

import picocli.CommandLine.Option;

/** Names who makes a change, for the session's history. {@link LabCommand} hands it to the lab. */
final class OperatorFlag {
  static final String NAME = "--operator";

  @Option(
      names = NAME,
      paramLabel = "NAME",
      description =
          "Who makes the change, for the history. Default: TAULINE_OPERATOR, else the computer's user.")
  String name = "";
}
