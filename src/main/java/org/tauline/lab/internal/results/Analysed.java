package org.tauline.lab.internal.results;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.stream.Collectors;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.text.Warnings;

/**
 * The results of the selected sessions, each from its own stored settings.
 *
 * @param outdated the sessions whose stored results are no longer these
 */
public record Analysed(
    Selection selection, boolean deidentified, Batch<PlacedSession> batch, List<Long> outdated) {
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

  /**
   * Names every session that a table of this shape lacks, or gives other numbers for than it has
   * stored.
   */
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
    if (!outdated.isEmpty()) {
      warnings.add(
          problem(
                  "stored-result-differs",
                  "These numbers were computed now, and differ from the stored results of some sessions ({}). Re-analysing them stores the new numbers, and keeps the old ones in the history",
                  outdated.stream().map(String::valueOf).collect(Collectors.joining(", ")))
              .with("sessions", outdated));
    }
    return warnings;
  }
}
