package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.List;
import org.tauline.analysis.Estimate;

/**
 * The mean over people at one visit and condition.
 *
 * @param group empty for everybody
 * @param sd between people; NaN for one person
 */
public record CellMean(
    String group, String visit, String condition, int people, Estimate mean, double sd) {
  /** Visit by visit. */
  public static List<CellMean> of(Cells cells, String group) {
    List<CellMean> means = new ArrayList<>();
    for (String visit : cells.levels(Factor.VISIT)) {
      Cells ofVisit = cells.at(Factor.VISIT, visit);
      for (String condition : ofVisit.levels(Factor.CONDITION)) {
        double[] values = ofVisit.at(Factor.CONDITION, condition).values();
        Estimate mean = TTest.ofMean(values).estimate();
        means.add(new CellMean(group, visit, condition, values.length, mean, TTest.sd(values)));
      }
    }
    return means;
  }
}
