package org.tauline.lab.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.lab.Analyses;
import org.tauline.lab.internal.results.Reanalysis.Difference;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Numbers;

/** The results that a session has stored, to be held against those found now. */
record StoredResults(JsonNode results) {
  private static final int MAX_NUMBERS = 40;
  private static final MathContext SHOWN_DIGITS = new MathContext(4);

  /** A damaged result counts as none, since replacing it is one reason to analyse again. */
  static StoredResults of(Session session) {
    try {
      return new StoredResults(
          session.documents(Document.Kind.RESULT).stream()
              .filter(document -> document.name().equals(Analyses.RESULT_NAME))
              .map(StoredResults::results)
              .findFirst()
              .orElse(Json.object()));
    } catch (BadInputException e) {
      return new StoredResults(Json.object());
    }
  }

  private static JsonNode results(Document document) {
    return Json.parse(document.name(), document.text()).path("results");
  }

  /** One for each result that storing this document would add, remove or change. */
  List<Difference> differences(Document replacement) {
    JsonNode after = results(replacement);
    return Stream.of(results, after)
        .flatMap(JsonNode::propertyStream)
        .map(Map.Entry::getKey)
        .distinct()
        .filter(key -> !results.path(key).equals(after.path(key)))
        .map(key -> difference(key, results.path(key), after.path(key)))
        .toList();
  }

  /** Whether a stored estimate has another value now, in the digits that people are shown. */
  boolean contradict(Findings now) {
    for (Result result : now.results()) {
      for (Map.Entry<Quantity, Estimate> entry : result.estimates().entrySet()) {
        JsonNode stored = results.path(result.key()).path(entry.getKey().key()).path("value");
        double lastDigit = Math.pow(10, -entry.getKey().decimals());
        if (stored.isNumber()
            && Math.abs(stored.asDouble() - entry.getValue().value()) > lastDigit / 2) {
          return true;
        }
      }
    }
    return false;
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
