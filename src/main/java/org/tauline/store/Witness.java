package org.tauline.store;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is known of the database from outside it, so that the loss of the whole file, or of its last
 * changes, shows. It is written after the changes that it tells of, so it may be behind the
 * database but never ahead.
 *
 * @param commits how many transactions were on the disk
 * @param fingerprint of the file when it was last known to be sound; 0 if it has to be checked
 */
record Witness(long commits, long lastSessionId, long fingerprint) {
  static final Witness NEW_LAB = new Witness(0, 0, 0);

  private static final Pattern LINE =
      Pattern.compile(
          "(tauline-witness 1 commits (\\d{18}) session (\\d{18}) file (\\d{18})) crc (\\d{10})");

  /** Empty if none was written, or it was written only in part. */
  static Optional<Witness> parse(byte[] bytes) {
    Matcher line = LINE.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    return line.lookingAt() && Table.crc(List.of(line.group(1))) == Long.parseLong(line.group(5))
        ? Optional.of(
            new Witness(
                Long.parseLong(line.group(2)),
                Long.parseLong(line.group(3)),
                Long.parseLong(line.group(4))))
        : Optional.empty();
  }

  /** Always of one length, so that it is overwritten in place, even on a full disk. */
  byte[] bytes() {
    String line =
        String.format(
            Locale.ROOT,
            "tauline-witness 1 commits %018d session %018d file %018d",
            commits,
            lastSessionId,
            fingerprint);
    return String.format(Locale.ROOT, "%s crc %010d\n", line, Table.crc(List.of(line)))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  Witness withFingerprint(long newFingerprint) {
    return new Witness(commits, lastSessionId, newFingerprint);
  }
}
