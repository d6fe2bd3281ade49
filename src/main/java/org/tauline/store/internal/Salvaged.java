package org.tauline.store.internal;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.LongFunction;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.signal.StreamSource;
import org.tauline.text.SafeFiles;

/**
 * What was found in a damaged database.
 *
 * @param participants only those whose records are sound, as for the studies
 * @param sessions reads one of {@code sessionIds}
 * @param orphanStreams samples of which neither the session nor the channels are known
 * @param orphanFiles the content of documents whose names are lost, by their order of storing
 * @param highestId of any session that the lab is known to have had
 * @param lostLastChanges some that were stored are not among what was found
 * @param checked whether there were checksums to hold it against
 * @param lostRecords how many records of participants and studies are known to be lost
 */
public record Salvaged(
    List<Participant> participants,
    Map<String, String> studies,
    SortedSet<Long> sessionIds,
    LongFunction<Remains> sessions,
    List<StreamSource> orphanStreams,
    Map<Long, SafeFiles.Content> orphanFiles,
    long highestId,
    boolean lostLastChanges,
    boolean checked,
    int lostRecords) {

  /** The code of a session whose heading is lost. */
  public static final String UNKNOWN = "UNKNOWN";

  /**
   * What is left of a session.
   *
   * @param losses in words, such as "12 of 40 events are lost"; none if it is whole
   */
  public record Remains(Session session, List<String> losses) {}
}
