package org.tauline.files.read;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes made-up FIT files. Times count from 2021-09-08T01:46:40Z. */
final class MadeFit {
  static final long START_S = 1_000_000_000;
  static final int SPORT = 12;
  static final int SESSION = 18;
  static final int LAP = 19;
  static final int RECORD = 20;
  static final int BEATS = 78;
  static final int STRAP = 132;
  static final int DESCRIPTION = 206;
  static final int RUNNING = 1;
  static final int CYCLING = 2;

  /** A developer field has its developer's number in place of the type. */
  record Field(int number, int type, int width, boolean added, long... values) {
    Field ofDeveloper(int developer) {
      return new Field(number, developer, width, true, values);
    }
  }

  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final Map<Integer, byte[]> definitions = new HashMap<>();
  private final ByteOrder order;

  MadeFit() {
    this(ByteOrder.LITTLE_ENDIAN);
  }

  MadeFit(ByteOrder order) {
    this.order = order;
  }

  static Field u8(int number, long... values) {
    return new Field(number, 2, 1, false, values);
  }

  static Field s8(int number, long... values) {
    return new Field(number, 1, 1, false, values);
  }

  static Field u16(int number, long... values) {
    return new Field(number, 0x84, 2, false, values);
  }

  static Field s16(int number, long... values) {
    return new Field(number, 0x83, 2, false, values);
  }

  static Field u32(int number, long... values) {
    return new Field(number, 0x86, 4, false, values);
  }

  static Field f32(int number, float value) {
    return new Field(number, 0x88, 4, false, Float.floatToIntBits(value));
  }

  static Field text(int number, String text) {
    return new Field(number, 7, 1, false, (text + "\0").chars().asLongStream().toArray());
  }

  /** An even count of 12-bit numbers, the lowest bits first. */
  static Field packed(int number, int... values) {
    long[] bytes =
        IntStream.range(0, values.length / 2)
            .map(i -> (values[2 * i] & 0xFFF) | ((values[2 * i + 1] & 0xFFF) << 12))
            .flatMap(pair -> IntStream.of(pair & 0xFF, (pair >> 8) & 0xFF, pair >> 16))
            .asLongStream()
            .toArray();
    return new Field(number, 13, 1, false, bytes);
  }

  static Field time(int timeS) {
    return u32(253, START_S + timeS);
  }

  MadeFit record(int timeS, Field... fields) {
    Field[] all = new Field[fields.length + 1];
    all[0] = time(timeS);
    System.arraycopy(fields, 0, all, 1, fields.length);
    return message(RECORD, all);
  }

  /** A record whose header holds the lowest five bits of its time. */
  MadeFit compressedRecord(int timeS, Field... fields) {
    return write(0x80 | (2 << 5) | (int) ((START_S + timeS) % 32), 2, RECORD, fields);
  }

  MadeFit message(int number, Field... fields) {
    int local = number == RECORD ? 0 : 1;
    return write(local, local, number, fields);
  }

  private MadeFit write(int header, int local, int number, Field... fields) {
    List<Field> own = Arrays.stream(fields).filter(field -> !field.added).toList();
    List<Field> added = Arrays.stream(fields).filter(Field::added).toList();
    ByteArrayOutputStream definition = new ByteArrayOutputStream();
    definition.write(0x40 | (added.isEmpty() ? 0 : 0x20) | local);
    definition.write(0);
    definition.write(order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 0);
    definition.writeBytes(ByteBuffer.allocate(2).order(order).putShort((short) number).array());
    for (List<Field> group : added.isEmpty() ? List.of(own) : List.of(own, added)) {
      definition.write(group.size());
      for (Field field : group) {
        definition.write(field.number);
        definition.write(field.width * field.values.length);
        definition.write(field.type);
      }
    }
    if (!Arrays.equals(
        definitions.put(local, definition.toByteArray()), definition.toByteArray())) {
      data.writeBytes(definition.toByteArray());
    }
    data.write(header);
    for (Field field : fields) {
      for (long value : field.values) {
        byte[] eight = ByteBuffer.allocate(8).order(order).putLong(value).array();
        data.write(eight, order.equals(ByteOrder.BIG_ENDIAN) ? 8 - field.width : 0, field.width);
      }
    }
    return this;
  }

  byte[] bytes() {
    ByteBuffer out = ByteBuffer.allocate(data.size() + 14).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 12).put((byte) 0x20).putShort((short) 2100).putInt(data.size());
    out.put(MadeFiles.utf8(".FIT")).put(data.toByteArray());
    int crc = 0;
    for (int bit = 0; bit < 8 * out.position(); bit++) {
      boolean odd = ((crc ^ (out.get(bit / 8) >> (bit % 8))) & 1) == 1;
      crc = (crc >> 1) ^ (odd ? 0xA001 : 0);
    }
    return out.putShort((short) crc).array();
  }
}
