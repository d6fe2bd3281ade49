package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;

/** The text files of Xsens DOT and MT Manager, which name no units. */
final class XsensExport {
  private static final int BANNER_ROWS = 60;
  private static final String FINE_TIME = "SampleTimeFine";
  private static final Pattern DOT_START =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[_ ](\\d\\d:\\d\\d:\\d\\d)(?:[_.](\\d{3}))?.*");

  /** DOT counts microseconds at up to 800 Hz; MT Manager counts tenths of a millisecond. */
  private static final double LEAST_DOT_STEP = 1200;

  private XsensExport() {}

  static Optional<Dialect> of(Grid grid) {
    List<Row> rows = grid.rows();
    boolean commented = !rows.isEmpty() && rows.get(0).text(0).startsWith("//");
    return IntStream.range(0, Math.min(rows.size() - 1, BANNER_ROWS))
        .filter(i -> isHeadingRow(rows.get(i), commented))
        .mapToObj(i -> dialect(grid, i, commented))
        .findFirst();
  }

  private static boolean isHeadingRow(Row row, boolean commented) {
    return row.text(0).equals("PacketCounter")
        || row.text(0).equals(FINE_TIME)
        || row.text(1).equals(FINE_TIME)
        || (commented && row.text(0).equals("Counter") && row.text(1).contains("_"));
  }

  private static Dialect dialect(Grid grid, int headingRow, boolean commented) {
    Row below = grid.rows().get(headingRow + 1);
    boolean hasUnits =
        TableFinder.countValues(below, 0, below.size()) == 0 && headingRow + 2 < grid.rows().size();
    TableFinder.Found table = TableFinder.at(grid, headingRow, headingRow + (hasUnits ? 2 : 1));
    Row names = grid.rows().get(headingRow);
    Labels labels = Labels.around(grid, table);
    double step = fineStep(grid.rows().subList(table.firstRow(), grid.rows().size()), names);
    boolean isDot =
        (labels.rateHz() > 0 && step > 0)
            ? step * labels.rateHz() > 1e5
            : !commented && !(step < LEAST_DOT_STEP);
    List<Heading> meant =
        IntStream.range(0, names.size())
            .mapToObj(column -> heading(names.shown(column), isDot))
            .toList();
    return new Dialect(
        "Xsens",
        grid,
        0,
        FileFacts.startingAt(start(labels)),
        Optional.of(new Layout(table, meant)));
  }

  /** NaN if the column is not there or is empty, as it is for wireless MTw sensors. */
  private static double fineStep(List<Row> data, Row names) {
    return IntStream.range(0, names.size())
        .filter(column -> names.text(column).equals(FINE_TIME))
        .mapToObj(column -> data.stream().limit(50).mapToDouble(row -> row.number(column)))
        .mapToDouble(ticks -> ColumnMath.medianSize(ColumnMath.steps(ticks.toArray())))
        .findFirst()
        .orElse(Double.NaN);
  }

  private static Heading heading(String name, boolean isDot) {
    String unit =
        switch (name.replaceFirst("_[XYZENU]$", "")) {
          case FINE_TIME -> isDot ? "us" : "s/10000";
          case "Acc", "FreeAcc" -> "m/s2";
          case "Gyr" -> isDot ? "deg/s" : "rad/s";
          case "Euler", "Roll", "Pitch", "Yaw" -> "deg";
          default -> "";
        };
    // Brackets hold an index here, as in Mat[1][1], unless someone has added a unit.
    return name.matches(".*\\[\\d]") || !unit.isEmpty()
        ? new Heading(name, unit)
        : Heading.of(name);
  }

  /** The zone's abbreviation that follows is not unique, so the time counts as local. */
  private static Optional<ClockStart> start(Labels labels) {
    return labels
        .text(Heading.words("starttime"))
        .map(DOT_START::matcher)
        .filter(Matcher::matches)
        .flatMap(
            start ->
                TimeText.stamp(
                    start.replaceFirst(start.group(3) == null ? "$1 $2" : "$1 $2.$3"), true));
  }
}
