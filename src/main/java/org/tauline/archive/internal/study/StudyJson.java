package org.tauline.archive.internal.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.tauline.archive.internal.study.Study.Condition;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.archive.internal.study.Study.Visit;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Keys;

/** The stored form of a {@link Study}. */
public final class StudyJson {
  private static final String FORMAT = "tauline-study";
  private static final int VERSION = 1;

  private StudyJson() {}

  public static String write(Study study) {
    return Json.pretty(of(study));
  }

  public static ObjectNode of(Study study) {
    ObjectNode json =
        Json.object()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("name", study.name())
            .put("design", Keys.of(study.design()))
            .put("ordering", Keys.of(study.ordering()))
            .put("seed", study.seed())
            .put("protocol", study.protocol());
    study.groups().forEach(json.putArray("groups")::add);
    ArrayNode visits = json.putArray("visits");
    for (Visit visit : study.visits()) {
      visits.addObject().put("name", visit.name()).put("protocol", visit.protocol());
    }
    ArrayNode conditions = json.putArray("conditions");
    for (Condition condition : study.conditions()) {
      conditions
          .addObject()
          .put("name", condition.name())
          .put("protocol", condition.protocol())
          .put("simulated_tau_change_s", condition.simulatedTauChangeS());
    }
    ArrayNode enrolled = json.put("reference", study.reference()).putArray("enrolled");
    for (Enrolment person : study.enrolled()) {
      ObjectNode entry =
          enrolled.addObject().put("participant", person.code()).put("group", person.group());
      person.order().forEach(entry.putArray("order")::add);
      entry.put("withdrawn", person.withdrawn());
    }
    return json;
  }

  /** {@code source} names the text in messages. A newer version is refused. */
  public static Study parse(String source, String text) {
    JsonNode json = Json.parse(source, text);
    if (!json.path("format").asText().equals(FORMAT)) {
      throw new BadInputException(source + ": this is not a Tauline study");
    }
    int version = json.path("version").asInt();
    if (version > VERSION) {
      String newer = "%s: version %d is newer than this Tauline reads (%d); upgrade Tauline";
      throw new BadInputException(newer.formatted(source, version, VERSION));
    }
    try {
      return new Study(
          text(json, "name"),
          Keys.parse(Study.Design.class, text(json, "design")),
          Keys.parse(Study.Ordering.class, text(json, "ordering")),
          json.required("seed").asLong(),
          text(json, "protocol"),
          list(json, "groups", JsonNode::asText),
          list(json, "visits", visit -> new Visit(text(visit, "name"), text(visit, "protocol"))),
          list(json, "conditions", StudyJson::condition),
          text(json, "reference"),
          list(json, "enrolled", StudyJson::enrolment));
    } catch (IllegalArgumentException | BadInputException e) {
      throw new BadInputException(source + ": the study is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static Condition condition(JsonNode json) {
    return new Condition(
        text(json, "name"),
        text(json, "protocol"),
        json.required("simulated_tau_change_s").asDouble());
  }

  private static Enrolment enrolment(JsonNode json) {
    return new Enrolment(
        text(json, "participant"),
        text(json, "group"),
        list(json, "order", JsonNode::asText),
        json.required("withdrawn").asBoolean());
  }

  private static String text(JsonNode json, String key) {
    return json.required(key).asText();
  }

  private static <T> List<T> list(JsonNode json, String key, Function<JsonNode, T> reader) {
    return json.required(key).valueStream().map(reader).toList();
  }
}
