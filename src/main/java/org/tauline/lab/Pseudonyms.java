package org.tauline.lab;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.tauline.text.FailureException;
import org.tauline.text.SafeFiles;
import org.tauline.text.TextFiles;

/**
 * Hashes with a secret that stays in the lab's folder. Codes such as P01 are easy to guess, so a
 * plain hash would hide nothing.
 */
record Pseudonyms(Path home) {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int KEY_BYTES = 32;

  String digest(String text) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key(home), ALGORITHM));
      return HexFormat.of().formatHex(mac.doFinal(text.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has " + ALGORITHM, e);
    }
  }

  /** Synchronised, because many sessions are exported at once and only one may make the key. */
  private static synchronized byte[] key(Path home) {
    Path file = home.resolve("pseudonyms-1.key");
    if (!Files.exists(file)) {
      byte[] fresh = new byte[KEY_BYTES];
      new SecureRandom().nextBytes(fresh);
      SafeFiles.write(file, false, out -> out.write(fresh));
    }
    byte[] key = TextFiles.readBytes(file, 1 << 20);
    if (key.length != KEY_BYTES) {
      throw new FailureException(
          file + " is damaged; restore it from a backup, or delete it to start new pseudonyms");
    }
    return key;
  }
}
