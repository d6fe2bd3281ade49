package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Everything that a study says about one estimate. A list is empty where the design gives none.
 *
 * @param compared the values among which people are compared: in a crossover whose visits are only
 *     its periods, each person's mean under each condition; otherwise the same as {@code cells}
 * @param means at each visit and condition
 * @param conditionMeans over all visits; empty unless there are several of each
 */
public record StudyStatistics(
    Cells cells,
    Cells compared,
    List<CellMean> means,
    List<CellMean> conditionMeans,
    List<Paired> paired,
    List<Unpaired> unpaired,
    List<Reliability> reliability,
    List<PersonChange> changes,
    Planning planning) {
  /** Needs at least one value. */
  public static StudyStatistics of(Cells cells, Criteria criteria) {
    List<Paired> overall = paired(cells, "");
    boolean visitsArePeriods =
        overall.stream().anyMatch(each -> each.acrossVisits() && !each.hasOneOrder());
    Cells compared = visitsArePeriods ? cells.overVisits() : cells;
    boolean hasBoth =
        cells.levels(Factor.VISIT).size() > 1 && cells.namedLevels(Factor.CONDITION).size() > 1;
    // People of the two orders repeat a condition at different visits.
    Cells repeats = visitsArePeriods ? cells.byRepeat() : cells;
    List<Reliability> reliability = Reliability.of(repeats);
    return new StudyStatistics(
        cells,
        compared,
        visitsArePeriods ? CellMean.of(cells, "") : forAllAndEachGroup(cells, CellMean::of),
        hasBoth ? forAllAndEachGroup(cells.overVisits(), CellMean::of) : List.of(),
        forAllAndEachGroup(cells, StudyStatistics::paired),
        unpaired(compared, overall),
        reliability,
        PersonChange.of(repeats, criteria.dayError()),
        Planning.of(compared, reliability, overall, criteria.changes()));
  }

  private static <T> List<T> forAllAndEachGroup(
      Cells cells, BiFunction<Cells, String, List<T>> statistic) {
    List<T> found = new ArrayList<>(statistic.apply(cells, ""));
    if (cells.levels(Factor.GROUP).size() > 1) {
      for (String group : cells.namedLevels(Factor.GROUP)) {
        found.addAll(statistic.apply(cells.at(Factor.GROUP, group), group));
      }
    }
    return found;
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
