package org.tauline.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.store.LeafPage.Shape;
import org.tauline.store.LeafPage.Stretch;

/**
 * The newest state of each row that is left in a damaged file. Old pages linger there, so a row may
 * be found many times, or after it was deleted; the checksums tell which rows count.
 */
final class FoundRows {
  /** A row, and the version of the chunk that it was found in. */
  record Row(List<Object> values, long version) {
    long number(int column) {
      return ((Number) values.get(column)).longValue();
    }

    String text(int column) {
      return (String) values.get(column);
    }

    boolean flag(int column) {
      return (Boolean) values.get(column);
    }
  }

  /** What the checksums say of a row. */
  enum State {
    SOUND,
    UNCHECKED,
    CHANGED,
    DELETED
  }

  private final PageScanner scanner;
  private final Map<Shape, NavigableMap<Long, Row>> byId = new EnumMap<>(Shape.class);
  private final Map<Integer, NavigableMap<Long, Row>> binaryByTable = new TreeMap<>();
  private final Map<List<Object>, Row> named = new HashMap<>();
  private final long newestVersion;

  FoundRows(PageScanner scanner) {
    this.scanner = scanner;
    newestVersion = scanner.scan(this::add);
  }

  private void add(LeafPage page, long version) {
    for (List<Object> values : page.rows()) {
      Row row = new Row(values, version);
      switch (page.shape()) {
        case PARTICIPANT_OR_STUDY ->
            named.merge(List.of(page.mapId(), row.text(0)), row, FoundRows::newer);
        case BLOCK_OR_PART ->
            binaryByTable
                .computeIfAbsent(page.mapId(), table -> new TreeMap<>())
                .merge(row.number(0), row, FoundRows::newer);
        case LAB -> of(Shape.LAB).merge(0L, row, FoundRows::newer);
        default -> of(page.shape()).merge(row.number(0), row, FoundRows::newer);
      }
    }
  }

  static Row newer(Row a, Row b) {
    return b.version() > a.version() ? b : a;
  }

  /** Whether a chunk that was written has left nothing. */
  boolean lacksLastChunk() {
    return newestVersion < scanner.knownVersion();
  }

  NavigableMap<Long, Row> of(Shape shape) {
    return byId.computeIfAbsent(shape, same -> new TreeMap<>());
  }

  Collection<Row> participantsAndStudies() {
    return named.values();
  }

  /** The blocks and the parts of documents, in two tables that only their content tells apart. */
  Collection<NavigableMap<Long, Row>> binaryTables() {
    return binaryByTable.values();
  }

  byte[] bytes(Row row, int column) {
    return scanner.read((Stretch) row.values().get(column));
  }

  /** The row as the database would give it. */
  List<Object> loaded(Row row) {
    List<Object> values = new ArrayList<>(row.values());
    values.replaceAll(value -> value instanceof Stretch stretch ? scanner.read(stretch) : value);
    return values;
  }

  Optional<Long> checksum(long id) {
    return Optional.ofNullable(of(Shape.CHECKSUM).get(id)).map(row -> row.number(1));
  }

  /** Whether a checksum was found and is not this sum. */
  boolean contradicts(long checksumId, long sum) {
    return checksum(checksumId).filter(stored -> stored != sum).isPresent();
  }

  /** For a table in which each row has a checksum of its own. */
  State state(Table table, Row row) {
    List<Object> values = loaded(row);
    Row sum = of(Shape.CHECKSUM).get(table.checksumIdOf(values));
    if (sum == null) {
      return State.UNCHECKED;
    } else if (sum.number(1) == Table.crc(values)) {
      return State.SOUND;
    }
    return sum.number(1) == 0 && sum.version() >= row.version() ? State.DELETED : State.CHANGED;
  }

  /** The checksums of rows that were there at the end. */
  List<Long> liveChecksums(Table table) {
    return of(Shape.CHECKSUM).values().stream()
        .filter(row -> row.number(0) != Checksums.COMMITS && row.number(1) != 0)
        .map(row -> row.number(0))
        .filter(id -> Table.covered(id) == table)
        .toList();
  }
}
