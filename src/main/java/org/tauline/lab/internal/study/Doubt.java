package org.tauline.lab.internal.study;

import java.util.Arrays;
import java.util.List;
import org.tauline.archive.SessionInfo;
import org.tauline.text.Keys;

/** A reason to look at a session again before it counts as a test done. */
public record Doubt(Kind kind, long sessionId, String sentence) {
  /** The metadata key that lists the kinds of doubt that a technician has accepted. */
  public static final String ACCEPTED = "doubts_accepted";

  /** Scripts and sessions know these by name. */
  public enum Kind {
    EXCLUDED("Excluded"),
    INTERRUPTED("Interrupted"),
    ABORTED("Aborted"),
    TWICE("Twice"),
    WRONG_PROTOCOL("Wrong protocol"),
    WRONG_CONDITION("Wrong condition"),
    WRONG_ORDER("Wrong order"),
    SIMULATED("Simulated"),
    WARNING("Warning");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    boolean isAcceptedIn(SessionInfo session) {
      return accepted(session).contains(Keys.of(this));
    }
  }

  /** An excluded session counts again only when it is included again. */
  public boolean canBeAccepted() {
    return kind != Kind.EXCLUDED;
  }

  static List<String> accepted(SessionInfo session) {
    String kinds = session.metadata().get(ACCEPTED);
    return kinds == null ? List.of() : Arrays.stream(kinds.split(",")).map(String::strip).toList();
  }
}
