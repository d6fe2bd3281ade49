package org.tauline.ui.internal.study;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.internal.study.Grid;
import org.tauline.text.Keys;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Ui;

/** The grid as a table. Each state has its own words and icon as well as its colour. */
final class GridTable {
  /**
   * A participant, and one of their tests unless it was their code, group or order that was hit.
   */
  record Spot(Grid.Row row, Optional<Grid.Cell> cell) {}

  /** A test's icon, and its name in the style sheet. */
  private enum Mark {
    DONE("fas-check"),
    DOUBTFUL("fas-exclamation-triangle"),
    RUNNING("fas-heartbeat"),
    DUE("fas-arrow-right"),
    MISSING("fas-minus");

    private final String icon;

    Mark(String icon) {
      this.icon = icon;
    }

    PseudoClass style() {
      return PseudoClass.getPseudoClass(Keys.of(this));
    }

    static Mark of(Grid.Row row, Grid.Cell cell) {
      return switch (cell.state()) {
        case DONE -> DONE;
        case DOUBTFUL -> DOUBTFUL;
        case RUNNING -> RUNNING;
        case MISSING -> row.isDue(cell) ? DUE : MISSING;
      };
    }
  }

  private static final double ROW_EM = 2.4;
  private static final double LETTER_EM = 0.56;
  private static final double MARGINS_EM = 1.6;
  private static final int MAX_LETTERS = 28;
  private static final int ICON_LETTERS = 3;

  private final TableView<Grid.Row> table = Parts.table("grid", "Loading…");
  private final Consumer<Spot> opened;
  private final DoubleSupplier emPx;
  private int firstTest;

  /**
   * @param emPx the size of the type, which grows with the window
   * @param opened answers a double click or Enter
   */
  GridTable(DoubleSupplier emPx, Runnable selected, Consumer<Spot> opened) {
    this.emPx = emPx;
    this.opened = opened;
    table.getStyleClass().remove(Styles.STRIPED);
    Ui.growing(Ui.styled(table, Styles.BORDERED, "study-grid"));
    table.setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
    table.getSelectionModel().setCellSelectionEnabled(true);
    table.getSelectionModel().getSelectedCells().subscribe(selected);
    table.setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ENTER) {
            selection().ifPresent(opened);
          }
        });
  }

  Node view() {
    return table;
  }

  /** Empties the table, and says why. */
  void showInstead(Node why) {
    table.setPlaceholder(why);
    table.getItems().clear();
    table.getColumns().clear();
  }

  /** The same test stays selected. */
  void show(Grid grid) {
    Optional<Spot> before = selection();
    int testBefore =
        before.flatMap(spot -> spot.cell().map(spot.row().cells()::indexOf)).orElse(-1);
    table.getSelectionModel().clearSelection();
    table.getColumns().clear();
    addText(
        grid,
        "Participant",
        row -> row.person().code() + (row.person().withdrawn() ? " (withdrawn)" : ""));
    if (!grid.study().groups().isEmpty()) {
      addText(grid, "Group", row -> row.person().group().isEmpty() ? "none" : row.person().group());
    }
    if (grid.study().hasOrders()) {
      addText(grid, "Order", row -> row.person().orderText());
    }
    firstTest = table.getColumns().size();
    for (int i = 0; i < grid.columns().size(); i++) {
      addTest(grid, i);
    }
    table.setFixedCellSize(Math.rint(ROW_EM * emPx.getAsDouble()));
    table.getItems().setAll(grid.rows());
    before
        .flatMap(spot -> grid.row(spot.row().person().code()))
        .ifPresent(row -> select(row, testBefore));
  }

  Optional<Spot> selection() {
    return table.getSelectionModel().getSelectedCells().stream()
        .filter(at -> at.getRow() >= 0 && at.getRow() < table.getItems().size())
        .findFirst()
        .map(
            at -> {
              Grid.Row row = table.getItems().get(at.getRow());
              int test = at.getColumn() - firstTest;
              return new Spot(
                  row, test < 0 ? Optional.empty() : Optional.of(row.cells().get(test)));
            });
  }

  /** Selects a test and brings it into view. */
  void reveal(Grid.Row row, Grid.Cell cell) {
    int test = row.cells().indexOf(cell);
    select(row, test);
    table.scrollTo(Math.max(0, table.getItems().indexOf(row) - 3));
    table.scrollToColumnIndex(test == 0 ? 0 : firstTest + test);
  }

  void clearSelection() {
    table.getSelectionModel().clearSelection();
  }

  private void select(Grid.Row row, int test) {
    int column = test < 0 || test >= row.cells().size() ? 0 : firstTest + test;
    table
        .getSelectionModel()
        .clearAndSelect(table.getItems().indexOf(row), table.getVisibleLeafColumn(column));
  }

  private void addText(Grid grid, String title, Function<Grid.Row, String> text) {
    table
        .getColumns()
        .add(
            column(
                title,
                longest(grid.rows().stream().map(text)),
                (cell, row) -> cell.setText(text.apply(row))));
  }

  /** Where a visit has several tests, its name stands above their conditions. */
  private void addTest(Grid grid, int index) {
    Grid.Column test = grid.columns().get(index);
    boolean nested = !test.visit().isEmpty() && !test.condition().isEmpty();
    int letters = longest(grid.rows().stream().map(row -> grid.text(row, row.cells().get(index))));
    TableColumn<Grid.Row, Grid.Row> column =
        column(
            nested ? test.condition() : test.title(),
            letters + ICON_LETTERS,
            (cell, row) -> {
              Grid.Cell shown = row.cells().get(index);
              Mark mark = Mark.of(row, shown);
              cell.setId("test-" + row.person().code() + "-" + (index + 1));
              cell.setText(grid.text(row, shown));
              cell.setGraphic(Ui.icon(mark.icon));
              cell.pseudoClassStateChanged(mark.style(), true);
            });
    List<TableColumn<Grid.Row, ?>> top = table.getColumns();
    if (!nested) {
      top.add(column);
      return;
    }
    if (index == 0 || !grid.columns().get(index - 1).visit().equals(test.visit())) {
      TableColumn<Grid.Row, Grid.Row> visit = new TableColumn<>(test.visit());
      visit.setReorderable(false);
      top.add(visit);
    }
    top.get(top.size() - 1).getColumns().add(column);
  }

  private static int longest(Stream<String> texts) {
    return texts.mapToInt(String::length).max().orElse(0);
  }

  private TableColumn<Grid.Row, Grid.Row> column(
      String title, int letters, BiConsumer<TableCell<Grid.Row, Grid.Row>, Grid.Row> fill) {
    TableColumn<Grid.Row, Grid.Row> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(same -> cell(fill));
    // A width of its own spares the table from measuring every cell.
    double widthEm =
        MARGINS_EM + LETTER_EM * Math.min(MAX_LETTERS, Math.max(letters, title.length()));
    column.setPrefWidth(widthEm * emPx.getAsDouble());
    column.setSortable(false);
    column.setReorderable(false);
    return column;
  }

  private TableCell<Grid.Row, Grid.Row> cell(
      BiConsumer<TableCell<Grid.Row, Grid.Row>, Grid.Row> fill) {
    TableCell<Grid.Row, Grid.Row> cell =
        new TableCell<>() {
          @Override
          protected void updateItem(Grid.@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setText(null);
            setGraphic(null);
            setId(null);
            for (Mark mark : Mark.values()) {
              pseudoClassStateChanged(mark.style(), false);
            }
            if (row != null) {
              fill.accept(this, row);
            }
          }
        };
    cell.setOnMouseClicked(
        click -> {
          if (click.getClickCount() == 2 && !cell.isEmpty()) {
            selection().ifPresent(opened);
          }
        });
    return cell;
  }
}
