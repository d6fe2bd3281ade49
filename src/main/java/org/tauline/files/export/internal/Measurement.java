package org.tauline.files.export.internal;

import org.tauline.analysis.Estimate;
import org.tauline.analysis.Output;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;

/**
 * One number of one result, with the place inside the session that it belongs to. A label that does
 * not apply is empty.
 *
 * @param condition one of several that the session compares
 * @param reference for a difference, the condition that was subtracted
 * @param part a row of another table of the result, such as a harmonic or a bout
 * @param remarks the words in its stage's row, such as the reason for stopping
 */
public record Measurement(
    Result result,
    Quantity quantity,
    String condition,
    String reference,
    String stage,
    String part,
    Estimate estimate,
    String remarks) {
  private static final String MODEL = "kinetics_model";

  /** Whether it is one of the result's own estimates, and of no stage, part or difference. */
  public boolean isOverall() {
    return reference.isEmpty() && stage.isEmpty() && part.isEmpty();
  }

  /** The curve that the method fitted, where it has a choice. */
  public String model() {
    return model(result);
  }

  public static String model(Result result) {
    return result.settings().getOrDefault(MODEL, "");
  }

  /** The signal that was analysed, where the method takes one. */
  public String channel() {
    return result.settings().getOrDefault(Output.CHANNEL.key(), "");
  }

  /** How a result was found, such as "breaths v2 phase-one". Only numbers found alike compare. */
  public static String method(Result result) {
    return (result.method() + " v" + result.version() + " " + model(result)).strip();
  }

  static Measurement of(
      Result result, Quantity quantity, String condition, String reference, Estimate estimate) {
    return new Measurement(result, quantity, condition, reference, "", "", estimate, "");
  }
}
