package org.tauline.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.history.Deletion;
import org.tauline.signal.Event;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/**
 * The tables of participants, sessions and events. A pending session is hidden: it is being copied
 * in or deleted.
 */
final class SessionRows {
  private static final String SOURCE = "The lab's database";

  private final Database database;

  /** The headings of the last listing by their text, since parsing them is most of its time. */
  private volatile Map<String, SessionInfo> parsed = Map.of();

  SessionRows(Database database) {
    this.database = database;
  }

  static JsonNode json(ResultSet row, int column) throws SQLException {
    return Json.parse(SOURCE, row.getString(column));
  }

  /** The sessions that this process is recording now. */
  Set<Long> recording() {
    return database.recording;
  }

  List<Participant> participants() {
    return database.query(
        "SELECT details FROM participant ORDER BY code",
        row -> ArchiveJson.participant(json(row, 1)));
  }

  Optional<Participant> participant(String code) {
    return database.first(
        "SELECT details FROM participant WHERE code = ?",
        row -> ArchiveJson.participant(json(row, 1)),
        code);
  }

  void save(Participant participant) {
    removeParticipant(participant.code());
    database.update(
        "INSERT INTO participant VALUES (?, ?)",
        participant.code(),
        Json.line(ArchiveJson.of(participant)));
  }

  void removeParticipant(String code) {
    database.update("DELETE FROM participant WHERE code = ?", code);
  }

  void saveIfNew(Participant participant) {
    if (participant(participant.code()).isEmpty()) {
      save(participant);
    }
  }

  List<SessionInfo> all() {
    List<String> texts =
        database.query(
            "SELECT info FROM session WHERE NOT pending ORDER BY id", row -> row.getString(1));
    Map<String, SessionInfo> known = parsed;
    Map<String, SessionInfo> now = new HashMap<>();
    texts.forEach(
        text -> now.put(text, Objects.requireNonNullElseGet(known.get(text), () -> parse(text))));
    parsed = now;
    return texts.stream().map(now::get).map(this::asItStands).toList();
  }

  Optional<SessionInfo> find(long id) {
    return database.first(
        "SELECT info FROM session WHERE id = ? AND NOT pending",
        row -> asItStands(parse(row.getString(1))),
        id);
  }

  SessionInfo require(long id) {
    Problem missing = Problem.of("no-such-session", "There is no session " + id);
    return find(id).orElseThrow(missing.remedy(Remedy.LIST_SESSIONS)::refusal);
  }

  boolean agreesWithItsColumns(SessionInfo info) {
    String sql = "SELECT id FROM session WHERE id = ? AND uuid = ? AND participant = ?";
    return database.firstNumber(sql, info.id(), info.uuid(), info.participant().code()).isPresent();
  }

  Optional<Long> lastId() {
    String sql = "SELECT id FROM session WHERE NOT pending ORDER BY id DESC";
    return database.numbers(sql).stream()
        .filter(id -> !Deletion.isDeleted(require(id)))
        .findFirst();
  }

  Optional<Long> idOf(String uuid) {
    return database.firstNumber("SELECT id FROM session WHERE uuid = ? AND NOT pending", uuid);
  }

  private static SessionInfo parse(String heading) {
    return ArchiveJson.sessionInfo(Json.parse(SOURCE, heading));
  }

  // Marking it as interrupted only when it is read means that recovery needs no write, so it works
  // on a full disk.
  private SessionInfo asItStands(SessionInfo info) {
    return info.status() == SessionStatus.RECORDING && !recording().contains(info.id())
        ? info.ended(SessionStatus.INTERRUPTED, Map.of())
        : info;
  }

  /** Gives the session the next number. Numbers are never used twice. */
  long insert(SessionInfo info, boolean pending) {
    return insert(info, pending, database.numbers("SELECT last_session_id FROM lab").get(0) + 1);
  }

  boolean isFree(long id) {
    return id > 0
        && id < Schema.MAX_PARENT
        && database.firstNumber("SELECT id FROM session WHERE id = ?", id).isEmpty();
  }

  /** New sessions get higher numbers than this. */
  void reserveUpTo(long id) {
    database.update("UPDATE lab SET last_session_id = ? WHERE last_session_id < ?", id, id);
  }

  long insert(SessionInfo info, boolean pending, long id) {
    String uuid = info.uuid().isEmpty() ? UUID.randomUUID().toString() : info.uuid();
    Optional<Long> held = idOf(uuid);
    if (held.isPresent()) {
      throw new BadInputException("This lab already holds that session, as session " + held.get());
    }
    reserveUpTo(id);
    SessionInfo numbered =
        new SessionInfo(
            id,
            uuid,
            info.participant(),
            info.startedAt(),
            info.status(),
            info.protocolName(),
            info.simulated(),
            info.metadata());
    database.update(
        "INSERT INTO session VALUES (?, ?, ?, ?, ?, 0, ?)",
        id,
        uuid,
        info.participant().code(),
        info.status().name(),
        Json.line(ArchiveJson.of(numbered)),
        pending);
    return id;
  }

  void update(SessionInfo info) {
    database.update(
        "UPDATE session SET participant = ?, status = ?, info = ? WHERE id = ?",
        info.participant().code(),
        info.status().name(),
        Json.line(ArchiveJson.of(info)),
        info.id());
  }

  List<Event> events(long id) {
    return database.query(
        "SELECT details FROM event WHERE id BETWEEN ? AND ? ORDER BY id",
        row -> ArchiveJson.event(json(row, 1)),
        Schema.firstChild(id),
        Schema.lastChild(id));
  }

  long eventCount(long id) {
    return database.numbers("SELECT events FROM session WHERE id = ?", id).get(0);
  }

  void append(long id, List<Event> events) {
    if (events.isEmpty()) {
      return;
    }
    long next = Schema.firstChild(id) + eventCount(id);
    database.update("UPDATE session SET events = events + ? WHERE id = ?", events.size(), id);
    for (Event event : events) {
      database.update("INSERT INTO event VALUES (?, ?)", next++, Json.line(ArchiveJson.of(event)));
    }
  }

  void changeEvents(long id, UnaryOperator<Event> change) {
    long row = Schema.firstChild(id);
    for (Event event : events(id)) {
      Event changed = change.apply(event);
      if (!changed.equals(event)) {
        database.update(
            "UPDATE event SET details = ? WHERE id = ?", Json.line(ArchiveJson.of(changed)), row);
      }
      row++;
    }
  }

  void delete(long id) {
    database.update(
        "DELETE FROM event WHERE id BETWEEN ? AND ?", Schema.firstChild(id), Schema.lastChild(id));
    database.update("DELETE FROM session WHERE id = ?", id);
  }
}
