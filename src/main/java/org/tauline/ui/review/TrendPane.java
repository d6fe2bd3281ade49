package org.tauline.ui.review;

import static org.tauline.analysis.Plot.Style.LINE;
import static org.tauline.analysis.Plot.Style.POINTS_AND_LINE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Plot;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Reviews;
import org.tauline.lab.Trends;
import org.tauline.lab.internal.results.TrendChanges;
import org.tauline.signal.Series;
import org.tauline.ui.common.Palette;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.PlotView;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/** One result of a participant across all their tests. */
final class TrendPane extends VBox {
  private static final double DAY_S = 86_400;

  private final Shell shell;
  private final ComboBox<Trends.Trend> quantity =
      Ui.choice("trend-quantity", List.of(), TrendPane::name);
  private final PlotView plot = Ui.growing(new PlotView());
  private final TableView<Trends.Point> table =
      Parts.table("trend", "No test of this participant has a result yet");
  private final Node empty = table.getPlaceholder();
  private final Label explanation = Ui.named("trend-error", Ui.text("", "caption"));
  private Optional<TrendChanges> changes = Optional.empty();
  private Work.@Nullable Job reading;
  private Reviews.@Nullable Opened shownFor;

  TrendPane(Shell shell) {
    super(Ui.GAP);
    this.shell = shell;
    Parts.column(table, "Session", 1.1, point -> "#" + point.session().id());
    Parts.column(table, "Date", 2, point -> SessionSearch.date(point.session()));
    Parts.column(table, "Protocol", 1.3, point -> point.session().protocolName());
    Parts.column(table, "Data", 1.2, Trends.Point::dataLabel);
    Parts.column(
        table,
        "Estimate (95 % interval)",
        2.8,
        point ->
            Optional.ofNullable(quantity.getValue())
                .map(trend -> trend.quantity().describe(point.estimate()))
                .orElse(""));
    Parts.column(table, "Change between days (95 % interval)", 4.6, this::change);
    table.getStyleClass().add("short-table");
    quantity.valueProperty().subscribe(this::draw);
    getChildren()
        .addAll(
            Ui.growing(
                Ui.card(
                    "",
                    Ui.row(
                        quantity,
                        Ui.text("From saved settings; excluded sessions are left out", "caption")),
                    plot,
                    explanation)),
            table);
  }

  private String change(Trends.Point point) {
    Trends.Trend trend = quantity.getValue();
    if (trend == null) {
      return "";
    }
    return changes
        .flatMap(known -> known.at(trend, point))
        .map(
            found ->
                "%s since #%d: %s"
                    .formatted(
                        found.change().describe(trend.quantity().decimals()),
                        found.since().id(),
                        found.verdict().words()))
        .orElse("");
  }

  private void draw(Trends.@Nullable Trend trend) {
    explanation.setText(
        trend == null
            ? ""
            : changes
                .map(known -> known.explanation(trend))
                .orElse("Loading the error between days…"));
    table.getItems().setAll(trend == null ? List.of() : trend.points());
    table.refresh();
    plot.setVisible(trend != null);
    if (trend != null) {
      Plot drawn = plot(trend);
      long groups =
          drawn.traces().stream()
              .filter(line -> line.style() == Plot.Style.POINTS_AND_LINE)
              .count();
      Color[] colours = new Color[(int) groups + 1];
      Arrays.setAll(colours, i -> i < groups ? Palette.of(i) : Palette.GREY);
      plot.coloured(colours).show(drawn);
    }
  }

  void show(Reviews.Tried tried) {
    if (tried.opened().equals(shownFor)) {
      return;
    }
    shownFor = tried.opened();
    Optional.ofNullable(reading).ifPresent(Work.Job::cancel);
    Optional<String> before = Optional.ofNullable(quantity.getValue()).map(TrendPane::name);
    changes = Optional.empty();
    table.setPlaceholder(Ui.label("Loading…"));
    quantity.setValue(null);
    quantity.getItems().clear();
    String code = tried.opened().session().info().participant().code();
    // First a trend that holds this session, and of those the one that was shown before.
    Predicate<Trends.Trend> lacksSession =
        trend -> trend.points().stream().noneMatch(at -> at.session().id() == tried.opened().id());
    Comparator<Trends.Trend> preference = Comparator.comparing(lacksSession::test);
    Comparator<Trends.Trend> order =
        preference.thenComparing(trend -> !before.equals(Optional.of(name(trend))));
    Work work = shell.work();
    reading =
        work.run(
            "Analysing the tests of " + code,
            job -> new Trends(shell.lab()).following(code, job),
            trends -> {
              quantity.getItems().setAll(trends);
              trends.stream().min(order).ifPresent(quantity::setValue);
              table.setPlaceholder(empty);
              judge(code);
            });
  }

  /** After the trend is shown, since it takes other people's tests too. */
  private void judge(String code) {
    reading =
        shell
            .work()
            .run(
                "Finding the error between days",
                job -> TrendChanges.of(shell.lab(), code, job),
                found -> {
                  changes = Optional.of(found);
                  draw(quantity.getValue());
                });
  }

  /**
   * Against days, or in order if the tests were on one day. Protocols, conditions and kinds of data
   * are never joined by a line.
   */
  static Plot plot(Trends.Trend trend) {
    List<Trends.Point> points = trend.points();
    ToDoubleFunction<Trends.Point> days =
        point ->
            Duration.between(points.get(0).session().startedAt(), point.session().startedAt())
                    .toSeconds()
                / DAY_S;
    boolean dated =
        days.applyAsDouble(points.get(points.size() - 1)) >= 1
            && points.stream().noneMatch(point -> point.session().isDeidentified());
    ToDoubleFunction<Trends.Point> x = dated ? days : point -> points.indexOf(point) + 1;
    Map<String, List<Trends.Point>> groups = new LinkedHashMap<>();
    List<Plot.Trace> intervals = new ArrayList<>();
    for (Trends.Point point : points) {
      String test =
          Cells.name(point.session().protocolName(), Labels.of(point.session()).condition());
      String label = (test + " (" + point.dataLabel() + ")").strip();
      groups.computeIfAbsent(label, key -> new ArrayList<>()).add(point);
      if (point.estimate().hasInterval()) {
        double[] ends = {point.estimate().low(), point.estimate().high()};
        intervals.add(LINE.of("95 % interval", Series.regular(x.applyAsDouble(point), 0, ends)));
      }
    }
    List<Plot.Trace> traces = new ArrayList<>();
    groups.forEach(
        (label, group) -> {
          double[] values = group.stream().mapToDouble(at -> at.estimate().value()).toArray();
          Series line = Series.of(group.stream().mapToDouble(x).toArray(), values);
          traces.add(POINTS_AND_LINE.of(label, line));
        });
    traces.addAll(intervals);
    return new Plot(
        "trend",
        points.get(0).session().participant().code(),
        dated ? "Time since the first test (days)" : "Test, in order",
        trend.quantity().heading(),
        traces);
  }

  private static String name(Trends.Trend trend) {
    return trend.resultTitle() + ": " + trend.quantity().heading();
  }
}
