package org.tauline.archive.internal.history;

import org.tauline.archive.SessionInfo;

/** A deleted session is kept whole, with a mark in its heading, so that it can be brought back. */
public final class Deletion {
  /** The metadata key, whose value is the moment of the deletion. */
  public static final String KEY = "session_deleted_at";

  private Deletion() {}

  public static boolean isDeleted(SessionInfo info) {
    return info.metadata().containsKey(KEY);
  }
}
