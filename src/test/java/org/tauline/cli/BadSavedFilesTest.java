package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Participant;
import org.tauline.lab.Lab;
import org.tauline.lab.Rigs;
import org.tauline.lab.Run;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Runs;
import org.tauline.testing.Terminal;
import org.tauline.text.SafeFiles;

class BadSavedFilesTest {
  private static final String BROKEN = "format: [\n";

  @TempDir Path folder;
  private Terminal terminal;

  @BeforeEach
  void start() {
    terminal = new Terminal(folder.resolve("lab"));
  }

  private Path save(String path, String text) {
    SafeFiles.writeText(terminal.home().resolve(path), true, text);
    return terminal.home().resolve(path);
  }

  private List<String> startWarnings(String rig) {
    try (Lab lab = new Lab(terminal.home())) {
      RunRequest request =
          RunRequest.of(lab.protocol("step"), Participant.coded("P1"), new Rigs(lab).rig(rig));
      try (Run run = new Runs(lab).prepare(request, Rigs.Traffic.IGNORED)) {
        return run.warnings();
      }
    }
  }

  @Test
  void aMappingOfHeadingsInAnotherCodePageIsSavedAndApplies() throws IOException {
    String rows =
        IntStream.range(0, 20)
            .mapToObj(i -> 3 * i + "," + (900 + 20 * i) + "\n")
            .collect(Collectors.joining());
    Path file = folder.resolve("cart.csv");
    Files.writeString(file, "経過時間,酸素摂取量\nsec,ml/min\n" + rows, Charset.forName("windows-31j"));

    terminal.succeed(
        "inspect", file, "--column=#1=time:s", "--column=#2=vo2:mL/min", "--save-mapping=jp 1");

    JsonNode breaths = terminal.succeed("inspect", file, "--json").json().at("/streams/0");
    assertThat(breaths.at("/channels/0/name").asText()).isEqualTo("vo2");
    assertThat(breaths.at("/channels/0/mean").asDouble()).isEqualTo(1090);
    terminal.succeed("inspect", file, "--mapping", "jp 1");
  }

  @Test
  void aBadMappingIsNamedOnceAndStopsNoImport() {
    save("device-profiles/mappings/ours.yaml", BROKEN);
    save("device-profiles/mappings/._ours.yaml", "\0\5\26\7");
    Path cart = save("cart.csv", "time,VO2\n1,900\n4,950\n7,990\n");
    Path strap = save("strap.csv", "time,HR\n0,70\n5,71\n9,72\n");
    Path unclear = save("unclear.csv", "time,VO2\n1,3.4\n4,3.4\n7,3.4\n");

    assertThat(terminal.succeed("import", cart, strap, "--participant", "P1").err())
        .containsOnlyOnce("cannot be read")
        .contains("ours.yaml, line 2");
    assertThat(terminal.run("inspect", unclear).err()).contains("ours.yaml", "--column");
    terminal.succeed(
        "inspect", unclear, "--column=#2=vo2:L/min", "--save-mapping=ours", "--overwrite");
    assertThat(terminal.succeed("inspect", unclear).out()).doesNotContain("cannot be read");
  }

  @Test
  void eachListGoesOnPastABadFileAndNamesIt() {
    for (String shelf :
        List.of("protocols", "device-profiles", "device-profiles/rigs", "calibration/records")) {
      save(shelf + "/bad.yaml", BROKEN);
    }
    save("models/bad.json", "{");

    assertThat(terminal.succeed("protocol", "list").err()).containsOnlyOnce("bad.yaml");
    assertThat(terminal.succeed("calibrate", "list").err()).containsOnlyOnce("bad.yaml");
    assertThat(terminal.succeed("model", "list").err()).containsOnlyOnce("bad.json");
    assertThat(startWarnings("simulated")).filteredOn(text -> text.contains("bad.yaml")).hasSize(1);
  }

  @Test
  void aDamagedCorrectionOfALoadStopsOnlyItsOwnDeviceUntilItIsReplaced() {
    save(
        "device-profiles/rigs/bike.yaml",
        "{format: tauline-rig, version: 1, name: bike, devices: [{profile: lode-corival, address: simulated}]}");
    save(
        "calibration/records/2020-01-01-power-lode-corival.yaml",
        "format: tauline-device-calibration\nversion: 1\nsimulated: true\nquan");

    assertThatThrownBy(() -> startWarnings("bike"))
        .hasMessageContainingAll("No test can start on lode-corival", "2020-01-01-power");
    assertThat(startWarnings("simulated")).anyMatch(text -> text.contains("2020-01-01-power"));

    terminal.succeed(
        (Object[])
            "calibrate power --for lode-corival --simulated --point 20=20 --point 100=98 --point 200=196"
                .split(" "));
    assertThat(startWarnings("bike")).anyMatch(text -> text.contains("2020-01-01-power"));
  }

  @Test
  void anotherPersonsDamagedRecordStaysOutOfASession() {
    save("calibration/records/2020-01-01-threshold-P2.yaml", "participant: P2\n" + BROKEN);

    assertThat(startWarnings("simulated")).noneMatch(text -> text.contains("P2"));
  }
}
