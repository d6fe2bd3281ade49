package org.tauline.archive.internal.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;

/** A session's changes, oldest first. They are one of its documents, so a bundle carries them. */
public record History(List<Change> changes) {
  private static final String NAME = "history.json";
  private static final String FORMAT = "tauline-history";
  private static final int VERSION = 1;

  public History {
    changes = List.copyOf(changes);
  }

  public static History of(Session session) {
    return of(session.documents(Document.Kind.HISTORY));
  }

  /** The changes of several history documents, one after another. */
  public static History of(List<Document> documents) {
    return new History(documents.stream().flatMap(History::read).toList());
  }

  private static Stream<Change> read(Document document) {
    JsonNode root = Json.parse("A session's history", document.text());
    if (root.path("version").asInt() > VERSION) {
      throw new BadInputException("A session's history is from a newer Tauline; update this one");
    }
    return root.path("changes").valueStream().map(History::change);
  }

  private static Change change(JsonNode json) {
    try {
      return new Change(
          Instant.parse(json.path("at").asText()),
          json.path("by").asText(),
          json.path("what").asText(),
          json.path("old").asText(),
          json.path("new").asText());
    } catch (DateTimeException e) {
      throw new BadInputException("A session's history holds a change with no valid time", e);
    }
  }

  public static ObjectNode json(Change change) {
    return Json.object()
        .put("at", change.at().toString())
        .put("by", change.by())
        .put("what", change.what())
        .put("old", change.before())
        .put("new", change.after());
  }

  public Document document() {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION);
    ArrayNode list = root.putArray("changes");
    changes.forEach(change -> list.add(json(change)));
    return Document.ofText(Document.Kind.HISTORY, NAME, Json.pretty(root));
  }
}
