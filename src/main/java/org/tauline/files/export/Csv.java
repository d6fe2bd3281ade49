package org.tauline.files.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A sheet as UTF-8 CSV. Numbers read back to the bit, and text never becomes a formula. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@";

  private Csv() {}

  /** Leaves the stream open. */
  public static void write(Sheet sheet, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    write(sheet, text);
    text.flush();
  }

  public static String text(Sheet sheet) {
    StringWriter text = new StringWriter();
    write(sheet, text);
    return text.toString();
  }

  private static void write(Sheet sheet, Writer text) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    csv.writeRecord(sheet.columns().stream().map(column -> cell(column.heading())).toList());
    sheet
        .rows()
        .accept(
            row -> {
              String[] cells = new String[row.size()];
              Arrays.setAll(cells, i -> cell(row.get(i)));
              csv.writeRecord(cells);
            });
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    String text = value.toString();
    String visible = text.stripLeading();
    return value instanceof String
            && !visible.isEmpty()
            && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0
        ? "'" + text
        : text;
  }

  private static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    // Shortest and several times faster than Double.toString before Java 19.
    String digits = NumberOutput.toString(value, true);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }
}
