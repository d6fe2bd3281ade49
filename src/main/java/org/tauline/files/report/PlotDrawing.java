package org.tauline.files.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tauline.analysis.Plot;
import org.tauline.files.report.Drawing.Box;
import org.tauline.files.report.Drawing.Dots;
import org.tauline.files.report.Drawing.Label;
import org.tauline.files.report.Drawing.Line;
import org.tauline.files.report.Drawing.Point;
import org.tauline.signal.Series;
import org.tauline.signal.Span;

/** Draws a plot. However many points it has, the drawing holds only what can be seen. */
final class PlotDrawing {
  private static final double WIDTH = 760;
  private static final double LEFT = 64;
  private static final double BELOW = 40;
  private static final double LEGEND_ROW = 17;
  static final double CHARACTER_WIDTH = 6.2;
  private static final int GAP_COLOUR = 0xFBE3D6;
  private static final int FLAGGED_COLOUR = 0x8A939C;

  // Okabe and Ito's colours, which stay distinct for colour-blind readers.
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private final List<Drawing.Shape> shapes = new ArrayList<>();
  private final double width;
  private final double right;
  private double legendX = LEFT;
  private double legendY = -LEGEND_ROW / 2;

  private PlotDrawing(double width) {
    this.width = width;
    right = width - 8;
  }

  /** Gaps are shaded if the plot runs along session time. */
  static Drawing of(Plot plot, double plotHeight, List<Span> gaps) {
    return of(plot, WIDTH, plotHeight, gaps);
  }

  static Drawing of(Plot plot, double width, double plotHeight, List<Span> gaps) {
    return new PlotDrawing(width)
        .draw(plot, plotHeight, plot.xLabel().equals(Plot.TIME_AXIS) ? gaps : List.of());
  }

  private Drawing draw(Plot plot, double plotHeight, List<Span> gaps) {
    List<Plot.Trace> traces =
        plot.traces().stream().filter(trace -> !trace.points().isEmpty()).toList();
    Axis x =
        Axis.covering(
            traces.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.points().timesS()))
                .summaryStatistics(),
            width < WIDTH / 2 ? 5 : 8,
            LEFT,
            right);
    List<Span> shaded =
        gaps.stream().filter(gap -> gap.overlaps(new Span(x.min(), x.max()))).toList();
    int[] colours = colours(traces);
    if (traces.size() > 1 || !shaded.isEmpty()) {
      legend(traces, colours, !shaded.isEmpty());
    }
    double top = legendY + LEGEND_ROW / 2 + 6;
    Axis y =
        Axis.covering(
            traces.stream()
                .filter(trace -> trace.style() != Plot.Style.MARK)
                .flatMapToDouble(trace -> Arrays.stream(trace.points().values()))
                .summaryStatistics(),
            plotHeight > 120 ? 5 : 4,
            top + plotHeight,
            top);
    for (Span gap : shaded) {
      double from = x.position(Math.max(x.min(), gap.fromS()));
      shapes.add(
          new Box(
              from,
              top,
              Math.max(1, x.position(Math.min(x.max(), gap.toS())) - from),
              plotHeight,
              GAP_COLOUR));
    }
    axes(plot, x, y);
    for (int i = 0; i < traces.size(); i++) {
      Series series = traces.get(i).points();
      List<Point> points =
          IntStream.range(0, series.size())
              .mapToObj(n -> new Point(x.position(series.timeS(n)), y.position(series.value(n))))
              .toList();
      trace(traces.get(i).style(), points, colours[i], y.from(), y.to());
    }
    return new Drawing(width, top + plotHeight + BELOW, shapes);
  }

  static int colour(int index) {
    return COLOURS[index % COLOURS.length];
  }

  private static int[] colours(List<Plot.Trace> traces) {
    int[] colours = new int[traces.size()];
    int used = 0;
    for (int i = 0; i < colours.length; i++) {
      colours[i] = traces.get(i).style() == Plot.Style.FLAGGED ? FLAGGED_COLOUR : colour(used++);
    }
    return colours;
  }

  private void legend(List<Plot.Trace> traces, int[] colours, boolean hasGaps) {
    legendY += LEGEND_ROW;
    for (int i = 0; i < traces.size(); i++) {
      Point key = legendEntry(traces.get(i).label());
      Plot.Style style = traces.get(i).style();
      List<Point> sample =
          style == Plot.Style.LINE || style == Plot.Style.STEPS
              ? List.of(new Point(key.x() - 7, key.y()), new Point(key.x() + 7, key.y()))
              : List.of(key);
      trace(style, sample, colours[i], key.y() + 6, key.y() - 6);
    }
    if (hasGaps) {
      Point key = legendEntry("Gap in the data");
      shapes.add(new Box(key.x() - 7, key.y() - 5, 14, 10, GAP_COLOUR));
    }
  }

  /** Writes the label and returns the place for its symbol. */
  private Point legendEntry(String label) {
    double taken = 34 + label.length() * CHARACTER_WIDTH;
    if (legendX > LEFT && legendX + taken > right) {
      legendX = LEFT;
      legendY += LEGEND_ROW;
    }
    Point key = new Point(legendX + 7, legendY);
    shapes.add(new Label(new Point(legendX + 19, legendY + 4), label, 0, false));
    legendX += taken;
    return key;
  }

  private void axes(Plot plot, Axis x, Axis y) {
    for (double tick : y.ticks()) {
      double at = y.position(tick);
      rule(LEFT, at, right, at, tick == 0 ? FLAGGED_COLOUR : Drawing.RULE);
      shapes.add(new Label(new Point(LEFT - 7, at + 4), y.label(tick), 1, false));
    }
    for (double tick : x.ticks()) {
      double at = x.position(tick);
      rule(at, y.from(), at, y.from() + 4, Drawing.MUTED);
      shapes.add(
          new Label(new Point(at, y.from() + 17), x.label(tick), at > right - 8 ? 1 : 0.5, false));
    }
    rule(LEFT, y.from(), right, y.from(), Drawing.MUTED);
    shapes.add(new Label(new Point((LEFT + right) / 2, y.from() + 34), plot.xLabel(), 0.5, false));
    shapes.add(new Label(new Point(13, (y.from() + y.to()) / 2), plot.yLabel(), 0.5, true));
  }

  private void rule(double x1, double y1, double x2, double y2, int colour) {
    shapes.add(new Line(List.of(new Point(x1, y1), new Point(x2, y2)), colour, 0.8, false));
  }

  private void trace(Plot.Style style, List<Point> points, int colour, double bottom, double top) {
    switch (style) {
      case POINTS -> shapes.add(new Dots(distinct(points), colour, dotSize(points.size())));
      case FLAGGED -> distinct(points).forEach(point -> cross(point, colour));
      case LINE ->
          shapes.add(new Line(envelope(points), colour, points.size() > 3000 ? 1 : 1.8, false));
      case STEPS -> shapes.add(new Line(envelope(stairs(points)), colour, 1.6, false));
      case POINTS_AND_LINE -> {
        trace(Plot.Style.LINE, points, colour, bottom, top);
        trace(Plot.Style.POINTS, points, colour, bottom, top);
      }
      case MARK -> {
        for (double at :
            points.stream().mapToDouble(point -> Math.rint(point.x())).distinct().toArray()) {
          stroke(new Point(at, top), new Point(at, bottom), colour, true);
        }
      }
    }
  }

  private static double dotSize(int count) {
    if (count > 150) {
      return 3;
    }
    return count > 30 ? 4 : 6;
  }

  private void cross(Point at, int colour) {
    stroke(new Point(at.x() - 3, at.y() + 3), new Point(at.x() + 3, at.y() - 3), colour, false);
    stroke(new Point(at.x() - 3, at.y() - 3), new Point(at.x() + 3, at.y() + 3), colour, false);
  }

  private void stroke(Point from, Point to, int colour, boolean dashed) {
    shapes.add(new Line(List.of(from, to), colour, 1.2, dashed));
  }

  private static List<Point> stairs(List<Point> points) {
    List<Point> corners = new ArrayList<>();
    for (Point point : points) {
      if (!corners.isEmpty()) {
        corners.add(new Point(point.x(), corners.get(corners.size() - 1).y()));
      }
      corners.add(point);
    }
    return corners;
  }

  private static List<Point> distinct(List<Point> points) {
    Set<Point> cells = new HashSet<>();
    return points.stream()
        .filter(point -> cells.add(new Point(Math.rint(point.x()), Math.rint(point.y()))))
        .toList();
  }

  /** The first, lowest, highest and last point of each pixel's column draw the same line as all. */
  private static List<Point> envelope(List<Point> points) {
    List<Point> kept = new ArrayList<>();
    int from = 0;
    while (from < points.size()) {
      int to = from + 1;
      while (to < points.size() && (int) points.get(to).x() == (int) points.get(from).x()) {
        to++;
      }
      List<Point> column = points.subList(from, to);
      Comparator<Point> byY = Comparator.comparingDouble(Point::y);
      kept.addAll(
          column.size() <= 4
              ? column
              : List.of(
                  points.get(from),
                  Collections.min(column, byY),
                  Collections.max(column, byY),
                  points.get(to - 1)));
      from = to;
    }
    return kept;
  }
}
