package org.tauline.lab.internal.recovery;

import java.util.List;

/**
 * What a lab that was rescued or rebuilt holds, by the sessions' numbers.
 *
 * @param whole with all their data
 * @param fromCopies those of the whole ones that came from the second folder
 * @param incomplete with some of their data; they are excluded from results
 * @param lost not found at all
 * @param warnings all that was lost or is in doubt
 */
public record Rebuilt(
    List<Long> whole,
    List<Long> fromCopies,
    List<Long> incomplete,
    List<Long> lost,
    int participants,
    int studies,
    List<String> warnings) {
  /** Such as "Whole sessions: 40. Participants: 12. Studies: 1." */
  public String summary() {
    return "Whole sessions: "
        + whole.size()
        + (fromCopies.isEmpty() ? "" : " (" + fromCopies.size() + " from the second folder)")
        + (incomplete.isEmpty() ? "" : ". Incomplete: " + incomplete.size())
        + (lost.isEmpty() ? "" : ". Not found: " + lost.size())
        + ". Participants: "
        + participants
        + ". Studies: "
        + studies
        + ".";
  }
}
