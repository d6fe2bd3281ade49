package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;

/**
 * Shimmer's CSV files. Consensys heads a column with device, signal and CAL or UNCAL in one word;
 * the older ShimmerCapture gives each of them a row. A row of units follows in both.
 */
final class ShimmerExport {
  private static final int BANNER_ROWS = 4;
  private static final double EARLIEST_UNIX_MS = 1e12;
  private static final Pattern TIMESTAMP = Pattern.compile("(?i).*time_?stamp.*_(cal|uncal|raw)");
  private static final Pattern FORMAT = Pattern.compile("(?i)cal|uncal|raw");
  private static final Pattern AXIS =
      Pattern.compile(
          "(?i).*(accel_(?:ln|wr)|(?:low noise|wide range) accelerometer)[_ ]([xyz])_cal");

  /** The sensor's crystal, whose ticks an uncalibrated time stamp counts. */
  private static final String TICKS = "s/32768";

  private ShimmerExport() {}

  static Optional<Dialect> of(Grid grid) {
    List<Row> rows = grid.rows();
    for (int i = 0; i < Math.min(rows.size() - 2, BANNER_ROWS); i++) {
      Row signals = rows.get(i);
      Row below = rows.get(i + 1);
      boolean formatRow = FORMAT.matcher(below.text(0)).matches();
      List<String> names =
          IntStream.range(0, signals.size())
              .mapToObj(
                  column -> signals.text(column) + (formatRow ? "_" + below.text(column) : ""))
              .toList();
      if (names.stream().anyMatch(TIMESTAMP.asMatchPredicate())) {
        return dialect(grid, i, formatRow ? i + 2 : i + 1, names);
      }
    }
    return Optional.empty();
  }

  private static Optional<Dialect> dialect(Grid grid, int nameRow, int next, List<String> names) {
    Row units = grid.rows().get(next);
    boolean hasUnits = TableFinder.countValues(units, 0, units.size()) == 0;
    int firstRow = hasUnits ? next + 1 : next;
    if (firstRow >= grid.rows().size()) {
      return Optional.empty();
    }
    TableFinder.requireWidth(names.size());
    List<Heading> headings = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String unit = hasUnits ? units.text(column) : "";
      headings.add(new Heading(names.get(column), unit.matches("(?i)no.?units?") ? "" : unit));
    }
    List<Heading> meant = new ArrayList<>(headings);
    nameTimes(meant, grid.rows().get(firstRow));
    nameAxes(meant);
    Layout layout = new Layout(new TableFinder.Found(nameRow, firstRow, 0, headings), meant);
    return Optional.of(new Dialect("Shimmer", grid, 0, FileFacts.NONE, Optional.of(layout)));
  }

  /** The sensor's own stamps are even. The computer's, called System, only tell the time of day. */
  private static void nameTimes(List<Heading> headings, Row first) {
    int[] stamps =
        IntStream.range(0, headings.size())
            .filter(column -> TIMESTAMP.matcher(headings.get(column).name()).matches())
            .toArray();
    int own =
        IntStream.of(stamps)
            .filter(column -> !headings.get(column).key().contains("system"))
            .boxed()
            .min(Comparator.comparing(column -> isRaw(headings.get(column))))
            .orElse(stamps[0]);
    int clock =
        IntStream.of(stamps).filter(column -> tellsTheDate(first, column)).findFirst().orElse(-1);
    if (own != clock) {
      headings.set(own, new Heading("Sensor timestamp", isRaw(headings.get(own)) ? TICKS : "ms"));
    }
    if (clock >= 0) {
      headings.set(clock, new Heading("Timestamp", "ms"));
    }
  }

  /** Raw ticks may wrap every two seconds, which hides a longer dropout. */
  private static boolean isRaw(Heading stamp) {
    return stamp.name().matches("(?i).*_(uncal|raw)");
  }

  private static boolean tellsTheDate(Row row, int column) {
    return TimeText.stamp(row.text(column), true).isPresent()
        || row.number(column) > EARLIEST_UNIX_MS;
  }

  /** Of its two accelerometers the wide-range one is taken, as the other stops at 2 g. */
  private static void nameAxes(List<Heading> headings) {
    List<Matcher> axes = headings.stream().map(heading -> AXIS.matcher(heading.name())).toList();
    boolean hasWide = axes.stream().anyMatch(axis -> axis.matches() && isWide(axis));
    long taken = axes.stream().filter(axis -> axis.matches() && isWide(axis) == hasWide).count();
    for (int column = 0; column < axes.size() && taken <= 3; column++) {
      Matcher axis = axes.get(column);
      if (axis.matches() && isWide(axis) == hasWide) {
        headings.set(column, new Heading("Acc " + axis.group(2), "m/s2"));
      }
    }
  }

  private static boolean isWide(Matcher axis) {
    return axis.group(1).matches("(?i).*wr|wide.*");
  }
}
