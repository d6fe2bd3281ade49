package org.tauline.files.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes made-up gt3x files that start on 1 March 2024 at 9:30, local time. */
final class MadeGt3x {
  private static final int START_S = 1_709_285_400;

  private final ByteArrayOutputStream log = new ByteArrayOutputStream();

  MadeGt3x record(int type, int timeS, byte[] content) {
    ByteBuffer out = ByteBuffer.allocate(9 + content.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 0x1E)
        .put((byte) type)
        .putInt(START_S + timeS)
        .putShort((short) content.length)
        .put(content);
    int checksum = 0xFF;
    for (int i = 0; i < out.position(); i++) {
      checksum ^= out.get(i);
    }
    log.writeBytes(out.put((byte) checksum).array());
    return this;
  }

  /** One second of equal 16-bit samples. */
  MadeGt3x second(int timeS, int samples, int x, int y, int z) {
    ByteBuffer out = ByteBuffer.allocate(6 * samples).order(ByteOrder.LITTLE_ENDIAN);
    while (out.hasRemaining()) {
      out.putShort((short) x).putShort((short) y).putShort((short) z);
    }
    return record(26, timeS, out.array());
  }

  byte[] log() {
    return log.toByteArray();
  }

  byte[] bytes(String info) throws IOException {
    return zip("log.bin", log(), info);
  }

  /** A tilde in the info stands for a line break. */
  static byte[] zip(String name, byte[] content, String info) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
      zip.putNextEntry(new ZipEntry("info.txt"));
      zip.write(
          MadeFiles.utf8(
              "Subject Name: Jo Doe\r\nStart Date: 638448822000000000\r\n"
                  + info.replace("~", "\r\n")));
    }
    return bytes.toByteArray();
  }
}
