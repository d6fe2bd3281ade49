package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * What the rest of a file says about its times, to hold a time column against.
 *
 * @param oneRecording if not, the times may start again wherever the next recording does
 * @param gas whether the rows are breaths or means of them, whose spacing is known
 * @param load whether they hold a power, a speed or a pedal rate
 * @param waveform whether they hold a signal such as ECG, which needs many rows a second
 * @param slow whether they hold a heart rate, and nothing that could change many times a second
 * @param statedHz the rate that the file states; 0 if none
 * @param clock another column that tells the time
 * @param beatsS the sum of the beat intervals after the first row; NaN if it has none
 */
record TimeEvidence(
    boolean oneRecording,
    boolean gas,
    boolean load,
    boolean waveform,
    boolean slow,
    double statedHz,
    Optional<OtherClock> clock,
    double beatsS) {
  static final double LONGEST_EXERCISE_S = 24 * 3600;

  /** The units are at least ten times apart, so a loose match tells them apart. */
  private static final double UNIT_TOLERANCE = 0.2;

  private static final double MOST_SLOW_HZ = 50;
  private static final double CLOCK_TOLERANCE = 0.05;
  private static final Pattern WAVEFORM =
      Pattern.compile(".*(ecg|ekg|emg|eeg|ppg|gyr).*|acc(el[a-z]*)?[xyz]");

  /**
   * @param spanS from the first row to the last
   * @param resolutionS the least difference that it can show
   */
  record OtherClock(Heading heading, double spanS, double resolutionS) {
    boolean isLongEnough() {
      return spanS >= 5 * resolutionS;
    }
  }

  /** For rows that are of many recordings, of which only the kind is known. */
  static TimeEvidence ofKind(boolean gas) {
    return new TimeEvidence(false, gas, false, false, false, 0, Optional.empty(), Double.NaN);
  }

  static TimeEvidence of(
      List<ColumnMeanings.Meaning> meanings,
      boolean gas,
      double statedHz,
      Optional<OtherClock> clock) {
    boolean load =
        Stream.of(ChannelType.POWER, ChannelType.SPEED, ChannelType.PEDAL_RATE)
            .flatMap(type -> valuesOf(meanings, type).stream())
            .anyMatch(ColumnMath::hasSize);
    boolean waveform =
        meanings.stream()
            .filter(meaning -> WAVEFORM.matcher(meaning.source().heading().key()).matches())
            .anyMatch(meaning -> Arrays.stream(meaning.values()).anyMatch(value -> value < 0));
    boolean slow =
        valuesOf(meanings, ChannelType.HR).isPresent()
            && meanings.stream()
                .allMatch(
                    meaning ->
                        meaning.type().filter(type -> !Axes.TYPES.contains(type)).isPresent());
    double beatsS =
        valuesOf(meanings, ChannelType.RR)
            .map(beatsMs -> Arrays.stream(beatsMs).skip(1).sum() / 1000)
            .orElse(Double.NaN);
    // A cart that states a rate means that of its flow sensor, not of its breaths.
    return new TimeEvidence(
        true,
        gas,
        load,
        waveform,
        slow,
        gas ? 0 : statedHz,
        clock.filter(OtherClock::isLongEnough),
        beatsS);
  }

  private static Optional<double[]> valuesOf(
      List<ColumnMeanings.Meaning> meanings, ChannelType type) {
    return meanings.stream()
        .filter(meaning -> meaning.type().equals(Optional.of(type)))
        .map(ColumnMeanings.Meaning::values)
        .findFirst();
  }

  /** Whether the best witness agrees that each of the numbers counts so many seconds. */
  boolean confirms(double[] numbers, double secondsEach) {
    if (clock.isPresent()) {
      return isNear(span(numbers) * secondsEach, clock.get().spanS(), UNIT_TOLERANCE);
    }
    return statedHz > 0 && isNear(usualStep(numbers) * secondsEach, 1 / statedHz, UNIT_TOLERANCE);
  }

  /** The unit of bare numbers, if a witness shows it. */
  Optional<String> unitOf(double[] numbers) {
    Optional<String> confirmed =
        Stream.of("s", "ms", "us", "ns", "min", "h")
            .filter(unit -> confirms(numbers, TimeColumn.secondsPer(unit)))
            .findFirst();
    return confirmed.or(
        () ->
            Optional.of("ms").filter(unit -> isNear(span(numbers) / 1000, beatsS, UNIT_TOLERANCE)));
  }

  /** The rate, if the numbers count samples and not seconds; else 0. */
  double counterRateHz(double[] numbers) {
    if (gas || !Counters.countsByOne(numbers)) {
      return 0;
    }
    if (clock.isEmpty()) {
      // A high rate above heart rates is that of the ECG in which the beats were found.
      return statedHz == 1 || (slow && statedHz > MOST_SLOW_HZ) ? 0 : statedHz;
    }
    // A timer that was paused is slower than the clock, but none is faster.
    double byClockHz = span(numbers) / clock.get().spanS();
    if (isNear(byClockHz, statedHz, UNIT_TOLERANCE)) {
      return statedHz == 1 ? 0 : statedHz;
    }
    return byClockHz > 1.5 ? byClockHz : 0;
  }

  /**
   * What speaks against the times as they were read.
   *
   * @param unitAssumed whether nothing but the lack of a unit made them seconds
   */
  Optional<Problem> objection(double[] timesS, boolean unitAssumed) {
    double spanS = span(timesS);
    double stepS = usualStep(timesS);
    if (clock.isPresent()) {
      return disagreement(clock.get(), spanS);
    }
    if (statedHz > 0 && timesS.length >= 3) {
      boolean agrees =
          isNear(stepS, 1 / statedHz, CLOCK_TOLERANCE)
              || isNear(spanS, (timesS.length - 1) / statedHz, CLOCK_TOLERANCE);
      String sentence =
          "The file states %s Hz, but its times are about %s s apart; the times were used"
              .formatted(Numbers.plain(statedHz), Numbers.plain(ColumnMath.tidy(stepS)));
      return Optional.of(Problem.of("rate-disagrees", sentence).with("stated_hz", statedHz))
          .filter(problem -> !agrees && stepS > 0);
    }
    if (unitAssumed && waveform && stepS >= 1) {
      return implausible("rows %s s apart are too slow for its signals", stepS);
    }
    return unitAssumed && (load || gas) && spanS > LONGEST_EXERCISE_S
        ? implausible("that makes %s hours of exercise", Math.rint(spanS / 3600))
        : Optional.empty();
  }

  private static Optional<Problem> disagreement(OtherClock clock, double spanS) {
    double apartS = Math.abs(clock.spanS() - spanS);
    double toleranceS = Math.max(CLOCK_TOLERANCE * spanS, 2 * clock.resolutionS());
    // A local clock may have changed to or from summer time.
    if (apartS <= toleranceS || Math.abs(apartS - 3600) <= 2 * Math.max(1, clock.resolutionS())) {
      return Optional.empty();
    }
    String sentence =
        "The times cover %s s, but column %s covers %s s; the recording was paused, or one of them is wrong"
            .formatted(
                Numbers.fixed(spanS, 1),
                Remarks.quote(clock.heading().toString()),
                Numbers.fixed(clock.spanS(), 1));
    return Optional.of(Problem.of("clocks-disagree", sentence).with("apart_s", apartS));
  }

  private static Optional<Problem> implausible(String reason, double number) {
    return Optional.of(
        Problem.of(
            "time-implausible",
            "The times have no unit and were read as seconds, but "
                + reason.formatted(Numbers.plain(ColumnMath.tidy(number)))));
  }

  private static double span(double[] numbers) {
    return numbers[numbers.length - 1] - numbers[0];
  }

  private static double usualStep(double[] numbers) {
    return ColumnMath.medianSize(ColumnMath.steps(numbers));
  }

  private static boolean isNear(double value, double wanted, double share) {
    return Math.abs(value / wanted - 1) <= share;
  }
}
