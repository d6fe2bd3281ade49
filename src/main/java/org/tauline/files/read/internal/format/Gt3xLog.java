package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tauline.files.read.internal.table.Remarks;

/**
 * The records of a gt3x file's log.bin. Each is a separator, a type, a time, a length, its content
 * and a checksum.
 */
final class Gt3xLog {
  static final int PACKED_ACTIVITY = 0;
  static final int HEART_RATE = 4;
  static final int BLUETOOTH_HEART_RATE = 14;
  static final int SENSOR_SCHEMA = 24;
  static final int SENSOR_DATA = 25;
  static final int ACTIVITY = 26;
  private static final int PARAMETERS = 21;
  private static final Set<Integer> USED =
      Set.of(
          PACKED_ACTIVITY,
          HEART_RATE,
          BLUETOOTH_HEART_RATE,
          SENSOR_SCHEMA,
          SENSOR_DATA,
          ACTIVITY,
          PARAMETERS);
  private static final int SEPARATOR = 0x1E;
  private static final int HEAD_BYTES = 8;

  /** Far more than the values of a file may fill; it bounds the memory for a damaged one. */
  private static final int MAX_RECORDS = 2_000_000;

  /**
   * @param timeS the device's local time, in seconds from 1970
   */
  record Entry(int type, double timeS, int at, int size) {}

  private final byte[] bytes;
  private final List<Entry> entries = new ArrayList<>();
  private int damagedPlaces;
  private boolean breaksOff;

  Gt3xLog(byte[] bytes) {
    this.bytes = bytes;
    // With these, a checksum costs one step, so that the search for a whole record is quick.
    byte[] xorBefore = new byte[bytes.length + 1];
    for (int at = 0; at < bytes.length; at++) {
      xorBefore[at + 1] = (byte) (xorBefore[at] ^ bytes[at]);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Tail tail = Tail.of(bytes);
    for (int at = 0; at < tail.end(); ) {
      int size = at + HEAD_BYTES < bytes.length ? in.getChar(at + 6) : 0;
      int end = at + HEAD_BYTES + size + 1;
      boolean whole =
          bytes[at] == SEPARATOR
              && end <= tail.end() + 1
              && end <= bytes.length
              && (xorBefore[at] ^ xorBefore[end]) == -1;
      // Among damaged bytes one checksum in 256 fits by chance.
      if (whole && (!breaksOff || end == bytes.length || bytes[end] == SEPARATOR)) {
        damagedPlaces += breaksOff ? 1 : 0;
        breaksOff = false;
        if (USED.contains(bytes[at + 1] & 0xFF)) {
          entries.add(
              new Entry(
                  bytes[at + 1],
                  (double) Integer.toUnsignedLong(in.getInt(at + 2)),
                  at + HEAD_BYTES,
                  size));
          ReadLimits.check(entries.size(), MAX_RECORDS, "records; export a shorter part");
        }
        at = end;
      } else {
        // Zeros may pad the space between records.
        breaksOff |= bytes[at++] != 0;
      }
    }
  }

  /** In the file's order. */
  List<Entry> entries(Integer... types) {
    Set<Integer> wanted = Set.of(types);
    return entries.stream().filter(entry -> wanted.contains(entry.type)).toList();
  }

  ByteBuffer content(Entry entry) {
    return ByteBuffer.wrap(bytes).slice(entry.at, entry.size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A setting of the device as a whole number; NaN if the log lacks it. */
  double parameter(int space, int identifier) {
    for (Entry entry : entries(PARAMETERS)) {
      ByteBuffer in = content(entry);
      for (int at = 0; at + 8 <= in.limit(); at += 8) {
        if (in.getShort(at) == space && in.getShort(at + 2) == identifier) {
          return in.getInt(at + 4);
        }
      }
    }
    return Double.NaN;
  }

  double realParameter(int space, int identifier) {
    double bits = parameter(space, identifier);
    return Double.isNaN(bits) ? bits : real((int) bits);
  }

  /** ActiGraph's own form: a signed exponent of 8 bits, and a signed fraction of 24. */
  static double real(int bits) {
    return Math.scalb((double) (bits << 8 >> 8), (bits >> 24) - 23);
  }

  void warn(String whatWasRead, Remarks remarks) {
    if (damagedPlaces > 0) {
      remarks.warn(
          "rows-left-out",
          "Left out the records that fail their checksum, in "
              + (damagedPlaces == 1 ? "one place" : damagedPlaces + " places"));
    }
    Tail tail = Tail.of(bytes);
    if (breaksOff || tail.hasZeros()) {
      tail.warn(remarks, whatWasRead);
    }
  }
}
