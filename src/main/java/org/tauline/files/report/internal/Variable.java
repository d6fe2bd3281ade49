package org.tauline.files.report.internal;

import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.files.export.internal.Measurement;
import org.tauline.files.export.internal.PlacedSession;

/**
 * What makes numbers of different sessions comparable. Numbers that differ in any of these are
 * never averaged or subtracted.
 *
 * @param place the stage or other part of the session; empty for the whole
 * @param data such as "measured" or "simulated"
 */
public record Variable(
    String result,
    String estimate,
    String place,
    String method,
    int version,
    String model,
    String channel,
    String data) {

  /** Where the session has a condition of its own, those inside it are places like stages. */
  public static Variable of(PlacedSession session, Measurement number) {
    boolean labelled = !session.placement().labels().condition().isEmpty();
    String inside =
        number.condition() + (number.reference().isEmpty() ? "" : " minus " + number.reference());
    return new Variable(
        number.result().key(),
        number.quantity().key(),
        Cells.name(labelled ? inside : "", number.stage(), number.part()),
        number.result().method(),
        number.result().version(),
        number.model(),
        number.channel(),
        session.results().dataLabel());
  }

  /** Such as "kinetics.tau_s", as in the wide table. */
  public String key() {
    return result + "." + estimate;
  }

  /** Whether the two are the same estimate, however each was found. */
  boolean measuresSameAs(Variable other) {
    return key().equals(other.key()) && place.equals(other.place);
  }

  /** Such as "breaths v2, phase-one, on measured vo2". */
  public String source() {
    return Cells.name(
        method + " v" + version,
        model,
        "on " + data + " " + (channel.isEmpty() ? "data" : channel));
  }
}
