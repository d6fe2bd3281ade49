package org.tauline.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.files.align.AlignBy;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.internal.corrections.Detachments;
import org.tauline.protocol.Protocols;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.testing.Terminal;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/** One step test, whose kinetics rest on VO2 alone and whose stage means also on mass and pulse. */
class ImportWarningsTest {
  private static final Settings WITH_STAGES = new Settings(Map.of("method", "stages"));

  @TempDir Path folder;
  private Lab lab;
  private long id;

  @BeforeEach
  void importCartAndStrap() {
    lab = new Lab(folder.resolve("lab"));
    new Participants(lab).add(Participant.coded("P1").withMassKg(70));
    Imports.Source strap =
        table("Smith strap.csv", "time,HR", i -> 4 * i + "," + (i == 9 ? "Jones" : 90 + i % 7));
    id =
        new Imports(lab)
            .importFiles(
                List.of(cart("cart.csv", 0), strap),
                "P1",
                Optional.of(
                    Protocols.step(
                        Load.of(Control.POWER, 20), Load.of(Control.POWER, 120), 180, 270, 1)),
                0,
                false)
            .sessionId();
  }

  @AfterEach
  void close() {
    lab.close();
  }

  private Imports.Source cart(String name, int phase) {
    return table(
        name,
        "Weight (kg),80\ntime,VO2",
        i -> {
          double rise = 1 - Math.exp(-Math.max(0, 3 * i - 195) / 25.0);
          return 3 * i + "," + Math.round(800 + 1000 * rise + 40 * Math.sin(i * (i + phase)));
        });
  }

  private Imports.Source table(String name, String heading, IntFunction<String> row) {
    String rows = IntStream.range(0, 150).mapToObj(row).collect(Collectors.joining("\n"));
    SafeFiles.writeText(folder.resolve(name), true, heading + "\n" + rows + "\n");
    return new Imports.Source(folder.resolve(name), ReadOptions.DEFAULTS, AlignBy.AUTO);
  }

  private static List<String> codes(List<String> warnings) {
    return Warnings.problemsOf(warnings).stream().map(Problem::code).toList();
  }

  private List<String> standing() {
    return codes(ImportWarnings.standing(lab.store().session(id)));
  }

  private Findings analysed(Settings settings) {
    return new Analyses(lab).analyse(lab.store().session(id), settings);
  }

  @Test
  void eachWarningGoesWithTheResultsThatRestOnIt() {
    String[] all = {"mass-differs", "not-a-number", "offset-assumed"};
    Findings both = analysed(WITH_STAGES);

    assertThat(codes(both.result("stages").orElseThrow().warnings())).contains(all);
    assertThat(codes(both.result("kinetics").orElseThrow().warnings())).doesNotContain(all);
    assertThat(codes(both.warnings())).doesNotContain(all);
    assertThat(codes(analysed(new Settings(Map.of("channel", "hr"))).allWarnings()))
        .contains("offset-assumed")
        .doesNotContain("mass-differs");
    assertThat(codes(new Exports(lab).results(List.of(id), false).get(0).findings().allWarnings()))
        .doesNotContain(all);
  }

  @Test
  void aNewOffsetSettlesItsOwnWarningAlreadyInReview() {
    Reviews reviews = new Reviews(lab);
    Reviews.Opened opened = reviews.open(id).opened();
    Reviews.Draft stages = opened.unchanged().with(WITH_STAGES);
    assertThat(codes(reviews.attempt(opened, stages).findings().allWarnings()))
        .contains("offset-assumed");

    Reviews.Tried moved =
        reviews.attempt(
            opened, stages.with(new Reviews.Move("Smith strap.csv", new AlignBy.Offset(3))));
    reviews.save(moved);

    assertThat(codes(moved.findings().allWarnings())).doesNotContain("offset-assumed");
    assertThat(standing()).containsExactly("mass-differs", "not-a-number");
    new Amendments(lab).amend(id, Optional.empty(), 5);
    assertThat(standing()).containsExactly("mass-differs", "not-a-number");
    new Alignments(lab).realign(id, "breaths", new AlignBy.Offset(9));
    assertThat(standing()).contains("left-behind");
  }

  @Test
  void aDetachedFileTakesItsWarningsAlongAndBringsThemBack() {
    new Detachments(lab).detach(id, "Smith strap.csv");
    assertThat(standing()).containsExactly("mass-differs");

    new Participants(lab).correctMass(lab.store().session(id).info(), 80);
    new Detachments(lab).reattach(id, "Smith strap.csv");

    assertThat(standing()).containsExactly("not-a-number", "offset-assumed");
  }

  @Test
  void onlyATypedMassSettlesTheMass() {
    Analyses.Input input = Analyses.input(lab.store().session(id));
    assertThat(codes(input.weighing(75).warnings())).doesNotContain("mass-differs");

    new Participants(lab).correct(id, "P1", unchanged -> unchanged);
    assertThat(standing()).contains("mass-differs");

    new Participants(lab).correctMass(lab.store().session(id).info(), 70);
    assertThat(standing()).containsExactly("not-a-number", "offset-assumed");
  }

  @Test
  void aBundleCarriesThemWithTheirFactsAndRemedies() {
    Path bundle = folder.resolve("one.zip");
    new Exports(lab).export(id, Exports.Format.BUNDLE, bundle, Exports.Options.DEFAULTS);

    try (Lab other = new Lab(folder.resolve("other"))) {
      Session copy = other.store().session(new Bundles(other).store(bundle).sessionId());
      List<Problem> problems = Warnings.problemsOf(ImportWarnings.standing(copy));
      assertThat(problems.get(0).facts()).containsEntry("file_mass_kg", 80.0);
      assertThat(problems.get(1).facts()).containsEntry("first_rows", List.of(11));
      assertThat(problems.get(2).remedy()).isEqualTo(Remedy.ALIGN);
    }
  }

  @Test
  void exportsShowThemAllAndDeidentifiedOnesNameNobody() throws IOException {
    Path report = folder.resolve("report.html");
    Path tables = folder.resolve("tables");
    new Exports(lab).report(id, report, false);
    new Exports(lab).export(id, Exports.Format.CSV, tables, new Exports.Options(false, true));

    assertThat(Files.readString(report)).contains("Smith strap.csv: No shared signal");
    assertThat(Files.readString(tables.resolve("warnings.csv")))
        .contains("No shared signal", "not-a-number", "a mass of 80 kg");
    for (Path file : SafeFiles.filesUnder(tables)) {
      assertThat(file)
          .content(StandardCharsets.UTF_8)
          .doesNotContainIgnoringCase("Smith", "Jones", "cart.csv", "P1");
    }
  }

  @Test
  void aStudysReportSaysWhichValuesRestOnThem() throws IOException {
    Path report = folder.resolve("study.html");
    lab.close();
    Terminal terminal = new Terminal(lab.home());
    terminal.succeed("session", "edit", id, "--study=Tea");
    terminal.succeed("attach", id, cart("second.csv", 1000).file());

    terminal.succeed("report", "--study=Tea", "-o", report);

    assertThat(Files.readString(report))
        .contains("Values of session 1 rest on an import with a warning: second.csv: This looks")
        .doesNotContain("Smith");
  }

  @Test
  void aSessionOfAnEarlierReleaseHasWhatItsStreamsTell() {
    Session now = lab.store().session(id);
    List<Document> released =
        now.documents().stream()
            .filter(kept -> kept.kind() != Document.Kind.IMPORT_WARNINGS)
            .toList();

    Warnings warnings =
        ImportWarnings.standing(new Session(now.info(), now.streams(), now.events(), released));

    assertThat(codes(warnings)).containsExactly("import-warning", "offset-assumed");
    assertThat(warnings.get(0)).contains("Smith strap.csv", "Jones");
  }

  @Test
  void aSecondTestIsNoticedWithEveryResult() {
    Imports.Stored stored = new Imports(lab).attach(id, List.of(cart("next day.csv", 1000)));

    assertThat(codes(stored.allWarnings())).contains("two-tests");
    assertThat(codes(analysed(Settings.DEFAULTS).warnings())).contains("two-tests");
  }
}
