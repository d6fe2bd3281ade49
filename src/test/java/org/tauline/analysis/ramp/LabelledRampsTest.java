package org.tauline.analysis.ramp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.GasExchange;
import org.tauline.analysis.RealFiles;
import org.tauline.analysis.Regression;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.Unsupported;
import org.tauline.analysis.ramp.ThresholdSigns.Sign;
import org.tauline.signal.Span;
import org.tauline.testing.Needs;
import org.tauline.testing.Slow;

/**
 * Fits {@link ThresholdModel} again, and prints how it does on people and on labs that were left
 * out. The marks are those of the three source labs.
 */
@Slow
class LabelledRampsTest {
  private static final String FOLDER = "cohorts/labelled_ramps/";
  private static final String SIMULATED = "simulated";
  private static final int SIMULATED_RAMPS = 160;
  private static final double SIMULATED_WEIGHT = 0.3;
  private static final double RIDGE = 0.05;

  /** A mark further from the fit than this share of the peak pulls no harder. */
  private static final double HUBER = 0.06;

  /** The marks are shares of the peak, and NaN where there is none. */
  private record Ramp(
      String lab,
      String person,
      Map<Sign, Double> signs,
      double threshold,
      double compensation,
      boolean thresholdFound,
      boolean compensationFound) {
    boolean isReal() {
      return !lab.equals(SIMULATED);
    }
  }

  private record Score(double errorPct, double heldPct) {}

  private static final List<Ramp> RAMPS = new ArrayList<>();

  @BeforeAll
  static void read() throws IOException {
    for (String line : Files.readAllLines(Needs.data(FOLDER + "labels.csv"))) {
      String[] cells = line.split(",", -1);
      if (!cells[0].equals("file") && !cells[4].isEmpty()) {
        RAMPS.add(
            ramp(
                cells[1],
                cells[2],
                RealFiles.trial(FOLDER + cells[0]),
                Double.parseDouble(cells[4]),
                Double.parseDouble(cells[5])));
      }
    }
    for (int seed = 0; seed < SIMULATED_RAMPS; seed++) {
      VariedRamps drawn = VariedRamps.draw(seed);
      Trial trial = new Trial(SIMULATED, drawn.recording(), Optional.empty(), 70, false);
      RAMPS.add(
          ramp(SIMULATED, "" + seed % 7, trial, drawn.thresholdMlMin(), drawn.compensationMlMin()));
    }
  }

  private static Ramp ramp(String lab, String person, Trial trial, double first, double second) {
    GasExchange gas = GasExchange.of(trial.recording());
    Span span = RampMethod.span(trial, Settings.DEFAULTS).orElseThrow();
    double peak = Peak.overSeconds(gas.vo2(), 30).orElseThrow().estimate().value();
    Optional<ThresholdSearch> found = Optional.empty();
    try {
      found = lab.equals(SIMULATED) ? found : Optional.of(ThresholdFinder.search(gas, span, peak));
    } catch (Unsupported declined) {
      System.out.println(trial.source() + ": " + declined.reason());
    }
    return new Ramp(
        lab,
        lab + person,
        ThresholdSigns.of(gas, span, peak),
        first / peak,
        second / peak,
        found.isPresent(),
        found.flatMap(ThresholdSearch::compensation).isPresent());
  }

  @Test
  void bothThresholdsAreFoundIn95PerCent() {
    long real = RAMPS.stream().filter(Ramp::isReal).count();
    long first = RAMPS.stream().filter(Ramp::thresholdFound).count();
    long second = RAMPS.stream().filter(Ramp::compensationFound).count();
    System.out.printf("Of %d, threshold found in %d and compensation in %d%n", real, first, second);
    assertThat((double) Math.min(first, second) / real).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void theThresholdIsNearerThanAFixedShareOfThePeak() {
    ThresholdModel fixed = new ThresholdModel(List.of(), new double[1], 0);
    double fixedPct = score("A fixed share", fixed, Ramp::threshold, Ramp::person).errorPct();
    for (ThresholdModel model :
        List.of(
            ThresholdModel.THRESHOLD,
            ThresholdModel.THRESHOLD_BY_VCO2,
            ThresholdModel.THRESHOLD_BY_VE)) {
      assertThat(validate(model, Ramp::threshold).errorPct()).isLessThan(fixedPct);
    }
  }

  /** Two marks lie at a resting VO2, which no ramp passes through. */
  @Test
  void theThresholdIsWithin11PerCentOfMarksAboveAQuarterOfThePeak() {
    assertThat(RAMPS.stream().filter(ramp -> ramp.threshold < 0.25)).hasSize(2);
    ToDoubleFunction<Ramp> aboveRest = ramp -> ramp.threshold < 0.25 ? Double.NaN : ramp.threshold;
    Score score = score("Without those two", ThresholdModel.THRESHOLD, aboveRest, Ramp::person);
    assertThat(score.errorPct()).isLessThan(11);
  }

  @Test
  void compensationIsWithin11PerCent() {
    assertThat(validate(ThresholdModel.COMPENSATION, Ramp::compensation).errorPct()).isLessThan(11);
  }

  private static Score validate(ThresholdModel model, ToDoubleFunction<Ramp> mark) {
    ThresholdModel refitted = fit(model, mark, marked(mark));
    System.out.println(model.signs() + " " + Arrays.toString(refitted.weights()));
    score("By lab", model, mark, ramp -> ramp.isReal() ? ramp.lab : ramp.person);
    Score byPerson = score("By person", model, mark, Ramp::person);
    double meanShift =
        marked(mark).stream()
            .mapToDouble(
                ramp ->
                    model.share(ramp.signs).orElseThrow().value()
                        - refitted.share(ramp.signs).orElseThrow().value())
            .map(Math::abs)
            .average()
            .orElseThrow();
    assertThat(meanShift).as("the shipped weights against those printed").isLessThan(0.005);
    assertThat(byPerson.heldPct()).isGreaterThanOrEqualTo(90);
    return byPerson;
  }

  private static List<Ramp> marked(ToDoubleFunction<Ramp> mark) {
    return RAMPS.stream().filter(ramp -> Double.isFinite(mark.applyAsDouble(ramp))).toList();
  }

  /** Each group is predicted by a fit to the others. The score is of the real ramps. */
  private static Score score(
      String name,
      ThresholdModel model,
      ToDoubleFunction<Ramp> mark,
      Function<Ramp, String> group) {
    List<Ramp> ramps = marked(mark);
    Map<String, ThresholdModel> fits = new HashMap<>();
    Function<Ramp, Estimate> predicted =
        ramp ->
            fits.computeIfAbsent(
                    group.apply(ramp),
                    out ->
                        fit(
                            model,
                            mark,
                            ramps.stream().filter(each -> !group.apply(each).equals(out)).toList()))
                .share(ramp.signs)
                .orElseThrow();
    Score score = new Score(Double.NaN, Double.NaN);
    for (String lab : List.of(SIMULATED, "treadmill", "oxynet_ramp", "oxynet_resting", "all")) {
      List<Ramp> own =
          ramps.stream()
              .filter(ramp -> lab.equals("all") ? ramp.isReal() : ramp.lab.equals(lab))
              .toList();
      double[] errors =
          own.stream()
              .mapToDouble(
                  ramp -> 100 * (predicted.apply(ramp).value() / mark.applyAsDouble(ramp) - 1))
              .toArray();
      double[] misses =
          own.stream()
              .mapToDouble(
                  ramp -> Math.abs(predicted.apply(ramp).value() - mark.applyAsDouble(ramp)))
              .toArray();
      double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
      long held = Arrays.stream(misses).filter(miss -> miss <= model.halfWidth()).count();
      score = new Score(StatUtils.mean(sizes), 100.0 * held / own.size());
      System.out.printf(
          "%s, %s (%d): error %.1f %% (median %.1f), bias %+.1f %%, held %.0f %%, 95 %% within %.3f%n",
          name,
          lab,
          own.size(),
          score.errorPct(),
          StatUtils.percentile(sizes, 50),
          StatUtils.mean(errors),
          score.heldPct(),
          StatUtils.percentile(misses, 95));
    }
    return score;
  }

  /** Ridge regression with Huber's weights, in which a low mark counts for more. */
  private static ThresholdModel fit(
      ThresholdModel model, ToDoubleFunction<Ramp> mark, List<Ramp> ramps) {
    int count = ramps.size();
    int signs = model.signs().size();
    double[] marks = Arrays.copyOf(ramps.stream().mapToDouble(mark).toArray(), count + signs);
    double[][] columns = new double[1 + signs][count + signs];
    Arrays.fill(columns[0], 0, count, 1);
    for (int j = 0; j < signs; j++) {
      for (int i = 0; i < count; i++) {
        columns[1 + j][i] = ramps.get(i).signs.get(model.signs().get(j));
      }
      columns[1 + j][count + j] = 1;
    }
    double usual = StatUtils.mean(marks, 0, count);
    double[] residuals = new double[marks.length];
    double[] coefficients = new double[0];
    for (int round = 0; round < 6; round++) {
      double[] weights = new double[marks.length];
      Arrays.fill(weights, RIDGE);
      for (int i = 0; i < count; i++) {
        weights[i] =
            (ramps.get(i).isReal() ? 1 : SIMULATED_WEIGHT)
                * (usual / marks[i])
                * (HUBER / Math.max(HUBER, Math.abs(residuals[i])));
      }
      Regression fit = Regression.weighted(marks, weights, columns).orElseThrow();
      residuals = fit.residuals();
      coefficients = fit.coefficients();
    }
    return new ThresholdModel(model.signs(), coefficients, model.halfWidth());
  }
}
