package org.tauline.lab.internal.results;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.text.Warnings;

/** The results of the selected sessions, each from its own stored settings. */
public record Analysed(Selection selection, boolean deidentified, Batch<PlacedSession> batch) {
  public List<PlacedSession> sessions() {
    return List.copyOf(batch.done().values());
  }

  public boolean isComplete() {
    return batch.failed().isEmpty();
  }

  /** A session with no estimate has a row in the wide table only. */
  public long sessionsIn(StudyResults.Shape shape) {
    return sessions().stream()
        .filter(session -> shape == StudyResults.Shape.WIDE || !session.measurements().isEmpty())
        .count();
  }

  /** Names every session that a table of this shape lacks. */
  public Warnings warningsFor(StudyResults.Shape shape) {
    Warnings warnings = selection.warnings();
    warnings.addAll(batch.failures());
    for (PlacedSession session : sessions()) {
      if (shape == StudyResults.Shape.LONG && session.measurements().isEmpty()) {
        warnings.add(
            problem(
                "no-estimate",
                "Session {session} of {participant} has no estimate: {}",
                session.info().id(),
                session.participant(),
                session.whyNoEstimate()));
      }
    }
    return warnings;
  }
}
