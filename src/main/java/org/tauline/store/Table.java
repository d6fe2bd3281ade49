package org.tauline.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * The tables that hold data, and what each row adds to the checksums. The numbers and the sums are
 * stored, so change neither.
 */
enum Table {
  LAB(1, "schema_version"),
  PARTICIPANT(2, "code"),
  STUDY(3, "name"),
  SESSION(4, "id"),
  STREAM(5, "id"),
  DOCUMENT(6, "id"),
  EVENT(7, "id"),
  BLOCK(8, "id"),
  DOCUMENT_PART(9, "id");

  /** Checksums of this number cover all of one session's streams and documents. */
  private static final int CONTENTS = 10;

  private static final int NUMBERS = 16;

  private final int number;
  final String keyColumn;

  Table(int number, String keyColumn) {
    this.number = number;
    this.keyColumn = keyColumn;
  }

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The checksum of one row, or for events, blocks and parts, of all that share a parent. */
  long checksumId(long idOrParent) {
    return idOrParent * NUMBERS + number;
  }

  static long contentsChecksumId(long sessionId) {
    return sessionId * NUMBERS + CONTENTS;
  }

  /** The table whose rows a checksum covers; a session's contents count as the session. */
  static Table covered(long checksumId) {
    int number = (int) Math.floorMod(checksumId, (long) NUMBERS);
    return number == CONTENTS
        ? SESSION
        : List.of(values()).stream()
            .filter(table -> table.number == number)
            .findFirst()
            .orElse(LAB);
  }

  static long idOrParent(long checksumId) {
    return checksumId / NUMBERS;
  }

  long checksumIdOf(List<Object> row) {
    return checksumId(
        switch (this) {
          case LAB -> 0;
          case PARTICIPANT, STUDY -> crc(row.subList(0, 1));
          case SESSION, STREAM, DOCUMENT -> (Long) row.get(0);
          case EVENT, BLOCK, DOCUMENT_PART -> (Long) row.get(0) / Schema.CHILDREN;
        });
  }

  /**
   * Adds a row to the sums, or with a sign of -1 takes it out. A session's contents leave out row
   * numbers, so the same session has the same sum in every lab.
   */
  void count(List<Object> row, int sign, Map<Long, Long> sums) {
    sums.merge(checksumIdOf(row), sign * crc(row), Long::sum);
    if (this == DOCUMENT || (this == STREAM && row.get(6).equals(false))) {
      sums.merge(contentsChecksumId((Long) row.get(1)), sign * crc(row.subList(2, 6)), Long::sum);
    }
  }

  /** Never 0, which stands for no row. */
  static long crc(List<Object> values) {
    CRC32C crc = new CRC32C();
    for (Object value : values) {
      byte[] bytes =
          value instanceof byte[] given
              ? given
              : String.valueOf(value).getBytes(StandardCharsets.UTF_8);
      crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      crc.update(bytes);
    }
    return crc.getValue() + 1;
  }
}
