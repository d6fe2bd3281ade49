package org.tauline.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/** JSON as trees. Keys are spelled out where they are written, because scripts rely on them. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Made when first needed, because that takes longer than most commands spend on their JSON. */
  private static final class Mapper {
    static final ObjectMapper INSTANCE = new ObjectMapper();
  }

  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Puts a number, or null where there is none: JSON has no NaN. */
  public static ObjectNode putNumber(ObjectNode node, String key, double value) {
    return Double.isFinite(value) ? node.put(key, value) : node.putNull(key);
  }

  /** A number, a text, a boolean or a list of them; null for NaN. */
  static JsonNode tree(Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof Double number) {
      return Double.isFinite(number) ? nodes.numberNode(number) : nodes.nullNode();
    }
    if (value instanceof Integer number) {
      return nodes.numberNode(number);
    }
    if (value instanceof Long number) {
      return nodes.numberNode(number);
    }
    return value instanceof String text ? nodes.textNode(text) : Mapper.INSTANCE.valueToTree(value);
  }

  public static String line(JsonNode node) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(node, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonNode node, JsonGenerator out) throws IOException {
    switch (node.getNodeType()) {
      case OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
          out.writeFieldName(field.getKey());
          write(field.getValue(), out);
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (JsonNode element : node) {
          write(element, out);
        }
        out.writeEndArray();
      }
      case STRING, NUMBER, BOOLEAN -> node.serialize(out, null);
      case NULL -> out.writeNull();
      default -> out.writeRawValue(node.toString());
    }
  }

  public static String pretty(JsonNode node) {
    return node.toPrettyString().replace("\r\n", "\n") + "\n";
  }

  public static JsonNode parse(String source, String text) {
    try {
      return Mapper.INSTANCE.readTree(text);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      throw BadInputException.at(source, line, "not valid JSON: " + e.getOriginalMessage());
    }
  }
}
