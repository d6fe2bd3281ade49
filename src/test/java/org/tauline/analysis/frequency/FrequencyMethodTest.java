package org.tauline.analysis.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tauline.analysis.Synthetic.PRBS;
import static org.tauline.analysis.Synthetic.cell;
import static org.tauline.analysis.Synthetic.changed;
import static org.tauline.analysis.Synthetic.estimate;
import static org.tauline.analysis.Synthetic.event;
import static org.tauline.analysis.Synthetic.every;
import static org.tauline.analysis.Synthetic.exact;
import static org.tauline.analysis.Synthetic.noisy;
import static org.tauline.analysis.Synthetic.prbs;
import static org.tauline.analysis.Synthetic.prts;
import static org.tauline.analysis.Synthetic.real;
import static org.tauline.analysis.Synthetic.response;
import static org.tauline.analysis.Synthetic.run;
import static org.tauline.analysis.Synthetic.value;
import static org.tauline.analysis.Synthetic.with;
import static org.tauline.analysis.Synthetic.withEvents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Method;
import org.tauline.analysis.Result;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Synthetic;
import org.tauline.analysis.Trial;
import org.tauline.analysis.validation.StopRule;
import org.tauline.analysis.validation.TrueResponse;
import org.tauline.files.read.FileImporter;
import org.tauline.files.read.ReadOptions;
import org.tauline.protocol.Timeline;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.StreamInfo;
import org.tauline.testing.Needs;

class FrequencyMethodTest {
  private static final Method METHOD = new FrequencyMethod();
  private static final TrueResponse PERSON = TrueResponse.of(30, 12);

  @ParameterizedTest
  @CsvSource({
    "15,86", "45,58", "25,74", "21,79", "39,61", "52,54", "42,59", "35,64", "48,56", "19,81"
  })
  void givesBeltramesTable(double tauS, long mngPct) {
    Result result = run(METHOD, exact(TrueResponse.of(tauS, 0), prbs(450, 2)));
    assertThat(Math.round(value(result, "mng_pct"))).isEqualTo(mngPct);
  }

  @Test
  void gainsAreSetBesideThoseOfAFirstOrderSystem() {
    // Beltrame's table gives an MNG of 74 for a time constant of 25 s, and of 58 for 45 s.
    Result result =
        Synthetic.run(
            new FrequencyMethod(),
            Synthetic.exact(TrueResponse.of(25, 10), Synthetic.PRBS),
            "first_order_mrt_s",
            "45");
    assertThat(value(result, "first_order_mng_pct")).isCloseTo(58, within(0.5));
    assertThat(value(result, "mng_excess_pct")).isCloseTo(74 - 58, within(1.0));
    assertThat(Synthetic.cell(result, "first_order", 0, "excess_pct"))
        .isCloseTo(86.85 - 73.54, within(0.1));
  }

  @Test
  void givesThePublishedMeanGain() {
    Result result = run(METHOD, exact(new TrueResponse(800, 700, 15, 15, 0, 0), PRBS));
    assertThat(value(result, "mean_gain_ml_min_w")).isCloseTo(7.9, within(0.05));
  }

  @Test
  void theCommonGridMakesTheSequencesComparable() {
    Result ternary = run(METHOD, exact(PERSON, prts()));
    assertThat(value(ternary, "mng_pct")).isCloseTo(67.1, within(0.06));
    assertThat(value(ternary, "mng_common_pct")).isCloseTo(78.8, within(0.06));
    assertThat(value(run(METHOD, exact(PERSON, PRBS)), "mng_common_pct"))
        .isCloseTo(78.1, within(0.06));
  }

  @Test
  void phaseIsThatOfALagAndADelay() {
    Result result = run(METHOD, exact(TrueResponse.of(30, 25), PRBS), "harmonics", "2,3,4,5,6");
    for (int h = 1; h <= 6; h++) {
      double omega = 2 * Math.PI * h / 450;
      assertThat(cell(result, "harmonics", h - 1, "phase_deg"))
          .isCloseTo(-Math.toDegrees(Math.atan(30 * omega) + 25 * omega), within(0.1));
    }
    assertThat(value(result, "mng_pct")).isCloseTo(PERSON.mngPct(450, 2, 3, 4, 5, 6), within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"low10,54.53", "low12,54.91", "low23,60.86", "low26,76.26"})
  void givesTheCheckedValuesOfRealCyclists(String name, double mngPct) {
    Result result = run(METHOD, real("cohorts/prbs_cycling/breaths/" + name + "_rawVO2.csv", PRBS));
    assertThat(value(result, "mng_pct")).isCloseTo(mngPct, within(0.006));
  }

  @ParameterizedTest
  @CsvSource({"1,68.94", "2,67.23", "3,74.78"})
  void givesTheCheckedValuesOfRealWalkers(String id, double mngPct, @TempDir Path folder)
      throws IOException {
    List<String> lines = Files.readAllLines(Needs.data("cohorts/prts_walking/TB-File-01.csv"));
    Path own =
        Files.write(
            folder.resolve("walk.csv"),
            Stream.concat(
                    lines.stream().limit(1),
                    lines.stream().filter(line -> line.startsWith(id + ",")).limit(1200))
                .toList());
    Trial trial =
        Trial.of(FileImporter.read(own, ReadOptions.DEFAULTS.withRate(1)).recording(), prts());
    assertThat(value(run(METHOD, trial, "input", "acc"), "mng_pct"))
        .isCloseTo(mngPct, within(0.006));
  }

  @Test
  void anyChannelCanBeTheOutputOrTheDivisor() {
    TrueResponse heart = new TrueResponse(8, 5, 15, 15, 0, 0);
    Trial vo2 = exact(PERSON, PRBS);
    Trial trial =
        with(
            vo2,
            vo2.recording().with(response("finger", Channel.CARDIAC_OUTPUT, heart, PRBS, 0.25)));
    assertThat(value(run(METHOD, trial, "channel", "cardiac_output"), "mng_pct"))
        .isCloseTo(heart.mngPct(450, 2, 3, 4), within(0.2));
    double omega = 2 * Math.PI / 450;
    assertThat(
            cell(
                run(METHOD, trial, "divide_by", "cardiac_output"),
                "derived",
                0,
                "ratio_ml_min_l_min"))
        .isCloseTo(
            750 / Math.hypot(1, 30 * omega) / (5 / Math.hypot(1, 15 * omega)),
            withinPercentage(0.1));
    assertThat(run(METHOD, trial, "channel", "cardiac").declined())
        .contains("did you mean 'cardiac_output'");
  }

  @Test
  void threeAxesServeAsAcceleration() {
    Timeline plan = prts().timeline();
    double[] timesS = every(0.1, plan.durationS());
    double[] bounce =
        Arrays.stream(timesS)
            .map(
                t ->
                    1 + plan.loadAt(t).get(Control.CADENCE) / 300 * Math.sin(4 * Math.PI * t + 0.3))
            .toArray();
    StreamInfo hip =
        StreamInfo.of(
            "hip", 10, Channel.ACCELERATION_X, Channel.ACCELERATION_Y, Channel.ACCELERATION_Z);
    Trial vo2 = exact(PERSON, prts());
    Trial trial =
        with(
            vo2,
            vo2.recording()
                .with(
                    DataStream.of(
                        hip,
                        timesS,
                        new double[timesS.length],
                        new double[timesS.length],
                        bounce)));
    assertThat(value(run(METHOD, trial, "input", "acc"), "mng_pct")).isCloseTo(67.1, within(0.5));
  }

  @Test
  void aPeriodCountsAlthoughItsLastBreathIsEarly() {
    Trial whole = noisy(PERSON, PRBS, 1);
    assertThat(value(run(METHOD, StopRule.until(whole, 1104, false)), "periods_count"))
        .isEqualTo(2);
    Result aborted = run(METHOD, StopRule.until(whole, 1000, false));
    assertThat(value(aborted, "periods_count")).isEqualTo(1);
    assertThat(aborted.warnings()).containsExactly("Period 2 is left out: it is not complete");
    assertThat(run(METHOD, StopRule.until(whole, 600, true)).declined())
        .isEqualTo("no period is complete yet");
  }

  @Test
  void disturbedPeriodsAreLeftOut() {
    Trial whole = noisy(PERSON, PRBS, 2);
    double first = value(run(METHOD, whole, "periods", "1"), "mng_pct");
    Trial overridden =
        withEvents(
            whole,
            event(700, Event.Kind.OVERRIDE, "technician"),
            event(720, Event.Kind.OVERRIDE_END, "technician"));
    Trial holed = changed(whole, (timeS, value) -> timeS > 800 && timeS < 900 ? Double.NaN : value);
    for (Trial trial : List.of(overridden, holed)) {
      Result result = run(METHOD, trial);
      assertThat(value(result, "mng_pct")).isEqualTo(first);
      assertThat(result.warnings()).singleElement().asString().startsWith("Period 2 is left out");
    }
  }

  @Test
  void theIntervalIsSeededAndNarrowsWithPooling() {
    List<Trial> trials =
        LongStream.range(0, 4).mapToObj(seed -> noisy(PERSON, PRBS, seed)).toList();
    Estimate alone = estimate(run(METHOD, trials.get(0)), "mng_pct");
    assertThat(estimate(run(METHOD, trials.get(0)), "mng_pct")).isEqualTo(alone);
    assertThat(estimate(METHOD.analyse(trials, Settings.DEFAULTS).get(0), "mng_pct").width())
        .isCloseTo(alone.width() / 2, withinPercentage(25));
  }

  @Test
  void aFlatSignalGivesNoMng() {
    assertThat(run(METHOD, changed(exact(PERSON, PRBS), (timeS, value) -> 900)).declined())
        .contains("too small");
  }

  /** Two periods are resampled, and eight are drawn from their covariance. */
  @Test
  void fourTimesThePeriodsHalveTheInterval() {
    assertThat(meanWidthPct(2) / meanWidthPct(8)).isCloseTo(2, within(0.2));
  }

  private static double meanWidthPct(int periods) {
    return LongStream.range(0, 8)
        .mapToObj(seed -> Synthetic.noisy(PERSON, Synthetic.prbs(200, periods), seed))
        .mapToDouble(
            trial -> Synthetic.run(METHOD, trial).estimate("mng_pct").orElseThrow().width())
        .average()
        .orElseThrow();
  }
}
