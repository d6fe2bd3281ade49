package org.tauline.store;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.signal.Channel;
import org.tauline.signal.Origin;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.store.FoundRows.Row;
import org.tauline.store.LeafPage.Shape;
import org.tauline.text.SafeFiles;

/**
 * Samples and files whose descriptions are lost. A compacted file has all its descriptions at the
 * end, so this is what is left of one that was cut in half.
 */
final class Orphans {
  private static final int MAX_CHANNELS = 512;
  private static final int ROWS_TO_TRY = 8;

  /** By the streams' ids, as for the files. */
  final NavigableMap<Long, StreamSource> streams = new TreeMap<>();

  final NavigableMap<Long, SafeFiles.Content> files = new TreeMap<>();

  private final FoundRows rows;

  Orphans(FoundRows rows) {
    this.rows = rows;
    for (NavigableMap<Long, Row> table : rows.binaryTables()) {
      boolean holdsBlocks = channelCount(table.values()).isPresent();
      SortedSet<Long> parents = new TreeSet<>();
      table.keySet().forEach(id -> parents.add(id / Schema.CHILDREN));
      parents.removeAll(rows.of(holdsBlocks ? Shape.STREAM : Shape.DOCUMENT).keySet());
      parents.removeIf(
          id ->
              id <= 0
                  || id >= Schema.MAX_PARENT
                  || wasDeleted(holdsBlocks ? Table.BLOCK : Table.DOCUMENT_PART, id));
      for (long id : parents) {
        Collection<Row> children = SessionSalvage.children(table, id).values();
        if (holdsBlocks) {
          channelCount(children)
              .ifPresent(
                  count -> streams.put(id, SalvagedStream.of(rows, unnamed(id, count), children)));
        } else {
          files.put(id, content(children));
        }
      }
    }
  }

  private boolean wasDeleted(Table table, long parentId) {
    return rows.checksum(table.checksumId(parentId)).filter(sum -> sum == 0).isPresent();
  }

  /** The count with which one of the first rows reads as a block to its last byte. */
  private Optional<Integer> channelCount(Collection<Row> candidates) {
    return candidates.stream()
        .limit(ROWS_TO_TRY)
        .map(row -> rows.bytes(row, 1))
        .flatMap(
            stored ->
                IntStream.rangeClosed(1, MAX_CHANNELS)
                    .filter(
                        count ->
                            SessionSalvage.ifReadable(() -> SealedBlock.unpack(stored, 0, count))
                                .isPresent())
                    .boxed()
                    .limit(1))
        .findFirst();
  }

  private static StreamInfo unnamed(long id, int channelCount) {
    List<Channel> channels =
        IntStream.rangeClosed(1, channelCount)
            .mapToObj(number -> new Channel("channel_" + number, ""))
            .toList();
    return new StreamInfo("stream-" + id, channels, 0, Origin.MEASURED, Map.of());
  }

  private SafeFiles.Content content(Collection<Row> parts) {
    return out -> {
      for (Row part : parts) {
        out.write(rows.bytes(part, 1));
      }
    };
  }

  /** Ids are given in order, so a lost stream was probably in the session of one next to it. */
  SortedSet<Long> sessionsThatMayLackOne() {
    SortedSet<Long> sessions = new TreeSet<>();
    NavigableMap<Long, Row> known = rows.of(Shape.STREAM);
    for (long id : streams.keySet()) {
      Stream.of(known.get(id - 1), known.get(id + 1))
          .filter(Objects::nonNull)
          .forEach(row -> sessions.add(row.number(1)));
    }
    return sessions;
  }
}
