package org.tauline.analysis.frequency;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tauline.analysis.AsRun;
import org.tauline.analysis.Drive;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Exclusions;
import org.tauline.analysis.Findings;
import org.tauline.analysis.GoalProgress;
import org.tauline.analysis.Method;
import org.tauline.analysis.Output;
import org.tauline.analysis.Periods;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.Unsupported;
import org.tauline.protocol.Goal;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Stage;
import org.tauline.signal.internal.Fourier;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/** Gain and phase at a sequence's harmonics, and their mean normalised gain (Beltrame 2016). */
public final class FrequencyMethod implements Method {
  public static final String KEY = "frequency";
  public static final Quantity MNG = new Quantity("mng_pct", "MNG", "%", 1);
  public static final Setting HARMONICS = Harmonics.CHOSEN;

  private static final Setting DIVIDE_BY =
      Setting.of(
              "divide_by",
              "",
              "A second channel, such as cardiac_output or hhb, by whose amplitudes the output's are divided")
          .text("Divide by");
  private static final Setting FIRST_ORDER =
      Setting.of(
              "first_order_mrt_s",
              "",
              "A mean response time, as from a step test; the gains are compared with those of a first-order system that has it")
          .number("Compare with first order", "s", 1, 400);
  private static final Setting RESAMPLES =
      Setting.of("resamples", "400", "Bootstrap copies behind the interval of MNG")
          .number("Resamples", "", 100, 100_000);
  private static final Setting SEED =
      Setting.of("seed", "1", "Seed of the bootstrap").number("Seed", "", 0, 1e15);
  private static final Quantity COMMON_MNG =
      new Quantity("mng_common_pct", "MNG, common grid", "%", 1);
  private static final int USUAL_PRBS_PERIOD_S = 450;
  private static final int USUAL_PRTS_PERIOD_S = 780;

  /**
   * Only whole periods count, so a test that is further into the next one may as well finish it.
   */
  private static final double JUST_AFTER_PERIOD_S = 30;

  /** An input harmonic below this share of the input's range was not excited. */
  private static final double MIN_EXCITATION = 1e-6;

  @Override
  public String name() {
    return KEY;
  }

  @Override
  public boolean keepsWildBreaths() {
    return true;
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Output.CHANNEL,
        Drive.INPUT,
        HARMONICS,
        Periods.CHOSEN,
        DIVIDE_BY,
        FIRST_ORDER,
        RESAMPLES,
        SEED);
  }

  @Override
  public boolean suits(Trial trial) {
    return Periods.arePlanned(trial);
  }

  @Override
  public List<Result> analyse(List<Trial> trials, Settings settings) {
    String title = "Frequency response of " + Output.title(settings.text(Output.CHANNEL));
    Result.Builder result =
        Result.builder(KEY, title, name(), 1)
            .summary(
                "Input and output were interpolated to whole seconds, averaged over the complete periods and Fourier transformed. MNG is the mean gain of the higher harmonics as a percentage of the first (Beltrame 2016). Intervals come from an autoregressive bootstrap of the breaths.");
    settings.record(
        result, List.of(Output.CHANNEL, DIVIDE_BY, FIRST_ORDER, RESAMPLES, SEED, Periods.CHOSEN));
    settings.record(result, List.of(Exclusions.EXCLUDE, Exclusions.RESTORE));
    try {
      transform(trials, settings, result);
      return List.of(result.build());
    } catch (Unsupported e) {
      return List.of(result.decline(e.problem()));
    }
  }

  @Override
  public Optional<GoalProgress> progress(Goal goal, Trial trial, Settings settings, double nowS) {
    return progress(goal, trial, settings, nowS, Findings.NONE);
  }

  @Override
  public Optional<GoalProgress> progress(
      Goal goal, Trial trial, Settings settings, double nowS, Findings found) {
    if (goal.quantity() != Goal.Quantity.MNG_PCT) {
      return Optional.empty();
    }
    Result result = found.result(KEY).orElseGet(() -> analyse(List.of(trial), settings).get(0));
    double width = result.estimate(MNG.key()).map(Estimate::width).orElse(Double.NaN);
    List<AsRun.RunStage> whole =
        Periods.all(AsRun.of(trial)).stream().filter(AsRun.RunStage::whole).toList();
    if (Double.isNaN(width) || whole.isEmpty()) {
      return Optional.of(new GoalProgress(goal, Double.NaN, Double.NaN, false));
    }
    AsRun.RunStage last = whole.get(whole.size() - 1);
    double sinceS = nowS - last.span().toS();
    boolean reached = width <= goal.width() && sinceS <= JUST_AFTER_PERIOD_S;
    double periods = result.estimate("periods_count").orElseThrow().value();
    double more = Math.max(1, Math.ceil(periods * (Math.pow(width / goal.width(), 2) - 1)));
    double neededS = reached ? 0 : Math.max(0, more * last.planned().durationS() - sinceS);
    return Optional.of(new GoalProgress(goal, width, neededS, reached));
  }

  /**
   * From one of this method's results, the gain at each higher harmonic as a share of the first.
   */
  public static Map<Integer, Double> normalisedGainsPct(Result result) {
    return HarmonicViews.normalisedGainsPct(result);
  }

  private static void transform(List<Trial> trials, Settings settings, Result.Builder result)
      throws Unsupported {
    int resamples = (int) settings.number(RESAMPLES);
    double firstOrderMrtS = settings.number(FIRST_ORDER);
    SplittableRandom random = new SplittableRandom((long) settings.number(SEED));
    Stage.Pseudorandom sequence = sequence(trials.get(0));
    Harmonics harmonics = Harmonics.of(sequence, settings);
    result.setting(
        HARMONICS.key(),
        Arrays.stream(harmonics.higher())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",")));
    List<PeriodicRecord> records = records(trials, sequence, settings, result::warning);
    Output output = records.get(0).output();
    Drive drive = records.get(0).drive();
    result.setting(Drive.INPUT.key(), drive.channel().name());
    int periods = records.stream().mapToInt(record -> record.periods().size()).sum();
    double[] input = new double[2 * harmonics.numbers().length];
    for (PeriodicRecord record : records) {
      double[] sums = record.inputParts(record.spans(), harmonics);
      Arrays.setAll(input, i -> input[i] + sums[i] / periods);
    }
    if (drive.range() == 0
        || IntStream.range(0, harmonics.numbers().length)
            .anyMatch(i -> Fourier.amplitude(input, i) <= MIN_EXCITATION * drive.range())) {
      throw new Unsupported(
          "input-off-sequence",
          "the input, {input}, does not follow the sequence",
          drive.channel().name());
    }
    Spectrum spectrum = Spectrum.of(records, harmonics, settings, resamples, random);
    requireResponse(spectrum, output, result);
    Function<ToDoubleFunction<double[]>, Estimate> ofGains =
        statistic ->
            spectrum.size(parts -> statistic.applyAsDouble(PeriodTransform.ratios(parts, input)));
    result.estimate(MNG, output.trusted(ofGains.apply(harmonics::mngPct), Output.MNG_ERROR));
    if (harmonics.coversCommonGrid()) {
      Estimate common = ofGains.apply(harmonics::commonMngPct);
      result.estimate(COMMON_MNG, output.trusted(common, Output.MNG_ERROR));
    }
    Quantity meanGain = output.gain("mean_gain", "Mean gain", drive.channel());
    result.estimate(meanGain, output.trusted(ofGains.apply(harmonics::meanGain)));
    result.estimate(new Quantity("periods_count", "Periods", "", 0), periods);
    HarmonicViews views = new HarmonicViews(harmonics, records, input, spectrum);
    views.addTo(result);
    if (!Double.isNaN(firstOrderMrtS)) {
      views.addFirstOrder(firstOrderMrtS, result);
    }
    output.predictionProblem("MNG", Output.MNG_ERROR).ifPresent(result::warning);
    if (sequence.periodS()
        != (sequence.sequence().isBinary() ? USUAL_PRBS_PERIOD_S : USUAL_PRTS_PERIOD_S)) {
      result.warning(
          "unusual-period",
          "MNG depends on the period, and this one of {period_s} s is not the published one; {}",
          sequence.periodS(),
          harmonics.coversCommonGrid()
              ? "compare tests by the common-grid MNG"
              : "it is also too short for a common-grid MNG, which needs 400 s");
    }
    if (settings.has(DIVIDE_BY)) {
      Settings divisor = settings.with(Output.CHANNEL.key(), settings.text(DIVIDE_BY));
      try {
        String prefix = settings.text(DIVIDE_BY) + ": ";
        List<PeriodicRecord> others =
            records(trials, sequence, divisor, each -> result.warning(each.prefixed(prefix)));
        Spectrum other = Spectrum.of(others, harmonics, divisor, resamples, random);
        result.table(
            HarmonicViews.derived(
                harmonics, output, others.get(0).output(), spectrum.followedBy(other)));
      } catch (Unsupported e) {
        result.warning(e.problem().prefixed("There are no derived amplitudes: "));
      }
    }
  }

  /** MNG divides by the first harmonic, so that one must stand clear of the noise. */
  private static void requireResponse(Spectrum spectrum, Output output, Result.Builder result)
      throws Unsupported {
    Estimate first = spectrum.estimate(parts -> Fourier.amplitude(parts, 0));
    if (first.value() <= MIN_EXCITATION * Math.abs(output.series().mean()) || first.low() <= 0) {
      throw new Unsupported(
          "response-too-small",
          "the response at the first harmonic is too small to tell from the noise");
    }
    if (first.width() > first.value()) {
      result.warning(
          "weak-response",
          "The response at the first harmonic is barely above the noise, so MNG says little; check the protocol and its start time, or add periods");
    }
  }

  private static Stage.Pseudorandom sequence(Trial trial) throws Unsupported {
    return trial.plannedStages().stream()
        .filter(PlacedStage::isPeriod)
        .map(stage -> (Stage.Pseudorandom) stage.source())
        .findFirst()
        .orElseThrow(
            () ->
                new Unsupported(
                    problem("no-sequence", "it needs a PRBS or PRTS test")
                        .remedy(Remedy.GIVE_PROTOCOL)));
  }

  private static List<PeriodicRecord> records(
      List<Trial> trials,
      Stage.Pseudorandom sequence,
      Settings settings,
      Consumer<Problem> warnings)
      throws Unsupported {
    if (trials.size() == 1) {
      return List.of(PeriodicRecord.of(trials.get(0), sequence, settings, warnings));
    }
    List<PeriodicRecord> records = new ArrayList<>();
    for (Trial trial : trials) {
      try {
        Consumer<Problem> named = each -> warnings.accept(each.prefixed(trial.source() + ": "));
        records.add(PeriodicRecord.of(trial, sequence, settings, named));
      } catch (Unsupported e) {
        warnings.accept(e.problem().prefixed(trial.source() + " is left out: "));
      }
    }
    if (records.isEmpty()) {
      throw new Unsupported("no-usable-period", "none of these tests has a usable period");
    }
    if (records.stream()
            .map(record -> List.of(record.drive().channel(), record.output().channel()))
            .distinct()
            .count()
        > 1) {
      throw new Unsupported(
          "unlike-tests", "these tests differ in their kind of load or in their units");
    }
    return records;
  }
}
