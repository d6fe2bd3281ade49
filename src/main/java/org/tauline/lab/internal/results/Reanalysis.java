package org.tauline.lab.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.predict.Progress;
import org.tauline.text.Warnings;

/** Analyses many sessions again, and keeps in each one's history what that changed. */
public final class Reanalysis {
  /** What differs from a session's stored settings and results; nothing if they still hold. */
  public record Revised(SessionInfo session, List<Difference> differences) {
    public String name() {
      return "Session " + session.id() + " of " + session.participant().code();
    }
  }

  /** One thing as it was stored and as it is now, in words. */
  public record Difference(String what, String before, String after) {
    public String text() {
      return "%s. Before: %s. Now: %s."
          .formatted(what, before.isEmpty() ? "none" : before, after.isEmpty() ? "none" : after);
    }
  }

  /** What was done with the selected sessions. */
  public record Done(Selection selection, Batch<Revised> batch) {
    public List<Revised> changed() {
      return batch.done().values().stream().filter(each -> !each.differences.isEmpty()).toList();
    }

    public Warnings warnings() {
      Warnings warnings = selection.warnings();
      warnings.addAll(batch.failures());
      return warnings;
    }
  }

  private final Lab lab;

  public Reanalysis(Lab lab) {
    this.lab = lab;
  }

  /**
   * Each session is stored whole or not at all, so those done before a cancel stay done.
   *
   * @param overrides laid over each session's own settings; a blank value restores the default
   * @param store false to learn what would change, and change nothing
   */
  public Done run(Selection selection, Settings overrides, boolean store, Progress progress) {
    Analysis.check(overrides);
    return new Done(
        selection,
        Batch.run("Analysing", selection.ids(), id -> revise(id, overrides, store), progress));
  }

  private Revised revise(long id, Settings overrides, boolean store) {
    Session session = lab.store().session(id);
    Analyses.Input input = Analyses.input(session);
    Settings settings = input.stored();
    for (Map.Entry<String, String> entry : overrides.values().entrySet()) {
      settings = settings.withOrDefault(entry.getKey(), entry.getValue());
    }
    Document result =
        Analyses.resultDocument(
            session,
            new Analyses.Input(input.trial(), settings, input.session(), input.warnings())
                .analyse(Settings.DEFAULTS));
    List<Difference> differences = new ArrayList<>();
    if (!settings.equals(input.stored())) {
      differences.add(new Difference("analysis settings", words(input.stored()), words(settings)));
    }
    differences.addAll(StoredResults.of(session).differences(result));
    if (store && !differences.isEmpty()) {
      Changes changes = new Changes(lab);
      differences.forEach(each -> changes.add(each.what, each.before, each.after));
      List<Document> documents = List.of(Analyses.settingsDocument(settings), result);
      lab.store().attach(id, List.of(), List.of(), changes.with(documents));
    }
    return new Revised(session.info(), differences);
  }

  private static String words(Settings settings) {
    return settings.values().isEmpty()
        ? "the defaults"
        : settings.values().entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(", "));
  }
}
