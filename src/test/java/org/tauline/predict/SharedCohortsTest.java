package org.tauline.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.testing.Needs;
import org.tauline.testing.Slow;
import org.tauline.testing.Terminal;

@Slow
class SharedCohortsTest {
  @TempDir Path home;

  /** In a process with the optimising compiler, which makes training three times as fast. */
  private JsonNode evaluate(String preset, String cohort) throws IOException {
    Path data = Needs.data("cohorts/" + cohort);
    Path errors = home.resolve("errors.txt");
    ProcessBuilder command =
        new Terminal(home).process("model", "evaluate", "--preset", preset, data, "--json");
    command.command().remove("-XX:TieredStopAtLevel=1");
    Process process = command.redirectError(errors.toFile()).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.onExit().join().exitValue();
    return new Terminal.Output(status, printed, Files.readString(errors)).json();
  }

  @Test
  void wearableVo2BeatsTheBestPublishedError() throws IOException {
    JsonNode scores = evaluate("wearable-vo2", "prts_walking");
    assertThat(scores.get("rows").asInt()).isEqualTo(63_571);
    assertThat(scores.get("rmse_ml_kg_min").doubleValue()).isBetween(1.0, 2.43);
    assertThat(scores.get("r").doubleValue()).isGreaterThan(0.87);
    // Computed apart from Tauline from the mean of both walks. The daily activities of the fourth
    // participant resemble a PRBS.
    assertThat(scores.at("/dynamics/1/mng_measured_pct").doubleValue())
        .isCloseTo(67.56, within(0.2));
    assertThat(scores.at("/dynamics/3/mng_measured_pct").doubleValue())
        .isCloseTo(64.5, within(0.2));
    assertThat(scores.get("mng_measured_repeat_r").doubleValue()).isCloseTo(0.64, within(0.02));
    assertThat(scores.get("mng_predicted_repeat_r").doubleValue())
        .isBetween(-1.0, 1.0)
        .isNotEqualTo(scores.get("mng_measured_repeat_r").doubleValue());
  }

  @Test
  void gaitEnergyBeatsThePublishedNetwork() throws IOException {
    JsonNode scores = evaluate("gait-energy", "emg_grf_incline_load");
    assertThat(scores.get("rows").asInt()).isEqualTo(1872);
    assertThat(scores.get("mape_pct").doubleValue()).isBetween(1.0, 9.7);
  }

  @Test
  void leastSquaresMatchesAnIndependentFit() throws IOException {
    assertThat(evaluate("gait-linear", "emg_grf_incline_load").get("mape_pct").doubleValue())
        .isCloseTo(12.4, within(0.1));
  }
}
