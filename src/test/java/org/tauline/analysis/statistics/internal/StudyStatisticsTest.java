package org.tauline.analysis.statistics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.analysis.Estimate;

/** Expected values are from R 4.2.2 and psych 2.2.9, by the calls in the comments. */
class StudyStatisticsTest {
  private static final double[] A = {38.2, 45.1, 29.8, 51.3, 41.7, 35.4, 47.9};
  private static final double[] B = {33.1, 41.9, 24.0, 47.2, 41.0, 33.9, 47.5};
  private static final double[] C = {36.0, 47.3, 27.5, 49.9, 44.2, 31.8, 50.6};

  /** The people before this one are of one group or order, and the rest of the other. */
  private static final int SPLIT = 4;

  private final List<Observation> values = new ArrayList<>();

  private void add(int person, String visit, String condition, double period, double value) {
    values.add(new Observation("P" + person, "", visit, condition, period, value));
  }

  private void addVisit(String visit, double[] column) {
    for (int i = 0; i < column.length; i++) {
      add(i, visit, "", Double.NaN, column[i]);
    }
  }

  private void addCrossover(boolean oneVisit) {
    for (int i = 0; i < A.length; i++) {
      int periodOfA = i < SPLIT ? 1 : 2;
      add(i, oneVisit ? "v" : "v" + periodOfA, "A", periodOfA, A[i]);
      add(i, oneVisit ? "v" : "v" + (3 - periodOfA), "B", 3 - periodOfA, B[i]);
    }
  }

  private StudyStatistics statistics(Criteria criteria) {
    return StudyStatistics.of(Cells.of(values, Map.of()), criteria);
  }

  private StudyStatistics statistics() {
    return statistics(Criteria.DEFAULTS);
  }

  private static void assertIs(Estimate found, double value, double low, double high) {
    assertThat(new double[] {found.value(), found.low(), found.high()})
        .containsExactly(new double[] {value, low, high}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUnbalancedCrossoverAllowsForPeriod(boolean oneVisit) {
    addCrossover(oneVisit);
    assertThat(statistics().paired()).extracting(Paired::name).containsExactly("B minus A");
    Paired paired = statistics().paired().get(0);
    // t.test(B, A, paired = TRUE)
    assertIs(paired.plain().estimate(), -2.971428571, -4.961970995, -0.980886148);
    assertThat(paired.plain().p()).isCloseTo(0.010672099, within(1e-8));
    // confint(lm(y ~ person + period + condition))
    Crossover crossover = paired.crossover().orElseThrow();
    assertIs(paired.best().estimate(), -2.708333333, -3.643401493, -1.773265174);
    assertIs(crossover.period().estimate(), -1.841666667, -2.776734826, -0.906598507);
    // t.test of each person's mean, between the two orders
    assertIs(crossover.order().estimate(), 2.408333333, -13.39998544, 18.2166521);
  }

  @Test
  void theReferenceIsTheOneThatTheStudyNames() {
    addCrossover(false);
    Cells cells = Cells.of(values, Map.of(Factor.CONDITION, List.of("B")));
    Paired paired = StudyStatistics.of(cells, Criteria.DEFAULTS).paired().get(0);
    assertThat(paired.name()).isEqualTo("A minus B");
    assertIs(paired.best().estimate(), 2.708333333, 1.773265174, 3.643401493);
  }

  @Test
  void repeatsOfOnePersonDoNotNarrowTheInterval() {
    for (int i = 0; i < A.length; i++) {
      for (int visit = 0; visit < 2; visit++) {
        for (double noise : new double[] {-3, 3}) {
          add(i, "v" + visit, "A", 1, A[i] + noise + 10 * visit);
          add(i, "v" + visit, "B", 2, B[i] - noise + 10 * visit);
        }
      }
    }
    Paired conditions = statistics().paired().get(0);
    assertIs(conditions.best().estimate(), -2.971428571, -4.961970995, -0.980886148);
    assertThat(conditions.hasOneOrder()).isTrue();
    assertThat(statistics().paired().get(1).plain().estimate().value()).isCloseTo(10, within(1e-9));
    // t.test(A)
    assertIs(statistics().means().get(0).mean(), 41.34285714, 34.43413825, 48.25157604);
  }

  @Test
  void somebodyWithAMissingCellIsNamedAndNotPaired() {
    addVisit("pre", A);
    addVisit("post", Arrays.copyOf(B, 6));
    Paired paired = statistics().paired().get(0);
    assertThat(paired.lacking()).containsExactly("P6");
    // t.test((B - A)[-7])
    assertIs(paired.plain().estimate(), -3.4, -5.503064833, -1.296935167);
  }

  @Test
  void groupsAreComparedInLevelAndInChange() {
    for (int i = 0; i < A.length; i++) {
      String group = i < SPLIT ? "training" : "control";
      values.add(new Observation("P" + i, group, "pre", "", 1, A[i]));
      values.add(new Observation("P" + i, group, "post", "", 2, B[i]));
    }
    List<Unpaired> between = statistics().unpaired();
    assertThat(between).extracting(Unpaired::of).containsExactly("pre", "post", "post minus pre");
    // t.test(A[5:7], A[1:4]), and the same of B - A
    assertIs(between.get(0).difference().estimate(), 0.566666667, -14.5111733, 15.64450663);
    assertIs(between.get(2).difference().estimate(), 3.683333333, 1.944792754, 5.421873913);
    assertThat(between.get(2).difference().p()).isCloseTo(0.003321267, within(1e-8));
    assertIs(statistics().paired().get(1).plain().estimate(), -4.55, -6.36194605, -2.73805395);
    // sigma(lm(B - A ~ group)) / sqrt(2)
    assertThat(statistics().reliability().get(0).error().sd()).isCloseTo(0.6735478, within(1e-6));
  }

  @Test
  void conditionsThatNobodyHadBothOfAreComparedBetweenPeople() {
    for (int i = 0; i < A.length; i++) {
      add(i, "", i < SPLIT ? "A" : "B", 1, A[i]);
    }
    assertThat(statistics().paired()).isEmpty();
    assertIs(
        statistics().unpaired().get(0).difference().estimate(),
        0.566666667,
        -14.5111733,
        15.64450663);
  }

  @Test
  void iccOverThreeVisits() {
    addVisit("1", A);
    addVisit("2", B);
    addVisit("3", C);
    add(99, "1", "", Double.NaN, 500);
    Reliability found = statistics().reliability().get(0);
    assertThat(found.people()).isEqualTo(7);
    // ICC(cbind(A, B, C), lmer = FALSE), rows ICC2 and ICC3
    assertIs(found.agreement(), 0.93059100, 0.69950354, 0.98733609);
    assertIs(found.consistency(), 0.96024448, 0.86177484, 0.99242827);
    // The residual of aov(y ~ person + visit), with qchisq
    assertIs(found.error().estimate(), 1.683321546, 1.20708629, 2.778718027);
  }

  @Test
  void iccCanBeNegativeAndAVisitThatFewHadIsDropped() {
    addVisit("1", A);
    addVisit("2", IntStream.range(0, 7).mapToDouble(i -> B[6 - i]).toArray());
    addVisit("3", Arrays.copyOf(C, 2));
    Reliability found = statistics().reliability().get(0);
    assertThat(found.occasions()).containsExactly("1", "2");
    // ICC(cbind(A, rev(B)), lmer = FALSE)
    assertIs(found.agreement(), -0.13905173, -0.90320202, 0.65855870);
    assertIs(found.consistency(), -0.12624898, -0.76474903, 0.63735291);
  }

  @Test
  void aCrossoverThatIsDoneTwiceHasEverybodyInItsRetest() {
    for (int i = 0; i < A.length; i++) {
      int first = i < SPLIT ? 1 : 2;
      add(i, "v" + first, "A", first, A[i]);
      add(i, "v" + (3 - first), "B", 3 - first, C[i]);
      add(i, "v" + (first + 2), "A", first + 2, B[i]);
      add(i, "v" + (5 - first), "B", 5 - first, C[6 - i]);
    }
    // ICC(cbind(A, B), lmer = FALSE)
    assertIs(statistics().reliability().get(0).agreement(), 0.90620158, 0.097790895, 0.98599162);
  }

  @Test
  void aPersonIsJudgedByTheOthersErrorBetweenDays() {
    addVisit("pre", A);
    addVisit("post", B);
    List<PersonChange> changes = statistics().changes();
    // d[3] + c(-1, 1) * qt(0.975, 5) * sd(d[-3])
    assertIs(changes.get(2).change(), -5.8, -10.73926447, -0.860735533);
    assertThat(changes.get(2).verdict()).isEqualTo(PersonChange.Verdict.LOWER);
    assertThat(changes.get(6).verdict()).isEqualTo(PersonChange.Verdict.WITHIN_ERROR);
  }

  @Test
  void onePersonCannotBeJudgedUnlessTheErrorIsGiven() {
    add(0, "pre", "", 1, 40);
    add(0, "post", "", 2, 46);
    assertThat(statistics().changes().get(0).verdict())
        .isEqualTo(PersonChange.Verdict.ERROR_NOT_KNOWN);
    assertThat(statistics().paired().get(0).plain().estimate().hasInterval()).isFalse();
    assertThat(statistics().planning().sizes().get(0).paired()).isNaN();
    Estimate change = statistics(Criteria.parse("", "", "5 %")).changes().get(0).change();
    assertThat(change.low()).isCloseTo(6 - 1.96 * Math.sqrt(2) * 2, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"13%, EQUIVALENT", "4.9, UNDECIDED", "5, EQUIVALENT", "0.9, NOT_EQUIVALENT"})
  void equivalenceNeedsTheWholeIntervalWithinTheMargin(String margin, Equivalence.Verdict verdict) {
    addVisit("pre", A);
    addVisit("post", B);
    Equivalence found =
        Equivalence.of(statistics().paired().get(0), Criteria.parse(margin, "", "").margin());
    assertThat(found.verdict()).isEqualTo(verdict);
    // t.test(B - mean(A))
    assertIs(found.oneSample(), -2.971428571, -10.84579257, 4.902935425);
  }

  /** Filius 2019, 3.3.1.2: 28 people, means of 298.45 (SE 14.05) and 295.94. */
  @Test
  void filiusOwnFiguresComeOut() {
    for (int i = 0; i < 28; i++) {
      add(i, "", "steady state", 1, 295.94);
      add(i, "", "model", 2, 298.45 + (i % 2 == 0 ? 1 : -1) * 14.05 * Math.sqrt(27));
    }
    Equivalence found = Equivalence.of(statistics().paired().get(0), Criteria.DEFAULTS.margin());
    assertThat(new double[] {found.margin(), found.oneSample().low(), found.oneSample().high()})
        .containsExactly(new double[] {38.47, -26.31, 31.35}, within(0.015));
    assertThat(found.verdict()).isEqualTo(Equivalence.Verdict.EQUIVALENT);
  }

  /** ceiling(power.t.test(delta = effect, power = 0.8, type = ...)$n) */
  @ParameterizedTest
  @CsvSource({
    "0.02, 19625, 39246",
    "0.2, 199, 394",
    "0.5, 34, 64",
    "1, 10, 17",
    "2, 5, 6",
    "4, 3, 3",
    "20, 2, 2"
  })
  void sampleSizesAreThoseOfTheNoncentralT(double effect, double paired, double perGroup) {
    assertThat(SampleSize.of(effect, 1, 1)).isEqualTo(new SampleSize(effect, paired, perGroup));
  }

  @Test
  void theSampleSizeUsesTheScatterOfDifferencesAndOfPeople() {
    addVisit("pre", A);
    addVisit("post", B);
    // power.t.test(delta = 2, power = 0.8) with sd(B - A), paired, and with sd(A)
    assertThat(statistics(Criteria.parse("", "2", "")).planning().sizes())
        .containsExactly(new SampleSize(2, 12, 220));
  }

  @Test
  void valuesThatNeverVaryGiveNoFalseCertainty() {
    addVisit("pre", new double[] {5, 5, 5, 5, 5, 5});
    addVisit("post", new double[] {5, 5, 5, 5, 5, 5});
    assertThat(statistics().paired().get(0).plain().p()).isNaN();
    assertThat(statistics().reliability().get(0).agreement().value()).isNaN();
  }
}
