package org.tauline.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Participant;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.store.FoundRows.Row;
import org.tauline.store.FoundRows.State;
import org.tauline.store.LeafPage.Shape;
import org.tauline.store.internal.Salvaged;
import org.tauline.text.Json;

/** Puts a lab together from the rows that are left in its damaged file. */
final class Salvage {
  private final FoundRows rows;
  private final Witness witness;
  private final List<Participant> participants = new ArrayList<>();
  private final Map<String, String> studies = new TreeMap<>();
  private final Set<Long> lostRecords = new HashSet<>();

  Salvage(PageScanner scanner, Witness witness) {
    this.rows = new FoundRows(scanner);
    this.witness = witness;
  }

  Salvaged found() {
    lostRecords.addAll(rows.liveChecksums(Table.PARTICIPANT));
    lostRecords.addAll(rows.liveChecksums(Table.STUDY));
    rows.participantsAndStudies().forEach(this::keepIfSound);
    Map<Long, List<Row>> streams = bySession(Shape.STREAM, Table.STREAM);
    Map<Long, List<Row>> documents = bySession(Shape.DOCUMENT, Table.DOCUMENT);
    SortedSet<Long> ids = new TreeSet<>(rows.of(Shape.SESSION).keySet());
    ids.addAll(streams.keySet());
    ids.addAll(documents.keySet());
    ids.removeIf(id -> id <= 0 || id >= Schema.MAX_PARENT || wasNotListed(id));
    long highestId = Math.max(witness.lastSessionId(), ids.isEmpty() ? 0 : ids.last());
    for (Row lab : rows.of(Shape.LAB).values()) {
      if (rows.state(Table.LAB, lab) != State.CHANGED && lab.number(1) < Schema.MAX_PARENT) {
        highestId = Math.max(highestId, lab.number(1));
      }
    }
    Orphans orphans = new Orphans(rows);
    Set<Long> mayLackAStream = orphans.sessionsThatMayLackOne();
    boolean behind =
        rows.checksum(Checksums.COMMITS).filter(found -> found < witness.commits()).isPresent();
    return new Salvaged(
        participants,
        studies,
        ids,
        id ->
            new SessionSalvage(rows, id)
                .remains(
                    streams.getOrDefault(id, List.of()),
                    documents.getOrDefault(id, List.of()),
                    mayLackAStream.contains(id)),
        List.copyOf(orphans.streams.values()),
        orphans.files,
        highestId,
        behind || rows.lacksLastChunk(),
        rows.checksum(Checksums.COMMITS).isPresent(),
        lostRecords.size());
  }

  /** A changed record is never kept, as it may hold a wrong safety limit. */
  private void keepIfSound(Row row) {
    Table table = row.text(1).startsWith("{\"code\"") ? Table.PARTICIPANT : Table.STUDY;
    State state = rows.state(table, row);
    if (state == State.DELETED || state == State.CHANGED) {
      return;
    }
    long checksumId = table.checksumIdOf(row.values());
    try {
      if (table == Table.STUDY) {
        StudyJson.parse(row.text(0), row.text(1));
        studies.put(row.text(0), row.text(1));
      } else {
        Participant person = ArchiveJson.participant(Json.parse("", row.text(1)));
        if (!person.code().equals(row.text(0))) {
          throw new IllegalArgumentException("The record has two codes");
        }
        participants.add(person);
      }
      lostRecords.remove(checksumId);
    } catch (RuntimeException garbled) {
      lostRecords.add(checksumId);
    }
  }

  private Map<Long, List<Row>> bySession(Shape shape, Table table) {
    return rows.of(shape).values().stream()
        .filter(row -> rows.state(table, row) != State.DELETED)
        .filter(row -> table != Table.STREAM || !isPending(table, row))
        .collect(Collectors.groupingBy(row -> row.number(1)));
  }

  /** An import that never finished, or the session of a participant who was being deleted. */
  private boolean wasNotListed(long id) {
    Row heading = rows.of(Shape.SESSION).get(id);
    return heading != null
        && (rows.state(Table.SESSION, heading) == State.DELETED
            || isPending(Table.SESSION, heading));
  }

  private boolean isPending(Table table, Row row) {
    return row.flag(6) && rows.state(table, row) != State.CHANGED;
  }
}
