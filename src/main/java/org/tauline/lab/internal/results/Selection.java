package org.tauline.lab.internal.results;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.function.Predicate;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Labels;
import org.tauline.text.Warnings;

/** The sessions to work on, and those that were passed over. */
public record Selection(List<SessionInfo> kept, List<SessionInfo> passedOver) {
  /** Passes over a session that is still recording and, unless told, one that was excluded. */
  public static Selection of(List<SessionInfo> sessions, boolean withExcluded) {
    Predicate<SessionInfo> isKept =
        info ->
            info.status() != SessionStatus.RECORDING
                && (withExcluded || Labels.exclusion(info).isEmpty());
    return new Selection(
        sessions.stream().filter(isKept).toList(),
        sessions.stream().filter(isKept.negate()).toList());
  }

  public List<Long> ids() {
    return kept.stream().map(SessionInfo::id).toList();
  }

  /** One for each session that was passed over. */
  Warnings warnings() {
    Warnings warnings = new Warnings();
    for (SessionInfo info : passedOver) {
      warnings.add(
          problem(
              "session-left-out",
              "Session {session} of {participant} is left out, as {}",
              info.id(),
              info.participant().code(),
              why(info)));
    }
    return warnings;
  }

  static String why(SessionInfo passedOver) {

    return Labels.exclusion(passedOver)
        .map(reason -> "it is excluded (" + reason + ")")
        .orElse("it is still being recorded");
  }
}
