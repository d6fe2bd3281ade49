package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.analysis.Settings;
import org.tauline.files.align.AlignBy;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Analyses;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.signal.Control;
import org.tauline.testing.Terminal;
import org.tauline.text.Numbers;

/** From a proposal, through its confirmation, to a prescribed load. */
class ThresholdCommandTest {
  @TempDir Path folder;
  private Terminal terminal;

  @BeforeEach
  void open() {
    terminal = new Terminal(folder.resolve("lab"));
  }

  /**
   * 3 min at 10 W, then 10 W/min. VO2 is 400 + 10 W, 40 s late, and VCO2 bends at 1000 mL/min,
   * which is 60 W. The file's power is the true one times {@code scale}.
   */
  private Path ramp(int seed, double scale) throws IOException {
    Random noise = new Random(seed);
    StringBuilder text =
        new StringBuilder("time (s),VO2 (mL/min),VCO2 (mL/min),VE (L/min),power (W)\n");
    for (int t = 0; t < 780; t += 3) {
      double vo2 = 500 + Math.max(0, t - 220) * 100 / 60.0;
      double vco2 = 0.86 * vo2 + 0.7 * Math.max(0, vo2 - 1000);
      double depth = 1 + 0.03 * noise.nextGaussian();
      text.append(
          String.format(
              Locale.ROOT,
              "%d,%.0f,%.0f,%.1f,%.1f%n",
              t,
              vo2 * depth,
              vco2 * (depth + 0.01 * noise.nextGaussian()),
              (0.027 * vco2 + 0.03 * Math.max(0, vo2 - 1250)) * depth,
              scale * (10 + Math.max(0, t - 180) / 6.0)));
    }
    return Files.writeString(folder.resolve("ramp" + seed + ".csv"), text);
  }

  private static double value(JsonNode output, String key) {
    return output.at("/results/ramp/" + key + "/value").asDouble();
  }

  private double workW(Path protocol) {
    try (Lab lab = new Lab(terminal.home())) {
      return lab.protocol(protocol.toString()).timeline().loadAt(400).get(Control.POWER);
    }
  }

  private Terminal.Output prescribe(Path file) {
    terminal.succeed("calibrate", "threshold", "1");
    return terminal.succeed(
        "protocol",
        "new",
        "threshold-step",
        "--participant",
        "P1",
        "--fraction",
        "95",
        "--low",
        "5",
        "-o",
        file);
  }

  @Test
  void aLoadKeepsToTheSafeSideUntilTheThresholdIsConfirmed() throws IOException {
    terminal.succeed("import", ramp(1, 1), "--participant", "P1");
    Path page = folder.resolve("plots.html");
    assertThat(terminal.succeed("threshold", "1", "--vo2", "900", "--plots", page).out())
        .contains("Nothing was kept");
    assertThat(Files.readString(page)).contains("V-slope", "Ventilatory equivalents");

    Path cautious = folder.resolve("cautious.yaml");
    Terminal.Output warned = prescribe(cautious);
    assertThat(warned.out() + warned.err()).contains("unconfirmed proposal");
    assertThat(Files.readString(cautious)).contains("unconfirmed");
    // 80 % of the true threshold takes 40 W, and 95 % takes 55 W.
    assertThat(workW(cautious)).isBetween(25.0, 42.0);

    assertThat(terminal.succeed("threshold", "1", "--vo2", "1000", "--confirm").out())
        .contains("1000 mL/min, placed by the technician");
    Path full = folder.resolve("full.yaml");
    Terminal.Output plain = prescribe(full);
    assertThat(plain.out() + plain.err() + Files.readString(full)).doesNotContain("unconfirmed");
    assertThat(workW(full)).isCloseTo(55, within(2.5));
  }

  @Test
  void confirmingKeepsTheProposalAndItsLoad() throws IOException {
    terminal.succeed("import", ramp(1, 1), "--participant", "P1");
    JsonNode proposed = terminal.run("threshold", "1", "--json").json();
    terminal.succeed("threshold", "1", "--confirm");
    JsonNode kept = terminal.run("analyse", "1", "--json").json();
    for (String key : new String[] {"get_ml_min", "get_power_w", "rcp_ml_min", "rcp_power_w"}) {
      assertThat(value(kept, key)).isPositive().isCloseTo(value(proposed, key), within(0.51));
    }
    assertThat(kept.toString()).doesNotContain("-proposed");
  }

  @Test
  void anExcludedOrDeletedRampCountsNowhere() throws IOException {
    terminal.succeed("import", ramp(1, 1), "--participant", "P1");
    String none = terminal.succeed("threshold").out();
    terminal.succeed("threshold", "1", "--vo2", "1000", "--confirm");
    assertThat(terminal.succeed("threshold").out()).isNotEqualTo(none);

    terminal.succeed("session", "exclude", "1", "--reason", "leak");
    assertThat(terminal.succeed("threshold").out()).isEqualTo(none);
    assertThat(terminal.run("calibrate", "threshold", "1").err()).contains("is excluded (leak)");
    terminal.succeed("session", "delete", "1", "--yes");
    assertThat(terminal.run("results", "1").err()).contains("was deleted");
  }

  @Test
  void tenConfirmedRampsOfferTheLabsCorrection() throws IOException {
    Path another = ramp(99, 1);
    try (Lab lab = new Lab(terminal.home())) {
      for (int i = 1; i <= 10; i++) {
        Path file = ramp(i, 1);
        long id =
            new Imports(lab)
                .importFiles(
                    List.of(new Imports.Source(file, ReadOptions.DEFAULTS, AlignBy.AUTO)),
                    "P" + i,
                    Optional.empty(),
                    0,
                    false)
                .sessionId();
        Settings asRamp = Settings.DEFAULTS.with("method", "ramp");
        Analyses analyses = new Analyses(lab);
        double proposed =
            analyses.save(id, asRamp).estimate("ramp", "get_ml_min").orElseThrow().value();
        if (i < 10) {
          analyses.save(id, asRamp.with("get_ml_min", Numbers.fixed(1.1 * proposed, 1)));
        }
      }
    }
    assertThat(terminal.run("threshold", another, "--corrected").err()).contains("confirmed 9");
    double tenth = value(terminal.run("threshold", "10", "--json").json(), "get_ml_min");
    terminal.succeed("threshold", "10", "--vo2", Math.round(1.1 * tenth), "--confirm");

    assertThat(terminal.succeed("threshold").out()).contains("10 marks lie 10.0 % above");
    JsonNode corrected = terminal.run("threshold", another, "--corrected", "--json").json();
    assertThat(value(corrected, "get_ml_min") / value(corrected, "get_proposed_ml_min"))
        .isCloseTo(1.1, within(0.001));
    assertThat(corrected.toString()).contains("threshold-proposed");
  }

  @Test
  void aLoadThatVo2CannotHaveFollowedGivesNoRecord() throws IOException {
    Terminal.Output refused =
        terminal.run("calibrate", "threshold", ramp(1, 2.5), "--participant", "P1");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("for each watt");
  }

  @Test
  void theParticipantsAgeSexAndHeightGiveThePredictedPeak() throws IOException {
    terminal.succeed(
        "participant",
        "add",
        "P1",
        "--age",
        "60",
        "--sex",
        "male",
        "--height",
        "180",
        "--mass",
        "90");
    terminal.succeed("import", ramp(1, 1), "--participant", "P1");
    // 45.2 - 21 - 10.9 - 29.762 + 48.189 - 0.92 = 30.807 mL/kg/min.
    assertThat(value(terminal.run("threshold", "1", "--json").json(), "vo2_peak_predicted_ml_min"))
        .isCloseTo(2772.6, within(0.5));
  }
}
