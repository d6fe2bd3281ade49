package org.tauline.protocol.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;
import org.tauline.text.Typed;

/**
 * Something that a technician takes by hand.
 *
 * @param names what may be typed for it; the first is the one that is stored
 * @param usual a value outside it is questioned
 * @param possible a value outside it is refused
 */
public record HandQuantity(
    List<String> names,
    String label,
    String unit,
    Kind kind,
    Range usual,
    Range possible,
    String example) {
  /** How it is taken and typed. */
  public enum Kind {
    /** A point on a scale, known at once. */
    RATING,
    /** Systolic, or systolic/diastolic. The ranges are those of the systolic. */
    PRESSURE,
    /** A number that may be known only minutes after its sample. */
    SAMPLE,
    WORDS
  }

  /** Unlike a machine's limits, it does not always allow zero. */
  public record Range(double least, double most) {
    boolean allows(double value) {
      return value >= least && value <= most;
    }
  }

  private static final Range ANY = new Range(-1e9, 1e9);
  private static final Range USUAL_DIASTOLIC_MMHG = new Range(40, 115);
  private static final int MAX_WORDS_LENGTH = 500;

  /** Reasons for stopping that name nobody, so a de-identified copy keeps them. */
  public static final List<String> USUAL_REASONS =
      List.of("legs", "breathing", "fatigue", "pain", "dizziness", "equipment", "completed");

  public static final HandQuantity RPE =
      new HandQuantity(
          List.of("rpe"), "RPE", "", Kind.RATING, new Range(6, 20), new Range(6, 20), "rpe 14");

  /** Borg's scale is open above 10, for an effort beyond any that the person has known. */
  public static final HandQuantity CR10 =
      new HandQuantity(
          List.of("cr10", "cr"),
          "CR10",
          "",
          Kind.RATING,
          new Range(0, 10),
          new Range(0, 15),
          "cr10 4");

  public static final HandQuantity LACTATE =
      new HandQuantity(
          List.of("lactate", "la", "lac"),
          "Lactate",
          "mmol/L",
          Kind.SAMPLE,
          new Range(0.5, 20),
          new Range(0.1, 40),
          "la 2.3");

  public static final HandQuantity BLOOD_PRESSURE =
      new HandQuantity(
          List.of("bp"),
          "Blood pressure",
          "mmHg",
          Kind.PRESSURE,
          new Range(80, 250),
          new Range(40, 400),
          "bp 140/85");

  public static final HandQuantity REASON =
      new HandQuantity(
          List.of("reason"), "Reason for stopping", "", Kind.WORDS, ANY, ANY, "reason legs");

  public static final List<HandQuantity> STANDARD =
      List.of(RPE, CR10, LACTATE, BLOOD_PRESSURE, REASON);

  /** A lab's own quantity, which refuses no number. */
  static HandQuantity own(String name, String label, String unit, Range usual) {
    return new HandQuantity(
        List.of(name),
        label,
        unit,
        Kind.SAMPLE,
        usual,
        ANY,
        name + " " + Numbers.plain(Math.max(0, usual.least())));
  }

  /** The quantity of a stored value, which stays readable when its protocol is replaced. */
  public static HandQuantity stored(String name, String unit) {
    return STANDARD.stream()
        .filter(standard -> standard.name().equals(name))
        .findFirst()
        .orElseGet(() -> own(name, name, unit, ANY));
  }

  public String name() {
    return names.get(0);
  }

  /** The value as it is stored, such as "2.3" for "2,30". Refuses one that cannot be true. */
  public String read(String typed) {
    if (kind == Kind.WORDS) {
      String words = typed.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
      if (words.length() > MAX_WORDS_LENGTH) {
        throw refusal(
            "bad-hand-value", "{quantity} takes at most {} characters", label, MAX_WORDS_LENGTH);
      }
      return USUAL_REASONS.stream().filter(words::equalsIgnoreCase).findFirst().orElse(words);
    }
    String[] parts = kind == Kind.PRESSURE ? typed.split("/", 2) : new String[] {typed};
    double first = number(parts[0], typed);
    if (!possible.allows(first)) {
      throw impossible(typed, "give " + describe(possible));
    }
    if (parts.length == 1) {
      return Numbers.plain(first);
    }
    double diastolic = number(parts[1], typed);
    if (diastolic < 0 || diastolic >= first) {
      throw impossible(typed, "give the higher pressure first, as in: " + example);
    }
    return Numbers.plain(first) + "/" + Numbers.plain(diastolic);
  }

  /** The numbers in a stored value: two for a whole blood pressure, and none for words. */
  public double[] numbers(String value) {
    return kind == Kind.WORDS
        ? new double[0]
        : Arrays.stream(value.split("/", 2))
            .takeWhile(Numbers::isDecimal)
            .mapToDouble(Double::parseDouble)
            .toArray();
  }

  /** Why a stored value is hard to believe, to follow its description: "is outside ...". */
  public Optional<String> doubt(String value) {
    double[] numbers = numbers(value);
    if (numbers.length > 0 && !usual.allows(numbers[0])) {
      return Optional.of("is outside the usual " + describe(usual));
    }
    if (numbers.length > 1 && !USUAL_DIASTOLIC_MMHG.allows(numbers[1])) {
      return Optional.of("has a diastolic outside the usual " + describe(USUAL_DIASTOLIC_MMHG));
    }
    boolean betweenPoints = equals(RPE) && numbers.length > 0 && numbers[0] % 1 != 0;
    return betweenPoints ? Optional.of("is not a whole number") : Optional.empty();
  }

  /** Such as "Lactate 2.3 mmol/L". */
  public String describe(String value) {
    return (label + (kind == Kind.WORDS ? ": " : " ") + value + " " + unit).strip();
  }

  private String describe(Range range) {
    return Numbers.range(range.least(), range.most(), unit);
  }

  private double number(String part, String typed) {
    try {
      return Typed.value(part, "", usual.most());
    } catch (BadInputException e) {
      throw e.problem().is("ambiguous-number") ? e : impossible(typed, "type it as in: " + example);
    }
  }

  private BadInputException impossible(String typed, String advice) {
    return refusal("bad-hand-value", "{quantity} cannot be '{typed}'; {}", label, typed, advice);
  }
}
