package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;

/** Sorts the rows under a table's headings into data, events and what follows the table. */
final class TableRows {
  private static final int SECOND_TABLE_ROWS = 10;
  private static final int SECOND_TABLE_COLUMNS = 20;
  private static final Set<String> SUMMARIES =
      Heading.words(
          "total sum summe mean average avg mittelwert median sd min minimum max maximum");
  private static final Pattern EVENT_TEXT = Pattern.compile("(?i)(?!(page|seite) \\d)[^#].*");

  /** A row of text among the data, with or without a time, and the row of data after it. */
  record Mark(Row row, String text, int nextRow) {}

  final List<Row> data = new ArrayList<>();
  final List<Mark> marks = new ArrayList<>();

  /** What has followed the last row of data. In the end that is a summary or a list of events. */
  final List<Row> footer = new ArrayList<>();

  private final Grid grid;
  private final TableFinder.Found table;
  private final Block block;
  private final int time;
  private final boolean inHundredths;
  private final List<Row> skipped = new ArrayList<>();
  private int usualValues;
  private int previousLine;
  private boolean ended;

  /** Whether the footer has a title that an empty line sets off. */
  private boolean titled;

  private boolean headingsRepeated;
  private boolean dataLeftUnread;

  /**
   * @param time -1 if the block has no column of times
   * @param byRate whether a row's place gives its time, so that one without values must stay
   */
  TableRows(
      Grid grid, TableFinder.Found table, Block block, int time, boolean byRate, Remarks remarks) {
    this.grid = grid;
    this.table = table;
    this.block = block;
    this.time = time;
    List<Row> rows = grid.rows().subList(table.firstRow(), grid.rows().size());
    inHundredths = time >= 0 && Hundredths.passSixty(rows.stream().map(row -> row.text(time)));
    markEventAboveData();
    boolean startsWithName =
        block.from() < table.headings().size()
            && Labels.namesRecording(table.headings().get(block.from()));
    int end = rows.size();
    while (end > 0 && block.isEmptyIn(rows.get(end - 1))) {
      end--;
    }
    for (Row row : rows.subList(0, end)) {
      if (byRate && footer.isEmpty() && isMissingSample(row)) {
        data.add(row);
      } else if (!block.isEmptyIn(row)) {
        take(row, time >= 0 ? hasTime(row) : hasValues(row, startsWithName));
        previousLine = row.line();
      }
    }
    closeFooter(remarks);
  }

  /** An event before the first breath stands right under the headings. */
  private void markEventAboveData() {
    if (table.headingRow() >= 0 && table.headingRow() + 1 < table.firstRow()) {
      Row row = grid.rows().get(table.firstRow() - 1);
      if (isEvent(row)
          && filledCells(row).equals(List.of(row.text(time)))
          && !isUnit(row.text(time))) {
        mark(row);
      }
    }
  }

  private static boolean isUnit(String text) {
    return Heading.isUnit(text) || Heading.isUnit(text.replaceAll("[()\\[\\]]", ""));
  }

  private boolean isMissingSample(Row row) {
    boolean alone = block.to() - block.from() == 1;
    return (alone || !block.isEmptyIn(row))
        && block.valuesIn(row) == 0
        && block.columns().allMatch(column -> Cells.isMissing(row.text(column)));
  }

  private boolean hasTime(Row row) {
    return TableFinder.isValue(row, time) || (inHundredths && Hundredths.fits(row.text(time)));
  }

  private boolean hasValues(Row row, boolean startsWithName) {
    return block.valuesIn(row) > 0 && (startsWithName || !isLabelled(row));
  }

  private void take(Row row, boolean keyed) {
    if (keyed && data.isEmpty()) {
      resume(row);
    } else if (!keyed || ended) {
      putAside(row);
    } else if (time >= 0 && titled && !headingsRepeated && !runsOn(row)) {
      ended = true;
      dataLeftUnread = block.valuesIn(row) >= usualValues;
      footer.add(row);
    } else if (time >= 0 && isSummary(row)) {
      footer.add(row);
    } else if (footer.isEmpty() && isNote(row)) {
      mark(row);
    } else if (footer.isEmpty()
        || block.valuesIn(row) > usualValues / 2
        || (!titled && footer.size() == 1 && isEvent(footer.get(0)) && runsOn(row))) {
      resume(row);
    } else {
      footer.add(row);
    }
  }

  private void putAside(Row row) {
    if (!ended && !data.isEmpty() && block.valuesIn(row) == 0 && block.wordsIn(row) > 0) {
      boolean repeats = repeatsHeadings(row);
      headingsRepeated |= repeats;
      titled |= isSetOff(row);
      ended = !repeats && isOtherHeading(row);
    }
    footer.add(row);
  }

  /** The data go on, so what lay between was no footer. */
  private void resume(Row row) {
    for (Row between : footer) {
      if (!headingsRepeated && isEvent(between)) {
        mark(between);
      } else if (footer.size() == 1 && time >= 0 && hasTime(between)) {
        data.add(between);
      } else {
        skipped.add(between);
      }
    }
    footer.clear();
    titled = false;
    headingsRepeated = false;
    if (data.size() < 10) {
      usualValues = Math.max(usualValues, block.valuesIn(row));
    }
    data.add(row);
  }

  private void mark(Row row) {
    marks.add(new Mark(row, textOf(row), data.size()));
  }

  private Row last() {
    return data.get(data.size() - 1);
  }

  /** Whether an empty line parts it from the row before, in a file that does not part them all. */
  private boolean isSetOff(Row row) {
    int usualLines = data.size() < 2 ? 1 : data.get(1).line() - data.get(0).line();
    return row.line() - previousLine > usualLines;
  }

  /** Whether its time is written like the last one, and is no earlier. */
  private boolean runsOn(Row row) {
    return row.text(time).contains(":") == last().text(time).contains(":")
        && !(TimeText.secondsOrNumber(row, time) < TimeText.secondsOrNumber(last(), time));
  }

  /** A word that comes again, or under which the times run on, is rather the name of a stage. */
  private boolean isSummary(Row row) {
    String word = row.text(block.from());
    Row before = footer.size() == 1 ? footer.get(0) : last();
    return isLabelled(row)
        && !word.equals(before.text(block.from()))
        && (!runsOn(row) || SUMMARIES.contains(Heading.keyOf(word)));
  }

  /** A word where the data begin with a number marks a summary row. */
  private boolean isLabelled(Row row) {
    int from = block.from();
    return !data.isEmpty()
        && TableFinder.countWords(row, from, from + 1) == 1
        && TableFinder.isValue(data.get(0), from)
        && !Cells.isMissing(row.text(from));
  }

  /** A time, and a text in place of a whole row's numbers. */
  private boolean isNote(Row row) {
    return time >= 0
        && usualValues > 2
        && block.wordsIn(row) == 1
        && block.valuesIn(row) == 1
        && block
            .columns()
            .filter(column -> column != time && !row.isEmpty(column))
            .allMatch(
                column -> TableFinder.isValue(last(), column) && isEventText(row.text(column)));
  }

  /** A text alone in its row, behind a word such as "Event", or in place of the time. */
  private boolean isEvent(Row row) {
    if (time < 0 || block.valuesIn(row) > 0) {
      return false;
    }
    List<String> cells = filledCells(row);
    boolean forTheTime =
        !titled && !row.isEmpty(time) && 2 * cells.size() <= block.to() - block.from();
    return (cells.size() == 1 || isBehindTitle(cells) || forTheTime) && isEventText(textOf(row));
  }

  private static boolean isBehindTitle(List<String> cells) {
    return cells.size() == 2 && TableEvents.isTitle(cells.get(0));
  }

  private static boolean isEventText(String text) {
    return text.chars().anyMatch(Character::isLetter)
        && !Cells.isMissing(text)
        && EVENT_TEXT.matcher(text).matches();
  }

  private List<String> filledCells(Row row) {
    return block
        .columns()
        .filter(column -> column != time || !hasTime(row))
        .mapToObj(row::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private String textOf(Row event) {
    List<String> cells = filledCells(event);
    boolean inPlaceOfTime = !event.isEmpty(time) && !hasTime(event) && !isBehindTitle(cells);
    return inPlaceOfTime ? event.text(time) : cells.get(cells.size() - 1);
  }

  private boolean isOtherHeading(Row row) {
    return block.wordsIn(row) >= 2
        && (titled || !isEvent(row))
        && !block.columns().allMatch(column -> Cells.isMissing(row.text(column)));
  }

  private boolean repeatsHeadings(Row row) {
    return table.headingRow() >= 0
        && grid.rows().subList(table.headingRow(), table.firstRow()).stream()
            .anyMatch(
                heading -> block.columns().allMatch(i -> heading.text(i).equals(row.text(i))));
  }

  private void closeFooter(Remarks remarks) {
    if (!data.isEmpty() && !titled && footer.size() == 1 && isEvent(footer.get(0))) {
      mark(footer.get(0));
    }
    // After the data, a row that is full of values but for its time is damage, not a footer.
    for (Row row : footer) {
      if (time >= 0
          && !ended
          && block.valuesIn(row) >= Math.max(1, usualValues / 2)
          && block.wordsIn(row) == 0) {
        skipped.add(row);
      }
    }
    if (!skipped.isEmpty()) {
      String reason = time < 0 ? "no values" : "no readable time";
      String example = Remarks.quote(skipped.get(0).shown(Math.max(block.from(), time)));
      remarks.warn("rows-left-out", "Left out ", skipped, ": " + reason + " (" + example + ")");
    }
    if (dataLeftUnread || footerHoldsTable()) {
      Row first = footer.get(0);
      String title = titled && first.size() == 1 ? " (" + Remarks.quote(first.shown(0)) + ")" : "";
      remarks.warn(
          "second-table-unread",
          "Another table follows from row " + first.line() + title + " and was not read");
    }
  }

  /** It may run down the rows or along them. */
  private boolean footerHoldsTable() {
    int wide = Math.max(SECOND_TABLE_COLUMNS, 2 * table.headings().size());
    long rows = footer.stream().filter(row -> block.valuesIn(row) > 1).count();
    return (ended && rows >= SECOND_TABLE_ROWS)
        || footer.stream().anyMatch(row -> TableFinder.countValues(row, 0, row.size()) > wide);
  }
}
