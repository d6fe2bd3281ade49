package org.tauline.store;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.h2.mvstore.DataUtils;

/**
 * The rows on one page of an H2 file, read without H2's help. A page holds its length, a check
 * value, its number, its table's number, the count of rows, its type, the rows' keys, a zero unless
 * a row is uncommitted, and then the values.
 *
 * @param mapId the same for all of one table's pages
 * @param whole whether it could be read to its end
 */
record LeafPage(int mapId, Shape shape, List<List<Object>> rows, boolean whole) {
  /** The length and the check value. */
  static final int START_BYTES = Integer.BYTES + Short.BYTES;

  /** Binary data, which stays in the file until it is needed. */
  record Stretch(long position, int length) {}

  /** A table is known by its columns, since the page that names the tables may be lost. */
  enum Shape {
    STREAM(
        Long.class,
        Long.class,
        String.class,
        String.class,
        String.class,
        Stretch.class,
        Boolean.class,
        Boolean.class),
    SESSION(
        Long.class,
        String.class,
        String.class,
        String.class,
        String.class,
        Long.class,
        Boolean.class),
    DOCUMENT(Long.class, Long.class, String.class, String.class, Integer.class, String.class),
    LAB(Integer.class, Long.class, Boolean.class),
    EVENT(Long.class, String.class),
    CHECKSUM(Long.class, Long.class),
    BLOCK_OR_PART(Long.class, Stretch.class),
    PARTICIPANT_OR_STUDY(String.class, String.class);

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Class<?>> columns;

    Shape(Class<?>... columns) {
      this.columns = List.of(columns);
    }

    /** The rows of this shape with which the values begin. */
    private List<List<Object>> rowsIn(List<Object> values, List<Long> keys) {
      List<List<Object>> rows = new ArrayList<>();
      int width = columns.size();
      for (int from = 0;
          from + width <= values.size() && rows.size() < keys.size();
          from += width) {
        List<Object> row = values.subList(from, from + width);
        for (int i = 0; i < width; i++) {
          if (!columns.get(i).isInstance(row.get(i))) {
            return rows;
          }
        }
        if (row.get(0) instanceof Long id && !id.equals(keys.get(rows.size()))) {
          return rows;
        }
        rows.add(List.copyOf(row));
      }
      return rows;
    }
  }

  // The first byte of each value. Small numbers and short lengths are added to the last four.
  private static final int INTEGER = 4;
  private static final int BIGINT = 5;
  private static final int VARBINARY = 12;
  private static final int VARCHAR = 13;
  private static final int FALSE = 64;
  private static final int TRUE = 65;
  private static final int SMALL_INTEGER = 32;
  private static final int SMALL_BIGINT = 48;
  private static final int SHORT_VARCHAR = 68;
  private static final int SHORT_VARBINARY = 100;

  /** Empty for a page of an index, of H2's own tables, or with uncommitted rows. */
  static Optional<LeafPage> read(ByteBuffer page, long position) {
    List<Long> keys = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    int mapId = 0;
    int count = 0;
    try {
      DataUtils.readVarInt(page.position(START_BYTES));
      mapId = DataUtils.readVarInt(page);
      count = DataUtils.readVarInt(page);
      if (page.get() != DataUtils.PAGE_TYPE_LEAF) {
        return Optional.empty();
      }
      while (keys.size() < count) {
        keys.add(DataUtils.readVarLong(page));
      }
      if (page.get() != 0) {
        return Optional.empty();
      }
      while (page.hasRemaining()) {
        values.add(value(page, position));
      }
    } catch (BufferUnderflowException | IllegalArgumentException damagedFromHere) {
      // The rows before the damage are still good.
    }
    for (Shape shape : Shape.values()) {
      List<List<Object>> rows = shape.rowsIn(values, keys);
      boolean whole =
          rows.size() == count
              && !page.hasRemaining()
              && values.size() == count * shape.columns.size();
      // The start of one wide row looks like a row of two columns.
      if (rows.size()
          > (whole || shape.columns.size() > 2 || shape == Shape.BLOCK_OR_PART ? 0 : 1)) {
        return Optional.of(new LeafPage(mapId, shape, rows, whole));
      }
    }
    return Optional.empty();
  }

  private static Object value(ByteBuffer page, long position) {
    int type = Byte.toUnsignedInt(page.get());
    if (type >= SMALL_INTEGER && type < SMALL_BIGINT) {
      return type - SMALL_INTEGER;
    } else if (type >= SMALL_BIGINT && type < SMALL_BIGINT + 8) {
      return (long) (type - SMALL_BIGINT);
    } else if (type >= SHORT_VARCHAR && type < SHORT_VARBINARY) {
      return DataUtils.readString(page, type - SHORT_VARCHAR);
    } else if (type >= SHORT_VARBINARY && type < SHORT_VARBINARY + 32) {
      return stretch(page, position, type - SHORT_VARBINARY);
    }
    return switch (type) {
      case FALSE, TRUE -> type == TRUE;
      case INTEGER -> DataUtils.readVarInt(page);
      case BIGINT -> DataUtils.readVarLong(page);
      case VARCHAR -> DataUtils.readString(page, length(page));
      case VARBINARY -> stretch(page, position, length(page));
      default -> throw new IllegalArgumentException("No column is of the type " + type);
    };
  }

  private static int length(ByteBuffer page) {
    int length = DataUtils.readVarInt(page);
    if (length < 0 || length > page.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }

  private static Stretch stretch(ByteBuffer page, long position, int length) {
    Stretch stretch = new Stretch(position + page.position(), length);
    page.position(page.position() + length);
    return stretch;
  }
}
