package org.tauline.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/**
 * What the start of an H2 file says about the last chunk of changes that was written.
 *
 * @param clean the file was closed properly, so that chunk was the last of all
 * @param version counts the chunks ever written
 */
record FileHeader(boolean clean, long version, int chunkId, long block) {
  static final int BLOCK_BYTES = 4096;

  /** The header is there twice. Empty if both copies are damaged. */
  static Optional<FileHeader> of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Optional<FileHeader> first = parse(in.readNBytes(BLOCK_BYTES));
      return first.isPresent() ? first : parse(in.readNBytes(BLOCK_BYTES));
    }
  }

  private static Optional<FileHeader> parse(byte[] block) {
    String text = new String(block, StandardCharsets.ISO_8859_1);
    int checked = text.indexOf(",fletcher:");
    int end = text.indexOf('\n');
    if (!text.startsWith("H:2,") || checked < 0 || end < checked) {
      return Optional.empty();
    }
    try {
      Map<String, String> fields = DataUtils.parseMap(text.substring(0, end).strip());
      return (int) DataUtils.readHexLong(fields, "fletcher", 0)
              == DataUtils.getFletcher32(block, 0, checked)
          ? Optional.of(
              new FileHeader(
                  fields.containsKey("clean"),
                  DataUtils.readHexLong(fields, "version", 0),
                  (int) DataUtils.readHexLong(fields, "chunk", 0),
                  DataUtils.readHexLong(fields, "block", 0)))
          : Optional.empty();
    } catch (MVStoreException garbled) {
      return Optional.empty();
    }
  }
}
