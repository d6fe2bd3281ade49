package org.tauline.files.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tauline.analysis.statistics.internal.CellMean;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.files.report.Drawing.Dots;
import org.tauline.files.report.Drawing.Label;
import org.tauline.files.report.Drawing.Line;
import org.tauline.files.report.Drawing.Point;

/** Each person's values as a thin line over the visits or conditions, under the means. */
final class CourseDrawing {
  private static final double WIDTH = 760;
  private static final double LEFT = 64;
  private static final double TOP = 26;
  private static final double BOTTOM = 236;
  private static final double LINE_HEIGHT = 14;
  private static final int PERSON_COLOUR = 0xAEB7C0;

  /** Each a visit and a condition, from left to right. */
  private final List<List<String>> places;

  private final boolean breaksAtVisits;
  private final Axis y;
  private final List<Drawing.Shape> shapes = new ArrayList<>();

  private CourseDrawing(List<List<String>> places, boolean breaksAtVisits, Axis y) {
    this.breaksAtVisits = breaksAtVisits;
    this.places = places;
    this.y = y;
  }

  static Drawing of(Cells cells, String axisLabel) {
    Map<String, List<CellMean>> means = new LinkedHashMap<>();
    for (String group : cells.levels(Factor.GROUP)) {
      means.put(group, CellMean.of(cells.at(Factor.GROUP, group), group));
    }
    DoubleSummaryStatistics range =
        cells.all().stream().mapToDouble(Observation::value).summaryStatistics();
    means.values().stream()
        .flatMap(List::stream)
        .filter(CourseDrawing::showsInterval)
        .forEach(mean -> DoubleStream.of(mean.mean().low(), mean.mean().high()).forEach(range));
    CourseDrawing drawing =
        new CourseDrawing(
            CellMean.of(cells, "").stream()
                .map(mean -> List.of(mean.visit(), mean.condition()))
                .toList(),
            cells.byPerson().values().stream()
                .anyMatch(own -> own.levels(Factor.VISIT).size() < own.all().size()),
            Axis.covering(range, 5, BOTTOM, TOP));
    drawing.axes(axisLabel);
    drawing.people(List.copyOf(cells.byPerson().values()));
    drawing.means(means);
    return new Drawing(WIDTH, BOTTOM + 3 * LINE_HEIGHT, drawing.shapes);
  }

  /** The interval of two people is so wide that it would flatten the rest. */
  private static boolean showsInterval(CellMean mean) {
    return mean.people() > 2;
  }

  private double slot() {
    return (WIDTH - LEFT) / places.size();
  }

  private double x(String visit, String condition) {
    return LEFT + (places.indexOf(List.of(visit, condition)) + 0.5) * slot();
  }

  private void axes(String axisLabel) {
    for (double tick : y.ticks()) {
      double at = y.position(tick);
      line(List.of(new Point(LEFT, at), new Point(WIDTH, at)), Drawing.RULE, 0.8);
      shapes.add(new Label(new Point(LEFT - 7, at + 4), y.label(tick), 1, false));
    }
    line(List.of(new Point(LEFT, BOTTOM), new Point(WIDTH, BOTTOM)), Drawing.MUTED, 0.8);
    shapes.add(new Label(new Point(13, (TOP + BOTTOM) / 2), axisLabel, 0.5, true));
    int room = Math.max(2, (int) (slot() / PlotDrawing.CHARACTER_WIDTH));
    for (List<String> place : places) {
      double below = BOTTOM + 3;
      for (String name : place.stream().filter(each -> !each.isEmpty()).toList()) {
        below += LINE_HEIGHT;
        String fitted = name.length() > room ? name.substring(0, room - 1) + "…" : name;
        shapes.add(new Label(new Point(x(place.get(0), place.get(1)), below), fitted, 0.5, false));
      }
    }
  }

  /** Side by side, so that equal values do not hide each other. */
  private void people(List<Cells> people) {
    for (int i = 0; i < people.size(); i++) {
      double shift = ((i + 0.5) / people.size() - 1) * Math.min(60, slot() / 5);
      List<Point> points =
          people.get(i).all().stream()
              .map(
                  each ->
                      new Point(
                          x(each.visit(), each.condition()) + shift, y.position(each.value())))
              .sorted(Comparator.comparingDouble(Point::x))
              .toList();
      course(points, PERSON_COLOUR, 0.9);
      shapes.add(new Dots(points, PERSON_COLOUR, 4.5));
    }
  }

  private void means(Map<String, List<CellMean>> byGroup) {
    double legendX = legend(LEFT, "One person", PERSON_COLOUR);
    int index = 0;
    for (Map.Entry<String, List<CellMean>> group : byGroup.entrySet()) {
      int colour = PlotDrawing.colour(index++);
      List<Point> points = new ArrayList<>();
      for (CellMean mean : group.getValue()) {
        double at = x(mean.visit(), mean.condition()) + index * Math.min(12, slot() / 10);
        points.add(new Point(at, y.position(mean.mean().value())));
        if (showsInterval(mean)) {
          line(
              List.of(
                  new Point(at, y.position(mean.mean().low())),
                  new Point(at, y.position(mean.mean().high()))),
              colour,
              1.8);
        }
      }
      course(points, colour, 2.2);
      shapes.add(new Dots(points, colour, 8));
      String unnamed = byGroup.size() == 1 ? "Mean" : "No group";
      legendX = legend(legendX, group.getKey().isEmpty() ? unnamed : group.getKey(), colour);
    }
  }

  /** Returns where the next entry goes. */
  private double legend(double x, String label, int colour) {
    shapes.add(new Dots(List.of(new Point(x + 7, 9)), colour, 7));
    shapes.add(new Label(new Point(x + 17, 13), label, 0, false));
    return x + 32 + label.length() * PlotDrawing.CHARACTER_WIDTH;
  }

  /** Where a visit has several conditions, the line breaks between visits. */
  private void course(List<Point> points, int colour, double width) {

    Function<Point, String> visit =
        point ->
            breaksAtVisits
                ? places
                    .get(Math.min(places.size() - 1, (int) ((point.x() - LEFT) / slot())))
                    .get(0)
                : "";
    points.stream()
        .collect(Collectors.groupingBy(visit, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(part -> line(part, colour, width));
  }

  private void line(List<Point> points, int colour, double width) {
    if (points.size() > 1) {
      shapes.add(new Line(points, colour, width, false));
    }
  }
}
