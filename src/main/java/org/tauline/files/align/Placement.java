package org.tauline.files.align;

import java.util.List;
import org.tauline.signal.Alignment;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/**
 * An offset, with its evidence.
 *
 * @param offsetS session time minus file time
 * @param uncertaintyS NaN if it cannot be known
 * @param warnings reasons to check it
 */
public record Placement(
    String method, double offsetS, double uncertaintyS, String quality, List<String> warnings) {
  /** The method of an offset for which there was no evidence. */
  public static final String ASSUMED = "assumed";

  public Placement {
    warnings = Warnings.copyOf(warnings);
  }

  /** An offset for which there is no evidence. */
  public static Placement assumed(double offsetS) {
    Problem assumed =
        Problem.of(
            "offset-assumed",
            "No shared signal or clock settles the offset, so the recordings are taken to have started together");
    return new Placement(
        ASSUMED, offsetS, Double.NaN, "no evidence", Warnings.of(assumed.remedy(Remedy.ALIGN)));
  }

  /** The stream at this offset, keeping any fit of its own clock. */
  public Alignment appliedTo(Alignment old) {
    return new Alignment(method, offsetS, old.segments(), uncertaintyS, quality);
  }

  Placement withWarning(Problem warning) {
    Warnings all = new Warnings();
    all.addAll(warnings);
    all.add(warning);
    return new Placement(method, offsetS, uncertaintyS, quality, all);
  }
}
