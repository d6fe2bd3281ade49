package org.tauline.files.export.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Table;

/** Flattens a result's estimates and tables into single numbers, whatever its method. */
final class Measurements {
  private static final String CONDITIONS = "conditions";
  private static final String DIFFERENCES = "differences";
  private static final String DIFFERENCE = "difference_";
  private static final String CONDITION = "condition";
  private static final String STAGE = "stage";
  private static final String HARMONIC = "harmonic";

  private final Result result;
  private final List<Measurement> found = new ArrayList<>();

  private Measurements(Result result) {
    this.result = result;
  }

  /**
   * The headline of each result comes first among its numbers.
   *
   * @param labelled whether the session has a condition, which then stands for a lone one inside it
   */
  static List<Measurement> of(Findings findings, boolean labelled) {
    return findings.results().stream().flatMap(result -> of(result, labelled).stream()).toList();
  }

  private static List<Measurement> of(Result result, boolean labelled) {
    Measurements all = new Measurements(result);
    all.addConditions(labelled);
    // A result repeats its only condition, or its only difference, as estimates of its own.
    Set<String> listed =
        all.found.stream().map(each -> each.quantity().key()).collect(Collectors.toSet());
    result
        .estimates()
        .forEach(
            (quantity, estimate) -> {
              if (!listed.contains(quantity.key())) {
                all.found.add(Measurement.of(result, quantity, "", "", estimate));
              }
            });
    result.tables().stream()
        .filter(table -> !List.of(CONDITIONS, DIFFERENCES).contains(table.key()))
        .forEach(all::addRows);
    return all.found;
  }

  private void addConditions(boolean labelled) {
    List<String> uncompared = new ArrayList<>();
    for (Table table : result.table(CONDITIONS).stream().toList()) {
      for (Map<String, Table.Cell> row : table.rows()) {
        String name = text(row, CONDITION);
        uncompared.add(name);

        String condition = labelled && table.rows().size() == 1 ? "" : name;
        numbers(table, row, false)
            .forEach(
                (column, value) -> found.add(Measurement.of(result, column, condition, "", value)));
      }
    }
    for (Table table : result.table(DIFFERENCES).stream().toList()) {
      table.rows().forEach(row -> uncompared.remove(text(row, CONDITION)));
      String reference = String.join(", ", uncompared);
      for (Map<String, Table.Cell> row : table.rows()) {
        numbers(table, row, false)
            .forEach(
                (column, value) -> {
                  Quantity difference = renamed(column, DIFFERENCE, ", difference");
                  found.add(
                      Measurement.of(result, difference, text(row, CONDITION), reference, value));
                });
      }
    }
  }

  /** Tables of stages and of other named rows; one that samples a curve has no place here. */
  private void addRows(Table table) {
    if (table.columns().isEmpty()) {
      return;
    }
    Quantity naming =
        table.columns().stream()
            .filter(column -> column.key().equals(STAGE))
            .findFirst()
            .orElse(table.columns().get(0));
    boolean staged = naming.key().equals(STAGE);
    Map<String, Integer> seen = new HashMap<>();
    for (Map<String, Table.Cell> row : table.rows()) {
      String name =
          naming.key().equals(HARMONIC)
              ? HARMONIC + " " + Table.describe(row, naming)
              : text(row, naming.key());
      if (name.isEmpty()) {
        continue;
      }
      int repeat = seen.merge(name, 1, Integer::sum);
      String unique = repeat == 1 ? name : name + " (" + repeat + ")";
      numbers(table, row, staged)
          .forEach(
              (column, value) ->
                  found.add(
                      staged
                          ? new Measurement(
                              result, column, "", "", unique, "", value, remarks(table, row))
                          : new Measurement(
                              result,
                              renamed(column, table.key() + "_", ""),
                              "",
                              "",
                              "",
                              unique,
                              value,
                              "")));
    }
  }

  /** A key of its own keeps a difference or a part from being averaged with the whole. */
  private static Quantity renamed(Quantity column, String keyPrefix, String labelSuffix) {
    return new Quantity(
        keyPrefix + column.key(), column.label() + labelSuffix, column.unit(), column.decimals());
  }

  private static Map<Quantity, Estimate> numbers(
      Table table, Map<String, Table.Cell> row, boolean exactToo) {
    Map<Quantity, Estimate> numbers = new LinkedHashMap<>();
    for (Quantity column : table.columns()) {
      Table.Cell cell = row.get(column.key());
      if (cell instanceof Table.Estimated estimated) {
        numbers.put(column, estimated.estimate());
      } else if (exactToo && cell instanceof Table.Exact exact) {
        numbers.put(column, Estimate.bare(exact.value()));
      }
    }
    return numbers;
  }

  private static String remarks(Table table, Map<String, Table.Cell> row) {
    return table.columns().stream()
        .filter(column -> !column.key().equals(STAGE) && !text(row, column.key()).isEmpty())
        .map(column -> column.label() + ": " + text(row, column.key()))
        .collect(Collectors.joining("; "));
  }

  private static String text(Map<String, Table.Cell> row, String key) {
    return row.get(key) instanceof Table.Text text ? text.text() : "";
  }
}
