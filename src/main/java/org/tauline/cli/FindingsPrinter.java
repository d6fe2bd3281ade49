package org.tauline.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.stream.Collectors;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Table;
import org.tauline.analysis.internal.hand.HandResult;

/** Findings as text for people. */
final class FindingsPrinter {
  private static final int MAX_ROWS = 30;

  private FindingsPrinter() {}

  /** Every result with its tables, then the warnings. */
  static void print(Findings findings, PrintWriter out) {
    String label = findings.label().isEmpty() ? "" : " [" + findings.label() + "]";
    for (Result result : findings.results()) {
      out.println(result.title() + " (" + result.method() + ")" + label);
      result.declineReason().ifPresent(why -> out.println("  No result: " + Warnings.words(why)));
      TextTable estimates = new TextTable();
      result
          .estimates()
          .forEach((what, value) -> estimates.row(what.label(), what.describe(value)));
      estimates.print(out, "  ");
      // Their number is among the estimates, and the plots show them better than a list.
      result.tables().stream()
          .filter(table -> !table.key().equals("flagged"))
          .forEach(table -> print(table, out, result.key().equals(HandResult.KEY)));
      Warnings.print(result.warnings(), out, "  ");
      out.println();
    }
    Warnings.print(findings.warnings(), out);
    if (findings.results().stream()
        .flatMap(result -> result.estimates().values().stream())
        .anyMatch(Estimate::hasInterval)) {
      out.println("Brackets give 95 % intervals.");
    }
  }

  /**
   * Each result's first estimate on one line, for a progress display; empty before there is any.
   */
  static String headline(Findings findings) {
    return findings.headlines().stream()
        .map(
            main -> (main.getKey().label() + " " + main.getKey().describe(main.getValue())).strip())
        .collect(Collectors.joining(", "));
  }

  static void print(Table table, PrintWriter out) {
    print(table, out, false);
  }

  private static void print(Table table, PrintWriter out, boolean whole) {
    if (table.rows().isEmpty()) {
      return;
    }
    out.println();
    out.println("  " + table.title());
    if (!whole && table.rows().size() > MAX_ROWS) {
      out.println("    " + table.rows().size() + " rows; --json gives them all");
      return;
    }
    TextTable text =
        new TextTable(table.columns().stream().map(Quantity::heading).toArray(String[]::new));
    for (Map<String, Table.Cell> row : table.rows()) {
      text.row(
          table.columns().stream()
              .map(column -> Table.describe(row, column))
              .toArray(String[]::new));
    }
    text.print(out, "    ");
  }
}
