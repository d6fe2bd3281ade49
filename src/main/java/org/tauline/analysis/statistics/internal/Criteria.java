package org.tauline.analysis.statistics.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.tauline.text.Option;

/**
 * What the researcher decides and the data cannot.
 *
 * @param margin the largest difference that does not matter
 * @param changes those to give a sample size for
 * @param dayError the typical error between days, if it is known from elsewhere
 */
public record Criteria(Amount margin, List<Amount> changes, Optional<Amount> dayError) {
  public static final Option MARGIN =
      size("margin", "Equivalence margin", "The largest difference that does not matter");
  public static final Option CHANGE =
      size("change", "Change to plan for", "A change to give the sample size for");
  public static final Option DAY_ERROR =
      size("day-error", "Error between days", "The typical error, if it is known from elsewhere");

  /** The margin is the one of Filius 2019, which was chosen for the energy cost of walking. */
  public static final Criteria DEFAULTS =
      new Criteria(
          new Amount(13, true),
          DoubleStream.of(2.5, 5, 10, 20).mapToObj(pct -> new Amount(pct, true)).toList(),
          Optional.empty());

  private static Option size(String key, String label, String help) {
    return new Option.Range(key, label, "", 0, 1_000_000, help);
  }

  /** From what was typed; a blank leaves the default. */
  public static Criteria parse(String margin, String change, String dayError) {
    return new Criteria(
        margin.isBlank() ? DEFAULTS.margin : Amount.parse(MARGIN, margin),
        change.isBlank() ? DEFAULTS.changes : List.of(Amount.parse(CHANGE, change)),
        dayError.isBlank() ? Optional.empty() : Optional.of(Amount.parse(DAY_ERROR, dayError)));
  }

  /** The first option that is in an estimate's own unit, and so suits only one unit. */
  public Optional<Option> inOwnUnit() {
    if (!margin.isPercent()) {
      return Optional.of(MARGIN);
    }
    return changes.stream().allMatch(Amount::isPercent)
        ? dayError.filter(error -> !error.isPercent()).map(error -> DAY_ERROR)
        : Optional.of(CHANGE);
  }
}
