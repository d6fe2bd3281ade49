package org.tauline.ui.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Table;
import org.tauline.analysis.internal.hand.HandResult;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.analysis.internal.hand.TestTimes;
import org.tauline.lab.internal.hand.Entry;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.text.Numbers;
import org.tauline.ui.common.Ui;

/**
 * One session's values: a row for each moment, and a column for each quantity. A box is made once
 * and then only moved, so that it keeps its focus and its text while the session is read again.
 */
final class HandGrid extends GridPane {
  /** Makes the box that stores a quantity's value for a moment. */
  interface Fields {
    HandValueField make(String name, HandQuantity quantity, Entry.When when);
  }

  private final Fields maker;
  private final Map<String, HandValueField> fields = new HashMap<>();

  HandGrid(Fields maker) {
    super(10, 4);
    this.maker = maker;
    getStyleClass().add("scrolled");
  }

  /** The result's table gives the heart rate and VO2. */
  void show(HandSheet sheet, Optional<Table> table) {
    List<HandQuantity> quantities =
        sheet.quantities().stream()
            .filter(quantity -> !quantity.equals(HandQuantity.REASON))
            .toList();
    List<Quantity> signals =
        Stream.of(HandResult.HR, HandResult.VO2)
            .filter(signal -> table.filter(found -> found.columns().contains(signal)).isPresent())
            .toList();
    List<List<Node>> lines = new ArrayList<>(List.of(headings(quantities, signals)));
    for (HandSheet.Row row : sheet.rowsWithEveryStage()) {
      List<Node> line = new ArrayList<>();
      line.add(label(row.name(), "strong"));
      line.add(label(TestTimes.clock(row.timeS()), "muted"));
      line.add(label(sheet.loadAt(row.timeS()).describe(), "muted"));
      quantities.forEach(quantity -> line.add(field(row, quantity)));
      Map<String, Table.Cell> found =
          table.flatMap(all -> HandResult.rowAt(all, row.timeS())).orElse(Map.of());
      signals.forEach(signal -> line.add(label(mean(found, signal), "muted")));
      lines.add(line);
    }
    place(
        lines.size() > 1
            ? lines
            : List.of(
                List.of(
                    label(
                        "This session has no stages. Add each value below, with its time.",
                        "muted"))));
  }

  private static List<Node> headings(List<HandQuantity> quantities, List<Quantity> signals) {
    return Stream.of(
            Stream.of("Stage\n ", "Time\n ", "Load\n "),
            quantities.stream().map(quantity -> quantity.label() + "\n" + quantity.unit() + " "),
            signals.stream().map(signal -> signal.label() + "\n" + signal.unit()))
        .flatMap(part -> part)
        .<Node>map(heading -> label(heading, "caption"))
        .toList();
  }

  private HandValueField field(HandSheet.Row row, HandQuantity quantity) {
    String moment =
        row.occasion()
            .map(occasion -> occasion.key().replace(' ', '-'))
            .orElse("at-" + Math.round(10 * row.timeS()));
    Entry.When when =
        row.occasion().<Entry.When>map(Entry.On::new).orElse(new Entry.AtTime(row.timeS()));
    HandValueField field =
        fields.computeIfAbsent(
            quantity.name() + "-" + moment, name -> maker.make(name, quantity, when));
    field.setAccessibleText(quantity.label() + ", " + row.name());
    field.show(row.box(quantity));
    return field;
  }

  /** Children stay in reading order, which is the order of Tab. */
  private void place(List<List<Node>> lines) {
    getChildren().retainAll(lines.stream().flatMap(List::stream).toList());
    int index = 0;
    for (int row = 0; row < lines.size(); row++) {
      for (int column = 0; column < lines.get(row).size(); column++, index++) {
        Node node = lines.get(row).get(column);
        setConstraints(node, column, row);
        if (node.getParent() == null) {
          getChildren().add(index, node);
        }
      }
    }
  }

  private static String mean(Map<String, Table.Cell> row, Quantity signal) {
    return row.get(signal.key()) instanceof Table.Estimated mean
        ? Numbers.fixed(mean.estimate().value(), signal.decimals())
        : "";
  }

  private static Label label(String text, String style) {
    Label label = Ui.label(text, style);
    label.setMinWidth(USE_PREF_SIZE);
    return label;
  }
}
