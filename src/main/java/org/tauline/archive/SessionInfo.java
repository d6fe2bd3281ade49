package org.tauline.archive;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A session's heading.
 *
 * @param id its number in this lab, which users type; 0 before it is stored
 * @param uuid the same in every lab that holds a copy
 * @param participant as they were on the day
 * @param startedAt the UTC moment of session time zero
 * @param protocolName empty if it has no protocol
 * @param metadata such as the rig, the operator, the room's conditions and why it ended
 */
public record SessionInfo(
    long id,
    String uuid,
    Participant participant,
    Instant startedAt,
    SessionStatus status,
    String protocolName,
    boolean simulated,
    Map<String, String> metadata) {
  /** The metadata key of a copy that names nobody and has no true date. */
  public static final String DEIDENTIFIED = "deidentified";

  public SessionInfo {
    metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
  }

  /** With another status, and more metadata. */
  public SessionInfo ended(SessionStatus newStatus, Map<String, String> moreMetadata) {
    Map<String, String> all = new TreeMap<>(metadata);
    all.putAll(moreMetadata);
    return new SessionInfo(
        id, uuid, participant, startedAt, newStatus, protocolName, simulated, all);
  }

  public SessionInfo withStart(Instant moment) {
    return new SessionInfo(
        id, uuid, participant, moment, status, protocolName, simulated, metadata);
  }

  public SessionInfo withParticipant(Participant person) {
    return new SessionInfo(id, uuid, person, startedAt, status, protocolName, simulated, metadata);
  }

  public SessionInfo withSimulated(boolean isSimulated) {
    return new SessionInfo(
        id, uuid, participant, startedAt, status, protocolName, isSimulated, metadata);
  }

  /** With this metadata in place of its own. */
  public SessionInfo withMetadata(Map<String, String> all) {
    return new SessionInfo(id, uuid, participant, startedAt, status, protocolName, simulated, all);
  }

  public boolean isDeidentified() {
    return metadata.containsKey(DEIDENTIFIED);
  }
}
