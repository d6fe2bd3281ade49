package org.tauline.files.read.internal.format;

import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.Numbers;

/** Words the pauses of a recording that is otherwise regular. */
final class Gaps {
  private Gaps() {}

  /**
   * @param cause empty, or a clause that starts with a comma
   */
  static void warn(int count, double totalS, String cause, Remarks remarks) {
    if (count > 0) {
      remarks.warn(
          "recording-gaps",
          "The recording has %s, %s s in all%s; nothing was filled in, and the later samples keep their times"
              .formatted(
                  count == 1 ? "one gap" : count + " gaps",
                  Numbers.plain(Numbers.rounded(totalS, 3)),
                  cause));
    }
  }
}
