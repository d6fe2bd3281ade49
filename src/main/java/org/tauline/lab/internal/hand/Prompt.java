package org.tauline.lab.internal.hand;

import java.util.ArrayList;
import java.util.List;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.protocol.internal.hand.Occasion;

/**
 * A value that the technician is being asked for.
 *
 * @param phrase what {@link HandSheet#phrase} says of the box
 * @param inS until it is due; zero or less once it is
 */
public record Prompt(HandSheet.Box box, String phrase, double inS) {
  /** Time to hold up the scale or fetch the lancet. */
  private static final double NOTICE_S = HandSheet.NEAR_ENOUGH_S;

  private static final double READING_WAITS_S = 120;
  private static final double SAMPLE_WAITS_S = 600;

  /** All that waits now, the oldest first. */
  static List<Prompt> on(HandSheet sheet, double nowS) {
    List<HandSheet.Box> waiting =
        sheet.quantities().stream()
            .flatMap(quantity -> waiting(sheet, quantity, nowS).stream())
            .toList();
    return sheet.boxes().stream()
        .filter(waiting::contains)
        .map(box -> new Prompt(box, sheet.phrase(box), box.timeS() - nowS))
        .toList();
  }

  /**
   * A quantity's boxes that a value typed now may be for. Samples queue at an analyser, but a
   * reading that was missed is lost once the next is asked for.
   */
  static List<HandSheet.Box> waiting(HandSheet sheet, HandQuantity quantity, double nowS) {
    List<HandSheet.Box> announced = new ArrayList<>();
    double previousS = Double.NEGATIVE_INFINITY;
    for (HandSheet.Box box : sheet.boxes(quantity)) {
      if (box.asked() || box.isOpen()) {
        if (nowS < box.timeS() - Math.min(NOTICE_S, (box.timeS() - previousS) / 3)) {
          break;
        }
        if (quantity.kind() != HandQuantity.Kind.SAMPLE) {
          announced.clear();
        }
        announced.add(box);
        previousS = box.timeS();
      }
    }
    double waitsS =
        switch (quantity.kind()) {
          case RATING, PRESSURE -> READING_WAITS_S;
          case SAMPLE -> SAMPLE_WAITS_S;
          case WORDS -> Double.POSITIVE_INFINITY;
        };
    // Nothing lapses after the stop, when the participant comes first.
    double sinceS = Math.min(nowS, sheet.times().endS()) - waitsS;
    return announced.stream().filter(box -> box.isOpen() && box.timeS() >= sinceS).toList();
  }

  public HandQuantity quantity() {
    return box.quantity();
  }

  public boolean isDue() {
    return inS <= 0;
  }

  /** The same from its notice until it is answered, though a pause may move its time. */
  public String key() {
    return quantity().name() + " " + box.occasion().map(Occasion::key).orElse(phrase);
  }

  /** Such as "Lactate for stage 3 (9:00)". */
  public String describe() {
    return (quantity().label() + " " + phrase).strip();
  }

  public String howToType() {
    return quantity().equals(HandQuantity.REASON)
        ? "Type 'reason', then your own words or one of: "
            + String.join(", ", HandQuantity.USUAL_REASONS)
        : "Type it as in: " + quantity().example();
  }
}
