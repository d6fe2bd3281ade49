package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.lab.Lab;
import org.tauline.testing.Terminal;

/** Values typed afterwards, on an imported heart rate that is 100 plus the file's minute. */
class ValuesCommandTest {
  @TempDir Path folder;
  private Terminal terminal;

  @BeforeEach
  void importASessionWithNoBreaths() throws IOException {
    terminal = new Terminal(folder.resolve("lab"));
    Path protocol = folder.resolve("p.yaml");
    terminal.succeed(
        "protocol",
        "new",
        "step",
        "--low",
        25,
        "--high",
        120,
        "--baseline",
        120,
        "--work",
        120,
        "--repeats",
        1,
        "--by-hand",
        "rpe at stage end",
        "--by-hand",
        "Glucose in mmol/L from 3 to 15",
        "-o",
        protocol);
    String rows =
        IntStream.range(0, 400)
            .mapToObj(s -> s + "," + (100 + s / 60) + "\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("hr.csv"), "time (s),HR (bpm)\n" + rows);
    terminal.succeed("import", file, "--participant", "P1", "--protocol", protocol);
  }

  private static List<String> rows(Terminal.Output output, String... pointers) {
    return output
        .json()
        .at("/results/by_hand/stages")
        .valueStream()
        .map(
            row ->
                Stream.of(pointers)
                    .map(row::at)
                    .map(ValuesCommandTest::text)
                    .collect(Collectors.joining("|")))
        .toList();
  }

  private static String text(JsonNode cell) {
    return cell.isNumber() ? Long.toString(Math.round(cell.asDouble())) : cell.asText();
  }

  @Test
  void aSheetThatIsAttachedShowsByStageAndCanBeCorrected() throws IOException {
    Path sheet =
        Files.writeString(
            folder.resolve("sheet.csv"),
            "time (s),Blood lactate (mmol/L),RPE,SBP (mmHg),DBP (mmHg)\n120,1.0,7,130,80\n240,4.0,15,,\n");
    terminal.succeed("attach", 1, sheet, "--offset", 0);
    terminal.succeed("values", 1, "rpe 16 stage 2");

    assertThat(
            rows(
                terminal.run("analyse", 1, "--json"),
                "/stage",
                "/lactate_mmol_l/value",
                "/rpe/value",
                "/diastolic_mmhg/value",
                "/corrected"))
        .containsExactly("1: baseline|1|7|80|", "2: work|4|16||RPE 15");
    Path report = folder.resolve("report.html");
    terminal.succeed("report", 1, "-o", report);
    assertThat(report).content().contains("By stage", "Lactate by stage", "RPE by stage");
  }

  @Test
  void aSheetOnAFilesRampHasItsLoadAndDoesNotLengthenTheTest() throws IOException {
    String ramp =
        IntStream.rangeClosed(0, 300)
            .mapToObj(s -> s + "," + (20 + s) + "\n")
            .collect(Collectors.joining("", "time (s),Power (W)\n", ""));
    terminal.succeed(
        "import", Files.writeString(folder.resolve("ramp.csv"), ramp), "--participant", "P1");
    String sheet = "time (s),lactate (mmol/L)\n101,2\n201,4\n480,9\n";
    terminal.succeed("attach", 2, Files.writeString(folder.resolve("la.csv"), sheet), "--offset=0");

    assertThat(rows(terminal.run("values", 2, "--json"), "/stage", "/power_w"))
        .containsExactly("at 1:41|120", "at 3:21|220", "3:00 after the test|");
  }

  @Test
  void aCorrectionKeepsTheOriginalAndGoesIntoTheHistory() {
    assertThat(rows(terminal.run("values", 1, "--json"), "/stage", "/missing"))
        .containsExactly("1: baseline|RPE", "2: work|RPE");
    assertThat(terminal.run("values", 1, "rpe", 9).err()).contains("Say when");
    terminal.succeed("values", 1, "rpe", 9, "stage", 1);
    terminal.succeed("values", 1, "rpe", 15);
    Terminal.Output doubted = terminal.run("values", 1, "rpe 14 stage 2", "glucose 55 stage 2");
    assertThat(doubted.status()).isEqualTo(2);
    assertThat(doubted.err()).contains("3 to 15 mmol/L", "--yes");
    terminal.succeed("values", 1, "rpe 16 stage 2", "glucose 55 stage 2", "--yes");
    terminal.succeed("values", 1, "rpe none stage 1");

    assertThat(
            rows(
                terminal.run("analyse", 1, "--json"),
                "/power_w",
                "/mean_hr_per_min/value",
                "/rpe/value",
                "/glucose_mmol_l/value",
                "/missing",
                "/corrected"))
        .containsExactly("25|101|||RPE|RPE 9", "120|103|16|55||RPE 15");
    try (Lab lab = new Lab(terminal.home())) {
      assertThat(History.of(lab.store().session(1)).changes())
          .extracting(Change::what, Change::before, Change::after)
          .containsExactly(
              tuple("RPE for stage 1 (2:00)", "", "9"),
              tuple("RPE for stage 2 (4:00)", "", "15"),
              tuple("RPE for stage 2 (4:00)", "15", "16"),
              tuple("Glucose for stage 2 (4:00)", "", "55"),
              tuple("RPE for stage 1 (2:00)", "9", ""));
    }
  }

  @Test
  void withAnotherStartAStageKeepsItsValueAndATimedOneStaysWithTheData() {
    terminal.succeed("values", 1, "rpe 9 stage 1", "rpe 15 stage 2", "la 2 at 3:50");
    terminal.succeed("amend", 1, "--start", 60);

    assertThat(
            rows(
                terminal.run("values", 1, "--json"),
                "/time_s",
                "/mean_hr_per_min/value",
                "/rpe/value",
                "/lactate_mmol_l/value"))
        .containsExactly("120|102|9|", "170|103||2", "240|104|15|");
  }

  @Test
  void valuesChangeNoOtherResult() {
    terminal.succeed("amend", 1, "--no-protocol");
    JsonNode before = terminal.run("analyse", 1, "--method", "stages", "--json").json();
    terminal.succeed("values", 1, "la 9 after test 5:00");
    terminal.succeed("values", 1, "la 8 after test 6:00");
    Terminal.Output after = terminal.run("analyse", 1, "--method", "stages", "--json");

    assertThat(after.json().at("/results/stages")).isEqualTo(before.at("/results/stages"));
    assertThat(rows(after, "/time_s")).containsExactly("699", "759");
  }

  @Test
  void valuesTravelInBundlesAndReportsAndDeidentifyingDropsFreeText() throws IOException {
    terminal.succeed("values", 1, "bp 140/85 stage 2", "reason Anna's <b>knee");
    terminal.succeed("report", 1, "-o", folder.resolve("r.html"));
    terminal.succeed("export", 1, "--deidentify", "-o", folder.resolve("csv"));
    terminal.succeed("export", 1, "--deidentify", "-o", folder.resolve("anonymous.zip"));
    terminal.succeed("export", 1, "-o", folder.resolve("whole.zip"));

    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("Values taken by hand", "&lt;b&gt;knee")
        .doesNotContain("<b>knee");
    try (Stream<Path> files = Files.walk(folder.resolve("csv"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file)).as("%s", file).doesNotContain("Anna");
      }
    }
    String[] cells = {"/systolic_mmhg/value", "/diastolic_mmhg/value", "/reason", "/missing"};
    assertThat(rows(terminal.run("analyse", folder.resolve("anonymous.zip"), "--json"), cells))
        .containsExactly("|||RPE", "140|85|withheld|RPE");
    assertThat(rows(terminal.run("analyse", folder.resolve("whole.zip"), "--json"), cells))
        .endsWith("140|85|Anna's <b>knee|RPE");
  }
}
