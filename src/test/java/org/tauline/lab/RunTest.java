package org.tauline.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mockConstruction;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Quantity;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.device.Rig;
import org.tauline.device.link.Address;
import org.tauline.lab.internal.run.StoredJournal;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Protocols;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.testing.Slow;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;
import org.tauline.text.Yaml;

@Timeout(60)
class RunTest {
  @TempDir Path home;

  @Test
  void aStartThatThrowsHalfWayEndsItsSessionAndCanBeClosed() {
    try (Lab lab = new Lab(home)) {
      Runs runs = new Runs(lab);
      Run run = runs.prepare(runs.demo(Simulation.unpaced(1)), Rigs.Traffic.IGNORED);
      try (var unused =
          mockConstruction(
              StoredJournal.class,
              (journal, context) -> {
                throw new IllegalStateException("no memory");
              })) {
        assertThatThrownBy(() -> run.start(false)).hasRootCauseMessage("no memory");
      }
      run.close();

      SessionInfo stored = lab.store().session(run.sessionId()).info();
      assertThat(stored.status()).isEqualTo(SessionStatus.ABORTED);
      assertThat(stored.metadata().get("ended_because")).startsWith("The test could not start");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "power | lode-corival, modbus-treadmill | '' | drive-not-used",
        "speed | delta-vfd | belt_m_s_per_hz: 0.05, simulated_make: , actual_speed: | speed-not-seen"
      })
  void whatCannotBeSeenOfABeltIsSaidBeforeTheStart(
      String control, String profiles, String settings, String code) {
    try (Lab lab = new Lab(home)) {
      Rig rig =
          new Rig(
              "rig",
              "",
              Stream.of(profiles.split(", ", -1))
                  .map(
                      name ->
                          Rig.Entry.of(name, Address.SIMULATED)
                              .withSettings(Yaml.parse("settings", "{" + settings + " }")))
                  .toList());
      Protocol run =
          control.equals("power")
              ? lab.protocol("prbs")
              : Protocols.step(Load.of(Control.SPEED, 1), Load.of(Control.SPEED, 1.5), 5, 5, 1);
      RunRequest request =
          RunRequest.of(run, Participant.coded("SIMULATED"), rig).with(Simulation.unpaced(1));
      try (Run prepared = new Runs(lab).prepare(request, Rigs.Traffic.IGNORED)) {
        prepared.requireReady();
        assertThat(Warnings.problemsOf(prepared.warnings()))
            .extracting(Problem::code)
            .containsExactly(code);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"prbs", "ramp", "step-treadmill"})
  @Slow
  void recordingOnAfterTheTestChangesNoResult(String protocol) {
    try (Lab lab = new Lab(home)) {
      assertThat(headlines(lab, protocol, 120)).isNotEmpty().isEqualTo(headlines(lab, protocol, 0));
    }
  }

  @Test
  void theLastPeriodIsShownWhileTheSensorsRecordOn() {
    try (Lab lab = new Lab(home)) {
      RunRequest request =
          RunRequest.of(
                  lab.protocol("prbs"),
                  Participant.coded("SIMULATED"),
                  new Rigs(lab).rig("simulated"))
              .with(Simulation.unpaced(1));
      try (Run run = new Runs(lab).prepare(request, Rigs.Traffic.IGNORED)) {
        run.recordAfter(30);
        run.start(false);
        Estimate stored =
            run.awaitReport().findings().estimate("frequency", "mng_pct").orElseThrow();

        assertThat(run.results().findings().estimate("frequency", "mng_pct")).contains(stored);
      }
    }
  }

  private static List<Map.Entry<Quantity, Estimate>> headlines(
      Lab lab, String protocol, double afterS) {
    RunRequest request =
        RunRequest.of(
                lab.protocol(protocol),
                Participant.coded("SIMULATED"),
                new Rigs(lab)
                    .rig(protocol.contains("treadmill") ? "simulated-treadmill" : "simulated"))
            .with(Simulation.unpaced(1));
    try (Run run = new Runs(lab).prepare(request, Rigs.Traffic.IGNORED)) {
      run.recordAfter(afterS);
      run.start(false);
      return run.awaitReport().findings().headlines();
    }
  }
}
