package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tauline.files.read.ReadOptions.DecimalMark;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/** Reads a table's columns cell by cell, settling what a point or a comma means in each. */
public final class Cells {
  private static final Set<String> MISSING =
      Heading.words("- -- --- ---- . \u2013 \u2014 na n/a #n/a nan null none n.a.");

  private final Grid grid;
  private final List<Row> rows;
  private final DecimalMark stated;
  private final Remarks remarks;
  private final Map<Integer, Set<DecimalMark>> marks = new HashMap<>();
  private final Set<DecimalMark> tableMarks = EnumSet.noneOf(DecimalMark.class);

  Cells(Grid grid, List<Row> rows, Block block, DecimalMark stated, Remarks remarks) {
    if ((long) rows.size() * (block.to() - block.from()) > Grid.MAX_CELLS) {
      throw new BadInputException("past the limit of " + Grid.MAX_CELLS + " cells");
    }
    this.grid = grid;
    this.rows = rows;
    this.stated = stated;
    this.remarks = remarks;
    for (int column = block.from(); column < block.to(); column++) {
      Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
      for (Row row : rows) {
        proven.add(provenMark(row, column));
      }
      proven.remove(DecimalMark.AUTO);
      marks.put(column, proven);
      tableMarks.addAll(proven);
    }
  }

  /** Reads rows that have no headings, as wide as the first. */
  public static double[][] bareColumns(Grid grid) {
    double[][] columns = new double[grid.rows().get(0).fields()][];
    Block all = new Block(0, columns.length);
    Cells cells = new Cells(grid, grid.rows(), all, DecimalMark.AUTO, new Remarks());
    Arrays.setAll(columns, column -> cells.numbers(column, ""));
    return columns;
  }

  public static boolean isMissing(String text) {
    return text.isEmpty()
        || (text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** The decimal mark that a cell proves, or else AUTO: 1,5 proves one and 1,500 does not. */
  private DecimalMark provenMark(Row row, int column) {
    String text = row.text(column);
    if (text.indexOf(',') < 0) {
      double number = row.number(column);
      // The remainder of a double would take a third of a large table's reading time.
      boolean fraction = Math.floor(number) < number;
      return grid.isText() && fraction ? DecimalMark.POINT : DecimalMark.AUTO;
    }
    boolean point = !Double.isNaN(NumberText.parse(text, '.'));
    if (point != Double.isNaN(NumberText.parse(text, ','))) {
      return DecimalMark.AUTO;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  List<Row> rows() {
    return rows;
  }

  /** Whether most of what the column holds is not numbers. */
  boolean isText(int column) {
    int balance = 0;
    for (Row row : rows) {
      String text = row.text(column);
      if (!isMissing(text)) {
        balance += Double.isNaN(NumberText.parse(text)) ? 1 : -1;
      } else if (!Double.isNaN(row.number(column))) {
        balance--;
      }
    }
    return balance > 0
        || (balance == 0
            && rows.stream().allMatch(row -> row.text(column).equalsIgnoreCase("none")));
  }

  /** NaN where a cell holds no number. Cells that should, and do not, get a warning. */
  double[] numbers(int column, String heading) {
    double[] values = new double[rows.size()];
    List<Row> flagged = new ArrayList<>();
    boolean hasNumber = false;
    char mark = 0;
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(i);
      String text = row.text(column);
      values[i] = row.number(column);
      if (!text.isEmpty()) {
        mark = mark == 0 ? decimalMark(column, heading) : mark;
        double value = NumberText.parse(text, mark);
        values[i] = Double.isNaN(value) ? NumberText.parse(text) : value;
        if (Double.isNaN(values[i])) {
          flagged.add(row);
        }
      }
      hasNumber |= !Double.isNaN(values[i]);
    }
    // Where a column is often blank, a dash is just how the file says so.
    if (!hasNumber || (flagged.size() > 5 && flagged.size() > rows.size() / 10)) {
      flagged.removeIf(row -> isMissing(row.text(column)));
    }
    if (!flagged.isEmpty()) {
      String example = Remarks.quote(flagged.get(0).text(column));
      String fault = ": " + example + " is not a number and counts as missing";
      remarks.warn("not-a-number", "Column " + Remarks.quote(heading) + ", ", flagged, fault);
    }
    return values;
  }

  private char decimalMark(int column, String heading) {
    Set<DecimalMark> own = marks.getOrDefault(column, Set.of());
    Set<DecimalMark> known = own.isEmpty() ? tableMarks : own;
    if (stated != DecimalMark.AUTO) {
      known = Set.of(stated);
    }
    if (known.size() == 1) {
      return known.contains(DecimalMark.COMMA) ? ',' : '.';
    }
    for (Row row : rows) {
      String text = row.text(column);
      if (text.contains(",")
          && provenMark(row, column) == DecimalMark.AUTO
          && !Double.isNaN(NumberText.parse(text))) {
        if (known.isEmpty() && grid.delimiter() == ';') {
          return ',';
        }
        String place = "row " + row.line() + ", column " + Remarks.quote(heading);
        String doubt = ": the comma in " + Remarks.quote(text) + " may mark decimals or thousands";
        remarks.questions.add(
            Problem.of("decimal-mark-unclear", place + doubt)
                .with("row", row.line())
                .remedy(Remedy.CHOOSE_DECIMAL_MARK));
        break;
      }
    }
    return '.';
  }
}
