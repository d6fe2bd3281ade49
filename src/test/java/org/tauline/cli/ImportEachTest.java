package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.study.Studies;
import org.tauline.testing.Needs;
import org.tauline.testing.Terminal;
import org.tauline.text.Json;
import org.tauline.text.SafeFiles;

class ImportEachTest {
  private static final String PATTERN = "--participant-pattern=(?i)(P\\d+)_(?<visit>[a-z]+)";

  @TempDir Path folder;
  private Path files;
  private Terminal terminal;
  private int written;

  @BeforeEach
  void start() {
    terminal = new Terminal(folder.resolve("lab"));
    files = folder.resolve("files");
  }

  private Path write(String name, String text) {
    SafeFiles.writeText(files.resolve(name), true, text);
    return files.resolve(name);
  }

  private void carts(String... names) {
    for (String name : names) {
      write(name, "time,VO2\n1,900\n4,950\n7," + (1000 + written++) + "\n");
    }
  }

  private static List<String> outcomes(Terminal.Output output) {
    return output
        .out()
        .lines()
        .map(line -> Json.parse("output", line))
        .map(line -> fields(line, "participant", "visit", "condition", "outcome", "id"))
        .toList();
  }

  private static String fields(JsonNode line, String... keys) {
    return Stream.of(keys)
        .map(key -> line.path(key).asText())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private List<String> stored() {
    try (Lab lab = new Lab(terminal.home())) {
      return new Sessions(lab)
          .headings().stream()
              .map(info -> info.participant().code() + ": " + Labels.of(info).text())
              .toList();
    }
  }

  @Test
  void oneBadFileStopsNothingAndASecondRunAddsOnlyWhatIsNew() {
    carts("P10_pre.csv", "P2_pre.csv", "P2_post.csv", ".P9_pre.csv", "old/P8_pre.csv");
    write("P3_pre.csv", "not a table");
    write("notes.txt", "bring towels");
    Object[] command = {"import", files, "--each", PATTERN, "--study=Tea", "--json"};

    Terminal.Output first = terminal.run(command);

    assertThat(first.status()).isEqualTo(2);
    assertThat(first.err()).containsOnlyOnce("P3_pre.csv").contains("Stored 3 sessions of 2");
    assertThat(outcomes(first))
        .containsExactly(
            "left-out",
            "left-out",
            "P2 post stored 1",
            "P2 pre stored 2",
            "P3 pre refused",
            "P10 pre stored 3");
    carts("P3_pre.csv");
    assertThat(outcomes(terminal.succeed(command)))
        .contains("P2 pre already-imported 2", "P3 pre stored 4");
    assertThat(stored())
        .containsExactly("P2: Tea, post", "P2: Tea, pre", "P10: Tea, pre", "P3: Tea, pre");
  }

  @Test
  void aCodeThatLooksLikeAnotherAndACopyOfAFileAreNoticed() {
    carts("P02_pre.csv", "p2_post.csv");
    written = 0;
    carts("P04_pre.csv");

    Terminal.Output refused = terminal.run("import", files, "--each", PATTERN, "--dry-run");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err())
        .contains("'p2' looks like the participant 'P02'", "--same-person", "copy of P02_pre.csv");
    assertThat(stored()).isEmpty();
    terminal.succeed("import", files, "--each", PATTERN, "--same-person");
    assertThat(stored()).containsExactly("P02: post", "P02: pre");
  }

  @Test
  void aPlannedStudyGivesItsSpellingAndProtocolButNoGuess() {
    terminal.succeed(
        "study",
        "new",
        "Tea",
        "--visit=Visit 1",
        "--visit=Visit 2",
        "--condition=Green",
        "--condition=Black",
        "--design=repeated",
        "--protocol=step");
    carts("P01/V2 green.csv", "P02/cart.csv");

    Terminal.Output output = terminal.succeed("import", files, "--each", "--study=tea", "--json");
    carts("one.csv");
    terminal.succeed(
        "import", files.resolve("one.csv"), "--participant=P03", "--study=TEA", "--visit=visit1");

    assertThat(output.jsonLines())
        .extracting(line -> fields(line, "protocol"))
        .containsOnly("step");
    assertThat(stored())
        .containsExactly("P01: Tea, Visit 2, Green", "P02: Tea", "P03: Tea, Visit 1");
  }

  @Test
  void aDevicesFolderIsOneRecording() {
    write("P1/HR.csv", "1600000000\n1\n90\n91\n92\n");
    write("P1/TEMP.csv", "1600000000\n4\n31.1\n31.2\n31.2\n");
    write("P1/EDA.csv", "1600000000\n4\n0.1\n0.2\n0.2\n");

    assertThat(outcomes(terminal.succeed("import", files, "--each", "--json")))
        .containsExactly("P1 stored 1");
    terminal.succeed("import", files.resolve("P1"), "--participant=P2");
  }

  @Test
  void aFolderOfBundlesIsImportedOnce() {
    carts("P1_pre.csv");
    Terminal other = new Terminal(folder.resolve("other"));
    other.succeed("import", files, "--each", PATTERN);
    Path bundle = folder.resolve("bundles/a.zip");
    other.succeed("export", "1", "--format=bundle", "-o", bundle);

    for (String outcome : List.of("stored", "already-imported")) {
      assertThat(
              outcomes(
                  terminal.succeed(
                      "import", bundle.getParent(), "--each", "--study=Tea", "--json")))
          .containsExactly("P1 pre " + outcome + " 1");
    }
    assertThat(stored()).containsExactly("P1: Tea, pre");
  }

  @Test
  void aDeletedSessionDoesNotComeBackUnasked() {
    carts("P1_pre.csv");
    terminal.succeed("import", files, "--each", PATTERN);
    terminal.succeed("session", "delete", 1, "--yes");

    assertThat(terminal.succeed("import", files, "--each", PATTERN).err())
        .contains("session 1, which is deleted", "--again");
    assertThat(stored()).isEmpty();
    terminal.succeed("import", files, "--each", PATTERN, "--again");
    assertThat(stored()).hasSize(1);
  }

  @Test
  void twoTestsOfOneProtocolAreNoticedThoughTheirLoadsMatch() {
    for (int gain : new int[] {9, 12}) {
      write(
          gain + ".csv",
          IntStream.range(0, 200)
              .mapToObj(i -> "%d,%d,%d\n".formatted(3 * i, 500 + gain * powerW(i), powerW(i)))
              .collect(Collectors.joining("", "time (s),VO2 (mL/min),Power (W)\n", "")));
    }

    Terminal.Output both =
        terminal.succeed(
            "import", files.resolve("9.csv"), files.resolve("12.csv"), "--participant=P1");

    assertThat(both.out()).contains("cross-correlation");
    assertThat(both.err()).contains("12.csv: This looks like a second test", "--each");
  }

  private static int powerW(int breath) {
    return breath < 60 || breath > 170 ? 20 : breath;
  }

  @Test
  void aFolderOrTwoTestsWithoutEachPointToIt() {
    carts("a.csv", "b.csv");

    assertThat(terminal.run("import", files, "--participant=P1").err()).contains("--each");
    assertThat(
            terminal
                .succeed(
                    "import", files.resolve("a.csv"), files.resolve("b.csv"), "--participant=P1")
                .err())
        .contains("b.csv: This looks like a second test", "--each");
    assertThat(terminal.run("import", files, "--each", PATTERN).status()).isEqualTo(2);
  }

  /** With no protocol, so that no time goes on analysing them. */
  @Test
  void theRealPrbsFilesBecomeAStudyWithOneCommand() {
    terminal.succeed(
        "import",
        Needs.data("cohorts/prbs_cycling/breaths"),
        "--each",
        "--study=PRBS",
        "--participant-pattern=(?<condition>low|mid|high)(\\d+)");

    assertThat(stored()).hasSize(42).contains("30: PRBS, low");
    try (Lab lab = new Lab(terminal.home())) {
      Study study = new Studies(lab).find("PRBS");
      assertThat(study.enrolled()).hasSize(17);
      assertThat(study.conditionNames()).containsExactlyInAnyOrder("low", "mid", "high");
    }
  }
}
