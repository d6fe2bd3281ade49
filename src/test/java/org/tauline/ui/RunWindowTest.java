package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionStatus;
import org.tauline.device.Rig;
import org.tauline.device.link.Address;
import org.tauline.lab.Catalog;
import org.tauline.lab.Rigs;
import org.tauline.lab.Sessions;
import org.tauline.signal.Event;
import org.tauline.signal.Limits;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.Place;
import org.testfx.util.WaitForAsyncUtils;

class RunWindowTest extends WindowTestBase {
  @Override
  protected void prepareLab() {
    lab.store()
        .saveParticipant(
            new Participant("P00", 80, 180, 40, Participant.Sex.MALE, Limits.NONE, true, true, ""));
  }

  private Session session() {
    return new Sessions(lab).find("1");
  }

  private List<String> texts(Event.Kind kind) {
    return session().recording().events(kind).stream().map(Event::text).toList();
  }

  private void startAtRealTime() {
    click("#speed");
    click("Real time");
    click("#start");
    find("#pause", Button.class);
  }

  @Test
  void oneClickStartsTheFirstTestAndTheControlsSteerIt() throws IOException {
    awaitText("New here?");
    find("#start", Button.class);
    screenshot("set-up");
    click("#start");
    awaitText("SIMULATED, 20× speed");
    find("#pause", Button.class);
    robot.type(KeyCode.C);
    awaitText(" Cough\n");
    robot.type(KeyCode.P);
    awaitText("PAUSED at");
    click("#override");
    fill("#override-value", "60");
    click("#dialog-ok");
    awaitText("Power: OVERRIDE");
    screenshot("paused");
    click("#resume");
    click("#release");
    click("#go-devices");
    await(
        "the test's traffic", () -> !robot.lookup("#traffic").queryListView().getItems().isEmpty());
    click("#stop");
    awaitText("The sensors record on");
    screenshot("after-the-stop");
    click("#finish");
    awaitText("Saved as session 1");

    assertThat(session().info().status()).isEqualTo(SessionStatus.ABORTED);
    assertThat(session().info().simulated()).isTrue();
    assertThat(texts(Event.Kind.MARKER)).containsExactly("Cough");
    assertThat(texts(Event.Kind.OVERRIDE)).containsExactly("Override: 60 W");
    assertThat(texts(Event.Kind.RESUME)).hasSize(1);
    assertThat(texts(Event.Kind.STOP)).containsExactly("Stopped by the technician");
  }

  @Test
  void aWindowThatFreezesSaysSoDuringTheTestAndInItsResult() throws IOException {
    startAtRealTime();
    onWindow(() -> WaitForAsyncUtils.sleep(1800, TimeUnit.MILLISECONDS));
    awaitText("the window and its stop key did not respond");
    screenshot("computer-behind");
    click("#stop");
    click("#finish");
    awaitText("The computer fell behind");
  }

  @Test
  void escapeStopsFromTheParticipantDisplayAndClosingAsksFirst() throws IOException {
    fill("#participant-code", "P07");
    fill("#mass", "61,5");
    fill("#operator", "AB");
    click("#publish-lsl");
    startAtRealTime();
    onWindow(
        () ->
            shell
                .stage()
                .fireEvent(new WindowEvent(shell.stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
    awaitText("Stop the test and close?");
    click("#dialog-cancel");
    click("#participant-display");
    awaitText("Target 60 to 65 rpm");
    awaitText("Next change in 0:");
    Window display = find("#hide-coming", Node.class).getScene().getWindow();
    screenshot("participant", display);
    click("#hide-coming");
    await("coming changes to be hidden", () -> !shownText().contains("Next change in 0:"));
    robot.type(KeyCode.ESCAPE);
    awaitText("We are still recording");
    click("#close-display");
    click("#finish");
    awaitText("Saved as session 1");

    assertThat(session().info().participant().massKg()).isEqualTo(61.5);
    assertThat(session().info().metadata()).containsEntry("operator", "AB");
    assertThat(texts(Event.Kind.DEVICE)).anyMatch(text -> text.contains("are published to"));
    assertThat(texts(Event.Kind.STOP)).containsExactly("Stopped by the technician");
  }

  @Test
  void aBeltCountsDownALargeOverrideIsQuestionedAndOneKeyEndsTheEffort() throws IOException {
    awaitText("lode-excalibur: Lode");
    onWindow(
        () -> {
          shell.show(Place.SET_UP, "rig:simulated-treadmill");
          shell.show(Place.SET_UP, "step-treadmill");
        });
    // Nearly real time, but simulated, so that a busy computer cannot trip the watchdog.
    onWindow(() -> robot.lookup("#speed").<String>queryComboBox().setValue("0.9"));
    awaitText("trackmaster: ");
    awaitIdle();
    click("#start");
    awaitText("BELT STARTS IN");
    screenshot("countdown");
    click("#override");
    fill("#override-value", "2,5");
    click("#dialog-ok");
    awaitText("2.5 m/s (9.0 km/h, 5.6 mph)");
    screenshot("question");
    click("#override-yes");
    awaitText("Speed: OVERRIDE");
    robot.type(KeyCode.E);
    awaitText("Step off on to the side rails");
    click("#stop");
    click("#finish");
    awaitText("Saved as session 1");

    assertThat(texts(Event.Kind.OVERRIDE)).contains("Override: 2.5 m/s");
    assertThat(texts(Event.Kind.SKIP)).containsExactly("Ended the effort");
  }

  @Test
  void aManualMachineNeedsConsentAndConfirmationAndAnUnconfirmedStopIsAnEmergency()
      throws IOException {
    SafeFiles.writeText(
        lab.catalog().ownFile(Catalog.Shelf.RIGS, "by-hand"),
        false,
        """
        format: tauline-rig
        version: 1
        name: by-hand
        devices:
          - {profile: manual, settings: {stop_timeout_ms: 300}}
        """);
    onWindow(
        () -> {
          shell.show(Place.RUN);
          shell.show(Place.SET_UP, "rig:by-hand");
          shell.show(Place.SET_UP, "step-treadmill");
        });
    fill("#participant-code", "P00");
    await("P00's details", () -> robot.lookup("#consented").queryAs(CheckBox.class).isSelected());
    fill("#participant-code", "P01");
    awaitText("P01 has not been screened");
    screenshot("checklist");
    click("#screened");
    click("#consented");
    awaitIdle();
    assertThat(fromWindow(() -> robot.lookup("#start").query().isDisabled())).isTrue();
    click("#check-devices");
    click("#start");
    find("#confirm", Button.class);
    screenshot("instruction");
    click("#confirm");
    robot.type(KeyCode.ESCAPE);
    awaitText("PRESS THE MACHINE'S OWN EMERGENCY STOP NOW");
    find("#acknowledge", Button.class);
    screenshot("emergency");
    assertThat(shell.stopBar().hazard()).isPresent();
    click("#acknowledge");
    await(
        "the alarm to clear",
        () -> !shownText().contains("EMERGENCY") && shell.stopBar().hazard().isEmpty());
    assertThat(session().info().metadata()).containsEntry("stop_not_confirmed", "manual");
  }

  @Test
  void aRigIsBuiltTestedSavedAndUsed() throws IOException {
    robot.push(KeyCode.CONTROL, KeyCode.DIGIT6);
    find(".device-address", ComboBox.class);
    click("#new-rig");
    fill("#rig-name", "bike");
    fill(".device-address .text-field", "simulated");
    click("#add-device");
    fill(".device-address .text-field", folder.resolve("no-port").toString());
    click("#test-connection");
    awaitText("no-port");
    await("the traffic", () -> !robot.lookup("#traffic").queryListView().getItems().isEmpty());
    screenshot("devices");
    click("#remove-device");
    click("#device-settings");
    fill("#adjustments", "limits: {power_w: 80}");
    screenshot("device-settings");
    click("#dialog-ok");
    await("the dialog to close", () -> !shell.dialogs().isOpen());
    click("#save-rig");
    click("#use-rig");
    awaitText("80 W");

    assertThat(new Rigs(lab).rig("bike").devices())
        .singleElement()
        .extracting(Rig.Entry::address)
        .isEqualTo(Address.SIMULATED);
    assertThat(fromWindow(() -> robot.lookup("#start").query().isDisabled())).isTrue();
  }
}
