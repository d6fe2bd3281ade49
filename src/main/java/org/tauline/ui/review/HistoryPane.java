package org.tauline.ui.review;

import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.lab.Dates;
import org.tauline.lab.Lab;
import org.tauline.lab.Reviews;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Ui;

/** Who changed what in a session, and when. */
final class HistoryPane extends VBox {
  private final Lab lab;
  private final TableView<Change> changes =
      Parts.table("history", "No change to this session is on record");
  private final TextField operator;

  HistoryPane(Lab lab) {
    this.lab = lab;
    operator = Ui.named("signed-by", ChangeDialog.operatorBox(lab));
    Parts.column(changes, "When", 1.3, change -> Dates.minute(change.at()));
    Parts.column(changes, "Who", 1, Change::by);
    Parts.column(changes, "What", 1.6, Change::what);
    Parts.column(changes, "Was", 2.5, Change::before);
    Parts.column(changes, "Became", 2.5, Change::after);
    getChildren()
        .add(
            Ui.growing(
                Ui.card(
                    "",
                    Ui.growing(changes),
                    Ui.row(Ui.label("Sign new changes as", "caption"), operator))));
  }

  void show(Reviews.Tried tried) {
    changes.getItems().setAll(History.of(tried.opened().session()).changes());
    operator.setText(lab.operator());
  }
}
