package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tauline.archive.Participant;
import org.tauline.lab.Participants;
import org.tauline.lab.internal.corrections.SessionEdits;

class CorrectionWindowTest extends WindowTestBase {
  @Override
  protected void prepareLab() {
    new Participants(lab).add(Participant.coded("P02").withMassKg(61));
    MadeUpFiles.store(lab, "P01", MadeUpFiles.step(folder, 30), MadeUpFiles.watch(folder));
  }

  private void choose(String menu, String item) {
    awaitIdle();
    click(menu);
    click(item);
  }

  @Test
  void everyKindOfMistakeIsMendedAndShownInTheHistory() throws IOException {
    click("#go-review");
    choose("#correct-menu", "#edit-session");
    fill("#changed-by", "AB");
    fill("#edit-participant-text", "p2");
    fill("#edit-study-text", "Shoes");
    fill("#edit-visit-text", "pre");
    fill("#edit-note", "new mask");
    click("#dialog-ok");
    awaitText("looks like the participant 'P02'");
    screenshot("correct-edit");
    fill("#edit-participant-text", "P02");
    click("#dialog-ok");
    awaitText("61 kg · Shoes, pre");

    choose("#correct-menu", "#detach-file");
    click("Detach");
    choose("#correct-menu", "#delete-session");
    click("#dialog-ok");
    awaitText("No sessions yet");
    choose("#lab-menu", "#deleted-sessions");
    click("#dialog-ok");
    choose("#correct-menu", "#exclude-session");
    fill("#exclude-reason-text", "Mask leaked");
    click("#dialog-ok");
    choose("#lab-menu", "#rename-code");
    fill("#rename-to-text", "P01");
    find("Merge", javafx.scene.control.Button.class);
    screenshot("correct-merge");
    click("Merge");
    awaitText("P02 is now P01");
    awaitIdle();
    click("#tab-history");
    awaitText("new mask");
    screenshot("correct-history");

    assertThat(new SessionEdits(lab).history(1))
        .allMatch(change -> change.by().equals("AB"))
        .extracting(change -> change.what() + " " + change.after())
        .containsExactly(
            "study Shoes",
            "visit pre",
            "note comment new mask",
            "participant P02",
            "mass 61 kg",
            "file ",
            "deleted yes",
            "deleted no",
            "excluded Mask leaked",
            "code P01");
  }
}
