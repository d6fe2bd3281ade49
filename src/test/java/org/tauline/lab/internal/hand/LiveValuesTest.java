package org.tauline.lab.internal.hand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Table;
import org.tauline.analysis.Trial;
import org.tauline.lab.Lab;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.session.Engine;
import org.tauline.signal.Event;
import org.tauline.testing.Bench;
import org.tauline.text.BadInputException;

/** Values typed during a test on the real engine, judged by what reached the journal. */
@Timeout(60)
class LiveValuesTest {
  private static final String STEPS =
      """
      format: tauline-protocol
      version: 1
      name: steps
      stages:
        - {name: easy, duration_s: 120, power_w: 50}
        - {name: firm, duration_s: 120, power_w: 100}
        - {name: hard, duration_s: 120, power_w: 150}
        - {name: recovery, duration_s: 120, power_w: 20}
      """;

  private final Bench bench = new Bench();
  private Protocol protocol;
  private LiveValues values;

  private void asking(String plan) {
    protocol = ProtocolYaml.parse("steps", STEPS + "by_hand: " + plan + "\n");
    values =
        new LiveValues(
            new Lab(Path.of("target", "no-lab")),
            protocol,
            Settings.DEFAULTS,
            bench.logbook(),
            () -> 0);
    bench.add("lode-excalibur");
  }

  private void type(double atS, String line) {
    bench.at(atS, engine -> assertThat(values.enter(line).questioned()).as(line).isFalse());
  }

  private void expectPrompts(double atS, String... described) {
    bench.at(
        atS,
        engine ->
            assertThat(values.prompts())
                .map(Prompt::describe)
                .as("at %s s", atS)
                .containsExactly(described));
  }

  private void expectQuestion(double atS, String line, String question) {
    bench.at(
        atS,
        engine ->
            assertThat(values.enter(line))
                .matches(Reply::questioned)
                .extracting(Reply::text)
                .asString()
                .contains(question));
  }

  private Findings run() {
    bench.run(protocol);
    return Analysis.run(Trial.of(bench.recording(), protocol), Settings.DEFAULTS);
  }

  private static List<String> rows(Findings findings, String... keys) {
    Table table = findings.result("by_hand").orElseThrow().table("stages").orElseThrow();
    return table.rows().stream()
        .map(
            row ->
                Stream.of(keys)
                    .map(
                        key ->
                            table.columns().stream()
                                .filter(column -> column.key().equals(key))
                                .findFirst()
                                .orElseThrow())
                    .map(column -> Table.describe(row, column))
                    .collect(Collectors.joining("|")))
        .toList();
  }

  @Test
  void aValueBelongsToWhenItWasAskedForNotToWhenItWasTyped() {
    asking("rpe, la at end of work");
    expectPrompts(89);
    expectPrompts(91, "RPE for stage 1 (2:00)", "Lactate for stage 1 (2:00)");
    type(110, "rpe 9");
    expectPrompts(170, "Lactate for stage 1 (2:00)");
    type(185, "1,4");
    type(250, "rpe12");
    type(255, "RPE 13");
    type(300, "la 2,35 mmol/L");
    type(400, "lac 6");
    Findings findings = run();

    assertThat(
            rows(
                findings,
                "stage",
                "time_s",
                "power_w",
                "rpe",
                "lactate_mmol_l",
                "missing",
                "corrected"))
        .containsExactly(
            "1: easy|120|50|9|1.40||",
            "2: firm|240|100|13|2.35||RPE 12",
            "3: hard|360|150||6.00|RPE|");
    assertThat(findings.estimate("by_hand", "max_lactate_mmol_l").orElseThrow().value())
        .isEqualTo(6);
    assertThat(findings.allWarnings()).contains("RPE is missing at 6:00");
  }

  @Test
  void timesFollowAPauseASkipAndAnEarlyRecovery() {
    asking("bp every 1:30; rpe at end of work; la after effort 1:00; reason after effort");
    // Paused for 40 s, so 1:30 comes at 2:10. The skip at 3:00 leaves out the protocol's 3:00.
    bench
        .at(50, Engine::pause)
        .at(90, Engine::resume)
        .at(180, Engine::skip)
        .at(230, Engine::recover);
    expectPrompts(95);
    expectPrompts(125, "Blood pressure at 2:10");
    type(140, "bp 150/80");
    type(181, "rpe 12");
    type(235, "rpe 17 reason Legs");
    type(345, "la 7");

    assertThat(
            rows(
                run(),
                "stage",
                "time_s",
                "power_w",
                "systolic_mmhg",
                "rpe",
                "lactate_mmol_l",
                "reason",
                "missing"))
        .containsExactly(
            "1: easy at 1:30|130|50|150||||",
            "1: easy|160|50|||||RPE",
            "2: firm|180|100||12|||",
            "3: hard at 4:30|210|150|||||Blood pressure",
            "3: hard|230|150||17||legs|",
            "1:00 after the effort|290|20|||7.0||",
            "4: recovery at 7:30|320|20|||||Blood pressure");
  }

  @Test
  void whatIsImpossibleIsRefusedAndWhatIsUnlikelyMustBeTypedTwice() {
    asking("glucose in mmol/L from 3 to 15");
    bench.at(
        10,
        engine -> {
          for (String line :
              List.of(
                  "rpe 0",
                  "rpe 21",
                  "rpe",
                  "la 0",
                  "la 2..3",
                  "bp 85/140",
                  "bp 140/",
                  "14",
                  "rpe 9 stage 3",
                  "rpe 9 at 5:00",
                  "rpe 9 la x")) {
            assertThatThrownBy(() -> values.enter(line), line)
                .isInstanceOf(BadInputException.class);
          }
        });
    expectQuestion(20, "la 23", "outside the usual 0.5 to 20 mmol/L");
    type(21, "la 2,3");
    expectQuestion(60, "la 19", "far from the 2.3 before it");
    expectQuestion(61, "bp 140/130", "diastolic");
    expectQuestion(62, "glucose 55", "3 to 15 mmol/L");
    type(63, "glucose 55");
    bench.at(70, engine -> engine.stop("enough"));
    Findings findings = run();

    assertThat(bench.recording().events(Event.Kind.BY_HAND))
        .map(Event::text)
        .containsExactly("Lactate 2.3 mmol/L", "glucose 55 mmol/L");
    assertThat(findings.allWarnings())
        .anyMatch(warning -> warning.startsWith("glucose 55 mmol/L at 1:03 is outside"));
  }

  @Test
  void whenTwoSamplesWaitTheTechnicianSaysWhichIsMeant() {
    asking("la at 1:00 2:00");
    expectQuestion(130, "la 1,1", "awaited for 1:00 and 2:00");
    type(131, "la 1,1 at 2:00");
    type(135, "la -");
    expectPrompts(136);
    type(200, "la");
    expectPrompts(250, "Lactate at 3:20");
    type(260, "la 3");
    bench.at(270, engine -> engine.stop("enough"));

    assertThat(rows(run(), "time_s", "lactate_mmol_l", "missing"))
        .containsExactly("60||Lactate", "120|1.1|", "200|3.0|");
  }

  @Test
  void aTimeOnTheScreenOrAValueOnTheSameLineNamesTheSameMoment() {
    asking("rpe and la at end of easy");
    bench.at(60.9, Engine::skip).at(200, engine -> engine.stop("enough"));
    expectPrompts(62, "RPE for stage 1 (1:00)", "Lactate for stage 1 (1:00)");
    type(70, "rpe 9 bp 130/80");
    type(150, "la 1,5 at 1:00");

    assertThat(rows(run(), "stage", "rpe", "systolic_mmhg", "lactate_mmol_l"))
        .containsExactly("1: easy|9|130|1.5");
  }

  @Test
  void aValueTypedAheadStaysWithAStageThatIsThenPausedAndStopped() {
    asking("rpe at stage end");
    bench.at(2, Engine::skip).at(115, Engine::pause).at(150, engine -> engine.stop("enough"));
    type(110, "rpe 19");

    assertThat(rows(run(), "stage", "time_s", "power_w", "rpe"))
        .containsExactly("2: firm|150|100|19");
  }
}
