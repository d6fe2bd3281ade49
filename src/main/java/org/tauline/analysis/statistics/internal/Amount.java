package org.tauline.analysis.statistics.internal;

import org.tauline.text.Option;

/** A size that a user gives: in the estimate's own unit, or as a percentage of a mean. */
public record Amount(double value, boolean isPercent) {
  /** Reads "5" or "13%". */
  public static Amount parse(Option option, String text) {
    String number = text.strip().replaceFirst("\\s*%$", "");
    double value = option.parse(number);
    if (!(value > 0)) {
      throw option.mistake(text, "give a size above zero, such as 10%");
    }
    return new Amount(value, !number.equals(text.strip()));
  }

  double of(double mean) {
    return isPercent ? Math.abs(mean) * value / 100 : value;
  }
}
