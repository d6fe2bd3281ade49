package org.tauline.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.tauline.archive.BlockCodec;
import org.tauline.signal.SampleBlock;

/**
 * A block as the database holds it: a zero byte, a CRC-32C, and the packed samples. A block of the
 * first version is only the packed samples, which begin with their count and so never with zero.
 */
final class SealedBlock {
  private static final int SEAL_BYTES = 1 + Integer.BYTES;

  private SealedBlock() {}

  static byte[] pack(SampleBlock block) {
    byte[] packed = BlockCodec.pack(block);
    return ByteBuffer.allocate(SEAL_BYTES + packed.length)
        .put((byte) 0)
        .putInt(crc(packed))
        .put(packed)
        .array();
  }

  static boolean isSealed(byte[] stored) {
    return stored.length >= SEAL_BYTES && stored[0] == 0;
  }

  /** Throws IllegalArgumentException if the bytes are not what was stored. */
  static SampleBlock unpack(byte[] stored, long firstSequence, int channelCount) {
    byte[] packed = stored;
    if (isSealed(stored)) {
      packed = Arrays.copyOfRange(stored, SEAL_BYTES, stored.length);
      if (crc(packed) != ByteBuffer.wrap(stored).getInt(1)) {
        throw new IllegalArgumentException("a block of samples does not match its checksum");
      }
    }
    SampleBlock block = BlockCodec.unpack(packed, firstSequence, channelCount);
    if (block.size() == 0) {
      throw new IllegalArgumentException("a block of samples is empty");
    }
    return block;
  }

  private static int crc(byte[] packed) {
    CRC32C crc = new CRC32C();
    crc.update(packed);
    return (int) crc.getValue();
  }
}
