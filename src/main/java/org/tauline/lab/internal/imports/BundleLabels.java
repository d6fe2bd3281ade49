package org.tauline.lab.internal.imports;

import java.util.HashMap;
import java.util.Map;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.corrections.SessionEdits;

/** A bundle brings its own labels. Those given with its import replace them, as a correction. */
public final class BundleLabels {
  private BundleLabels() {}

  public static void apply(Lab lab, long sessionId, Labels given) {
    SessionInfo stored = lab.store().heading(sessionId);
    Labels labels = over(stored, given);
    if (!labels.equals(Labels.of(stored))) {
      new SessionEdits(lab)
          .edit(
              sessionId,
              new SessionEdits.Edit(
                  stored.participant().code(), labels, Map.of(), Labels.exclusion(stored)));
    }
  }

  static Labels over(SessionInfo bundled, Labels given) {
    Map<String, String> labels = new HashMap<>(bundled.metadata());
    labels.putAll(given.writtenTo(Map.of()));
    return Labels.of(labels);
  }
}
