package org.tauline.cli;

import java.util.ArrayList;
import java.util.List;
import org.tauline.analysis.Findings;
import org.tauline.analysis.ResultJson;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.hand.Reply;
import org.tauline.lab.internal.hand.StoredValues;
import org.tauline.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows, adds and corrects a stored session's values taken by hand. */
@Command(
    name = "values",
    description = "Shows, adds or corrects values taken by hand, such as RPE and lactate.",
    footer = {
      "",
      "Examples:",
      "  tauline values last",
      "  tauline values last rpe 14 stage 2",
      "  tauline values 7 \"la 2,3 at 5:30\" \"la 9.1 after test 3:00\" \"reason legs\"",
      "  tauline values 7 bp none stage 2      (withdraws a value)"
    })
final class ValuesCommand extends LabCommand {
  @Parameters(index = "0", paramLabel = "SESSION", description = "Its number, its uuid, or 'last'.")
  String session = "";

  @Parameters(
      index = "1..*",
      paramLabel = "VALUE",
      description =
          "rpe, cr10, la, bp, reason or one of the protocol's own; its value; and when it was taken.")
  List<String> words = new ArrayList<>();

  @Option(names = "--yes", description = "Keep values that are hard to believe.")
  boolean yes;

  @Option(names = "--json", description = "Print the values as one JSON object, as 'analyse' does.")
  boolean json;

  @Override
  int run(Lab lab) {
    long id = new Sessions(lab).find(session).info().id();
    StoredValues values = new StoredValues(lab, id);
    if (!words.isEmpty()) {
      boolean quoted = words.stream().allMatch(word -> word.strip().contains(" "));
      Reply reply = values.enter(quoted ? words : List.of(String.join(" ", words)), yes);
      if (reply.questioned()) {
        throw new BadInputException(
            reply.text() + " Nothing was stored; give --yes if it is right.");
      }
      err().println(reply.text());
    }
    Findings findings = values.findings();
    if (json) {
      printJsonLine(ResultJson.of("session " + id, findings, Warnings::words));
    } else if (findings.results().isEmpty()) {
      println(
          "Session "
              + id
              + " has no values taken by hand; 'tauline values --help' shows how to add them");
    } else {
      FindingsPrinter.print(findings, out());
    }
    return DONE;
  }
}
