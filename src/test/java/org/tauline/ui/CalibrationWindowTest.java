package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tauline.archive.SessionStatus;
import org.tauline.calibration.device.DeviceCalibration;
import org.tauline.device.Rig;
import org.tauline.lab.Catalog;
import org.tauline.lab.DeviceCalibrations;
import org.tauline.lab.Rigs;
import org.tauline.lab.Sessions;
import org.tauline.lab.Simulation;
import org.tauline.simulation.InstrumentServer;
import org.tauline.ui.common.Place;

@Timeout(240)
class CalibrationWindowTest extends WindowTestBase {
  @Test
  void aBeltThatRunsFastIsCalibratedAcrossAStop() throws IOException {
    open(
        "{profile: trackmaster, address: simulated, settings: {simulated_delivery: {speed_factor: 1.04}}}");
    click("#remove-4");
    click("#remove-4");
    screenshot("calibration-start");
    drive();
    click("#use-simulated");
    awaitText("Point 2 of 3");
    screenshot("calibration-guided");
    onWindow(() -> shell.show(Place.SET_UP));
    awaitText("A test is running");
    assertThat(fromWindow(() -> robot.lookup("#start").query().isDisabled())).isTrue();
    click("#stop");
    onWindow(() -> shell.show(Place.CALIBRATION));
    awaitText("Stopped by the technician. The readings so far are kept.");
    drive();
    click("#use-simulated");
    awaitText("Point 2 of 2");
    click("#use-simulated");
    awaitText("Accepted: delivers 1.040");
    find("#save-calibration", Button.class);
    screenshot("calibration-accepted");
    click("#save-calibration");
    awaitText("Saved, and in force");
    DeviceCalibration record = new DeviceCalibrations(lab).list().get(0).record();
    assertThat(record.delivered(1.5)).isCloseTo(1.56, within(0.002));
    assertThat(record.measurement().simulated()).isTrue();
    assertThat(new Sessions(lab).list())
        .as(
            () ->
                new Sessions(lab)
                    .list().stream().map(summary -> summary.info().metadata()).toList().toString())
        .extracting(summary -> summary.info().status())
        .containsExactly(SessionStatus.ABORTED, SessionStatus.COMPLETED);
    click("#calibrate-3");
    awaitText("In date");
    screenshot("calibration-records");
  }

  @Test
  void aManualMachineIsConfirmedAndItsUnconfirmedStopIsAnEmergency() throws IOException {
    visit("{profile: manual, settings: {controls: [power], stop_timeout_ms: 100}}");
    ComboBox<?> procedure = find("#device-procedure", ComboBox.class);
    onWindow(() -> procedure.getSelectionModel().select(2));
    awaitText("the reference's power");
    ComboBox<?> device = find("#calibrated-device", ComboBox.class);
    onWindow(() -> device.getSelectionModel().selectFirst());
    awaitText("(rig bench)");
    drive();
    fill("#reading", "50");
    find("#confirm", Button.class);
    assertThat(fromWindow(() -> robot.lookup("#enter-reading").query().isDisabled())).isTrue();
    screenshot("calibration-manual");
    click("#confirm");
    find("#enter-reading", Button.class);
    onWindow(
        () ->
            shell
                .stage()
                .fireEvent(new WindowEvent(shell.stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
    awaitText("Stop and close");
    robot.type(KeyCode.ESCAPE);
    awaitText("STOP NOT CONFIRMED by manual");
    find("#acknowledge", Button.class);
    awaitText("The stop was not confirmed");
    assertThat(fromWindow(() -> robot.lookup("#drive").query().isDisabled())).isTrue();
    screenshot("calibration-emergency");
    click("#acknowledge");
    find("#drive", Button.class);
  }

  @Test
  void aBeltThatMayRunOnNeedsItsTick() throws IOException {
    Rig served = new Rig("served", "", List.of(Rig.Entry.parse("trackmaster=0")));
    try (InstrumentServer server = new Rigs(lab).serve(served, Simulation.REAL_TIME).get(0)) {
      open(
          "{profile: trackmaster, address: '"
              + server.address().text()
              + "', simulated: true, link_loss_stop: unknown}");
      fill("#belt_length_m", "3");
      click("#drive");
      awaitText("may keep running");
      assertThat(fromWindow(() -> robot.lookup("#start-calibration").query().isDisabled()))
          .isTrue();
      screenshot("calibration-link-loss");
      click("#acknowledge-link-loss");
      click("#start-calibration");
      fill("#reading", "50");
      find("#enter-reading", Button.class);
      click("#stop");
      awaitText("Stopped by the technician");
    }
    assertThat(new Sessions(lab).find("last").recording().events())
        .anyMatch(event -> event.text().contains("acknowledged"));
  }

  @Test
  void aDoubtfulScalingIsSavedOnlyWithItsTickAndAStoredOneCanBeConfirmed() throws IOException {
    open("{profile: delta-vfd, address: simulated, settings: {belt_m_s_per_hz: 0.1}}");
    click("#remove-4");
    click("#remove-4");
    // At 6, 10 and 14 Hz, ten turns of a 3 m belt at half the stated scaling.
    fill("#reading-1", "1:40");
    fill("#reading-2", "60");
    fill("#reading-3", "42,86");
    awaitText("0.50 times");
    assertThat(fromWindow(() -> robot.lookup("#save-calibration").query().isDisabled())).isTrue();
    screenshot("calibration-doubted");
    click("#confirm-scaling");
    fill("#reading-3", "42,85");
    awaitText("0.50 times");
    click("#confirm-scaling");
    click("#save-calibration");
    awaitText("Saved, and in force");
    DeviceCalibrations.Filed filed = new DeviceCalibrations(lab).list().get(0);
    assertThat(filed.record().confirmation()).isPresent();

    Files.writeString(
        lab.catalog().ownFile(Catalog.Shelf.CALIBRATIONS, filed.name()),
        filed.text().replaceAll("scaling_confirmed.*\n", ""));
    click("#calibrate-3");
    awaitText("Not confirmed");
    screenshot("calibration-unconfirmed");
    click("#confirm-record");
    click("#dialog-ok");
    awaitText("In date");
  }

  private void open(String device) {
    visit(device);
    awaitText("(rig bench)");
  }

  private void visit(String device) {
    Rig rig =
        Rig.parse(
            "bench", "{format: tauline-rig, version: 1, name: bench, devices: [" + device + "]}");
    new Rigs(lab).save(rig, false);
    click("#go-calibration");
  }

  private void drive() {
    click("#drive");
    click("#start-calibration");
  }
}
