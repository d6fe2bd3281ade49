package org.tauline.files.read.grid;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tauline.text.Numbers;

/** One row that is not empty. A cell is a number, text, or empty. */
public final class Row {
  private final int line;
  private final int fields;
  private final double[] numbers;
  private final @Nullable String @Nullable [] texts;

  /** The empty cells before the first of the arrays. */
  private final int indent;

  Row(int line, int fields, double[] numbers, @Nullable String @Nullable [] texts) {
    this(line, fields, numbers, texts, 0);
  }

  private Row(
      int line, int fields, double[] numbers, @Nullable String @Nullable [] texts, int indent) {
    this.line = line;
    this.fields = fields;
    this.numbers = numbers;
    this.texts = texts;
    this.indent = indent;
  }

  /** A row of text that stands in for one that a file lacks. */
  public static Row ofTexts(int line, List<String> cells) {
    double[] numbers = new double[cells.size()];
    Arrays.fill(numbers, Double.NaN);
    return new Row(line, cells.size(), numbers, cells.toArray(String[]::new));
  }

  /** The same cells, so many columns further right. */
  public Row movedRight(int columns) {
    return new Row(line, fields + columns, numbers, texts, indent + columns);
  }

  /** Its place in the file, from 1. */
  public int line() {
    return line;
  }

  /** The cells up to the last that is filled. */
  public int size() {
    return indent + numbers.length;
  }

  /** The cells that the file wrote, empty ones too. */
  public int fields() {
    return fields;
  }

  /**
   * NaN unless the cell is a number in every locale; others stay text until their column is seen.
   */
  public double number(int column) {
    return column >= indent && column < size() ? numbers[column - indent] : Double.NaN;
  }

  /** The cell's text; empty for a number. */
  public String text(int column) {
    String text =
        texts == null || column < indent || column >= size() ? null : texts[column - indent];
    return text == null ? "" : text;
  }

  /** The cell as a person would see it. */
  public String shown(int column) {
    double number = number(column);
    if (Double.isNaN(number)) {
      return text(column);
    }
    // A whole number may be a code, which needs all its digits.
    return number == (long) number ? Long.toString((long) number) : Numbers.plain(number);
  }

  public boolean isEmpty(int column) {
    return Double.isNaN(number(column)) && text(column).isEmpty();
  }
}
