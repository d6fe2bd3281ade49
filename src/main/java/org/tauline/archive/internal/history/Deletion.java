package org.tauline.archive.internal.history;

import static org.tauline.text.internal.Problems.problem;

import org.tauline.archive.SessionInfo;
import org.tauline.text.Remedy;

/** A deleted session is kept whole, with a mark in its heading, so that it can be brought back. */
public final class Deletion {
  /** The metadata key, whose value is the moment of the deletion. */
  public static final String KEY = "session_deleted_at";

  private Deletion() {}

  public static boolean isDeleted(SessionInfo info) {
    return info.metadata().containsKey(KEY);
  }

  public static void refuseDeleted(SessionInfo info) {
    if (isDeleted(info)) {
      throw problem("session-deleted", "Session {session} was deleted", info.id())
          .remedy(Remedy.UNDELETE_SESSION)
          .refusal();
    }
  }
}
