package org.tauline.calibration.generate;

import org.tauline.calibration.Field;
import org.tauline.calibration.Values;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.internal.hand.HandPlan;
import org.tauline.text.BadInputException;

/** The field, common to all generators, that asks for values by hand. */
final class ByHand {
  static final Field FIELD =
      Field.list(
          "by-hand",
          "Values by hand",
          "",
          0,
          0,
          "What to ask for and when, such as: rpe at stage end; bp every 2:00; lactate after effort 1:00 3:00; reason after test");

  private ByHand() {}

  static Protocol addTo(Protocol protocol, Values values) {
    try {
      return values.has(FIELD) ? HandPlan.parse(values.text(FIELD)).putInto(protocol) : protocol;
    } catch (BadInputException e) {
      throw new BadInputException(e.problem().about(FIELD), e);
    }
  }
}
