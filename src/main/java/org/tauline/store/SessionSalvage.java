package org.tauline.store;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.signal.Event;
import org.tauline.signal.Origin;
import org.tauline.signal.StreamSource;
import org.tauline.store.FoundRows.Row;
import org.tauline.store.FoundRows.State;
import org.tauline.store.LeafPage.Shape;
import org.tauline.store.internal.Salvaged;
import org.tauline.text.Json;

/** Puts one session together from a damaged file's rows, and notes all that it lacks. */
final class SessionSalvage {
  private final FoundRows rows;
  private final long id;
  private final List<String> losses = new ArrayList<>();

  SessionSalvage(FoundRows rows, long id) {
    this.rows = rows;
    this.id = id;
  }

  Salvaged.Remains remains(List<Row> streamRows, List<Row> documentRows, boolean mayLackAStream) {
    Optional<Row> row = Optional.ofNullable(rows.of(Shape.SESSION).get(id));
    Optional<SessionInfo> heading = row.flatMap(this::heading);
    Map<String, StreamSource> streams = new LinkedHashMap<>();
    for (Row stream : streamRows) {
      ifReadable(() -> SalvagedStream.of(rows, stream, losses))
          .ifPresentOrElse(
              found -> streams.put(found.info().name(), found),
              () -> losses.add("a stream is lost"));
    }
    List<Event> events = events(row.map(found -> found.number(5)));
    List<Document> documents = documents(documentRows);
    Optional<Long> contents = rows.checksum(Table.contentsChecksumId(id));
    if (contents.isPresent() && contents.get() != sumOf(streamRows, documentRows)) {
      losses.add("some of its streams or files are lost or out of date");
    } else if (contents.isEmpty()
        && (streamRows.isEmpty() || documentRows.isEmpty() || mayLackAStream)) {
      losses.add("some of its streams or files seem to be lost");
    }
    SessionInfo info =
        heading.orElseGet(
            () ->
                unknown(
                    streams.values().stream()
                        .anyMatch(stream -> stream.info().origin() == Origin.SIMULATED)));
    if (heading.isPresent() && info.protocolName().isEmpty() && contents.isEmpty()) {
      documents.removeIf(document -> document.kind() == Document.Kind.PROTOCOL);
    }
    return new Salvaged.Remains(
        new Session(info, List.copyOf(streams.values()), events, documents), List.copyOf(losses));
  }

  private long sumOf(List<Row> streamRows, List<Row> documentRows) {
    Map<Long, Long> sums = new HashMap<>();
    streamRows.forEach(stream -> Table.STREAM.count(rows.loaded(stream), 1, sums));
    documentRows.forEach(document -> Table.DOCUMENT.count(document.values(), 1, sums));
    return sums.getOrDefault(Table.contentsChecksumId(id), 0L);
  }

  private Optional<SessionInfo> heading(Row row) {
    Optional<SessionInfo> heading =
        ifReadable(() -> ArchiveJson.sessionInfo(Json.parse("", row.text(4))))
            .filter(info -> info.id() == id);
    boolean agrees =
        heading
            .filter(
                info ->
                    info.uuid().equals(row.text(1))
                        && info.participant().code().equals(row.text(2)))
            .isPresent();
    if (heading.isPresent() && (!agrees || rows.state(Table.SESSION, row) == State.CHANGED)) {
      losses.add("its participant, date or labels may be wrong or out of date");
    }
    return heading.map(
        info ->
            info.status() == SessionStatus.RECORDING
                ? info.ended(SessionStatus.INTERRUPTED, Map.of())
                : info);
  }

  private SessionInfo unknown(boolean simulated) {
    losses.add(0, "its participant, date and labels are lost");
    return new SessionInfo(
        id,
        "",
        Participant.coded(Salvaged.UNKNOWN),
        Instant.EPOCH,
        SessionStatus.INTERRUPTED,
        "",
        simulated,
        Map.of());
  }

  private List<Event> events(Optional<Long> stored) {
    List<Event> events = new ArrayList<>();
    long sum = 0;
    for (Row row : children(rows.of(Shape.EVENT), id).values()) {
      sum += Table.crc(row.values());
      ifReadable(() -> ArchiveJson.event(Json.parse("", row.text(1)))).ifPresent(events::add);
    }
    if (events.size() < stored.orElse(0L)) {
      losses.add("%s of %s events are lost".formatted(stored.get() - events.size(), stored.get()));
    } else if (rows.contradicts(Table.EVENT.checksumId(id), sum)) {
      losses.add("an event is lost or changed");
    }
    return events;
  }

  /** Without checksums, replaced documents are found too: of one name, the newest counts. */
  private List<Document> documents(List<Row> found) {
    Map<String, Row> newest = new HashMap<>();
    for (Row row : found) {
      boolean onlyOne = row.text(2).equals(Document.Kind.PROTOCOL.name());
      newest.merge(row.text(2) + (onlyOne ? "" : row.text(3)), row, FoundRows::newer);
    }
    List<Document> documents = new ArrayList<>();
    for (Row row :
        newest.values().stream()
            .sorted(Comparator.comparingLong(each -> each.number(0)))
            .toList()) {
      rows.binaryTables().stream()
          .flatMap(table -> ifReadable(() -> document(row, table)).stream())
          .filter(document -> document.sha256().equals(row.text(5)))
          .findFirst()
          .ifPresentOrElse(
              documents::add,
              () -> losses.add("its file '" + printable(row.text(3)) + "' is lost"));
    }
    return documents;
  }

  private Document document(Row row, NavigableMap<Long, Row> table) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (Row part : children(table, row.number(0)).values()) {
      if (content.size() < row.number(4)) {
        content.writeBytes(rows.bytes(part, 1));
      }
    }
    return new Document(Document.Kind.valueOf(row.text(2)), row.text(3), content.toByteArray());
  }

  private static String printable(String damaged) {
    return damaged.replaceAll("\\p{Cntrl}", "?");
  }

  static NavigableMap<Long, Row> children(NavigableMap<Long, Row> table, long parentId) {
    return table.subMap(Schema.firstChild(parentId), true, Schema.lastChild(parentId), true);
  }

  /** Damaged bytes can make a reader fail in any way. */
  static <T> Optional<T> ifReadable(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (RuntimeException garbled) {
      return Optional.empty();
    }
  }
}
