package org.tauline.files.export.internal;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.archive.internal.study.Labels;

/**
 * Where a session lies in its study and in time.
 *
 * @param labels as the study spells them
 * @param order the participant's conditions as planned, first to last
 * @param period the test's place among the participant's tests in the study; NaN if not known
 * @param day days since the participant's first test in the study; NaN if not known
 * @param start on the lab's clock; empty if it is withheld
 * @param startFrom where the start came from, in words
 * @param notes what was noted of the session, by name
 */
public record StudyPlace(
    Labels labels,
    String group,
    List<String> order,
    double period,
    double day,
    Optional<ZonedDateTime> start,
    String startFrom,
    Map<String, String> notes) {

  /** Empty where the start is not the test's own, but withheld or that of an import. */
  public Optional<LocalDate> testDate() {
    return start.filter(any -> !Double.isNaN(day)).map(ZonedDateTime::toLocalDate);
  }
}
