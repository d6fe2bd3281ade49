package org.tauline.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.archive.Document;
import org.tauline.archive.internal.history.Detached;
import org.tauline.archive.internal.history.History;

/** The tables of documents. Content is cut into parts, since H2 copies a row whole. */
final class DocumentRows {
  private static final int PART_BYTES = 1 << 19;

  private final Database database;

  DocumentRows(Database database) {
    this.database = database;
  }

  List<Document> of(long sessionId) {
    String sql =
        "SELECT id, kind, name, size, sha256, session_id FROM document WHERE session_id = ? ORDER BY id";
    return database.query(sql, this::document, sessionId);
  }

  private Document document(ResultSet row) throws SQLException {
    ByteBuffer content = ByteBuffer.allocate(row.getInt(4));
    String sql = "SELECT content FROM document_part WHERE id = ?";
    for (long part = Schema.firstChild(row.getLong(1)); content.hasRemaining(); part++) {
      byte[] bytes = database.first(sql, found -> found.getBytes(1), part).orElse(new byte[0]);
      if (bytes.length == 0 || bytes.length > content.remaining()) {
        break;
      }
      content.put(bytes);
    }
    Document document =
        new Document(Document.Kind.valueOf(row.getString(2)), row.getString(3), content.array());
    if (!document.sha256().equals(row.getString(5))) {
      throw database.damaged(
          "the file '%s' of session %s does not match its checksum"
              .formatted(document.name(), row.getLong(6)));
    }
    return document;
  }

  List<Long> sessionsHolding(String sha256) {
    String sql =
        "SELECT d.session_id, d.name FROM document d JOIN session s ON s.id = d.session_id"
            + " WHERE d.sha256 = ? AND NOT s.pending ORDER BY 1";
    return database.query(sql, row -> Map.entry(row.getLong(1), row.getString(2)), sha256).stream()
        .filter(holder -> Detached.isAttached(holder.getValue()))
        .map(Map.Entry::getKey)
        .distinct()
        .toList();
  }

  List<Document> of(long sessionId, Document.Kind kind) {
    String sql =
        "SELECT id, kind, name, size, sha256, session_id FROM document WHERE session_id = ? AND kind = ? ORDER BY id";
    return database.query(sql, this::document, sessionId, kind.name());
  }

  /** Like {@link #replace}, except that a history is added to the session's own. */
  void put(long sessionId, Document document) {
    if (document.kind() == Document.Kind.HISTORY) {
      List<Document> parts = new ArrayList<>(of(sessionId, Document.Kind.HISTORY));
      parts.add(document);
      replace(sessionId, History.of(parts).document());
    } else {
      replace(sessionId, document);
    }
  }

  /** Adds it, or replaces the one of the same kind and name. */
  void replace(long sessionId, Document document) {
    String kind = document.kind().name();
    long id = idOf(sessionId, document).orElseGet(() -> database.nextId("document"));
    delete(id);
    byte[] content = document.content();
    database.update(
        "INSERT INTO document VALUES (?, ?, ?, ?, ?, ?)",
        id,
        sessionId,
        kind,
        document.name(),
        content.length,
        document.sha256());
    for (int from = 0; from < content.length; from += PART_BYTES) {
      database.update(
          "INSERT INTO document_part VALUES (?, ?)",
          Schema.firstChild(id) + from / PART_BYTES,
          Arrays.copyOfRange(content, from, Math.min(content.length, from + PART_BYTES)));
    }
  }

  void remove(long sessionId, Document document) {
    idOf(sessionId, document).ifPresent(this::delete);
  }

  private Optional<Long> idOf(long sessionId, Document document) {
    String sql = "SELECT id FROM document WHERE session_id = ? AND kind = ? AND name = ?";
    return database.firstNumber(sql, sessionId, document.kind().name(), document.name());
  }

  void deleteAll(long sessionId) {
    database
        .numbers("SELECT id FROM document WHERE session_id = ?", sessionId)
        .forEach(this::delete);
  }

  private void delete(long id) {
    database.update(
        "DELETE FROM document_part WHERE id BETWEEN ? AND ?",
        Schema.firstChild(id),
        Schema.lastChild(id));
    database.update("DELETE FROM document WHERE id = ?", id);
  }
}
