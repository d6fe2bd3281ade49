package org.tauline.files.internal.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.tauline.archive.Document;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Problem;
import org.tauline.text.internal.ProblemJson;

/** The stored form of a session's {@link ImportWarnings}. */
final class ImportWarningsJson {
  private static final String NAME = "import-warnings.json";
  private static final String FORMAT = "tauline-import-warnings";
  private static final int VERSION = 1;

  private ImportWarningsJson() {}

  static Document write(ImportWarnings warnings) {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION);
    Json.putNumber(root, "confirmed_mass_kg", warnings.confirmedMassKg());
    ArrayNode sources = root.putArray("sources");
    for (Source source : warnings.sources()) {
      ObjectNode node = sources.addObject().put("name", source.name());
      Json.putNumber(node, "mass_kg", source.massKg());
      node.putArray("reading").addAll(source.reading().stream().map(ProblemJson::of).toList());
      node.putArray("placement").addAll(source.placement().stream().map(ProblemJson::of).toList());
    }
    return Document.ofText(Document.Kind.IMPORT_WARNINGS, NAME, Json.pretty(root));
  }

  static ImportWarnings read(Document document) {
    JsonNode root = Json.parse(NAME, document.text());
    if (!root.path("format").asText().equals(FORMAT) || root.path("version").asInt() > VERSION) {
      throw new BadInputException(NAME + " is not in a format that this Tauline reads");
    }
    return new ImportWarnings(
        root.path("sources").valueStream().map(ImportWarningsJson::source).toList(),
        root.path("confirmed_mass_kg").asDouble(Double.NaN));
  }

  private static Source source(JsonNode node) {
    return new Source(
        node.path("name").asText(),
        node.path("mass_kg").asDouble(Double.NaN),
        problems(node.path("reading")),
        problems(node.path("placement")));
  }

  private static List<Problem> problems(JsonNode list) {
    return list.valueStream().map(ProblemJson::problem).toList();
  }
}
