package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One data message of a FIT file. Its values are raw, and NaN where the file marks them invalid.
 *
 * @param at where its fields start in the file
 * @param timeS in FIT's seconds, or NaN
 */
record FitMessage(Definition definition, ByteBuffer file, int at, double timeS) {
  static final int TIMESTAMP = 253;

  /** The size of each base type; 0 for text, which has no number. */
  private static final int[] TYPE_BYTES = {1, 1, 1, 2, 2, 4, 4, 0, 4, 8, 1, 2, 4, 1, 8, 8, 8};

  /**
   * @param offset from the start of the message's fields
   */
  record Field(int number, int offset, int size, int type) {}

  /** A field that an app added. Its type is in a message that describes it. */
  record DeveloperField(int developer, int number, int offset, int size) {
    Field as(int type) {
      return new Field(number, offset, size, type);
    }
  }

  /** The layout of the messages of one kind. */
  record Definition(
      int number,
      ByteOrder order,
      List<Field> fields,
      List<DeveloperField> developerFields,
      int size) {}

  int number() {
    return definition.number;
  }

  private @Nullable Field field(int number) {
    for (Field field : definition.fields) {
      if (field.number == number) {
        return field;
      }
    }
    return null;
  }

  /** NaN if the field is missing or an array. */
  double value(int fieldNumber) {
    Field field = field(fieldNumber);
    return field == null ? Double.NaN : value(field);
  }

  double value(Field field) {
    return count(field) == 1 ? element(field, 0) : Double.NaN;
  }

  /** A whole number that names something, or -1. */
  int code(int fieldNumber) {
    double value = value(fieldNumber);
    return Double.isNaN(value) ? -1 : (int) value;
  }

  double[] values(int fieldNumber) {
    Field field = field(fieldNumber);
    if (field == null) {
      return new double[0];
    }
    double[] values = new double[count(field)];
    Arrays.setAll(values, i -> element(field, i));
    return values;
  }

  /** A field's bytes as 12-bit numbers, the lowest bits first. Empty if no byte is valid. */
  int[] twelveBitValues(int fieldNumber) {
    byte[] bytes = bytes(fieldNumber);
    boolean valid = false;
    for (byte one : bytes) {
      valid |= one != -1;
    }
    int[] values = new int[valid ? bytes.length * 2 / 3 : 0];
    for (int i = 0; i < values.length; i++) {
      int pair = (bytes[i * 3 / 2] & 0xFF) | ((bytes[i * 3 / 2 + 1] & 0xFF) << 8);
      values[i] = (pair >> (i % 2 * 4)) & 0xFFF;
    }
    return values;
  }

  String text(int fieldNumber) {
    return new String(bytes(fieldNumber), StandardCharsets.UTF_8).split("\0", -1)[0];
  }

  private byte[] bytes(int fieldNumber) {
    Field field = field(fieldNumber);
    byte[] bytes = new byte[field == null ? 0 : field.size];
    file.get(field == null ? at : at + field.offset, bytes);
    return bytes;
  }

  private static int count(Field field) {
    int size = field.type < TYPE_BYTES.length ? TYPE_BYTES[field.type] : 0;
    return size == 0 || field.size % size != 0 ? 0 : field.size / size;
  }

  private double element(Field field, int index) {
    int position = at + field.offset + index * TYPE_BYTES[field.type];
    ByteBuffer in = file.order(definition.order);
    return switch (field.type) {
      case 1 -> unless(in.get(position), Byte.MAX_VALUE);
      case 3 -> unless(in.getShort(position), Short.MAX_VALUE);
      case 4 -> unless(in.getChar(position), 0xFFFF);
      case 5 -> unless(in.getInt(position), Integer.MAX_VALUE);
      case 6 -> unless(Integer.toUnsignedLong(in.getInt(position)), 0xFFFF_FFFFL);
      case 8 -> in.getFloat(position);
      case 9 -> in.getDouble(position);
      case 10 -> unless(in.get(position) & 0xFF, 0);
      case 11 -> unless(in.getChar(position), 0);
      case 12 -> unless(Integer.toUnsignedLong(in.getInt(position)), 0);
      case 14 -> unless(in.getLong(position), Long.MAX_VALUE);
      case 15 -> unsigned(unless(in.getLong(position), -1));
      case 16 -> unsigned(unless(in.getLong(position), 0));
      default -> unless(in.get(position) & 0xFF, 0xFF);
    };
  }

  private static double unless(long value, long invalid) {
    return value == invalid ? Double.NaN : (double) value;
  }

  private static double unsigned(double signed64) {
    return signed64 < 0 ? signed64 + 0x1p64 : signed64;
  }
}
