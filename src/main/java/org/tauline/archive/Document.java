package org.tauline.archive;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file kept with a session, byte for byte. Kind and name identify it within the session. */
public record Document(Kind kind, String name, byte[] content) {
  /** Stored by name: add constants, rename none. */
  public enum Kind {
    PROTOCOL,
    PROFILE,
    RIG,
    CALIBRATION,
    SETTINGS,
    RESULT,
    SOURCE_FILE,
    MODEL,
    IMPORT_WARNINGS,
    /** Storing one adds its changes to those that the session has. */
    HISTORY
  }

  public static Document ofText(Kind kind, String name, String text) {
    return new Document(kind, name, text.getBytes(StandardCharsets.UTF_8));
  }

  public String text() {
    return new String(content, StandardCharsets.UTF_8);
  }

  public String sha256() {
    return HexFormat.of().formatHex(newDigest().digest(content));
  }

  /** The hash of {@link #sha256()}, for content that is streamed. */
  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
