package org.tauline.analysis.agreement;

import static org.tauline.analysis.Plot.Style.LINE;
import static org.tauline.analysis.Plot.Style.POINTS;
import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Output;
import org.tauline.analysis.Plot;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Scatter;
import org.tauline.analysis.Table;
import org.tauline.analysis.TableBuilder;
import org.tauline.analysis.statistics.internal.TTest;
import org.tauline.analysis.statistics.internal.TypicalError;
import org.tauline.signal.Series;

/** How well two measurements of each participant agree: r, Bland–Altman and test-retest error. */
public final class Agreement {
  public static final String KEY = "agreement";
  private static final int MIN_PAIRS = 3;
  private static final int FEW_PAIRS = 10;
  private static final double RARE = 0.01;

  /** Two measurements of one thing. Differences are the second less the first. */
  public record Pair(String name, Estimate first, Estimate second) {
    double difference() {
      return second.value() - first.value();
    }
  }

  private Agreement() {}

  public static Result of(Quantity measured, List<Pair> pairs) {
    Result.Builder result =
        Result.builder(KEY, "Agreement of " + measured.label(), KEY, 1)
            .summary(
                "Differences are the second measurement less the first. The limits of agreement are the bias ± 1.96 SD of the differences, and the typical error is that SD over √2.")
            .setting("estimate", measured.key());
    int count = pairs.size();
    if (count < MIN_PAIRS) {
      return result.decline(
          problem(
              "too-few-pairs",
              "it needs at least {} pairs, and there are {pairs}",
              MIN_PAIRS,
              count));
    }
    double[] first = pairs.stream().mapToDouble(pair -> pair.first.value()).toArray();
    double[] second = pairs.stream().mapToDouble(pair -> pair.second.value()).toArray();
    double[] differences = MathArrays.ebeSubtract(second, first);
    double[] means = MathArrays.scale(0.5, MathArrays.ebeAdd(first, second));
    double bias = StatUtils.mean(differences);
    double sd = Math.sqrt(StatUtils.variance(differences));
    double t = Scatter.t95(count - 1);
    double limitHalf =
        t * sd * Math.sqrt(1.0 / count + Scatter.Z_95 * Scatter.Z_95 / (2 * (count - 1)));
    TypicalError error = TypicalError.ofDifferences(differences);
    Estimate typical = error.estimate();
    BiFunction<String, String, Quantity> own =
        (key, label) ->
            new Quantity(
                key + Output.keySuffix(measured.unit()),
                label,
                measured.unit(),
                measured.decimals());
    result
        .estimate(new Quantity("r", "Correlation r", "", 2), Correlation.of(first, second).r())
        .estimate(own.apply("bias", "Bias"), TTest.ofMean(differences).estimate())
        .estimate(
            own.apply("lower_limit", "Lower limit of agreement"),
            Estimate.around(bias - Scatter.Z_95 * sd, limitHalf))
        .estimate(
            own.apply("upper_limit", "Upper limit of agreement"),
            Estimate.around(bias + Scatter.Z_95 * sd, limitHalf))
        .estimate(own.apply("rmse", "RMSE"), Math.sqrt(StatUtils.sumSq(differences) / count))
        .estimate(own.apply("typical_error", "Typical (test-retest) error"), typical)
        .estimate(
            new Quantity("variation_pct", "Typical error over the mean", "%", 1),
            typical.times(100 / Math.abs(StatUtils.mean(means))))
        .estimate(
            own.apply("detectable_change", "Smallest detectable change"), error.detectableChange())
        .estimate(own.apply("mean", "Mean"), StatUtils.mean(means))
        .estimate(new Quantity("pairs_count", "Pairs", "", 0), count);
    addIntervalCheck(pairs, result);
    result.table(table(pairs, own));
    addPlots(
        measured,
        first,
        second,
        Series.of(means, differences),
        Estimate.around(bias, Scatter.Z_95 * sd),
        result);
    if (count < FEW_PAIRS) {
      result.warning(
          "few-pairs", "With so few pairs, the limits of agreement are themselves very uncertain");
    }
    if (Correlation.of(means, differences).p() < RARE) {
      result.warning(
          "proportional-bias",
          "The difference changes with the size of the measurement, so one pair of limits does not fit all");
    }
    return result.build();
  }

  /**
   * If two independent measurements have correct intervals, 95 % of pairs differ by no more than
   * those allow.
   */
  private static void addIntervalCheck(List<Pair> pairs, Result.Builder result) {
    if (pairs.stream().allMatch(pair -> pair.first.hasInterval() && pair.second.hasInterval())) {
      long within =
          pairs.stream()
              .filter(
                  pair ->
                      Math.abs(pair.difference())
                          <= Math.hypot(pair.first.width(), pair.second.width()) / 2)
              .count();
      result.estimate(
          new Quantity("within_intervals_count", "Pairs within their own intervals", "", 0),
          (double) within);
    }
  }

  private static Table table(List<Pair> pairs, BiFunction<String, String, Quantity> own) {
    Quantity name = new Quantity("source", "Source", "", 0);
    Quantity first = own.apply("first", "First");
    Quantity second = own.apply("second", "Second");
    TableBuilder table = new TableBuilder();
    pairs.forEach(
        pair ->
            table.row(name, pair.name).estimate(first, pair.first).estimate(second, pair.second));
    return table.build("pairs", "Pairs");
  }

  private static void addPlots(
      Quantity measured,
      double[] first,
      double[] second,
      Series byMean,
      Estimate limits,
      Result.Builder result) {
    String unit = measured.unit().isEmpty() ? "" : " (" + measured.unit() + ")";
    double[] ends = {byMean.firstS(), byMean.lastS()};
    BiFunction<String, Double, Plot.Trace> level =
        (label, value) -> LINE.of(label, Series.of(ends, new double[] {value, value}));
    result.plot(
        Plot.of(
            "scatter",
            "Second against first",
            "First" + unit,
            "Second" + unit,
            POINTS.of("Pairs", Series.of(first, second)),
            LINE.of("Identity", Series.of(ends, ends))));
    result.plot(
        Plot.of(
            "bland_altman",
            "Bland–Altman",
            "Mean" + unit,
            "Difference" + unit,
            POINTS.of("Pairs", byMean),
            level.apply("Bias", limits.value()),
            level.apply("Lower limit", limits.low()),
            level.apply("Upper limit", limits.high())));
  }
}
