package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import org.tauline.archive.Participant;
import org.tauline.calibration.generate.Generator;
import org.tauline.lab.Sessions;
import org.tauline.signal.Event;
import org.tauline.signal.Limits;
import org.tauline.testing.Slow;
import org.tauline.ui.common.Place;

@Slow
class SearchWindowTest extends WindowTestBase {
  @Override
  protected void prepareLab() {
    lab.store()
        .saveParticipant(
            new Participant("P00", 80, 180, 40, Participant.Sex.MALE, Limits.NONE, true, true, ""));
  }

  @Test
  void aSearchIsDesignedRunAndReviewed() throws IOException {
    click("#go-protocols");
    @SuppressWarnings("unchecked")
    ComboBox<Generator> generator = find("#generator", ComboBox.class);
    onWindow(() -> generator.setValue(Generator.named("optimise-cadence")));
    fill("#field-usual", "120");
    fill("#field-speed", "1.25");
    fill("#field-rest-every", "400");
    fill("#field-rest-for", "600");
    awaitText("A rest of 10:00 follows every 6:40 of walking.");
    screenshot("search-designer");
    click("#save-protocol");
    fill("#protocol-name", "cheapest");
    click("#dialog-ok");
    click("#use-protocol");
    await("Set up", () -> shell.isShowing(Place.SET_UP) && shownText().contains("cheapest"));
    onWindow(() -> shell.show(Place.SET_UP, "rig:simulated-treadmill"));
    fill("#participant-code", "P00");
    click("#speed");
    click("200× speed");
    awaitText("The search tries cadence from 90 to 130 steps/min");
    screenshot("search-set-up");
    click("#start");
    find("#landscape", Node.class);
    click("#pause");
    awaitText("PAUSED at");
    awaitText("Now: cadence ");
    screenshot("search");
    click("#stop");
    click("#finish");
    click("#review-session");
    awaitText("Settings tried");
    screenshot("search-review");

    assertThat(new Sessions(lab).find("1").recording().events(Event.Kind.SETTING))
        .hasSizeGreaterThan(2);
  }
}
