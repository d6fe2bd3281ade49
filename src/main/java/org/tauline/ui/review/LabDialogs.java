package org.tauline.ui.review;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Backups;
import org.tauline.lab.Dates;
import org.tauline.lab.Participants;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Dialogs;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.NumberField;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/** Backing up, correcting and deleting what the lab holds. */
final class LabDialogs {
  private final Shell shell;
  private final Work work;
  private final Dialogs dialogs;
  private final Banners banners;
  private final Runnable replaced;

  /** {@code replaced} runs when sessions have gone. */
  LabDialogs(Shell shell, Runnable replaced) {
    this.shell = shell;
    work = shell.work();
    dialogs = shell.dialogs();
    banners = shell.banners();
    this.replaced = replaced;
  }

  void backUp() {
    String name = "tauline-backup-" + Dates.today(new SystemClock()) + ".zip";
    FilePicker.save(shell, "Back up the whole lab", name, this::backUpTo);
  }

  private void backUpTo(Path file) {
    work.commit(
        "Backing up the lab",
        () -> new Backups(shell.lab()).backUp(file, true),
        count ->
            banners.show(Tone.GOOD, "Backed up " + Parts.count(count, "session") + " to " + file));
  }

  void correctMass(SessionInfo info, Runnable done) {
    Participant old = info.participant();
    NumberField mass =
        new NumberField("mass", "Mass on the day of session " + info.id(), "kg", 5, 400)
            .set(old.massKg());
    DoubleConsumer store =
        massKg ->
            work.commit(
                "Correcting the mass",
                () -> new Participants(shell.lab()).correctMass(info, massKg),
                stored -> done.run());
    Button correct = dialogs.ok("Correct", () -> store.accept(mass.value()));
    correct.disableProperty().bind(mass.missing());
    dialogs.show("Correct the mass of " + old.code(), mass, correct);
  }

  /** Offers every participant, beginning with this one; their code must be typed to go on. */
  void deleteParticipant(String first) {
    Participants participants = new Participants(shell.lab());
    work.run(
        "Listing the participants",
        job -> participants.codes(),
        codes -> askToDelete(participants, codes, first));
  }

  private void askToDelete(Participants participants, List<String> codes, String first) {
    ComboBox<String> who = Ui.choice("delete-who", codes, code -> code);
    Label loss = Ui.text("", "advice", "strong");
    TextField typed = Ui.named("delete-code", new TextField());
    Work.Lane counting = work.lane("Counting the participant's data");
    who.valueProperty()
        .addListener(
            (property, old, code) -> {
              loss.setText("");
              counting.run(
                  () -> participants.holdings(code),
                  held -> loss.setText("This deletes " + code + " with " + describe(held) + "."));
            });
    codes.stream().filter(first::equals).forEach(who::setValue);
    Button delete = dialogs.ok("Delete for good", () -> delete(who.getValue()));
    Callable<Boolean> unconfirmed =
        () -> loss.getText().isEmpty() || !typed.getText().strip().equals(who.getValue());
    delete
        .disableProperty()
        .bind(
            Bindings.createBooleanBinding(unconfirmed, loss.textProperty(), typed.textProperty()));
    String warning =
        "It cannot be undone. Their copies in the second folder go too. Exports and backups made earlier are not touched.";
    dialogs.show(
        "Delete a participant's data",
        Ui.column(
            Ui.field("Participant", who),
            loss,
            Ui.text(warning, "advice"),
            Ui.field("Type the participant's code to confirm", typed)),
        Ui.styled(delete, Styles.DANGER));
  }

  private void delete(String code) {
    work.commit(
        "Deleting the data of " + code,
        () -> {
          String gone = describe(new Participants(shell.lab()).delete(code));
          return "Deleted "
              + code
              + " with "
              + gone
              + "."
              + shell.lab().secondFolder().afterDeletion().map(" "::concat).orElse("");
        },
        sentence -> {
          replaced.run();
          banners.show(Tone.GOOD, sentence);
        });
  }

  private static String describe(Participants.Holdings held) {
    return Parts.count(held.sessions().size(), "session")
        + " and "
        + Parts.count(held.files().size(), "calibration or protocol file");
  }
}
