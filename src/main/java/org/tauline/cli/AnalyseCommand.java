package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Findings;
import org.tauline.analysis.ResultJson;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Json;
import org.tauline.text.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyse",
    description =
        "Analyse stored sessions or files: kinetics, frequency response, ramp or energy cost.")
final class AnalyseCommand extends LabCommand {
  @Parameters(
      paramLabel = "SESSION|FILE",
      arity = "0..*",
      description = "A file, or a session's number, uuid or 'last'.")
  List<String> references = new ArrayList<>();

  @Mixin AnalysisFlags flags = new AnalysisFlags();

  @Option(
      names = "--pool",
      description = "Combine the inputs into one result, such as the repeats of one participant.")
  boolean pool;

  @Option(names = "--save", description = "Keep the settings and the result with each session.")
  boolean save;

  @Option(names = "--list-settings", description = "List what --set can change.")
  boolean listSettings;

  @Option(names = "--json", description = "One JSON object for each input.")
  boolean json;

  @Override
  int run(Lab lab) {
    if (listSettings) {
      printSettings();
      return DONE;
    }
    if (references.isEmpty()) {
      throw new BadInputException(
          "Give a session or a file to analyse; see 'tauline analyse --help'");
    }
    if (save && (pool || flags.redescribes())) {
      throw new BadInputException(
          "--save keeps a session's own result, so it cannot go with --pool, --protocol, --start or --mass");
    }
    Settings settings = flags.settings();
    Function<String, Analyses.Input> opener = flags.opener(lab);
    Analyses analyses = new Analyses(lab);
    if (pool) {
      List<Analyses.Input> inputs = references.stream().map(opener).toList();
      print(inputs, analyses.pool(inputs, settings));
      return DONE;
    }
    int status = DONE;
    for (String reference : references) {
      try {
        Analyses.Input input = opener.apply(reference);
        print(List.of(input), save ? analyses.save(input, settings) : input.analyse(settings));
      } catch (BadInputException | FailureException problem) {
        status = Math.max(status, Cli.report(problem, err()));
      }
    }
    return status;
  }

  private void print(List<Analyses.Input> inputs, Findings findings) {
    String source = Analyses.sourceOf(inputs.stream().map(input -> input.trial().source()));
    if (findings.results().isEmpty()
        && inputs.stream().allMatch(input -> input.trial().protocol().isEmpty())) {
      List<Trial> trials = inputs.stream().map(Analyses.Input::trial).toList();
      throw new BadInputException(Analysis.whyNoMethod(trials).prefixed(source + ": "));
    }
    if (json) {
      out().println(Json.line(ResultJson.of(source, findings, Warnings::words)));
    } else {
      out().println("== " + source);
      FindingsPrinter.print(findings, out());
    }
    out().flush();
  }

  private void printSettings() {
    if (json) {
      Analysis.settings().forEach(setting -> out().println(Json.line(json(setting))));
      return;
    }
    TextTable table = new TextTable("Setting", "Default", "Takes", "Meaning");
    for (Setting setting : Analysis.settings()) {
      String takes = setting.range() + String.join(", ", setting.choices());
      table.row(setting.key(), setting.fallback(), takes, setting.help());
    }
    table.print(out());
  }

  private static ObjectNode json(Setting setting) {
    ObjectNode node = Json.object().put("key", setting.key()).put("default", setting.fallback());
    node.put("help", setting.help()).put("label", setting.label()).put("unit", setting.unit());
    setting.choices().forEach(node.put("type", Keys.of(setting.type())).putArray("choices")::add);
    return setting.range().isEmpty()
        ? node
        : node.put("min", setting.least()).put("max", setting.most());
  }
}
