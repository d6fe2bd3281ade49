package org.tauline.analysis.internal.hand;

import static org.tauline.text.internal.Problems.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Exclusions;
import org.tauline.analysis.Output;
import org.tauline.analysis.Plot;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Table;
import org.tauline.analysis.TableBuilder;
import org.tauline.analysis.TimeMean;
import org.tauline.analysis.Trial;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.Recording;
import org.tauline.signal.Series;
import org.tauline.signal.Span;

/**
 * The values taken by hand as a result: by stage, beside the load, heart rate and VO2. It is no
 * {@code Method}, because it needs no breaths and has no say in which methods run.
 */
public final class HandResult {
  public static final String KEY = "by_hand";
  public static final String TABLE = "stages";

  private static final int WINDOW_S = 30;
  private static final int STEADY_S = 90;

  private static final int MAX_DECIMALS = 6;
  private static final int MAX_LISTED = 4;
  private static final int MAX_MARKED_STAGES = 20;

  private static final Quantity STAGE = new Quantity("stage", "Stage", "", 0);
  private static final Quantity TIME = new Quantity("time_s", "Time", "s", 0);
  public static final Quantity HR = new Quantity("mean_hr_per_min", "Heart rate", "1/min", 0);
  public static final Quantity VO2 = new Quantity("mean_vo2_ml_min", "VO2", "mL/min", 0);
  private static final Quantity REASON = new Quantity("reason", HandQuantity.REASON.label(), "", 0);
  private static final Quantity MISSING = new Quantity("missing", "Missing", "", 0);
  private static final Quantity CORRECTED = new Quantity("corrected", "Corrected from", "", 0);

  /** The first or, for the diastolic pressure, second number of a quantity's values. */
  private record Column(HandQuantity of, int part, Quantity quantity) {
    Optional<Double> number(HandSheet.Box box) {
      return box.value().map(of::numbers).filter(all -> all.length > part).map(all -> all[part]);
    }
  }

  private final HandSheet sheet;
  private final List<HandSheet.Row> rows;
  private final List<Column> columns;
  private final Series hr;
  private final Series vo2;

  private HandResult(HandSheet sheet, Recording signals) {
    this.sheet = sheet;
    rows = sheet.rows();
    columns = sheet.inUse().stream().flatMap(this::columns).toList();
    hr = measured(signals, Channel.HR);
    vo2 = measured(signals, Channel.VO2);
  }

  /**
   * Empty while the test runs, and if nothing was asked for or typed.
   *
   * @param cleaned the trial's signals without their wild samples
   */
  public static Optional<Result> of(Trial trial, Recording cleaned, Settings settings) {
    if (trial.live() || (!settings.has(HandSheet.PLAN) && HandSheet.entries(trial).isEmpty())) {
      return Optional.empty();
    }
    HandResult found =
        new HandResult(HandSheet.of(trial, settings), Exclusions.of(settings).blank(cleaned));
    return found.rows.isEmpty() ? Optional.empty() : Optional.of(found.result(settings));
  }

  /** The row of the result's table for a moment. */
  public static Optional<Map<String, Table.Cell>> rowAt(Table table, double timeS) {
    return table.rows().stream()
        .filter(
            row ->
                row.get(TIME.key()) instanceof Table.Exact time
                    && Math.abs(time.value() - timeS) < TestTimes.SAME_S)
        .findFirst();
  }

  private Result result(Settings settings) {
    Result.Builder result =
        Result.builder(KEY, "Values taken by hand", "by-hand", 1)
            .summary(
                "Values taken by hand stand at the time at which they were asked for or sampled, beside the load then and the mean heart rate and VO2 of the "
                    + WINDOW_S
                    + " s before, within the same stage.");
    settings.record(result, List.of(HandSheet.PLAN));
    for (Column column : columns) {
      Quantity each = column.quantity();
      sheet.boxes(column.of()).stream()
          .flatMap(box -> column.number(box).stream())
          .max(Double::compare)
          .ifPresent(
              highest ->
                  result.estimate(
                      new Quantity(
                          "max_" + each.key(),
                          each.label() + ", highest",
                          each.unit(),
                          each.decimals()),
                      highest));
    }
    columns.forEach(column -> plot(column).ifPresent(result::plot));
    warnOfMissing(result);
    warnOfUnusual(result);
    return result.table(table()).build();
  }

  /** Over time, with a line at the end of each stage. One value makes no plot. */
  private Optional<Plot> plot(Column column) {
    List<HandSheet.Box> given =
        sheet.boxes(column.of()).stream().filter(box -> column.number(box).isPresent()).toList();
    if (given.size() < 2) {
      return Optional.empty();
    }
    Quantity quantity = column.quantity();
    Series values =
        Series.of(
            given.stream().mapToDouble(HandSheet.Box::timeS).toArray(),
            given.stream().mapToDouble(box -> column.number(box).orElseThrow()).toArray());
    List<Plot.Trace> traces =
        new ArrayList<>(List.of(Plot.Style.POINTS_AND_LINE.of(quantity.label(), values)));
    double[] endsS =
        sheet.times().stages().stream().mapToDouble(stage -> stage.span().toS()).toArray();
    if (endsS.length > 0 && endsS.length <= MAX_MARKED_STAGES) {
      double[] heights = new double[endsS.length];
      Arrays.fill(heights, values.value(0));
      traces.add(Plot.Style.MARK.of("End of a stage", Series.of(endsS, heights)));
    }
    return Optional.of(
        new Plot(
            quantity.key(),
            quantity.label() + " by stage",
            Plot.TIME_AXIS,
            quantity.heading(),
            traces));
  }

  private Table table() {
    List<Quantity> always = new ArrayList<>(List.of(STAGE, TIME));
    sheet.times().run().loads().keySet().forEach(control -> always.add(loadColumn(control)));
    columns.forEach(column -> always.add(column.quantity()));
    Stream.of(Map.entry(HR, hr), Map.entry(VO2, vo2))
        .filter(signal -> !signal.getValue().isEmpty())
        .forEach(signal -> always.add(signal.getKey()));
    if (sheet.inUse().contains(HandQuantity.REASON)) {
      always.add(REASON);
    }
    TableBuilder table = new TableBuilder(always.toArray(Quantity[]::new));
    for (HandSheet.Row row : rows) {
      table.row(STAGE, row.name()).exact(TIME, Math.rint(10 * row.timeS()) / 10);
      addSignals(table, row.timeS());
      for (Column column : columns) {
        row.box(column.of())
            .flatMap(column::number)
            .ifPresent(number -> table.estimate(column.quantity(), Estimate.bare(number)));
      }
      row.box(HandQuantity.REASON)
          .flatMap(HandSheet.Box::value)
          .ifPresent(words -> table.text(REASON, words));
      addList(
          table,
          MISSING,
          row.boxes().stream().filter(HandSheet.Box::isMissing).map(box -> box.quantity().label()));
      addList(
          table,
          CORRECTED,
          row.boxes().stream()
              .flatMap(box -> box.replaced().stream().map(box.quantity()::describe)));
    }
    return table.build(TABLE, "By stage");
  }

  private void addSignals(TableBuilder table, double timeS) {
    Optional<Span> stage = sheet.times().stageAt(timeS).map(TestTimes.Stage::span);
    if (stage.isEmpty() && timeS > sheet.times().endS()) {
      return;
    }
    sheet
        .loadAt(timeS)
        .values()
        .forEach((control, value) -> table.exact(loadColumn(control), value));
    double fromS =
        Math.max(timeS - WINDOW_S, stage.map(Span::fromS).orElse(Double.NEGATIVE_INFINITY));
    boolean steady =
        sheet
            .times()
            .stageAt(timeS)
            .filter(TestTimes.Stage::constant)
            .filter(found -> timeS - found.span().fromS() >= STEADY_S)
            .isPresent();
    table.estimate(HR, mean(hr.between(fromS, timeS), steady));
    table.estimate(VO2, mean(vo2.between(fromS, timeS), steady));
  }

  /** The scatter of a signal that is still rising says nothing of its mean's error. */
  private static Estimate mean(Series window, boolean steady) {
    return steady ? TimeMean.estimate(window) : Estimate.bare(TimeMean.of(window));
  }

  private static void addList(TableBuilder table, Quantity column, Stream<String> items) {
    String list = items.collect(Collectors.joining(", "));
    if (!list.isEmpty()) {
      table.text(column, list);
    }
  }

  private void warnOfMissing(Result.Builder result) {
    for (HandQuantity quantity : sheet.inUse()) {
      List<String> times =
          sheet.boxes(quantity).stream()
              .filter(HandSheet.Box::isMissing)
              .map(box -> TestTimes.clock(box.timeS()))
              .toList();
      if (!times.isEmpty()) {
        String listed = times.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
        String more =
            times.size() > MAX_LISTED ? " and " + (times.size() - MAX_LISTED) + " more" : "";
        result.warning(
            problem("hand-value-missing", "{} is missing at {}{}", quantity.label(), listed, more)
                .with("quantity", quantity.name())
                .with("count", times.size()));
      }
    }
  }

  private void warnOfUnusual(Result.Builder result) {
    for (HandSheet.Box box : sheet.boxes()) {
      HandQuantity quantity = box.quantity();
      String value = box.value().orElse("");
      quantity
          .doubt(value)
          .ifPresent(
              doubt ->
                  result.warning(
                      problem(
                              "hand-value-unusual",
                              "{} at {} {}",
                              quantity.describe(value),
                              TestTimes.clock(box.timeS()),
                              doubt)
                          .with("time_s", box.timeS())
                          .with("quantity", quantity.name())));
    }
  }

  private Stream<Column> columns(HandQuantity quantity) {
    return switch (quantity.kind()) {
      case WORDS -> Stream.empty();
      case PRESSURE ->
          Stream.of(
              column(quantity, 0, "systolic", "Systolic"),
              column(quantity, 1, "diastolic", "Diastolic"));
      case RATING, SAMPLE -> Stream.of(column(quantity, 0, quantity.name(), quantity.label()));
    };
  }

  /** It shows as many decimals as were typed. */
  private Column column(HandQuantity of, int part, String name, String label) {
    int decimals =
        sheet.boxes(of).stream()
            .flatMap(box -> box.value().stream())
            .map(of::numbers)
            .filter(numbers -> numbers.length > part)
            .mapToInt(numbers -> BigDecimal.valueOf(numbers[part]).stripTrailingZeros().scale())
            .reduce(of.equals(HandQuantity.LACTATE) ? 1 : 0, Math::max);
    return new Column(
        of,
        part,
        new Quantity(
            name + Output.keySuffix(of.unit()),
            label,
            of.unit(),
            Math.min(MAX_DECIMALS, decimals)));
  }

  private static Quantity loadColumn(Control control) {
    return Quantity.ofLoad("", "Load", control);
  }

  /** Carts write zero for a heart rate or a breath that they missed. */
  private static Series measured(Recording signals, Channel channel) {
    return Output.of(signals, channel.name())
        .filter(output -> !output.isPredicted())
        .map(output -> output.series().positive())
        .orElse(Series.EMPTY);
  }
}
