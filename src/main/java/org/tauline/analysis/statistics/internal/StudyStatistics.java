package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.List;

/** Everything that a study says about one estimate. A list is empty where the design gives none. */
public record StudyStatistics(
    Cells cells,
    List<CellMean> means,
    List<Paired> paired,
    List<Unpaired> unpaired,
    List<Reliability> reliability,
    List<PersonChange> changes,
    Planning planning) {
  /** Needs at least one value. */
  public static StudyStatistics of(Cells cells, Criteria criteria) {
    List<CellMean> means = new ArrayList<>(CellMean.of(cells, ""));
    List<Paired> overall = paired(cells, "");
    List<Paired> paired = new ArrayList<>(overall);
    if (cells.levels(Factor.GROUP).size() > 1) {
      for (String group : cells.namedLevels(Factor.GROUP)) {
        means.addAll(CellMean.of(cells.at(Factor.GROUP, group), group));
        paired.addAll(paired(cells.at(Factor.GROUP, group), group));
      }
    }
    List<Reliability> reliability = Reliability.of(cells);
    return new StudyStatistics(
        cells,
        means,
        paired,
        unpaired(cells, overall),
        reliability,
        PersonChange.of(cells, criteria.dayError()),
        Planning.of(cells, reliability, overall, criteria.changes()));
  }

  private static List<Paired> paired(Cells cells, String group) {
    List<Paired> found = new ArrayList<>();
    for (Factor factor : List.of(Factor.CONDITION, Factor.VISIT)) {
      cells
          .pairs(factor)
          .forEach(pair -> Paired.of(cells, factor, pair, group).ifPresent(found::add));
    }
    return found;
  }

  private static List<Unpaired> unpaired(Cells cells, List<Paired> paired) {
    List<Unpaired> found = new ArrayList<>();
    for (Cells.Pair conditions : cells.pairs(Factor.CONDITION)) {
      if (Paired.of(cells, Factor.CONDITION, conditions, "").isEmpty()) {
        found.addAll(Unpaired.ofValues(cells, Factor.CONDITION, conditions));
      }
    }
    for (Cells.Pair groups : cells.pairs(Factor.GROUP)) {
      found.addAll(Unpaired.ofValues(cells, Factor.GROUP, groups));
      paired.forEach(change -> Unpaired.ofChange(change, groups).ifPresent(found::add));
    }
    return found;
  }
}
