package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.refusal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.predict.Progress;
import org.tauline.text.Keys;

/** A technician's word that a doubtful session may stand. It goes into the session's history. */
public final class Acceptances {
  private final Lab lab;

  public Acceptances(Lab lab) {
    this.lab = lab;
  }

  /** Accepts the doubts that the session has now. One of another kind will still show. */
  public List<Doubt> accept(long sessionId) {
    SessionInfo session = new SessionEdits(lab).correctable(sessionId);
    String study = Labels.of(session).study();
    if (study.isEmpty()) {
      throw refusal("no-study", "Session {session} belongs to no study", sessionId);
    }
    Studies studies = new Studies(lab);
    List<Doubt> doubts =
        studies
            .grid(study, studies.seriousWarnings(List.of(session), Progress.NONE))
            .cells()
            .flatMap(cell -> cell.doubts().stream())
            .filter(doubt -> doubt.sessionId() == sessionId && doubt.canBeAccepted())
            .toList();
    if (doubts.isEmpty()) {
      throw refusal("no-doubt", "Session {session} has no doubt that could be accepted", sessionId);
    }
    record(
        session,
        Stream.concat(
                Doubt.accepted(session).stream(),
                doubts.stream().map(doubt -> Keys.of(doubt.kind())))
            .distinct()
            .collect(Collectors.joining(", ")));
    return doubts;
  }

  public void undo(long sessionId) {
    record(new SessionEdits(lab).correctable(sessionId), "");
  }

  private void record(SessionInfo session, String kinds) {
    Map<String, String> metadata = new TreeMap<>(session.metadata());
    String before = metadata.getOrDefault(Doubt.ACCEPTED, "");
    metadata.compute(Doubt.ACCEPTED, (key, old) -> kinds.isEmpty() ? null : kinds);
    new Changes(lab).add("doubts accepted", before, kinds).store(session.withMetadata(metadata));
  }
}
