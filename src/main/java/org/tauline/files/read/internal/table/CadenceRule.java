package org.tauline.files.read.internal.table;

import org.tauline.text.Numbers;

/**
 * Tells what a cadence counts, for watches and tables alike.
 *
 * @param sport as the file names it or a measure of gait shows it
 * @param perMin the usual cadence
 * @param metresPerCount the usual ground that one count covers; NaN if there is no speed
 */
public record CadenceRule(
    Sport sport, Label label, double perMin, double metresPerCount, boolean hasPower) {
  /**
   * A stride at 20 km/h is about 3.5 m. A turn of the pedals covers more, except up steep hills.
   */
  private static final double MAX_STRIDE_M = 3.6;

  private static final double MIN_STRIDE_M = 0.6;

  /** Only a sprint has more strides a minute, and nobody runs at fewer steps. */
  private static final double MAX_STRIDES_PER_MIN = 115;

  /** Nobody keeps up 190 steps a minute of under half a metre: that is a walk, counted in steps. */
  private static final double MAX_SHORT_STRIDES_PER_MIN = 95;

  private static final double SHORT_STRIDE_M = 1;
  private static final double MAX_PEDALS_PER_MIN = 135;
  private static final double SLOWEST_RUN_M_S = 2.3;

  /** What the file says of the unit. */
  public enum Label {
    /** Watches count turns of the pedals, strides or strokes. */
    WATCH,
    /** Turns of the pedals or, on foot, strides. */
    RPM,
    /** Steps, strides or strokes a minute. */
    SPM,
    NONE
  }

  public enum Counts {
    PEDALS,
    STEPS,
    STRIDES,
    STROKES,
    UNCLEAR
  }

  /**
   * @param doubt empty, or the rest of a sentence that begins with the cadence's name
   */
  public record Verdict(Counts counts, String doubt) {
    Verdict(Counts counts) {
      this(counts, "");
    }
  }

  public Verdict verdict() {
    return switch (sport) {
      case CYCLING -> new Verdict(Counts.PEDALS);
      case STROKES -> new Verdict(Counts.STROKES);
      case RUNNING, ON_FOOT -> onFoot();
      case UNKNOWN -> label == Label.WATCH ? ofWatch() : ofColumn();
    };
  }

  private boolean isRunningSpeed() {
    return metresPerCount * perMin / 60 >= SLOWEST_RUN_M_S;
  }

  private boolean coversAStride() {
    return metresPerCount >= MIN_STRIDE_M && metresPerCount <= MAX_STRIDE_M;
  }

  private Verdict onFoot() {
    String about = Numbers.fixed(perMin, 0);
    if (perMin > MAX_STRIDES_PER_MIN
        || (perMin > MAX_SHORT_STRIDES_PER_MIN && metresPerCount < SHORT_STRIDE_M)) {
      String doubt =
          "is too high for strides at about " + about + ", so it is taken to count steps";
      return new Verdict(Counts.STEPS, label == Label.WATCH ? doubt : "");
    }
    if (label == Label.WATCH || label == Label.RPM) {
      return new Verdict(Counts.STRIDES);
    }
    boolean runs = Double.isNaN(metresPerCount) ? sport == Sport.RUNNING : isRunningSpeed();
    String doubt =
        "is too slow for a run's steps at about " + about + ", so it was read as strides";
    return runs ? new Verdict(Counts.STRIDES, doubt) : new Verdict(Counts.STEPS);
  }

  /** With no sport, the ground that each count covers tells a stride from a turn of the pedals. */
  private Verdict ofWatch() {
    if (coversAStride() && !hasPower) {
      return new Verdict(
          onFoot().counts,
          "covers %s m with each count, so it is taken for walking or running, not for a pedal rate"
              .formatted(Numbers.fixed(metresPerCount, 1)));
    }
    if (!hasPower && !(metresPerCount > MAX_STRIDE_M)) {
      return new Verdict(
          Counts.PEDALS,
          "is taken for a pedal rate, as the file names no sport; on foot it would be half the steps");
    }
    return pedals();
  }

  private Verdict ofColumn() {
    boolean mayBePedals = label == Label.NONE && perMin <= MAX_PEDALS_PER_MIN;
    if (label == Label.RPM || (mayBePedals && (hasPower || metresPerCount > MAX_STRIDE_M))) {
      return pedals();
    }
    return perMin <= MAX_STRIDES_PER_MIN && isRunningSpeed()
        ? new Verdict(Counts.UNCLEAR, "is too slow for steps at this speed")
        : new Verdict(Counts.STEPS);
  }

  private Verdict pedals() {
    String doubt = "was read as a pedal rate, but at this speed it may count steps or strides";
    return new Verdict(Counts.PEDALS, coversAStride() ? doubt : "");
  }
}
