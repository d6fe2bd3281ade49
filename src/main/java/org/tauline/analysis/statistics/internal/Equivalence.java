package org.tauline.analysis.statistics.internal;

import org.tauline.analysis.Estimate;

/**
 * Whether a difference is too small to matter: its whole 95 % interval lies within a margin (Filius
 * 2019).
 *
 * @param oneSample the interval as Filius computes it, which takes the reference mean as exact and
 *     makes no use of the pairing
 */
public record Equivalence(double margin, Verdict verdict, Estimate oneSample) {
  /** Where the interval lies: inside the margin, wholly outside it, or across it. */
  public enum Verdict {
    EQUIVALENT,
    NOT_EQUIVALENT,
    UNDECIDED
  }

  public static Equivalence of(Paired paired, Amount margin) {
    double size = margin.of(paired.referenceMean());
    double[] own = paired.differences().stream().mapToDouble(each -> each.own().value()).toArray();
    return new Equivalence(
        size,
        verdict(paired.best().estimate(), size),
        TTest.ofMean(own).estimate().plus(-paired.referenceMean()));
  }

  private static Verdict verdict(Estimate difference, double margin) {
    if (difference.low() > -margin && difference.high() < margin) {
      return Verdict.EQUIVALENT;
    }
    return difference.low() > margin || difference.high() < -margin
        ? Verdict.NOT_EQUIVALENT
        : Verdict.UNDECIDED;
  }
}
