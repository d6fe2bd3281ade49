package org.tauline.lab.internal.hand;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What became of a typed line. One that is questioned is not stored, not even in part.
 *
 * @param text the question, or else what was stored
 */
public record Reply(boolean questioned, String text) {
  static Reply of(List<Filing> filings, boolean confirmed) {
    String doubts =
        filings.stream()
            .flatMap(filing -> filing.doubt().stream())
            .collect(Collectors.joining(" "));
    return doubts.isEmpty() || confirmed
        ? new Reply(false, filings.stream().map(Filing::describe).collect(Collectors.joining("; ")))
        : new Reply(true, doubts);
  }
}
