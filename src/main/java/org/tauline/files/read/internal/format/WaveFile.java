package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tauline.files.read.grid.Grid;
import org.tauline.text.BadInputException;

/**
 * A WAV file of one 16-bit channel.
 *
 * @param whole false if it was cut short or ends in zeros that are not samples
 */
record WaveFile(int rateHz, double[] counts, boolean whole) {
  /** Hexoskin fills the last block of a fast channel with zeros. */
  private static final int PADDED_BLOCK = 256;

  /**
   * @param neverSilent whether a run of zeros at the end cannot be the signal
   */
  static WaveFile read(byte[] bytes, boolean neverSilent) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int rateHz = 0;
    for (long at = 12; at + 8 <= bytes.length; ) {
      int chunk = (int) at;
      long size = Integer.toUnsignedLong(in.getInt(chunk + 4));
      if (Input.has(bytes, chunk, "fmt ") && size >= 16 && at + 24 <= bytes.length) {
        boolean mono16 =
            in.getShort(chunk + 8) == 1
                && in.getShort(chunk + 10) == 1
                && in.getShort(chunk + 22) == 16;
        rateHz = mono16 ? in.getInt(chunk + 12) : 0;
      } else if (Input.has(bytes, chunk, "data") && rateHz > 0) {
        return samples(bytes, chunk + 8, size / 2, rateHz, neverSilent);
      }
      at += 8 + size + size % 2;
    }
    throw new BadInputException(
        "not a WAV file of one 16-bit channel, or cut short before its samples");
  }

  private static WaveFile samples(
      byte[] bytes, int start, long stated, int rateHz, boolean neverSilent) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int present = (in.limit() - start) / 2;
    // A recorder writes the length last, so an unfinished file states none.
    int count = stated == 0 ? present : (int) Math.min(stated, present);
    Tail tail = Tail.of(bytes);
    if (tail.end() > start && start + 2L * count - tail.end() >= Tail.MIN_ZEROS_FOR_RECORDS) {
      int beforeZeros = (tail.end() - start) / 2;
      int next = start + 2 * beforeZeros;
      beforeZeros += tail.isWhole(next, next + 2L, next) ? 1 : 0;
      boolean padded = count == stated && rateHz > 1 && count - beforeZeros < PADDED_BLOCK;
      count = stated == 0 || (neverSilent && !padded) ? beforeZeros : count;
    }
    if (count > Grid.MAX_CELLS) {
      throw new BadInputException("past the limit of " + Grid.MAX_CELLS + " samples");
    }
    if (count == 0 && stated > 0) {
      throw new BadInputException("the file is cut short before its first sample; export it again");
    }
    double[] counts = new double[count];
    Arrays.setAll(counts, i -> in.getShort(start + 2 * i));
    return new WaveFile(rateHz, counts, count == stated);
  }
}
