package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tauline.text.Problem;

/**
 * Splits a FIT file into its messages. A file is a header, definitions and data messages, and a
 * checksum. Some watches chain several files into one.
 */
final class FitDecoder {
  private static final int MIN_HEADER_BYTES = 12;
  private static final int CHECKSUM_BYTES = 2;
  private static final int LOCAL_TYPES = 16;
  private static final int COMPRESSED_TIME = 0x80;
  private static final int DEFINITION = 0x40;
  private static final int DEVELOPER_FIELDS = 0x20;
  private static final int[] CRC_OF_BYTE = IntStream.range(0, 256).map(FitDecoder::crcOf).toArray();

  interface Listener {
    /** The file, or the next of a chain, begins. */
    void startFile();

    void take(FitMessage message);
  }

  private final byte[] bytes;
  private final ByteBuffer buffer;
  private final Listener listener;
  private final FitMessage.@Nullable Definition[] definitions =
      new FitMessage.Definition[LOCAL_TYPES];
  private final int[] lastEnds = new int[LOCAL_TYPES];
  private double lastTimeS;

  private FitDecoder(byte[] bytes, Listener listener) {
    this.bytes = bytes;
    this.buffer = ByteBuffer.wrap(bytes);
    this.listener = listener;
  }

  static boolean startsAt(byte[] bytes, int at) {
    return Input.has(bytes, at + 8, ".FIT") && bytes[at] >= MIN_HEADER_BYTES && bytes[at] < ' ';
  }

  /** Hands on every whole message, and tells whether that was all of the file. */
  static boolean decode(byte[] bytes, Listener listener) {
    FitDecoder decoder = new FitDecoder(bytes, listener);
    Tail tail = Tail.of(withoutErasedEnd(bytes));
    int at = 0;
    while (at >= 0 && startsAt(bytes, at)) {
      at = decoder.decodeFile(at, tail);
    }
    return at == bytes.length;
  }

  /** Flash memory that was never written reads as bytes of all ones. */
  private static byte[] withoutErasedEnd(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] == -1) {
      end--;
    }
    return bytes.length - end > 32 ? Arrays.copyOf(bytes, end) : bytes;
  }

  /** Where the next file of a chain would start, or -1 if this one is unfinished. */
  private int decodeFile(int start, Tail tail) {
    listener.startFile();
    Arrays.fill(definitions, null);
    lastTimeS = Double.NaN;
    int data = start + bytes[start];
    long end = data + Integer.toUnsignedLong(littleEndian().getInt(start + 4));
    boolean present = end > data && end + CHECKSUM_BYTES <= bytes.length;
    int stored = present ? littleEndian().getChar((int) end) : 0;
    // Some writers leave the header out of the checksum.
    if (present && (stored == crc(start, (int) end) || stored == crc(data, (int) end))) {
      int stop = messages(data, (int) end, new Tail(bytes, (int) end));
      if (stop < end) {
        throw damaged("the message at byte " + stop + " cannot be read");
      }
      return (int) end + CHECKSUM_BYTES;
    }
    int next = (int) Math.min(end + CHECKSUM_BYTES, bytes.length);
    boolean chained = present && startsAt(bytes, next);
    if (present && !chained && next < tail.end()) {
      // The length is an old one, from the last time that the watch brought it up to date.
      if (messages(data, tail.bytes().length, tail) <= next) {
        throw damaged("it fails its checksum");
      }
      return -1;
    }
    if (stored != 0 && next <= tail.end()) {
      throw damaged("it fails its checksum");
    }
    // A watch writes the length and the checksum last, so an unfinished file has neither.
    messages(data, present ? (int) end : tail.bytes().length, tail);
    return chained ? next : -1;
  }

  private static RuntimeException damaged(String cause) {
    return Problem.of("damaged-file", "the file is damaged: " + cause + "; export it again")
        .refusal();
  }

  /** Reads while the messages are whole and defined, and tells where it stopped. */
  private int messages(int from, int to, Tail tail) {
    int at = from;
    while (at < Math.min(to, tail.end())) {
      boolean defines = (bytes[at] & (COMPRESSED_TIME | DEFINITION)) == DEFINITION;
      int next = defines ? define(at, to) : message(at, to, tail);
      if (next < 0) {
        break;
      }
      at = next;
    }
    return at;
  }

  private int define(int start, int limit) {
    int fieldsAt = start + 6;
    if (fieldsAt > limit || unsigned(start + 2) > 1) {
      return -1;
    }
    int fieldsEnd = fieldsAt + 3 * unsigned(start + 5);
    int end = fieldsEnd;
    if ((bytes[start] & DEVELOPER_FIELDS) != 0) {
      end += 1 + (fieldsEnd < limit ? 3 * unsigned(fieldsEnd) : 0);
    }
    if (end > limit) {
      return -1;
    }
    List<FitMessage.Field> fields = new ArrayList<>();
    List<FitMessage.DeveloperField> added = new ArrayList<>();
    int size = 0;
    for (int at = fieldsAt; at < fieldsEnd; at += 3) {
      fields.add(new FitMessage.Field(unsigned(at), size, unsigned(at + 1), bytes[at + 2] & 0x1F));
      size += unsigned(at + 1);
    }
    for (int at = fieldsEnd + 1; at < end; at += 3) {
      added.add(
          new FitMessage.DeveloperField(unsigned(at + 2), unsigned(at), size, unsigned(at + 1)));
      size += unsigned(at + 1);
    }
    fields.removeIf(field -> field.size() == 0);
    added.removeIf(field -> field.size() == 0);
    ByteOrder order = bytes[start + 2] == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int number = buffer.order(order).getChar(start + 3);
    definitions[bytes[start] & 0x0F] =
        new FitMessage.Definition(number, order, fields, added, size);
    lastEnds[bytes[start] & 0x0F] = 0;
    return end;
  }

  private int message(int start, int limit, Tail tail) {
    int header = unsigned(start);
    boolean compressed = (header & COMPRESSED_TIME) != 0;
    int local = compressed ? (header >> 5) & 3 : header & 0x0F;
    FitMessage.Definition definition = definitions[local];
    if (definition == null) {
      return -1;
    }
    int end = start + 1 + definition.size();
    if (end > limit || !tail.isWhole(start, end, lastEnds[local])) {
      return -1;
    }
    double timeS =
        new FitMessage(definition, buffer, start + 1, Double.NaN).value(FitMessage.TIMESTAMP);
    if (compressed && Double.isNaN(timeS)) {
      timeS = rolledOn(Double.isNaN(lastTimeS) ? 0 : lastTimeS, header, 5);
    }
    timeS = timeS >= 0 && timeS < 0x1p32 ? timeS : Double.NaN;
    lastTimeS = Double.isNaN(timeS) ? lastTimeS : timeS;
    listener.take(new FitMessage(definition, buffer, start + 1, timeS));
    lastEnds[local] = end;
    return end;
  }

  /** The next value of a counter of which the file gives only the lowest bits. */
  static double rolledOn(double last, long lowBits, int bits) {
    return last + (double) ((lowBits - (long) last) & ((1L << bits) - 1));
  }

  private int unsigned(int at) {
    return bytes[at] & 0xFF;
  }

  private ByteBuffer littleEndian() {
    return buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** CRC-16/ARC. */
  private int crc(int from, int to) {
    int crc = 0;
    for (int at = from; at < to; at++) {
      crc = (crc >> 8) ^ CRC_OF_BYTE[(crc ^ bytes[at]) & 0xFF];
    }
    return crc;
  }

  private static int crcOf(int oneByte) {
    int crc = oneByte;
    for (int bit = 0; bit < 8; bit++) {
      crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
    }
    return crc;
  }
}
