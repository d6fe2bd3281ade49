package org.tauline.lab.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.analysis.internal.hand.HandValue;
import org.tauline.analysis.internal.hand.TestTimes;
import org.tauline.protocol.internal.hand.HandPlan;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.protocol.internal.hand.Occasion;

/**
 * An entry in its box on the sheet, ready to be stored.
 *
 * @param box as it was before
 * @param phrase what {@link HandSheet#phrase} says of the box
 * @param doubt what to ask the technician before it is stored
 */
public record Filing(HandValue value, HandSheet.Box box, String phrase, Optional<String> doubt) {
  /** Values at rest may be from well before the start. */
  private static final int MAX_BEFORE_S = 3600;

  /** A dropped decimal comma makes lactate ten times as high. */
  private static final double ODD_LACTATE_RATIO = 5;

  private static final double NEIGHBOUR_S = 300;

  /** In a box; {@code nowS} keeps a value that is typed ahead from lying in the future. */
  static Filing of(HandSheet sheet, Entry entry, HandSheet.Box box, int number, double nowS) {
    HandValue value =
        new HandValue(
            entry.quantity(), entry.value(), Math.min(box.timeS(), nowS), box.occasion(), number);
    Optional<String> doubt =
        entry
            .quantity()
            .doubt(entry.value())
            .or(() -> jump(sheet, entry, box))
            .map(why -> value.describe() + " " + why + ".");
    return new Filing(value, box, sheet.phrase(box), doubt);
  }

  /** The box that an entry names itself; empty if it does not say when it was taken. */
  static Optional<HandSheet.Box> namedBox(HandSheet sheet, Entry entry, double nowS) {
    if (entry.quantity().equals(HandQuantity.REASON)) {
      return Optional.of(reasonBox(sheet, nowS));
    }
    if (entry.when() instanceof Entry.On on) {
      Occasion occasion = on.occasion();
      double timeS =
          sheet
              .times()
              .timeOf(occasion)
              .orElseThrow(() -> refusal("no-such-moment", "{}", whyNot(sheet, occasion)));
      return Optional.of(
          sheet.box(
              entry.quantity(),
              within(sheet, timeS, Double.POSITIVE_INFINITY),
              Optional.of(occasion)));
    }
    if (entry.when() instanceof Entry.AtTime at) {
      // A time that is copied from the screen means the moment that is shown with it.
      String typed = TestTimes.clock(at.timeS());
      double timeS =
          sheet.boxes().stream()
              .map(HandSheet.Box::timeS)
              .filter(shownS -> TestTimes.clock(shownS).equals(typed))
              .findFirst()
              .orElse(at.timeS());
      HandSheet.Box box = sheet.box(entry.quantity(), timeS, Optional.empty());
      within(sheet, at.timeS(), box.asked() ? Double.POSITIVE_INFINITY : nowS + 1);
      return Optional.of(box);
    }
    return Optional.empty();
  }

  Filing doubting(String other) {
    return new Filing(
        value, box, phrase, Optional.of(doubt.map(first -> first + " " + other).orElse(other)));
  }

  /** Whether it says what the sheet says already. */
  boolean changesNothing() {
    return box.latest()
        .map(HandValue::value)
        .orElse(box.asked() ? HandValue.SAMPLED : HandValue.NONE)
        .equals(value.value());
  }

  /** Such as "RPE 14 for stage 3 (9:00), in place of 13". */
  public String describe() {
    String corrected =
        box.value()
            .filter(old -> !old.equals(value.value()))
            .map(old -> ", in place of " + old)
            .orElse("");
    return (value.describe() + " " + phrase).strip() + corrected;
  }

  private static HandSheet.Box reasonBox(HandSheet sheet, double nowS) {
    Occasion asked =
        sheet.wanted().stream()
            .filter(wanted -> wanted.quantity().equals(HandQuantity.REASON))
            .map(HandPlan.Wanted::occasion)
            .findFirst()
            .orElse(new Occasion(Occasion.Kind.AFTER_EFFORT, 0));
    return sheet.boxes(HandQuantity.REASON).stream()
        .findFirst()
        .orElseGet(
            () ->
                sheet.box(
                    HandQuantity.REASON,
                    sheet.times().timeOf(asked).orElse(nowS),
                    Optional.of(asked)));
  }

  private static String whyNot(HandSheet sheet, Occasion occasion) {
    return switch (occasion.kind()) {
      case STAGE_END ->
          sheet.times().stages().isEmpty()
              ? "This session has no protocol and no steps of load, so give a time, as in: at 5:30"
              : "The test has had no stage " + occasion.number();
      case PROTOCOL_TIME -> "The test has not been at " + TestTimes.clock(occasion.number());
      case AFTER_EFFORT -> "The effort has not ended yet";
      case AFTER_TEST -> "The test has not ended yet";
    };
  }

  private static double within(HandSheet sheet, double timeS, double latestS) {
    double lastS = Math.min(latestS, sheet.times().endS() + Occasion.MAX_AFTER_S);
    if (timeS < -MAX_BEFORE_S || timeS > lastS) {
      throw refusal(
          "no-such-moment",
          "{time_s:clock} is outside the test, which got to {end_s:clock}",
          timeS,
          sheet.times().endS());
    }
    return timeS;
  }

  private static Optional<String> jump(HandSheet sheet, Entry entry, HandSheet.Box box) {
    HandQuantity lactate = HandQuantity.LACTATE;
    double[] typed = lactate.numbers(entry.value());
    if (!entry.quantity().equals(lactate) || typed.length == 0) {
      return Optional.empty();
    }
    List<HandSheet.Box> earlier =
        sheet.boxes(lactate).stream()
            .filter(other -> other.value().isPresent() && !other.isAt(box.timeS()))
            .filter(
                other -> other.timeS() < box.timeS() && box.timeS() - other.timeS() <= NEIGHBOUR_S)
            .toList();
    return earlier.stream()
        .max(Comparator.comparingDouble(HandSheet.Box::timeS))
        .flatMap(HandSheet.Box::value)
        .filter(
            before ->
                Math.abs(Math.log(typed[0] / Double.parseDouble(before)))
                    > Math.log(ODD_LACTATE_RATIO))
        .map(before -> "is far from the " + before + " before it");
  }
}
