package org.tauline.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.calibration.device.DeviceQuantity;
import org.tauline.calibration.device.Measurement;
import org.tauline.device.Rig;

@Timeout(120)
class GuidedCalibrationTest {
  @TempDir Path home;

  @Test
  void theObserverWaitsForTheDeckToArrive() {
    try (Lab lab = new Lab(home)) {
      GuidedCalibration guided = grades(lab, 200);
      try (Run run = guided.run()) {
        run.start(false);
        guided.observeAll();
        assertThat(run.awaitReport().succeeded()).isTrue();
        // The time limit's thread can see this place just before the engine ends the test.
        assertThat(GuidedCalibration.isOverdue(run.engine().status())).isFalse();
      }
      List<Measurement.Point> points = guided.measurement("AB").points();
      assertThat(points).hasSize(3);
      // Over a run of 2 m, each percent of grade is a rise of 2 cm.
      points.forEach(
          point -> assertThat(point.reading()).isCloseTo(0.02 * point.set(), within(1e-3)));
    }
  }

  @Test
  void aPointThatNobodyReadsStopsTheMachineAndNeverLeadsToTheNext() {
    try (Lab lab = new Lab(home)) {
      GuidedCalibration guided = grades(lab, 1000);
      try (Run run = guided.run()) {
        run.start(false);
        guided.step();
        assertThat(run.awaitReport().outcome().reason())
            .isEqualTo("No reading was entered in time");
        assertThat(run.engine().status().stage().index()).isZero();
        assertThat(guided.step().point()).isEmpty();
      }
    }
  }

  @Test
  void aReadingAfterTheStopIsNotKept() {
    try (Lab lab = new Lab(home)) {
      GuidedCalibration guided = grades(lab, 10);
      try (Run run = guided.run()) {
        run.start(false);
        run.engine().stop(Run.STOPPED_BY_TECHNICIAN);
        run.awaitReport();

        assertThatThrownBy(() -> guided.enter(0.01))
            .hasMessageContaining("no longer at this point");
        assertThat(guided.measurement("AB").points()).isEmpty();
      }
    }
  }

  private static GuidedCalibration grades(Lab lab, double speed) {
    DeviceCalibrations calibrations = new DeviceCalibrations(lab);
    return calibrations.guide(
        calibrations.procedure(DeviceQuantity.GRADE).withPoints(List.of(0.0, 6.0, 12.0)),
        new Rig("bench", "", List.of(Rig.Entry.parse("trackmaster=simulated"))),
        Map.of(DeviceQuantity.RUN.key(), 2.0),
        Simulation.REAL_TIME.withSpeed(speed));
  }
}
