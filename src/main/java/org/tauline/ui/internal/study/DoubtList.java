package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import org.tauline.archive.SessionInfo;
import org.tauline.lab.internal.study.Grid;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Ui;

/** Every doubtful test and every session outside the plan. It is hidden while there is none. */
final class DoubtList {
  private record Entry(String text, Runnable reveal) {}

  private final ListView<Entry> list = Ui.named("doubts", new ListView<>());
  private final Node view = Ui.card("To look at", list);
  private final BiConsumer<Grid.Row, Grid.Cell> showTest;
  private final Consumer<SessionInfo> showOutside;

  DoubtList(BiConsumer<Grid.Row, Grid.Cell> showTest, Consumer<SessionInfo> showOutside) {
    this.showTest = showTest;
    this.showOutside = showOutside;
    list.setCellFactory(same -> Parts.cell((cell, entry) -> cell.setText(entry.text())));
    Ui.onChange(this::reveal, list.getSelectionModel().selectedItemProperty());
    // The entry may be selected already, while the grid has moved on.
    list.setOnMouseClicked(click -> reveal());
  }

  Node view() {
    return view;
  }

  void hide() {
    Ui.show(view, false);
  }

  void show(Grid grid) {
    List<Entry> entries = new ArrayList<>();
    for (Grid.Row row : grid.rows()) {
      for (Grid.Cell cell : row.cells()) {
        if (cell.state() == Grid.State.DOUBTFUL) {
          String text = cell.test().text() + ": " + row.words(cell);
          entries.add(new Entry(text, () -> showTest.accept(row, cell)));
        }
      }
    }
    for (SessionInfo session : grid.outside()) {
      String text = session.participant().code() + ", session " + session.id();
      entries.add(new Entry(text + ": Outside the plan", () -> showOutside.accept(session)));
    }
    list.getSelectionModel().clearSelection();
    list.getItems().setAll(entries);
    Ui.show(view, !entries.isEmpty());
  }

  private void reveal() {
    Entry entry = list.getSelectionModel().getSelectedItem();
    if (entry != null) {
      entry.reveal().run();
    }
  }
}
