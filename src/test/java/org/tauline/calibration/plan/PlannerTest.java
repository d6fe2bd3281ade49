package org.tauline.calibration.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Method;
import org.tauline.analysis.Scatter;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Synthetic;
import org.tauline.analysis.Table;
import org.tauline.analysis.frequency.FrequencyMethod;
import org.tauline.analysis.kinetics.BreathsMethod;
import org.tauline.analysis.validation.BreathNoise;
import org.tauline.calibration.participant.Dossier;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Protocols;
import org.tauline.protocol.Sequence;
import org.tauline.protocol.Stage;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.signal.Series;
import org.tauline.testing.Slow;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

class PlannerTest {
  private static final Dossier NOBODY = new Dossier("", List.of());
  private static final Load LOW = Load.of(Control.POWER, 25);
  private static final Load HIGH = Load.of(Control.POWER, 100);

  @ParameterizedTest
  @CsvSource({"1.5,0,4.8", "1,0,10.8", "1.5,1,8.2", "1.5,2,11.7"})
  void thePublishedRepeatsStandBesideTheBound(String amplitude, int row, double repeats) {
    Table table =
        PublishedRepeats.table(
            new Expectation(0.5, 20, 0, 40, 0, Double.parseDouble(amplitude)), 10);
    assertThat(((Table.Exact) table.rows().get(row).get("repeats")).value())
        .isCloseTo(repeats, within(0.05));
  }

  @Test
  void theRecommendedTestIsPreciseEnoughAndOnePeriodLessIsNot() {
    Protocol protocol =
        Planner.plan(Map.of("width", "6", "amplitude", "750"), NOBODY)
            .recommended()
            .orElseThrow()
            .protocol();
    Stage.Pseudorandom stage = (Stage.Pseudorandom) protocol.stages().get(0);
    Protocol shorter =
        Protocol.of(
            protocol.name(),
            "",
            protocol.kind(),
            List.of(
                new Stage.Pseudorandom(
                    "",
                    stage.sequence(),
                    stage.levels(),
                    stage.unitS(),
                    stage.warmUpS(),
                    stage.periods() - 1,
                    "")));
    Expectation usual = new Expectation(120, 20, 0, 30, 19, 750);
    assertThat(tauWidthS(protocol, usual)).isLessThanOrEqualTo(6);
    assertThat(tauWidthS(shorter, usual)).isGreaterThan(6);
  }

  @ParameterizedTest
  @CsvSource({
    "control=speed, missing-value, low high",
    "amplitude=1.5, amplitude-too-small, in",
    "control=grade low=0 high=5, equal-levels, hold",
    "of=mng design=step, no-mng-from-steps, ''",
    "noise=2000 amplitude=0.01 high=100, response-too-small, ''"
  })
  void aRefusalNamesTheFieldsAtFault(String form, String code, String fields) {
    Map<String, String> typed =
        Stream.of(form.split(" ", -1))
            .map(entry -> entry.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    assertThatThrownBy(() -> Planner.plan(typed, new Dossier("", List.of())))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> {
              assertThat(e.problem().code()).isEqualTo(code);
              assertThat(String.join(" ", e.problem().options().keySet())).isEqualTo(fields);
            });
  }

  @Test
  void aParticipantWithoutAThresholdIsWarnedOfTheLoad() {
    Planner.Advice advice = Planner.plan(Map.of("participant", "P1"), new Dossier("P1", List.of()));
    assertThat(Warnings.problemsOf(advice.recommended().orElseThrow().warnings()))
        .extracting(Problem::code)
        .containsExactly("no-threshold");
  }

  @Test
  void anEndlessTestIsReportedButNotWritten() {
    Planner.Advice advice = Planner.plan(Map.of("width", "1", "of", "mng"), NOBODY);
    assertThat(advice.recommended()).isEmpty();
    assertThat(advice.result().warnings()).singleElement().asString().contains("too long");
  }

  @Test
  void aPrbsHasTheSpectrumOfAMaximalSequence() {
    Protocol prbs = Protocols.prbs(LOW, HIGH, Sequence.PRBS, 30, 200, 2);
    Series spectrum =
        Preview.of(prbs, new Expectation(90, 20, 0, 25, 15, 750))
            .plot("spectrum")
            .orElseThrow()
            .traces()
            .get(0)
            .points();
    for (int harmonic = 1; harmonic <= 15; harmonic++) {
      assertThat(spectrum.value(harmonic - 1))
          .isCloseTo(
              75
                  * Math.sqrt(16)
                  * Math.abs(Math.sin(Math.PI * harmonic / 15))
                  / (Math.PI * harmonic),
              within(1e-9));
    }
  }

  /** The breaths come from closed-form responses that share no code with the planner. */
  @ParameterizedTest
  @CsvSource({
    "step,tau,0",
    "prbs,tau,0",
    "prts,tau,0",
    "prbs,tau,0.3",
    "prbs,mng,0",
    "prts,mng,0",
    "prbs,mng,0.3"
  })
  @Slow
  void thePredictedWidthIsTheOneThatTheAnalysisGives(String design, String of, double lagOne) {
    Planner.Advice advice =
        Planner.plan(
            Map.of(
                "design",
                design,
                "of",
                of,
                "width",
                of.equals("tau") ? "10" : "20",
                "amplitude",
                "750",
                "lag-one",
                Double.toString(lagOne)),
            NOBODY);
    Protocol protocol = advice.recommended().orElseThrow().protocol();
    SplittableRandom random = new SplittableRandom(1);
    Method method = of.equals("tau") ? new BreathsMethod() : new FrequencyMethod();
    List<Estimate> found =
        Stream.generate(
                () ->
                    Synthetic.withPhaseOne(
                        30, 19, 0.45, protocol, new BreathNoise(120, lagOne, 0), random))
            .limit(Integer.getInteger("tests", 10))
            .map(
                trial ->
                    method
                        .analyse(List.of(trial), Settings.DEFAULTS)
                        .get(0)
                        .estimate(of.equals("tau") ? "tau_s" : "mng_pct")
                        .orElseThrow())
            .toList();
    double predicted =
        advice
            .result()
            .estimate(of.equals("tau") ? "tau_width_s" : "mng_width_pct")
            .orElseThrow()
            .value();
    double mean = found.stream().mapToDouble(Estimate::width).average().orElseThrow();
    double spread =
        2
            * Scatter.Z_95
            * Math.sqrt(StatUtils.variance(found.stream().mapToDouble(Estimate::value).toArray()));
    System.out.printf(
        Locale.ROOT,
        "%s, lag-1 %.1f: %s predicted %.2f, mean width %.2f, 3.92 SD %.2f%n",
        advice.summary(),
        lagOne,
        of,
        predicted,
        mean,
        spread);
    assertThat(predicted).isCloseTo(mean, Percentage.withPercentage(15));
  }

  private static double tauWidthS(Protocol protocol, Expectation expected) {
    return Precision.of(protocol, expected)
        .orElseThrow()
        .tauWidthsS(protocol.timeline().durationS())[0];
  }
}
