package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tauline.files.read.grid.Row;

/**
 * The columns {@code from} up to {@code to}, which share one time base and become one stream.
 *
 * @param name of the stream; empty if its columns are to name it
 * @param rateHz what the file states for these columns; 0 if nothing
 */
record Block(String name, int from, int to, double rateHz) {
  private static final Pattern COPY_NUMBER = Pattern.compile("\\d+$");

  Block(int from, int to) {
    this("", from, to, 0);
  }

  /** Parts a table's columns wherever other times begin. */
  static List<Block> sideBySide(List<Heading> headings, List<Row> rows, int firstColumn) {
    List<Block> blocks = new ArrayList<>();
    int from = firstColumn;
    for (int column = from + 2; column + 1 < headings.size(); column++) {
      if (column - from >= 2
          && (startsSecondTable(headings, rows.get(0), from, column)
              || timesNextColumn(headings, rows, from, column))) {
        blocks.add(new Block(from, column));
        from = column;
      }
    }
    blocks.add(new Block(from, headings.size()));
    return blocks;
  }

  /** Two tables may stand side by side, each with its own times, behind an empty column. */
  private static boolean startsSecondTable(List<Heading> headings, Row first, int from, int at) {
    return headings.get(at - 1).name().isEmpty()
        && first.isEmpty(at - 1)
        && TableTimes.mayBeTime(headings.get(at))
        && TableFinder.isValue(first, at)
        && at - from > 2
        && TimeColumn.best(headings, from, at, any -> true) >= 0;
  }

  /** As in "Time, HR, Time, VO2" or "HR time, HR, VO2 time, VO2", where the two times differ. */
  private static boolean timesNextColumn(List<Heading> headings, List<Row> rows, int from, int at) {
    Heading first = headings.get(from);
    Heading later = headings.get(at);
    boolean named =
        TableTimes.namesTimeOf(later, headings.get(at + 1))
            && (TableTimes.mayBeTime(first)
                || TableTimes.namesTimeOf(first, headings.get(from + 1)));
    return (isCopyOf(first, later) || named)
        && !TableTimes.mayBeTime(headings.get(at - 1))
        && TimeColumn.rises(rows.subList(0, Math.min(rows.size(), 10)), at)
        && differ(rows, from, at);
  }

  /** Whether a heading for times comes again, perhaps with a number that tells the two apart. */
  static boolean isCopyOf(Heading time, Heading later) {
    return TableTimes.mayBeTime(time)
        && withoutNumber(time).equals(withoutNumber(later))
        && time.unit().equalsIgnoreCase(later.unit());
  }

  static boolean differ(List<Row> rows, int column, int other) {
    return rows.stream()
        .filter(row -> TableFinder.isValue(row, other))
        .anyMatch(
            row ->
                Double.compare(row.number(column), row.number(other)) != 0
                    || !row.text(column).equals(row.text(other)));
  }

  private static String withoutNumber(Heading heading) {
    return COPY_NUMBER.matcher(heading.key()).replaceFirst("");
  }

  IntStream columns() {
    return IntStream.range(from, to);
  }

  boolean isEmptyIn(Row row) {
    for (int column = from; column < Math.min(to, row.size()); column++) {
      if (!row.isEmpty(column)) {
        return false;
      }
    }
    return true;
  }

  int valuesIn(Row row) {
    return TableFinder.countValues(row, from, to);
  }

  int wordsIn(Row row) {
    return TableFinder.countWords(row, from, to);
  }
}
