package org.tauline.text.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tauline.text.Json;
import org.tauline.text.Keys;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** A {@link Problem} as it is stored, so that each face can still word its remedy. */
public final class ProblemJson {
  private ProblemJson() {}

  /** As in "warning_details", with the bare sentence as the message. */
  public static ObjectNode of(Problem problem) {
    ObjectNode listed = Warnings.putInto(Json.object(), Warnings.of(problem), Problem::sentence);
    ObjectNode node = (ObjectNode) listed.at("/warning_details/0");
    Remedy remedy = problem.remedy();
    if (remedy != null) {
      node.put("remedy", Keys.of(remedy));
      problem.options().forEach(node.putObject("options")::put);
    }
    return node;
  }

  /** A remedy that this version does not know is left out. */
  public static Problem problem(JsonNode node) {
    Map<String, Object> facts = new LinkedHashMap<>();
    node.path("facts").forEachEntry((name, value) -> facts.put(name, fact(value)));
    Map<String, String> options = new LinkedHashMap<>();
    node.path("options").forEachEntry((key, label) -> options.put(key, label.asText()));
    return new Problem(
        node.path("code").asText(),
        node.path("message").asText(),
        facts,
        Keys.find(Remedy.class, node.path("remedy").asText()).orElse(null),
        options);
  }

  private static Object fact(JsonNode value) {
    return switch (value.getNodeType()) {
      case ARRAY -> value.valueStream().map(ProblemJson::fact).toList();
      case NUMBER -> value.numberValue();
      case BOOLEAN -> value.booleanValue();
      case NULL -> Double.NaN;
      default -> value.asText();
    };
  }
}
