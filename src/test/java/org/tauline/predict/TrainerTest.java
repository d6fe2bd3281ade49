package org.tauline.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tauline.testing.Slow;
import org.tauline.text.BadInputException;

@Slow
class TrainerTest {
  private static List<Trainer.Tested> validate(Preset preset, Cohort cohort) {
    return new Trainer(new Recipe(preset, Scheme.PARTICIPANT, 1, 1), cohort, Progress.NONE)
        .crossValidate();
  }

  private static Map<String, Double> figures(Preset preset) {
    return new Trainer(
            new Recipe(preset, Scheme.PARTICIPANT, Recipe.USUAL_SEED, 0),
            SimulatedVisits.cohort(preset),
            Progress.NONE)
        .evaluate()
        .figures();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  /** Any scaling, tuning or fitting on the person left out would move their predictions. */
  @ParameterizedTest
  @EnumSource(Preset.class)
  void nothingOfThePersonLeftOutReachesTheirModel(Preset preset) {
    Cohort whole = SimulatedVisits.cohort(preset);
    List<Bout> bouts = new ArrayList<>(whole.bouts().subList(0, 4));
    List<Trainer.Tested> before =
        validate(preset, new Cohort(whole.inputs(), bouts, List.of(), true));
    Bout first = bouts.get(0);
    Bout second = bouts.get(1);
    bouts.set(0, first.withRows(first.timesS(), first.rows(), times(first.targets(), 7)));
    double[][] wild =
        Arrays.stream(second.rows()).map(row -> times(row, 50)).toArray(double[][]::new);
    bouts.set(1, second.withRows(second.timesS(), wild, times(second.targets(), 0.1)));
    List<Trainer.Tested> after =
        validate(preset, new Cohort(whole.inputs(), bouts, List.of(), true));
    assertThat(after.get(0).predicted()).isNotEmpty().containsExactly(before.get(0).predicted());
    assertThat(after.get(2).predicted()).isNotEqualTo(before.get(2).predicted());
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aModelFilePredictsAsItsModelDid(Preset preset) {
    Cohort whole = SimulatedVisits.cohort(preset);
    Cohort cohort = new Cohort(whole.inputs(), whole.bouts().subList(1, 3), List.of(), true);
    Model model =
        new Trainer(new Recipe(preset, Scheme.PARTICIPANT, 1, 1), cohort, Progress.NONE)
            .train()
            .model();
    Model read = ModelFile.parse("m.json", ModelFile.write(model));
    assertThat(read.predict(cohort)).isEqualTo(model.predict(cohort));
    assertThat(read.validation()).isEqualTo(model.validation());
    assertThat(read.cautions(Double.NaN)).singleElement().asString().contains("simulated");
  }

  @Test
  void newerAndDamagedModelFilesAreRefused() {
    Preset preset = Preset.GAIT_LINEAR;
    String text =
        ModelFile.write(
            new Trainer(
                    new Recipe(preset, Scheme.PARTICIPANT, Recipe.USUAL_SEED, 0),
                    SimulatedVisits.cohort(preset),
                    Progress.NONE)
                .train()
                .model());
    assertThatThrownBy(() -> ModelFile.parse("m", text.replace("\"version\":1", "\"version\":2")))
        .hasMessageContaining("newer");
    assertThatThrownBy(() -> ModelFile.parse("m", "{}")).hasMessageContaining("not a model file");
    for (String damaged :
        List.of(
            text.replace("\"linear\"", "\"java.io.File\""),
            text.replace("\"means\":[", "\"means\":[1,"),
            text.replace("\"fit\"", "\"x\""))) {
      assertThatThrownBy(() -> ModelFile.parse("m", damaged))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void gaitEnergyIsWrittenAsVersionTwoAndVersionOneStillPredicts() {
    Preset preset = Preset.GAIT_ENERGY;
    Cohort cohort = SimulatedVisits.cohort(preset);
    String text =
        ModelFile.write(
            new Trainer(new Recipe(preset, Scheme.PARTICIPANT, 1, 0), cohort, Progress.NONE)
                .train()
                .model());
    assertThat(text).contains("\"version\":2");
    assertThatThrownBy(() -> ModelFile.parse("m", text.replace("\"version\":2", "\"version\":3")))
        .hasMessageContaining("newer");
    // The cost is e to the power of -1 watts for each newton carried.
    String first =
        text.substring(0, text.indexOf("\"fit\":")).replace("\"version\":2", "\"version\":1")
            + """
            "fit": {"kind": "per-weight", "least": -2, "most": 0,
              "channels": {"bins": 30, "kinds": ["VERTICAL", "VERTICAL", "ENVELOPE"]},
              "logCost": {"kind": "linear", "weights": [], "intercept": -1}}}
            """;
    assertThat(ModelFile.parse("m", first).predict(cohort).get(0).values().value(0))
        .isCloseTo(600 / Math.E, within(2.0));
  }

  @Test
  void treadmillNetworksLearnTheSimulatedLaw() {
    assertThat(figures(Preset.TREADMILL_NETWORK).get("r")).isGreaterThan(0.97);
    Map<String, Double> steady = figures(Preset.TREADMILL_STEADY);
    assertThat(steady.get("acsm_rmse_ml_kg_min")).isLessThan(0.02);
    assertThat(steady.get("rmse_ml_kg_min")).isLessThan(1);
  }

  @Test
  void gaitEnergyFindsACostThatFollowsWeight() {
    assertThat(figures(Preset.GAIT_ENERGY).get("mape_pct")).isLessThan(1);
  }

  @Test
  void aLooseElectrodeIsFlaggedAndCannotGiveAnAbsurdCost() {
    Preset preset = Preset.GAIT_ENERGY;
    Cohort cohort = SimulatedVisits.cohort(preset);
    Bout bout = cohort.bouts().get(0);
    bout.targets()[0] *= 1.2;
    Model model =
        new Trainer(
                new Recipe(preset, Scheme.PARTICIPANT, Recipe.USUAL_SEED, 0), cohort, Progress.NONE)
            .train()
            .model();
    Arrays.fill(bout.rows()[0], 60, 90, 1e12);
    Prediction prediction = model.predict(cohort).get(0);
    assertThat(prediction.values().value(0)).isBetween(150.0, 600.0);
    assertThat(prediction.outside().get(0)).extracting(Range::input).containsExactly("emg_soleus");
  }

  @Test
  void schemesKeepWhatIsNewOutOfTraining() {
    List<Bout> bouts = SimulatedVisits.cohort(Preset.RANDOM_FOREST).bouts();
    assertThat(Scheme.PARTICIPANT.folds(bouts, 1).get(1))
        .isEqualTo(new Scheme.Fold(List.of(0, 1, 4, 5), List.of(2, 3)));
    List<Scheme.Fold> byCondition = Scheme.CONDITION.folds(bouts, 1);
    assertThat(byCondition.stream().flatMap(fold -> fold.test().stream()))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    assertThat(byCondition)
        .allSatisfy(
            fold ->
                assertThat(fold.training()).hasSize(5).doesNotContainAnyElementsOf(fold.test()));
    assertThat(Scheme.BOTH.folds(bouts, 1))
        .hasSize(3)
        .allSatisfy(
            fold -> {
              int test = fold.test().get(0);
              assertThat(fold.training())
                  .hasSize(2)
                  .allMatch(i -> i / 2 != test / 2 && i % 2 != test % 2);
            });
    assertThatThrownBy(() -> Scheme.PARTICIPANT.folds(bouts.subList(0, 2), 1))
        .hasMessageContaining("only P0");
  }

  @Test
  void cancellingEndsTheWorkWithoutAnInterrupt() {
    AtomicInteger looks = new AtomicInteger();
    Progress impatient =
        new Progress() {
          @Override
          public void report(String stage, int done, int total) {}

          @Override
          public boolean isCancelled() {
            return looks.incrementAndGet() > 5;
          }
        };
    Preset preset = Preset.TREADMILL_NETWORK;
    Trainer trainer =
        new Trainer(
            new Recipe(preset, Scheme.PARTICIPANT, 1, 10_000),
            SimulatedVisits.cohort(preset),
            impatient);
    assertThatThrownBy(trainer::train).isInstanceOf(CancellationException.class);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void scoresMatchArithmetic() {
    ErrorSums errors = ErrorSums.of(1, 2).plus(ErrorSums.of(2, 2)).plus(ErrorSums.of(3, 5));
    assertThat(errors.rmse()).isCloseTo(Math.sqrt(5.0 / 3), within(1e-12));
    assertThat(errors.r()).isCloseTo(3 / Math.sqrt(12), within(1e-12));
    assertThat(errors.mapePct()).isCloseTo(100 * (1 + 2.0 / 3) / 3, within(1e-9));
    assertThat(errors.limit(-1)).isCloseTo(1 - 1.96, within(1e-4));
    // The first two count as equal both ways; the third is ranked wrongly against one of them.
    assertThat(
            Ordering.scorePct(
                List.of(ErrorSums.of(100, 104), ErrorSums.of(103, 100), ErrorSums.of(120, 107))))
        .isCloseTo(200.0 / 3, within(1e-9));
  }
}
