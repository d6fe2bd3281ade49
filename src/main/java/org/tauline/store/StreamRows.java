package org.tauline.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.BlockCodec;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Spelling;

/**
 * The tables of streams and their blocks. A pending stream is still being copied in, and hidden.
 */
final class StreamRows {
  private static final String SELECT = "SELECT id, info, alignment, tally, session_id FROM stream ";

  private final Database database;

  StreamRows(Database database) {
    this.database = database;
  }

  List<StoredStream> of(long sessionId) {
    return database.query(
        SELECT + "WHERE session_id = ? AND NOT pending ORDER BY id", this::stream, sessionId);
  }

  Map<Long, List<StoredStream>> bySession() {
    return database.query(SELECT + "WHERE NOT pending ORDER BY id", this::stream).stream()
        .collect(Collectors.groupingBy(StoredStream::sessionId));
  }

  /** Recorded streams whose small blocks, one from each sync, have not been merged yet. */
  List<StoredStream> loose() {
    return database.query(SELECT + "WHERE loose", this::stream);
  }

  private StoredStream stream(ResultSet row) throws SQLException {
    return new StoredStream(
        database,
        row.getLong(5),
        row.getLong(1),
        ArchiveJson.streamInfo(SessionRows.json(row, 2)),
        ArchiveJson.alignment(SessionRows.json(row, 3)),
        StreamStatistics.unpack(row.getBytes(4)));
  }

  Optional<Long> find(long sessionId, String name) {
    return database.firstNumber(
        "SELECT id FROM stream WHERE session_id = ? AND name = ?", sessionId, name);
  }

  long idOf(long sessionId, String name) {
    Optional<Long> id = find(sessionId, name);
    if (id.isEmpty()) {
      List<String> known = of(sessionId).stream().map(stream -> stream.info().name()).toList();
      throw new BadInputException(
          "Session " + sessionId + " has no stream '" + name + "'; " + Spelling.mend(name, known));
    }
    return id.get();
  }

  long insert(long sessionId, StreamInfo info, Alignment alignment, boolean pending) {
    if (find(sessionId, info.name()).isPresent()) {
      throw new BadInputException("The session already has a stream named '" + info.name() + "'");
    }
    long id = database.nextId("stream");
    database.update(
        "INSERT INTO stream VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        id,
        sessionId,
        info.name(),
        Json.line(ArchiveJson.of(info)),
        Json.line(ArchiveJson.of(alignment)),
        StreamStatistics.empty(info.channels().size()).pack(),
        pending,
        !pending);
    return id;
  }

  void append(long id, SampleBlock samples) {
    BlockCodec.split(
        samples,
        block -> {
          StreamStatistics tally = tally(id);
          insertBlock(id, tally.samples(), block);
          database.update("UPDATE stream SET tally = ? WHERE id = ?", tally.plus(block).pack(), id);
        });
  }

  StreamStatistics tally(long id) {
    String sql = "SELECT tally FROM stream WHERE id = ?";
    return database.query(sql, row -> StreamStatistics.unpack(row.getBytes(1)), id).get(0);
  }

  private void insertBlock(long id, long firstSequence, SampleBlock block) {
    database.update(
        "INSERT INTO block VALUES (?, ?)",
        Schema.firstChild(id) + firstSequence,
        SealedBlock.pack(block));
  }

  /** Puts one block in place of the rows that hold the same samples. */
  void merge(long id, SampleBlock block) {
    long first = Schema.firstChild(id) + block.firstSequence();
    database.update("DELETE FROM block WHERE id >= ? AND id < ?", first, first + block.size());
    insertBlock(id, block.firstSequence(), block);
  }

  void setAlignment(long id, Alignment alignment) {
    database.update(
        "UPDATE stream SET alignment = ? WHERE id = ?", Json.line(ArchiveJson.of(alignment)), id);
  }

  void describe(long id, StreamInfo info) {
    database.update(
        "UPDATE stream SET name = ?, info = ? WHERE id = ?",
        info.name(),
        Json.line(ArchiveJson.of(info)),
        id);
  }

  void setPending(long id, boolean pending) {
    database.update("UPDATE stream SET pending = ?, loose = FALSE WHERE id = ?", pending, id);
  }

  /**
   * Deletes a pending stream in many small transactions, since H2 holds each one's rows in memory.
   */
  void discard(long id) {
    String sql = "DELETE FROM block WHERE id BETWEEN ? AND ? FETCH FIRST 32 ROWS ONLY";
    int deleted;
    do {
      deleted =
          database.commit(() -> database.update(sql, Schema.firstChild(id), Schema.lastChild(id)));
    } while (deleted > 0);
    database.commit(() -> database.update("DELETE FROM stream WHERE id = ?", id));
  }
}
