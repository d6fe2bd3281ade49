package org.tauline.files.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tauline.analysis.Estimate;
import org.tauline.files.export.Sheet;
import org.tauline.files.export.Sheet.Column;

/** Builds a sheet with a row for each item, where each column says how to get its cell. */
public final class SheetBuilder<T> {
  private final List<T> items;
  private final List<Column> columns = new ArrayList<>();
  private final List<Function<T, ?>> cells = new ArrayList<>();

  public SheetBuilder(List<T> items) {
    this.items = items;
  }

  public SheetBuilder<T> add(Column column, Function<T, ?> cell) {
    columns.add(column);
    cells.add(cell);
    return this;
  }

  public SheetBuilder<T> add(String name, String meaning, Function<T, ?> cell) {
    return add(new Column(name, "", meaning), cell);
  }

  /** Adds the two ends of an estimate's interval, named after its column. */
  public SheetBuilder<T> addInterval(String name, Function<T, Estimate> of) {
    return add(name + "_low", "Lower end of the 95 % interval", item -> of.apply(item).low())
        .add(name + "_high", "Upper end of the 95 % interval", item -> of.apply(item).high());
  }

  public Sheet build(String name) {
    return new Sheet(
        name,
        columns,
        rows ->
            items.forEach(
                item ->
                    rows.accept(cells.stream().<Object>map(cell -> cell.apply(item)).toList())));
  }
}
