package org.tauline.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes text as Windows programs and spreadsheets save it. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 400;
  private static final char UNREADABLE = '\uFFFD';

  private TextFiles() {}

  /** Reads a whole file, refusing one larger than {@code maxBytes} before it is loaded. */
  public static byte[] readBytes(Path file, long maxBytes) {
    try {
      if (Files.isDirectory(file)) {
        throw new BadInputException(file + ": this is a folder; give a file");
      }
      if (Files.size(file) > maxBytes) {
        throw new BadInputException(
            "%s: larger than the limit of %s MiB for this kind of file"
                .formatted(file, Numbers.plain(maxBytes / 1048576.0)));
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInputException(file + ": " + FailureException.reason(e), e);
    }
  }

  /** Refuses a code page whose letters would come out wrong. Unicode is taken as it stands. */
  public static String read(Path file, long maxBytes) {
    byte[] bytes = readBytes(file, maxBytes);
    String text = decode(bytes);
    if (isGarbled(text) && !isUnicode(bytes)) {
      throw new BadInputException(file + ": its text encoding is not recognised; save it as UTF-8");
    }
    return text;
  }

  /**
   * UTF-8 or UTF-16, with or without a byte-order mark. Other bytes are read in the computer's own
   * legacy code page if it has one, and else as Windows-1252.
   */
  public static String decode(byte[] bytes) {
    Charset unicode = unicodeOf(bytes);
    String text = new String(bytes, unicode);
    if (unicode.equals(StandardCharsets.UTF_8)
        && text.indexOf(UNREADABLE) >= 0
        && !isUnicode(bytes)) {
      long damaged = text.chars().filter(c -> c == UNREADABLE).count();
      // A stray byte does not make the rest of a file any less UTF-8.
      text =
          text.chars().filter(c -> c > 0x7F).count() >= 2 * damaged
              ? text
              : new String(bytes, legacyCodePage());
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Whether another script was read as Western letters and signs. */
  public static boolean isGarbled(String text) {
    return Garbling.isIn(text);
  }

  private static boolean isUnicode(byte[] bytes) {
    try {
      unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static Charset legacyCodePage() {
    String own = System.getProperty("native.encoding", "");
    return Charset.forName(
        own.matches("(?i)(cp|windows-|ms)\\d+|gbk") && Charset.isSupported(own)
            ? own
            : "windows-1252");
  }

  private static Charset unicodeOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    // The zeros that end a file after a crash are no sign of UTF-16.
    while (sniffed > 2 && bytes[sniffed - 1] == 0 && bytes[sniffed - 2] == 0) {
      sniffed--;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (mark == 0xFFFE || zeros[1] > sniffed / 4) {
      return StandardCharsets.UTF_16LE;
    }
    return mark == 0xFEFF || zeros[0] > sniffed / 4
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
