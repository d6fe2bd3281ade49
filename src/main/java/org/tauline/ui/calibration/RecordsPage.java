package org.tauline.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.DeviceCalibrations;
import org.tauline.text.Problem;
import org.tauline.ui.common.Hints;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/** Every stored calibration with its expiry, and the chosen one in full. */
final class RecordsPage {
  private final Shell shell;
  private final StringProperty operator;
  private final Work.Lane reading;
  private final ObservableList<RecordLine> lines = FXCollections.observableArrayList();
  private final TableView<RecordLine> table =
      Ui.growing(Ui.named("records", Ui.styled(new TableView<>(), Styles.STRIPED)));
  private final VBox details = Ui.card("");
  private final VBox unreadable = new VBox(4);
  private final Node view;

  RecordsPage(Shell shell, StringProperty operator) {
    this.operator = operator;
    this.shell = shell;
    reading = shell.work().lane("Reading the calibrations");
    TextField search = Ui.named("search-records", new TextField());
    search.setPromptText("Search by device, participant, kind or operator");
    FilteredList<RecordLine> found = new FilteredList<>(lines);
    search.textProperty().subscribe((old, text) -> found.setPredicate(line -> line.matches(text)));
    SortedList<RecordLine> sorted = new SortedList<>(found);
    sorted.comparatorProperty().bind(table.comparatorProperty());
    table.setItems(sorted);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    table.setPlaceholder(
        Ui.emptyState(
            "fas-balance-scale",
            "No calibration to show",
            "Those that you save for a device or a participant are listed here, with their expiry."));
    column("For", 170, RecordLine::subject);
    column("Calibration", 245, RecordLine::kind);
    column("Made", 100, line -> line.madeOn().toString());
    column("Expires", 100, line -> line.expires().toString());
    column("Standing", 140, RecordLine::standing).setCellFactory(any -> new StandingCell());
    table.getSelectionModel().selectedItemProperty().subscribe(this::show);
    view = Ui.columns(new double[] {63, 37}, Ui.card("", search, table, unreadable), details);
  }

  Node view() {
    return view;
  }

  void reload() {
    reading.run(
        () -> RecordLine.read(shell.lab()),
        read -> {
          lines.setAll(read);
          table.getSelectionModel().selectFirst();
        });
    shell.read(
        "Checking the calibrations",
        () -> new DeviceCalibrations(shell.lab()).unreadable(),
        warnings -> unreadable.getChildren().setAll(Ui.warnings(warnings)));
  }

  private <T> TableColumn<RecordLine, T> column(
      String title, double width, Function<RecordLine, T> value) {
    TableColumn<RecordLine, T> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(value.apply(cell.getValue())));
    table.getColumns().add(column);
    return column;
  }

  private void show(@Nullable RecordLine line) {
    if (line == null) {
      String advice = "Choose one to see its readings and its fit.";
      details.getChildren().setAll(Ui.emptyState("fas-file-alt", "No record chosen", advice));
      return;
    }
    String made =
        "Made on %s by %s. Record %s.".formatted(line.madeOn(), line.operator(), line.name());
    if (line.standing() == RecordLine.Standing.EXPIRED) {
      made += " It is still used, with a warning, so do it again soon.";
    }
    details.getChildren().setAll(ParticipantPage.details(line.details()), Ui.text(made, "caption"));
    line.doubt().ifPresent(doubt -> offerConfirmation(line.name(), doubt));
  }

  private void offerConfirmation(String name, Problem doubt) {
    String why = Hints.forWindow(doubt.prefixed("No test starts with this record, because ")) + ".";
    String risk =
        " If a measurement was wrong, the machine will run at a wrong load. When in doubt, calibrate again.";
    Runnable ask =
        () -> shell.confirm("Is this scaling right?", why + risk, "Confirm", () -> confirm(name));
    Button button = Ui.button("confirm-record", "Confirm the scaling…", ask);
    details.getChildren().addAll(0, List.of(Ui.note(Tone.BAD, why), button));
  }

  private void confirm(String name) {
    shell.commit(
        "Confirming the calibration",
        () -> new DeviceCalibrations(shell.lab()).confirm(name, operator.get()),
        confirmed -> reload());
  }

  private static final class StandingCell extends TableCell<RecordLine, RecordLine.Standing> {
    @Override
    protected void updateItem(RecordLine.@Nullable Standing standing, boolean empty) {
      super.updateItem(standing, empty);
      setGraphic(standing == null || empty ? null : Ui.badge(standing.title, standing.tone));
    }
  }
}
