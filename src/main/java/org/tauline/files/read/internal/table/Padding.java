package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Problem;

/** Takes off the end of a table's data the rows that nobody measured. */
final class Padding {
  private static final int MIN_ZERO_ROWS = 3;

  private Padding() {}

  /** Carts pad a table with rows at time zero. The column holds times or sample numbers. */
  static void dropAtTimeZero(List<Row> data, int column, Remarks remarks) {
    int end = data.size();
    while (column >= 0 && end > 0 && TimeText.secondsOrNumber(data.get(end - 1), column) == 0) {
      end--;
    }
    if (end <= 1 || end == data.size()) {
      return;
    }
    // Times that count up to zero, or run backwards down to it, end there rightly.
    double last = TimeText.secondsOrNumber(data.get(end - 1), column);
    if (!(last <= Math.max(0, TimeText.secondsOrNumber(data.get(0), column)))) {
      drop(data, end, " at the end, where the time is zero", remarks);
    }
  }

  /**
   * A load or a count may end at zero. What the body sets, and a waveform, may not.
   *
   * @param columns those that do not tell the time
   */
  static void dropZeros(List<Row> data, int[] columns, List<Heading> headings, Remarks remarks) {
    int end = data.size();
    while (end > 0 && isAllZero(data.get(end - 1), columns)) {
      end--;
    }
    List<Row> measured = data.subList(0, end);
    // Beside a known load, a signed column is a torque or a slope, which stops along with it.
    int[] known = IntStream.of(columns).filter(i -> !headings.get(i).types().isEmpty()).toArray();
    if (data.size() - end >= MIN_ZERO_ROWS
        && IntStream.of(known.length > 0 ? known : columns)
            .anyMatch(column -> cannotBeZero(measured, column, headings.get(column)))) {
      drop(data, end, " at the end, where every value is zero", remarks);
    }
  }

  static boolean isAllZero(Row row, int[] columns) {
    return IntStream.of(columns).anyMatch(column -> value(row, column) == 0)
        && IntStream.of(columns).allMatch(column -> row.isEmpty(column) || value(row, column) == 0);
  }

  private static boolean cannotBeZero(List<Row> rows, int column, Heading heading) {
    if (rows.stream().noneMatch(row -> Math.abs(value(row, column)) > 0)) {
      return false;
    }
    List<ChannelType> types = heading.types();
    if (!types.isEmpty()) {
      return types.stream().anyMatch(type -> !type.isPlausible(0) || Axes.TYPES.contains(type));
    }
    return rows.stream().anyMatch(row -> value(row, column) > 0)
        && rows.stream().anyMatch(row -> value(row, column) < 0)
        && rows.stream().filter(row -> value(row, column) == 0).count() * 10 < rows.size();
  }

  private static double value(Row row, int column) {
    return TimeText.secondsOrNumber(row, column);
  }

  private static void drop(List<Row> data, int end, String reason, Remarks remarks) {
    List<Row> padding = data.subList(end, data.size());
    remarks.warn("padding-left-out", "Left out ", padding, reason);
    padding.clear();
  }

  static void dropCutRow(Grid grid, List<Row> data, Remarks remarks) {
    int last = data.size() - 1;
    if (grid.isText()
        && last >= 3
        && data.get(last).line() == grid.rows().get(grid.rows().size() - 1).line()
        && data.subList(0, last).stream().allMatch(row -> row.fields() > data.get(last).fields())) {
      remarks.warnings.add(cutShort(data.remove(last)));
    }
  }

  static Problem cutShort(Row row) {
    String reason = ", which is cut short; the file may be incomplete";
    return Remarks.aboutRows("file-cut-short", "Left out ", List.of(row), reason);
  }
}
