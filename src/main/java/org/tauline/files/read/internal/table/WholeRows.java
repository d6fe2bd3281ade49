package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tauline.files.read.grid.DelimitedText;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Problem;

/** The whole rows of a text file that may have broken off while it was written. */
public record WholeRows(Grid grid, List<Problem> warnings) {
  private static final int COMPARED_LINES = 200;
  private static final int MIN_LINES = 3;

  /** Fewer lines do not show how a column's numbers are written. */
  private static final int MIN_LINES_FOR_DIGITS = 10;

  private static final Pattern UNFINISHED =
      Pattern.compile("|-|-?[\\d.,]*[.,]|-?[\\d.,]+[eE][-+]?");
  private static final Pattern PLAIN = Pattern.compile("-?\\d+([.,]\\d+)?");

  public static WholeRows of(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    // One zero may be the end mark of a string, written along with it.
    boolean endsInZeros = text.length() - end > 1;
    String written = text.substring(0, end);
    Grid grid = DelimitedText.read(written);
    List<Row> rows = grid.rows();
    List<Problem> warnings = new ArrayList<>();
    if (endsInZeros) {
      warnings.add(
          Problem.of(
              "file-ends-in-zeros",
              "The file ends in zero bytes, as after a crash or a full disk; what came before them was read"));
    }
    List<String> lines = lastLines(written);
    if (rows.size() > 1 && !lines.get(0).isBlank() && (endsInZeros || isCut(lines, grid))) {
      warnings.add(Padding.cutShort(rows.get(rows.size() - 1)));
      rows = rows.subList(0, rows.size() - 1);
    }
    return new WholeRows(new Grid(rows, grid.delimiter()), warnings);
  }

  /** What follows the last line break, then the lines of numbers before it, backwards. */
  private static List<String> lastLines(String text) {
    List<String> lines = new ArrayList<>();
    int end = text.length();
    for (int at = end - 1; at >= -1 && lines.size() <= COMPARED_LINES; at--) {
      if (at < 0 || text.charAt(at) == '\n' || text.charAt(at) == '\r') {
        String line = text.substring(at + 1, end);
        end = at;
        if (lines.isEmpty() || startsWithNumber(line)) {
          lines.add(line);
        } else if (!line.isEmpty()) {
          break;
        }
      }
    }
    return lines;
  }

  private static boolean startsWithNumber(String line) {
    return line.chars()
            .filter(c -> " \"-".indexOf(c) < 0)
            .limit(1)
            .filter(Character::isDigit)
            .count()
        > 0;
  }

  /** Many whole files lack the last line break, so the line must also be unlike the others. */
  private static boolean isCut(List<String> lines, Grid grid) {
    String last = lines.get(0);
    List<String> others = lines.subList(1, lines.size());
    List<Row> rows = grid.rows();
    if (others.size() < MIN_LINES || rows.size() < lines.size() || !startsWithNumber(last)) {
      return false;
    }
    Row lastRow = rows.get(rows.size() - 1);
    if (rows.subList(rows.size() - lines.size(), rows.size() - 1).stream()
        .allMatch(row -> row.fields() > lastRow.fields())) {
      // A remark with its time, as under a cart's table, is short too.
      return TableFinder.countWords(lastRow, 1, lastRow.size()) == 0;
    }
    if (hasOpenQuote(last)) {
      return others.stream().noneMatch(WholeRows::hasOpenQuote);
    }
    char delimiter = grid.delimiter();
    return others.size() >= MIN_LINES_FOR_DIGITS
        && lacksDigits(
            lastCell(last, delimiter),
            others.stream().map(line -> lastCell(line, delimiter)).toList());
  }

  private static boolean hasOpenQuote(String line) {
    return line.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static String lastCell(String line, char delimiter) {
    String cells = delimiter == ' ' ? line.strip() : line;
    return cells.substring(cells.lastIndexOf(delimiter) + 1).strip();
  }

  private static boolean lacksDigits(String cell, List<String> others) {
    if (others.stream().anyMatch(other -> Double.isNaN(NumberText.parse(other)))) {
      return false;
    }
    if (UNFINISHED.matcher(cell).matches()) {
      return true;
    }
    if (!PLAIN.matcher(cell).matches()) {
      return false;
    }
    int usualDecimals = decimals(others.get(0));
    if (usualDecimals > 0 && others.stream().allMatch(other -> decimals(other) == usualDecimals)) {
      return decimals(cell) < usualDecimals;
    }
    double size = Math.abs(NumberText.parse(cell));
    return decimals(cell) == 0
        && size > 0
        && others.stream()
            .limit(MIN_LINES_FOR_DIGITS)
            .allMatch(other -> Math.abs(NumberText.parse(other)) > 5 * size);
  }

  private static int decimals(String number) {
    int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    return mark < 0 ? 0 : number.length() - mark - 1;
  }
}
