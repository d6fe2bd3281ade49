package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The numbers of a C3D file, in the form of the processor that wrote it: Intel, DEC or MIPS. */
final class C3dNumbers {
  static final int INTEL = 84;
  static final int DEC = 85;
  static final int MIPS = 86;

  private final ByteBuffer bytes;
  private final boolean dec;

  C3dNumbers(byte[] file, int processor) {
    bytes =
        ByteBuffer.wrap(file)
            .order(processor == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    dec = processor == DEC;
  }

  int signed(int at) {
    return bytes.getShort(at);
  }

  int unsigned(int at) {
    return bytes.getChar(at);
  }

  float real(int at) {
    if (!dec) {
      return bytes.getFloat(at);
    }
    // DEC puts the high word first, and its exponent is two higher than IEEE's.
    int bits = (unsigned(at) << 16) | unsigned(at + 2);
    int exponent = (bits >> 23) & 0xFF;
    float size = Math.scalb((float) ((bits & 0x7F_FFFF) | 0x80_0000), exponent - 152);
    return exponent == 0 ? 0 : Math.copySign(size, Float.intBitsToFloat(bits & 0x8000_0000));
  }

  /** The short decimal that was meant, such as 59.94 for a rate. */
  double decimal(int at) {
    return Double.parseDouble(Float.toString(real(at)));
  }
}
