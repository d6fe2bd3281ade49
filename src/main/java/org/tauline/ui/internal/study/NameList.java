package org.tauline.ui.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.study.Labels;
import org.tauline.ui.common.Ui;

/**
 * The groups, visits or conditions in a plan's form. Each row has a name and further controls, and
 * remembers its stored name, so that a new name is told from a new entry.
 */
final class NameList<T extends Node> {
  /** {@code storedName} is empty for a row that was added. */
  record Entry<T>(String storedName, TextField box, T more) {
    String name() {
      return box.getText().strip();
    }
  }

  private final String kind;
  private final Function<String, T> more;
  private final Runnable changed;
  private final List<Entry<T>> entries = new ArrayList<>();
  private final VBox rows = new VBox(4);
  private final VBox view;

  /**
   * @param kind such as "Visit", which also names a new row
   * @param more makes a row's further controls from its stored name
   */
  NameList(String kind, Function<String, T> more, Runnable changed) {
    this.kind = kind;
    this.more = more;
    this.changed = changed;
    Button add =
        Ui.flat(Ui.button("add-" + Labels.key(kind), "Add", "fas-plus", this::addNew), "slim");
    view = new VBox(4, Ui.row(Ui.label(kind + "s", "strong"), add), rows);
  }

  VBox view() {
    return view;
  }

  List<Entry<T>> entries() {
    return List.copyOf(entries);
  }

  List<String> names() {
    return entries.stream().map(Entry::name).toList();
  }

  /** The new names by the stored ones. */
  Map<String, String> renames() {
    Map<String, String> renames = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> !entry.storedName().isEmpty() && !entry.storedName().equals(entry.name()))
        .forEach(entry -> renames.put(entry.storedName(), entry.name()));
    return renames;
  }

  void addNew() {
    add("", numbered(kind, entries.size() + 1, names()));
    changed.run();
  }

  /** Such as "Visit 3": the first from this number on that is not taken. */
  static String numbered(String kind, int from, List<String> taken) {
    return IntStream.iterate(from, number -> number + 1)
        .mapToObj(number -> kind + " " + number)
        .filter(name -> taken.stream().noneMatch(other -> Labels.same(name, other)))
        .findFirst()
        .orElseThrow();
  }

  void add(String storedName, String name) {
    String id = Labels.key(kind) + "-" + (entries.size() + 1);
    TextField box = Ui.named(id, Ui.growing(new TextField(name)));
    box.setPrefColumnCount(6);
    box.setAccessibleText(kind);
    Ui.onChange(changed, box.textProperty());
    Entry<T> entry = new Entry<>(storedName, box, more.apply(storedName));
    HBox row = Ui.named(id + "-row", new HBox(4, box, entry.more()));
    Runnable removeRow =
        () -> {
          entries.remove(entry);
          rows.getChildren().remove(row);
          changed.run();
        };
    Button remove = Ui.flat(Ui.button("remove-" + id, "", "fas-times", removeRow));
    remove.setAccessibleText("Remove");
    row.getChildren().add(remove);
    entries.add(entry);
    rows.getChildren().add(row);
  }
}
