package org.tauline.files.report.internal;

import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;

/**
 * A session or a person that a report's numbers do not count.
 *
 * @param session 0 for a person who has none
 */
public record LeftOut(
    long session, String participant, String visit, String condition, String why) {
  public static LeftOut of(SessionInfo info, String why) {
    Labels labels = Labels.of(info);
    return new LeftOut(
        info.id(), info.participant().code(), labels.visit(), labels.condition(), why);
  }
}
