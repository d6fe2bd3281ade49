package org.tauline.files.report.internal;

import java.util.List;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.analysis.statistics.internal.Criteria;
import org.tauline.analysis.statistics.internal.Equivalence;
import org.tauline.analysis.statistics.internal.Paired;
import org.tauline.analysis.statistics.internal.StudyStatistics;
import org.tauline.signal.Origin;
import org.tauline.text.Keys;

/**
 * What a study says about one variable.
 *
 * @param title that of the analysis, such as "Kinetics of VO2"
 * @param isMain whether the report gives it in full
 * @param leftOut the sessions that should have this estimate, and do not
 */
public record Outcome(
    Variable variable,
    String title,
    Quantity quantity,
    boolean isMain,
    Criteria criteria,
    StudyStatistics statistics,
    List<LeftOut> leftOut,
    List<String> warnings) {

  /** Such as "Heart rate, stage 2 (simulated)". */
  public String name() {
    String data = variable.data();
    return Cells.name(quantity.label(), variable.place())
        + (data.equals(Keys.of(Origin.MEASURED)) ? "" : " (" + data + ")");
  }

  public Equivalence equivalence(Paired paired) {
    return Equivalence.of(paired, criteria.margin());
  }
}
