package org.tauline.files.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Table;
import org.tauline.files.export.internal.SessionColumns;
import org.tauline.files.export.internal.SheetBuilder;
import org.tauline.files.export.internal.WideSheet;

/** Results as tables, whatever their method. */
public final class ResultSheets {
  private static final Estimate NONE = Estimate.bare(Double.NaN);

  private ResultSheets() {}

  private record Line(Result result, Quantity quantity, Estimate estimate) {}

  static Sheet estimates(AnalysedSession analysed) {
    List<Line> lines = new ArrayList<>();
    for (Result result : analysed.findings().results()) {
      result.estimates().forEach((quantity, value) -> lines.add(new Line(result, quantity, value)));
    }
    return new SheetBuilder<>(lines)
        .add("result", "The analysis", line -> line.result.key())
        .add("quantity", "The estimate's key, as in JSON", line -> line.quantity.key())
        .add("label", "The estimate in words", line -> line.quantity.label())
        .add("value", "The estimate", line -> line.estimate.value())
        .add(
            "low",
            "Lower end of its 95 % interval; empty if the method has none",
            line -> line.estimate.low())
        .add("high", "Upper end of its 95 % interval", line -> line.estimate.high())
        .add("unit", "Of value, low and high", line -> line.quantity.unit())
        .add("method", "The name by which the method is chosen", line -> line.result.method())
        .add(
            "method_version",
            "Rises when the method's numbers change",
            line -> (long) line.result.version())
        .add(SessionColumns.DATA, line -> analysed.dataLabel())
        .build("results");
  }

  static Sheet warnings(AnalysedSession analysed) {
    return new SheetBuilder<>(analysed.allWarnings())
        .add(
            "warning",
            "A doubt about the data or a result, or why a result is missing",
            text -> text)
        .build("warnings");
  }

  static List<Sheet> tables(AnalysedSession analysed) {
    return analysed.findings().results().stream()
        .flatMap(
            result ->
                result.tables().stream().map(table -> sheet(result, table, analysed.dataLabel())))
        .toList();
  }

  private static Sheet sheet(Result result, Table table, String dataLabel) {
    SheetBuilder<Map<String, Table.Cell>> sheet = new SheetBuilder<>(table.rows());
    for (Quantity quantity : table.columns()) {
      String key = quantity.key();
      Function<Map<String, Table.Cell>, Estimate> estimate = row -> estimate(row.get(key));
      sheet.add(
          key,
          WideSheet.meaning(quantity),
          row -> shown(row.getOrDefault(key, new Table.Text(""))));
      if (table.rows().stream().map(estimate).anyMatch(Estimate::hasInterval)) {
        sheet.addInterval(key, estimate);
      }
    }
    return sheet
        .add(SessionColumns.DATA, row -> dataLabel)
        .build("result_" + result.key() + "_" + table.key());
  }

  private static Object shown(Table.Cell cell) {
    return cell instanceof Table.Text text ? text.text() : estimate(cell).value();
  }

  private static Estimate estimate(Table.@Nullable Cell cell) {
    if (cell instanceof Table.Exact exact) {
      return Estimate.bare(exact.value());
    }
    return cell instanceof Table.Estimated estimated ? estimated.estimate() : NONE;
  }

  /** One row for each session, and columns for every estimate that any of them has. */
  public static Sheet across(List<SessionResults> lines) {
    return WideSheet.ofEstimates(lines, Function.identity()).build("results");
  }
}
