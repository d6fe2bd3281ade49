package org.tauline.ui.internal.study;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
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

  /** A column. Where a visit has several tests, its name stands {@code above} their conditions. */
  private record Field(String above, String title, Function<Grid.Row, String> text) {}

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
  private List<Field> fields = List.of();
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
    fields = List.of();
  }

  /** The same test stays selected. If the columns are the same, so is the place scrolled to. */
  void show(Grid grid) {
    Optional<Spot> before = selection();
    int testBefore =
        before.flatMap(spot -> spot.cell().map(spot.row().cells()::indexOf)).orElse(-1);
    List<Field> now = fields(grid);
    boolean rebuild = !headings(now).equals(headings(fields));
    table.getSelectionModel().clearSelection();
    if (rebuild) {
      table.getItems().clear();
      table.getColumns().clear();
    }
    fields = now;
    firstTest = now.size() - grid.columns().size();
    if (rebuild) {
      IntStream.range(0, fields.size()).forEach(this::addColumn);
    }
    for (int i = 0; i < fields.size(); i++) {
      table.getVisibleLeafColumn(i).setPrefWidth(widthEm(grid, i) * emPx.getAsDouble());
    }
    table.setFixedCellSize(Math.rint(ROW_EM * emPx.getAsDouble()));
    if (!table.getItems().equals(grid.rows())) {
      table.getItems().setAll(grid.rows());
    }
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

  private static List<Field> fields(Grid grid) {
    List<Field> all = new ArrayList<>();
    all.add(
        new Field(
            "",
            "Participant",
            row -> row.person().code() + (row.person().withdrawn() ? " (withdrawn)" : "")));
    if (!grid.study().groups().isEmpty()) {
      all.add(
          new Field(
              "", "Group", row -> row.person().group().isEmpty() ? "none" : row.person().group()));
    }
    if (grid.study().hasOrders()) {
      all.add(new Field("", "Order", row -> row.person().orderText()));
    }
    for (int i = 0; i < grid.columns().size(); i++) {
      int index = i;
      Grid.Column test = grid.columns().get(i);
      Function<Grid.Row, String> text = row -> grid.text(row, row.cells().get(index));
      all.add(
          test.condition().isEmpty()
              ? new Field("", test.title(), text)
              : new Field(test.visit(), test.condition(), text));
    }
    return all;
  }

  private static List<List<String>> headings(List<Field> fields) {
    return fields.stream().map(field -> List.of(field.above(), field.title())).toList();
  }

  /** Counting letters spares the table from measuring every cell. */
  private double widthEm(Grid grid, int index) {
    Field field = fields.get(index);
    int longest = grid.rows().stream().map(field.text()).mapToInt(String::length).max().orElse(0);
    int letters =
        Math.max(field.title().length(), longest + (index < firstTest ? 0 : ICON_LETTERS));
    return MARGINS_EM + LETTER_EM * Math.min(MAX_LETTERS, letters);
  }

  private void addColumn(int index) {
    Field field = fields.get(index);
    TableColumn<Grid.Row, Grid.Row> column = new TableColumn<>(field.title());
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(same -> new FieldCell(index));
    column.setSortable(false);
    column.setReorderable(false);
    List<TableColumn<Grid.Row, ?>> top = table.getColumns();
    if (field.above().isEmpty()) {
      top.add(column);
    } else if (field.above().equals(fields.get(index - 1).above())) {
      top.get(top.size() - 1).getColumns().add(column);
    } else {
      TableColumn<Grid.Row, Grid.Row> visit = new TableColumn<>(field.above());
      visit.setReorderable(false);
      visit.getColumns().add(column);
      top.add(visit);
    }
  }

  private final class FieldCell extends TableCell<Grid.Row, Grid.Row> {
    private final int index;
    private @Nullable Mark shown;

    FieldCell(int index) {
      this.index = index;
      setOnMouseClicked(
          click -> {
            if (click.getClickCount() == 2 && !isEmpty()) {
              selection().ifPresent(opened);
            }
          });
    }

    @Override
    protected void updateItem(Grid.@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      // A cell of an earlier, wider grid can still be asked to update.
      if (row == null || index >= fields.size()) {
        setText(null);
        mark(null, null);
        return;
      }
      setText(fields.get(index).text().apply(row));
      int test = index - firstTest;
      if (test >= 0) {
        mark(Mark.of(row, row.cells().get(test)), "test-" + row.person().code() + "-" + (test + 1));
      }
    }

    /** A new icon is costly, so one that is still right stays. */
    private void mark(@Nullable Mark mark, @Nullable String name) {
      setId(name);
      if (mark != shown) {
        shown = mark;
        setGraphic(mark == null ? null : Ui.icon(mark.icon));
        for (Mark each : Mark.values()) {
          pseudoClassStateChanged(each.style(), each == mark);
        }
      }
    }
  }
}
