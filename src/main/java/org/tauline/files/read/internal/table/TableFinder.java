package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.BadInputException;

/** Finds the table among a sheet's titles, label blocks, summaries and footers. */
public final class TableFinder {
  private static final int MAX_HEADING_ROWS = 6;
  static final int MAX_COLUMNS = 2000;
  private static final int MAX_TEXT_ROWS_SEARCHED = 2000;
  private static final int MAX_HEADINGS_TRIED = 50_000;

  /**
   * Where a table starts.
   *
   * @param headingRow an index into the grid's rows, or -1 if it has no headings
   * @param firstColumn what lies to the left of this is a block of labels
   * @param headings one for each column of the sheet, from its first
   */
  record Found(int headingRow, int firstRow, int firstColumn, List<Heading> headings) {
    boolean hasTime() {
      return headings.stream().anyMatch(heading -> TimeHeading.of(heading).isTime());
    }

    Contents contents() {
      List<ChannelType> types =
          headings.stream().flatMap(heading -> heading.types().stream()).toList();
      if (types.stream().anyMatch(type -> type.is(ChannelType.Trait.CALORIMETRY))) {
        return hasTime() ? Contents.TIME_AND_GAS : Contents.GAS;
      }
      if (types.isEmpty()) {
        return hasTime() ? Contents.TIME : Contents.UNKNOWN;
      }
      return hasTime() ? Contents.TIME_AND_CHANNELS : Contents.CHANNELS;
    }

    List<String> signature() {
      return headingRow < 0
          ? List.of()
          : headings.stream().skip(firstColumn).map(Heading::toString).toList();
    }
  }

  /** What a table's headings promise, the most wanted last. */
  enum Contents {
    UNKNOWN,
    CHANNELS,
    GAS,
    TIME,
    TIME_AND_CHANNELS,
    TIME_AND_GAS
  }

  private final List<Row> rows;

  private TableFinder(List<Row> rows) {
    this.rows = rows;
  }

  static Optional<Found> find(Grid grid) {
    TableFinder finder = new TableFinder(grid.rows());
    return finder.byKnownHeadings().or(finder::byShape);
  }

  /** A table whose place is known, with its headings in one row. */
  static Found at(Grid grid, int headingRow, int firstRow) {
    Row headings = grid.rows().get(headingRow);
    requireWidth(headings.size());
    return new Found(headingRow, firstRow, 0, Heading.of(headings));
  }

  static void requireWidth(int columns) {
    if (columns > MAX_COLUMNS) {
      throw new BadInputException("the table is past the limit of " + MAX_COLUMNS + " columns");
    }
  }

  static boolean isValue(Row row, int column) {
    if (!Double.isNaN(row.number(column))) {
      return true;
    }
    String text = row.text(column);
    return !text.isEmpty()
        && !Character.isLetter(text.charAt(0))
        && (!Double.isNaN(NumberText.parse(text))
            || !Double.isNaN(TimeText.seconds(text))
            || TimeText.stamp(text, true).isPresent());
  }

  public static boolean isPairOfValues(Row row) {
    return row.size() == 2 && isValue(row, 0) && isValue(row, 1);
  }

  static int countValues(Row row, int from, int to) {
    int count = 0;
    for (int column = from; column < Math.min(to, row.size()); column++) {
      count += isValue(row, column) ? 1 : 0;
    }
    return count;
  }

  static int countWords(Row row, int from, int to) {
    int count = 0;
    for (int column = from; column < Math.min(to, row.size()); column++) {
      count += hasLetter(row.text(column)) && !isValue(row, column) ? 1 : 0;
    }
    return count;
  }

  private static boolean hasLetter(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetter(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Of the tables under headings that we know, the one with the best contents, then the longest.
   */
  private Optional<Found> byKnownHeadings() {
    Found best = null;
    int bestLength = 0;
    int tried = 0;
    for (int i = 0; i < rows.size() && tried < MAX_HEADINGS_TRIED; i++) {
      Row row = rows.get(i);
      int values = countValues(row, 0, MAX_COLUMNS);
      int words = values > 8 ? 0 : countWords(row, 0, MAX_COLUMNS);
      if (words <= values) {
        continue;
      }
      tried += words + MAX_HEADINGS_TRIED / MAX_TEXT_ROWS_SEARCHED;
      boolean unitsOfRowAbove =
          i > 0
              && words > 3
              && isUnitRow(row, 0)
              && countWords(rows.get(i - 1), 0, MAX_COLUMNS) >= words;
      Found found = unitsOfRowAbove || known(row) == 0 ? null : under(i);
      if (found != null) {
        int end = found.firstRow();
        int key = keyColumn(found.headings());
        while (end < rows.size()
            && (isValue(rows.get(end), key) || isStray(end, key, found.firstColumn()))) {
          end++;
        }
        int length = end - found.firstRow();
        // A line such as "Power" above a number or two is a label unless the file ends there.
        boolean isLabel =
            length < 3 && end < rows.size() - 3 && found.contents().compareTo(Contents.TIME) <= 0;
        int order = best == null ? 1 : found.contents().compareTo(best.contents());
        boolean better = order > 0 || (order == 0 && length > bestLength);
        if (!isLabel && better && (best == null || !best.signature().equals(found.signature()))) {
          best = found;
          bestLength = length;
        }
        i = Math.max(i, end - 1);
      }
    }
    return Optional.ofNullable(best);
  }

  /** A row of values whose key cell alone is unreadable, just before a good one. */
  private boolean isStray(int index, int key, int from) {
    return index + 1 < rows.size()
        && isValue(rows.get(index + 1), key)
        && countValues(rows.get(index), from, MAX_COLUMNS) > 0;
  }

  private static long known(Row row) {
    return Heading.of(row).stream()
        .map(Heading::clarified)
        .filter(heading -> TimeHeading.of(heading).isTime() || !heading.types().isEmpty())
        .count();
  }

  private static int keyColumn(List<Heading> headings) {
    int time = TimeColumn.best(headings, 0, headings.size(), column -> true);
    return time >= 0
        ? time
        : IntStream.range(0, headings.size())
            .filter(column -> !headings.get(column).types().isEmpty())
            .findFirst()
            .orElse(0);
  }

  /** The table under a row, if data follow it before better headings do. */
  private @Nullable Found under(int headingRow) {
    List<Heading> headings =
        Heading.of(rows.get(headingRow)).stream().map(Heading::clarified).toList();
    int key = keyColumn(headings);
    int from = hasLabelBlock(headings, key, headingRow) ? key : 0;
    for (int i = headingRow + 1;
        i < Math.min(rows.size(), headingRow + 1 + MAX_HEADING_ROWS);
        i++) {
      Row row = rows.get(i);
      boolean hasValues = countValues(row, from, headings.size()) > 0;
      if (hasValues && (isValue(row, key) || (known(row) == 0 && !isUnitRow(row, from)))) {
        return complete(headingRow, i, from);
      }
      if (!isUnitRow(row, from) && known(row) >= known(rows.get(headingRow))) {
        return null;
      }
    }
    return null;
  }

  /** COSMED puts the participant's details left of the table, behind an empty column. */
  private boolean hasLabelBlock(List<Heading> headings, int key, int headingRow) {
    List<Row> below = rows.subList(headingRow, Math.min(rows.size(), headingRow + 6));
    int first =
        IntStream.range(0, key)
            .filter(column -> !below.get(0).isEmpty(column))
            .findFirst()
            .orElse(0);
    Stream<Row> labelled = below.stream().filter(row -> countWords(row, first, first + 1) == 1);
    return key >= 2
        && below.stream().allMatch(row -> row.isEmpty(key - 1))
        && labelled.map(row -> row.text(first)).distinct().count() >= Math.min(4, below.size())
        && headings.subList(0, key).stream().allMatch(heading -> heading.types().isEmpty());
  }

  private static boolean isUnitRow(Row row, int from) {
    long units =
        IntStream.range(from, Math.min(row.size(), MAX_COLUMNS))
            .filter(column -> Heading.isUnit(row.text(column)))
            .count();
    return units > 0 && 3 * units >= countWords(row, from, MAX_COLUMNS);
  }

  private Found complete(int headingRow, int firstRow, int from) {
    requireWidth(Math.max(rows.get(headingRow).size(), rows.get(firstRow).size()));
    List<Heading> headings = new ArrayList<>(Heading.of(rows.get(headingRow)));
    Collections.fill(headings.subList(0, from), Heading.NONE);
    // A lone remark between the headings and the data is part of neither.
    List<Row> further =
        rows.subList(headingRow + 1, firstRow).stream()
            .filter(row -> isUnitRow(row, from) || countWords(row, from, headings.size()) > 1)
            .toList();
    for (int i = 0; i < further.size(); i++) {
      Row row = further.get(i);
      boolean units = i == further.size() - 1 && isUnitRow(row, from);
      for (int column = from; column < headings.size(); column++) {
        headings.set(column, headings.get(column).continued(row.text(column), units));
      }
    }
    return new Found(
        headingRow, firstRow, from, headings.stream().map(Heading::clarified).toList());
  }

  /** With no heading that we know: the longest run of rows with values, under any row of words. */
  private Optional<Found> byShape() {
    int bestStart = -1;
    int bestLength = 0;
    int start = 0;
    for (int i = 0; i <= rows.size(); i++) {
      int values = i == rows.size() ? 0 : countValues(rows.get(i), 0, MAX_COLUMNS);
      if (values == 0 || (i == start && values <= countWords(rows.get(i), 0, MAX_COLUMNS) / 3)) {
        // A stray word in a list of numbers does not start a new table.
        if (i - start > bestLength && bestLength < 10) {
          bestStart = start;
          bestLength = i - start;
        }
        start = i + 1;
      }
    }
    if (bestStart < 0) {
      return Optional.empty();
    }
    int width = rows.get(bestStart).size();
    requireWidth(width);
    int headingRow = bestStart - (bestStart > 1 && isUnitRow(rows.get(bestStart - 1), 0) ? 2 : 1);
    boolean headed =
        headingRow >= 0 && 2 * countWords(rows.get(headingRow), 0, MAX_COLUMNS) > width;
    return Optional.of(
        headed
            ? complete(headingRow, bestStart, 0)
            : new Found(-1, bestStart, 0, Collections.nCopies(width, Heading.NONE)));
  }
}
