package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.cli.internal.flags.SessionFilter;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.results.Reanalysis;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Analyses many sessions again, and stores what changed. */
@Command(
    name = "reanalyse",
    description = "Analyses a study's sessions again, and keeps each change in their history.")
final class ReanalyseCommand extends LabCommand {
  @Parameters(paramLabel = "SESSION", description = "Numbers from 'sessions', in place of a study.")
  List<String> sessions = new ArrayList<>();

  @Mixin BatchFlags batch;

  @Mixin SessionFilter filter;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The method, in place of each session's own.")
  @Nullable String method;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "An analysis setting for all of them; KEY= restores its default. May be repeated.")
  Map<String, String> values = new LinkedHashMap<>();

  @Option(names = "--dry-run", description = "Show what would change, and store nothing.")
  boolean dryRun;

  @Option(names = "--json", description = "Print one JSON object for each session.")
  boolean json;

  @Override
  int run(Lab lab) {
    if (sessions.isEmpty() && filter.study.isEmpty()) {
      throw new BadInputException("Name the sessions, or a study with --study");
    }
    Settings given = new Settings(values);
    Reanalysis.Done done =
        new Reanalysis(lab)
            .run(
                batch.select(lab, filter, sessions),
                method == null ? given : given.with(Analysis.METHOD.key(), method),
                !dryRun,
                BatchFlags.progress(err()));
    if (json) {
      done.batch().done().values().forEach(each -> printJsonLine(json(each)));
    } else {
      done.changed().forEach(this::print);
    }
    Warnings.print(done.warnings(), err());
    (json ? err() : out())
        .printf(
            "Sessions analysed: %d. %s: %d%n",
            done.batch().done().size(),
            dryRun ? "Would change" : "Changed and stored",
            done.changed().size());
    return done.batch().failed().isEmpty() ? DONE : FAILED;
  }

  private void print(Reanalysis.Revised revised) {
    println(revised.name());
    revised.differences().forEach(each -> println("  " + each.text()));
  }

  private ObjectNode json(Reanalysis.Revised revised) {
    ObjectNode line =
        Json.object()
            .put("id", revised.session().id())
            .put("participant", revised.session().participant().code())
            .put("stored", !dryRun && !revised.differences().isEmpty());
    ArrayNode changes = line.putArray("changes");
    revised
        .differences()
        .forEach(
            each ->
                changes
                    .addObject()
                    .put("what", each.what())
                    .put("old", each.before())
                    .put("new", each.after()));
    return line;
  }
}
