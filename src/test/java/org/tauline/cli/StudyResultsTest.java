package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Document;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Analyses;
import org.tauline.store.Store;
import org.tauline.testing.MadeUpStudy;
import org.tauline.testing.Terminal;
import org.tauline.text.SafeFiles;

/** The tables, report, export and re-analysis of a whole study. */
class StudyResultsTest {
  private static final String PEAK = "vo2_peak_ml_min";

  @TempDir Path folder;
  private Terminal terminal;

  @BeforeEach
  void openLab() {
    terminal = new Terminal(folder.resolve("lab"));
  }

  private void store(Consumer<MadeUpStudy> sessions) {
    try (Store store = Store.open(terminal.home())) {
      sessions.accept(new MadeUpStudy(store));
    }
  }

  private static SessionInfo heading(String code, int visit, String condition) {
    return MadeUpStudy.heading(code, visit, condition, Map.of());
  }

  private static SessionInfo excluded(String code, String why) {
    return MadeUpStudy.heading(
        code, 1, "placebo", Map.of(Labels.EXCLUDED, why, "note", "Zq's knee"));
  }

  private static List<NamedCsvRecord> rows(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
  }

  private static List<NamedCsvRecord> rows(String csv, String estimate) {
    return rows(csv).stream().filter(row -> row.getField("estimate").equals(estimate)).toList();
  }

  private static String fields(NamedCsvRecord row, String... names) {
    return Stream.of(names).map(row::getField).collect(Collectors.joining("|"));
  }

  private static double number(NamedCsvRecord row, String name) {
    return Double.parseDouble(row.getField(name));
  }

  private static Document protocol(String kind, String... stages) {
    StringBuilder yaml =
        new StringBuilder(
            "format: tauline-protocol\nversion: 1\nname: made up\nkind: " + kind + "\nstages:\n");
    for (String stage : stages) {
      yaml.append("  - {name: %s, role: work, duration_s: 300}\n".formatted(stage));
    }
    return Document.ofText(Document.Kind.PROTOCOL, "protocol.yaml", yaml.toString());
  }

  /** Two walks that each settle at once, and whose breaths scatter by 10 mL/min. */
  private static void walks(MadeUpStudy study, String code, boolean shoesFirst, double shoesMlMin) {
    Random noise = new Random(1);
    double first = shoesFirst ? shoesMlMin : 1000;
    double second = shoesFirst ? 1000 : shoesMlMin;
    study.save(
        heading(code, 1, ""),
        600,
        timeS ->
            (timeS < 300 ? first : second + (first - second) * Math.exp((300 - timeS) / 42))
                + 10 * noise.nextGaussian(),
        shoesFirst ? protocol("cost", "shoes", "bare") : protocol("cost", "bare", "shoes"));
  }

  /** The expected values are R's, as in StudyStatisticsTest, times 100. */
  @Test
  void theReportOfACrossoverFindsItsDifferenceAndSaysWhoIsLeftOut() throws IOException {
    store(
        study -> {
          study.crossover();
          study.ramp(excluded("P1", "mask <leaked>"), 9000);
        });
    Path page = folder.resolve("report.html");
    JsonNode report =
        terminal
            .succeed("report", "--study", "nitrate", "--margin", "400", "--json", "-o", page)
            .json();
    JsonNode paired = report.at("/outcomes/0/paired/0");
    assertThat(paired.path("level").asText() + " " + paired.path("reference").asText())
        .isEqualTo("juice placebo");
    assertThat(paired.at("/difference/low").asDouble()).isCloseTo(-496.1971, within(0.01));
    assertThat(paired.at("/difference_allowing_for_period/low").asDouble())
        .isCloseTo(-364.3401, within(0.01));
    assertThat(paired.at("/equivalence/verdict").asText()).isEqualTo("equivalent");
    assertThat(report.path("left_out").findValuesAsText("participant")).containsExactly("P1", "P8");
    assertThat(Files.readString(page))
        .contains("juice minus placebo, allowing for period", "-271 (-364 to -177)")
        .contains("mask &lt;leaked&gt;", "has no test yet", "error between days is not known")
        .doesNotContain("NaN");
  }

  @Test
  void theLongTablePlacesEachEstimateAndGivesLocalDates() {
    store(
        study -> {
          study.ramp(heading("P1", 2, "juice"), 3100);
          study.ramp(heading("P1", 1, "placebo"), 3000);
          study.ramp(excluded("P2", "mask\nleaked"), 9000);
        });
    Terminal.Output plain = terminal.succeed("results", "--long", "--study", "Nitrate");
    assertThat(plain.out())
        .startsWith(
            "participant,study,visit,condition,reference,estimate,value,low,high,unit,method,");
    assertThat(rows(plain.out(), PEAK))
        .extracting(
            row -> fields(row, "visit", "condition", "period", "day", "unit", "method"),
            row -> Math.round(number(row, "value")))
        .containsExactly(
            tuple("visit 2|juice|2|7|mL/min|ramp", 3100L),
            tuple("visit 1|placebo|1|0|mL/min|ramp", 3000L));
    assertThat(plain.err()).contains("Session 3 of P2 is left out");
    NamedCsvRecord marked =
        rows(terminal.succeed("results", "--long", "--with-excluded").out(), PEAK).get(2);
    assertThat(fields(marked, "excluded", "excluded_because", "notes"))
        .isEqualTo("1|mask leaked|note=Zq's knee");
    ZonedDateTime start =
        LocalDateTime.parse(marked.getField("date") + "T" + marked.getField("time"))
            .atZone(ZoneId.of(marked.getField("time_zone")));
    assertThat(start)
        .isEqualTo(Instant.parse("2026-03-02T23:30:00Z").atZone(ZoneId.systemDefault()));
    assertThat(terminal.run("results", "--study", "Nitrat").err())
        .contains("did you mean 'Nitrate'");
  }

  @Test
  void aDifferenceNamesBothItsConditionsWhicheverCameFirst() throws IOException {
    store(
        study -> {
          walks(study, "P1", false, 1200);
          walks(study, "P2", true, 1200);
        });
    String table = terminal.succeed("results", "--long").out();
    assertThat(rows(table, "gross_w"))
        .extracting(row -> fields(row, "participant", "condition", "reference"))
        .containsExactly("P1|bare|", "P1|shoes|", "P2|shoes|", "P2|bare|");
    List<NamedCsvRecord> differences = rows(table, "difference_gross_pct");
    assertThat(differences)
        .extracting(row -> fields(row, "condition", "reference"))
        .containsExactly("shoes|bare", "bare|shoes");
    assertThat(number(differences.get(0), "value")).isCloseTo(20, within(1.0));
    assertThat(number(differences.get(1), "value")).isCloseTo(-100 / 6.0, within(1.0));

    Path file = folder.resolve("wide.csv");
    terminal.succeed("results", "-o", file);
    List<NamedCsvRecord> wide = rows(Files.readString(file));
    assertThat(wide)
        .extracting(row -> fields(row, "cost.condition", "cost.reference", "cost.method"))
        .containsExactly("shoes|bare|cost", "bare|shoes|cost");
    assertThat(wide.get(1).getField("cost.difference_gross_w.shoes_minus_bare")).isEmpty();
    assertThat(number(wide.get(1), "cost.gross_w.shoes") / number(wide.get(1), "cost.gross_w.bare"))
        .isCloseTo(1.2, within(0.01));

    JsonNode paired =
        terminal
            .succeed("report", "--study", "Nitrate", "--reference", "bare", "--json")
            .json()
            .at("/outcomes/0/paired/0");
    assertThat(paired.at("/difference/value").asDouble() / paired.path("reference_mean").asDouble())
        .isCloseTo(0.2, within(0.01));
  }

  @Test
  void aLoneWalkHasTheSessionsConditionOrElseItsOwnName() {
    for (String label : List.of("juice", "")) {
      store(
          study ->
              study.save(
                  heading("P1", 1, label),
                  300,
                  timeS -> 1000 + timeS % 7,
                  protocol("cost", "shoes")));
    }
    assertThat(rows(terminal.succeed("results", "--long").out(), "gross_w"))
        .extracting(row -> row.getField("condition"))
        .containsExactly("juice", "shoes");
  }

  @Test
  void stagesOfOneNameStayApart() {
    store(
        study ->
            study.save(
                heading("P1", 1, "juice"),
                900,
                timeS -> 1000 + 100 * Math.floor(timeS / 300),
                protocol("custom", "easy", "hard", "easy")));
    assertThat(rows(terminal.succeed("results", "--long").out(), "vo2_ml_min"))
        .extracting(
            row -> fields(row, "condition", "stage"), row -> Math.round(number(row, "value")))
        .containsExactly(
            tuple("juice|easy", 1000L), tuple("juice|hard", 1100L), tuple("juice|easy (2)", 1200L));
  }

  @Test
  void simulatedAndRealSessionsAreNeverAveraged() {
    SessionInfo real = heading("P2", 1, "");
    SessionInfo simulated =
        new SessionInfo(
            0, "", real.participant(), real.startedAt(), real.status(), "", true, real.metadata());
    store(
        study -> {
          study.ramp(heading("P1", 1, ""), 3000);
          study.ramp(simulated, 5000);
        });
    JsonNode outcomes =
        terminal
            .succeed("report", "--study", "Nitrate", "--json", "-o", folder.resolve("one.pdf"))
            .json()
            .path("outcomes");
    assertThat(List.of(outcomes.get(0), outcomes.get(1)))
        .extracting(
            each -> each.path("data").asText(),
            each -> Math.round(each.at("/means/0/mean/value").asDouble()),
            each -> each.at("/warning_details/0/code").asText())
        .containsExactly(
            tuple("measured", 3000L, "not-comparable"),
            tuple("simulated", 5000L, "not-comparable"));
  }

  @Test
  void visitsThatAreNamedByTheirDateStayApartWithoutIt() throws IOException {
    List<String> visits = List.of("2026-03-01", "8.3.2026", "V20260315");
    for (int i = 1; i <= visits.size(); i++) {
      SessionInfo heading = heading("P1", i, "");
      store(study -> study.ramp(heading, 3000));
      terminal.succeed("session", "edit", i, "--visit", visits.get(i - 1));
    }
    String table = terminal.succeed("results", "--long", "--deidentify").out();
    assertThat(rows(table, PEAK)).extracting(row -> fields(row, "visit")).doesNotHaveDuplicates();
    Path report = folder.resolve("r.html");
    terminal.succeed("report", "--study", "Nitrate", "--deidentify", "-o", report);
    assertThat(table + Files.readString(report)).doesNotContain(visits);
  }

  @Test
  void aDeidentifiedStudyKeepsItsLabelsAndIntervalsButNoCodeDateOrReason() throws IOException {
    store(
        study -> {
          study.ramp(heading("Zq7", 1, "placebo"), 3000);
          study.ramp(heading("Zq7", 2, "Zq7's own"), 3100);
          study.ramp(heading("2", 2, "juice"), 3200);
          study.ramp(excluded("Zq7", "Zq was ill"), 9000);
          study
              .store()
              .saveStudy(
                  "Nitrate",
                  StudyJson.write(
                      Study.named("Nitrate")
                          .with(new Study.Enrolment("Zq7", "", List.of("placebo", "Zq7's own")))
                          .with(new Study.Enrolment("Zq8", "", List.of()))));
        });
    Path out = folder.resolve("out");
    terminal.succeed("export", "--study", "Nitrate", "--deidentify", "--with-excluded", "-o", out);
    terminal.succeed("report", "--study", "Nitrate", "--deidentify", "-o", out.resolve("r.html"));
    for (Path file : SafeFiles.filesUnder(out)) {
      assertThat(out.relativize(file) + Files.readString(file)).doesNotContain("Zq", "2026-");
    }
    assertThat(rows(Files.readString(out.resolve("results-long.csv")), PEAK))
        .extracting(row -> fields(row, "visit", "day", "date", "excluded"))
        .containsExactly("visit 1|0||0", "visit 2|7||0", "visit 2|0||0", "visit 1|0||1");
  }

  @Test
  void oneSessionThatCannotBeWrittenDoesNotStopTheExport() throws IOException {
    store(
        study ->
            Stream.of("P1", "../P2", "P3").forEach(code -> study.ramp(heading(code, 1, ""), 3000)));
    Path out = Files.createDirectory(folder.resolve("out"));
    Path mine = Files.writeString(out.resolve("P1_visit_1_session-1.zip"), "mine");
    Terminal.Output output =
        terminal.run("export", "--study", "Nitrate", "--format", "bundle", "-o", out);
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("Session 1 failed", "already exists");
    assertThat(mine).hasContent("mine");
    assertThat(SafeFiles.filesUnder(out))
        .extracting(file -> file.getFileName().toString())
        .contains("__P2_visit_1_session-2.zip", "P3_visit_1_session-3.zip", "results.csv");
  }

  @Test
  void aReanalysisIsKeptInTheHistoryAndGoesOnPastAFailure() {
    store(
        study -> {
          study.save(
              heading("P1", 1, ""),
              60,
              timeS -> 1000,
              Document.ofText(Document.Kind.SETTINGS, Analyses.SETTINGS_NAME, "{"));
          // The last minute of the stage averages 1800 mL/min, and the last two minutes 1600.
          study.save(
              heading("P2", 1, ""),
              300,
              timeS -> timeS < 240 ? 1400 : 1800,
              protocol("custom", "only"));
        });
    Supplier<List<Change>> history =
        () -> {
          try (Store store = Store.open(terminal.home())) {
            return History.of(store.session(2)).changes();
          }
        };
    assertThat(terminal.succeed("reanalyse", "2", "--dry-run").out()).contains("Would change: 1");
    assertThat(history.get()).isEmpty();
    Terminal.Output output =
        terminal.run("reanalyse", "--study", "Nitrate", "--set", "stage_window_s=60");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("Session 1 failed");
    assertThat(history.get())
        .extracting(Change::what)
        .containsExactly("analysis settings", "re-analysis of stages");
    assertThat(
            number(
                rows(terminal.succeed("results", "2", "--long").out(), "vo2_ml_min").get(0),
                "value"))
        .isCloseTo(1800, within(1.0));
    assertThat(terminal.succeed("reanalyse", "2").out()).contains("Changed and stored: 0");
    terminal.succeed("reanalyse", "2", "--set", "stage_window_s=");
    assertThat(history.get().get(2).after()).isEqualTo("the defaults");
    assertThat(history.get().get(3).before()).contains("1800");
  }

  @Test
  void numbersThatAreNoLongerTheStoredOnesAreSaidToBeSoUntilAReanalysis() {
    String old =
        "{\"results\": {\"ramp\": {\"method\": \"ramp\", \"version\": 1, \"vo2_peak_ml_min\": {\"value\": 2900}}}}";
    store(
        study -> {
          long id = study.ramp(heading("P1", 1, ""), 3000);
          study.store().put(id, Document.ofText(Document.Kind.RESULT, Analyses.RESULT_NAME, old));
        });
    assertThat(terminal.succeed("results").err()).contains("differ from the stored results");
    assertThat(terminal.succeed("reanalyse", "1").out())
        .contains("Before: ramp v1, vo2_peak_ml_min 2900.", "vo2_peak_ml_min 3000");
    assertThat(terminal.succeed("results").err()).isEmpty();
  }

  @Test
  void aLongNoteThatAnEarlierReleaseKeptUnderTheKeyStudyNamesNoStudy() {
    SessionInfo noted =
        heading("P1", 1, "")
            .ended(SessionStatus.COMPLETED, Map.of(Labels.STUDY, "words ".repeat(20)));
    store(study -> study.ramp(noted, 3000));
    assertThat(rows(terminal.succeed("results", "--long").out(), PEAK)).hasSize(1);
  }

  @Test
  void valuesTakenByHandReachTheTableAndTheReportEvenDeidentified() {
    for (int visit = 1; visit <= 2; visit++) {
      SessionInfo heading = heading("P1", visit, "");
      store(study -> study.save(heading, 600, timeS -> 1000, protocol("custom", "easy", "hard")));
      terminal.succeed("values", visit, "la " + (1.5 * visit) + " stage 1", "reason legs");
    }
    String table = terminal.succeed("results", "--long", "--deidentify").out();
    assertThat(rows(table, "lactate_mmol_l"))
        .extracting(row -> fields(row, "visit", "stage", "value", "unit", "method"))
        .containsExactly("visit 1|1: easy|1.5|mmol/L|by-hand", "visit 2|1: easy|3|mmol/L|by-hand");
    assertThat(table).contains("Reason for stopping: legs");
    JsonNode report =
        terminal
            .succeed("report", "--study", "Nitrate", "--estimate", "lactate_mmol_l", "--json")
            .json();
    assertThat(report.at("/outcomes/0/paired/0/difference/value").asDouble()).isEqualTo(1.5);
  }
}
