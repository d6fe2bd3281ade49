package org.tauline.archive;

import org.tauline.signal.Limits;
import org.tauline.text.BadInputException;
import org.tauline.text.Option;

/**
 * A person under test, known by a code and never by name.
 *
 * @param massKg NaN if not known, as for the height and the age
 */
public record Participant(
    String code,
    double massKg,
    double heightCm,
    double ageYears,
    Sex sex,
    Limits limits,
    boolean screened,
    boolean consented,
    String notes) {
  public static final Option MASS = new Option.Range("mass", "Mass", "kg", 5, 400, "Body mass");
  public static final Option HEIGHT = new Option.Range("height", "Height", "cm", 50, 260, "Height");
  public static final Option AGE = new Option.Range("age", "Age", "years", 1, 120, "Age");

  private static final int MAX_CODE_LENGTH = 64;

  /** As reference equations use it. */
  public enum Sex {
    FEMALE,
    MALE,
    UNSPECIFIED
  }

  public Participant {
    code = code.strip();
    if (code.isEmpty()
        || code.length() > MAX_CODE_LENGTH
        || code.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          "A participant's code needs 1 to "
              + MAX_CODE_LENGTH
              + " printable characters, such as P01");
    }
    MASS.require(massKg);
    HEIGHT.require(heightCm);
    AGE.require(ageYears);
  }

  /** A participant of whom only the code is known. */
  public static Participant coded(String code) {
    return new Participant(
        code, Double.NaN, Double.NaN, Double.NaN, Sex.UNSPECIFIED, Limits.NONE, false, false, "");
  }

  /** With this mass if their own is not known. */
  public Participant weighingByDefault(double fallbackKg) {
    return Double.isNaN(massKg) ? withMassKg(fallbackKg) : this;
  }

  public Participant withCode(String newCode) {
    return new Participant(
        newCode, massKg, heightCm, ageYears, sex, limits, screened, consented, notes);
  }

  public Participant withMassKg(double newKg) {
    return new Participant(
        code, newKg, heightCm, ageYears, sex, limits, screened, consented, notes);
  }
}
