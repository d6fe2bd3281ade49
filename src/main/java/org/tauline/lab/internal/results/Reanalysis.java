package org.tauline.lab.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Numbers;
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

  private static final int MAX_NUMBERS = 12;
  private static final MathContext SHOWN_DIGITS = new MathContext(4);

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
    JsonNode before =
        session.documents(result.kind()).stream()
            .filter(old -> old.name().equals(result.name()))
            .map(Reanalysis::results)
            .findFirst()
            .orElse(Json.object());
    JsonNode after = results(result);
    Stream.of(before, after)
        .flatMap(JsonNode::propertyStream)
        .map(Map.Entry::getKey)
        .distinct()
        .filter(key -> !before.path(key).equals(after.path(key)))
        .forEach(key -> differences.add(difference(key, before.path(key), after.path(key))));
    if (store && !differences.isEmpty()) {
      Changes changes = new Changes(lab);
      differences.forEach(each -> changes.add(each.what, each.before, each.after));
      List<Document> documents = List.of(Analyses.settingsDocument(settings), result);
      lab.store().attach(id, List.of(), List.of(), changes.with(documents));
    }
    return new Revised(session.info(), differences);
  }

  /** A damaged result counts as none, since replacing it is one reason to analyse again. */
  private static JsonNode results(Document document) {
    try {
      return Json.parse(document.name(), document.text()).path("results");
    } catch (BadInputException e) {
      return Json.object();
    }
  }

  private static String words(Settings settings) {
    return settings.values().isEmpty()
        ? "the defaults"
        : settings.values().entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(", "));
  }

  private static Difference difference(String key, JsonNode before, JsonNode after) {
    String old = words(before, after);
    String now = words(after, before);
    return new Difference(
        "re-analysis of " + key,
        old,
        now.equals(old) ? now + ", with changes in its intervals, warnings or last digits" : now);
  }

  /** A result's method, and those of its estimates that the other does not share. */
  private static String words(JsonNode result, JsonNode other) {
    if (result.isMissingNode()) {
      return "";
    }
    List<String> parts =
        new ArrayList<>(
            List.of(result.path("method").asText() + " v" + result.path("version").asInt()));
    if (result.has("declined")) {
      parts.add("no result");
    }
    Map<String, JsonNode> others = estimates(other);
    List<String> changed =
        estimates(result).entrySet().stream()
            .filter(entry -> !entry.getValue().equals(others.get(entry.getKey())))
            .map(entry -> entry.getKey() + " " + rounded(entry.getValue()))
            .toList();
    parts.addAll(changed.stream().limit(MAX_NUMBERS).toList());
    if (changed.size() > MAX_NUMBERS) {
      parts.add("and " + (changed.size() - MAX_NUMBERS) + " more");
    }
    return String.join(", ", parts);
  }

  /** A result's own estimates, then those in its tables, named as in "stages[2].vo2_ml_min". */
  private static Map<String, JsonNode> estimates(JsonNode result) {
    Map<String, JsonNode> found = new LinkedHashMap<>();
    BiConsumer<String, JsonNode> addAll =
        (prefix, node) ->
            node.propertyStream()
                .filter(entry -> entry.getValue().path("value").isNumber())
                .forEach(
                    entry -> found.put(prefix + entry.getKey(), entry.getValue().path("value")));
    addAll.accept("", result);
    for (Map.Entry<String, JsonNode> table : result.properties()) {
      for (int row = 0; table.getValue().has(row); row++) {
        addAll.accept(table.getKey() + "[" + (row + 1) + "].", table.getValue().get(row));
      }
    }
    return found;
  }

  private static String rounded(JsonNode number) {
    return Numbers.plain(number.decimalValue().round(SHOWN_DIGITS).doubleValue());
  }
}
