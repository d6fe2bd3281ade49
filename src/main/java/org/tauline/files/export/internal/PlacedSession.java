package org.tauline.files.export.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.SessionResults;
import org.tauline.signal.Origin;
import org.tauline.text.Keys;

/** A session's results and its place in its study: what every table of many sessions is made of. */
public record PlacedSession(SessionResults results, StudyPlace placement) {
  public SessionInfo info() {
    return results.info();
  }

  public String participant() {
    return info().participant().code();
  }

  public List<Measurement> measurements() {
    return Measurements.of(results.findings(), !placement.labels().condition().isEmpty());
  }

  /** For a session that has no measurement. */
  public String whyNoEstimate() {
    List<String> warnings = results.findings().allWarnings();
    return warnings.isEmpty() ? "no analysis suits it" : warnings.get(warnings.size() - 1);
  }

  public boolean isSimulated() {
    return info().simulated() || results.dataLabel().contains(Keys.of(Origin.SIMULATED));
  }

  /** As {@link SessionResults#json}, with the labels. */
  public ObjectNode json() {
    Labels labels = placement.labels();
    return results
        .json()
        .put("study", labels.study())
        .put("visit", labels.visit())
        .put("condition", labels.condition())
        .put("group", placement.group())
        .put("excluded", Labels.exclusion(info()).isPresent());
  }
}
