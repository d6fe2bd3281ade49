package org.tauline.analysis.statistics.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The sample sizes that a study's scatter implies for the next study.
 *
 * @param mean of the first visit and condition, which percentages refer to
 * @param differenceSd of one person's difference between two tests; NaN if nobody has two
 * @param betweenPeopleSd within groups, at the first visit and condition
 */
public record Planning(
    double mean, double differenceSd, double betweenPeopleSd, List<SampleSize> sizes) {
  /**
   * The SD of differences is that of a retest if there was one, or else of the first comparison.
   */
  static Planning of(
      Cells cells, List<Reliability> reliability, List<Paired> paired, List<Amount> changes) {
    Cells firstCondition = cells.at(Factor.CONDITION, cells.levels(Factor.CONDITION).get(0));
    Cells first = firstCondition.at(Factor.VISIT, firstCondition.levels(Factor.VISIT).get(0));
    double mean = StatUtils.mean(first.values());
    double betweenSd =
        TypicalError.pooled(
                first.levels(Factor.GROUP).stream()
                    .map(group -> first.at(Factor.GROUP, group).values())
                    .map(values -> new TypicalError(TTest.sd(values), values.length - 1))
                    .toList())
            .sd();
    double differenceSd =
        DoubleStream.concat(
                reliability.stream()
                    .filter(each -> each.across() == Factor.VISIT)
                    .mapToDouble(each -> each.error().sd() * Math.sqrt(2)),
                paired.stream().mapToDouble(Paired::sd))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    return new Planning(
        mean,
        differenceSd,
        betweenSd,
        changes.stream()
            .map(change -> SampleSize.of(change.of(mean), differenceSd, betweenSd))
            .toList());
  }
}
