package org.tauline.analysis.internal.hand;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.protocol.internal.hand.Occasion;
import org.tauline.signal.Event;

/**
 * One thing that a technician typed. It is stored as an event and never changed: a correction is
 * another value for the same moment, with a higher number.
 *
 * @param value as {@link HandQuantity#read} gives it, or {@link #SAMPLED} or {@link #NONE}
 * @param occasion the place in the protocol that it belongs to, which outranks {@code timeS}
 * @param number counts a session's entries from 1
 */
public record HandValue(
    HandQuantity quantity, String value, double timeS, Optional<Occasion> occasion, int number) {
  /** A sample was taken, and its value is still to come. */
  public static final String SAMPLED = "";

  /** There is no value: it could not be taken, or it is withdrawn. */
  public static final String NONE = "none";

  private static final String WITHHELD = "withheld";
  private static final String QUANTITY = "quantity";
  private static final String VALUE = "value";
  private static final String UNIT = "unit";
  private static final String OCCASION = "occasion";
  private static final String NUMBER = "entry";

  public static Optional<HandValue> of(Event event) {
    Map<String, String> data = event.data();
    String name = data.getOrDefault(QUANTITY, "");
    String number = data.getOrDefault(NUMBER, "");
    if (event.kind() != Event.Kind.BY_HAND || name.isEmpty() || !number.matches("\\d{1,9}")) {
      return Optional.empty();
    }
    return Optional.of(
        new HandValue(
            HandQuantity.stored(name, data.getOrDefault(UNIT, "")),
            data.getOrDefault(VALUE, NONE),
            event.timeS(),
            Occasion.ofKey(data.getOrDefault(OCCASION, "")),
            Integer.parseInt(number)));
  }

  public Event event() {
    Map<String, String> data =
        new TreeMap<>(
            Map.of(QUANTITY, quantity.name(), VALUE, value, NUMBER, Integer.toString(number)));
    if (!quantity.unit().isEmpty()) {
      data.put(UNIT, quantity.unit());
    }
    occasion.ifPresent(place -> data.put(OCCASION, place.key()));
    return new Event(timeS, Event.Kind.BY_HAND, "technician", describe(), data);
  }

  /** Whether it holds a measurement or a reason. */
  public boolean isGiven() {
    return !value.equals(SAMPLED) && !value.equals(NONE);
  }

  /** Such as "Lactate 2.3 mmol/L". */
  public String describe() {
    if (isGiven()) {
      return quantity.describe(value);
    }
    return quantity.label() + (value.equals(SAMPLED) ? " sampled" : ": no value");
  }

  /** For a de-identified copy: a reason in the technician's own words may name someone. */
  public HandValue withoutFreeText() {
    boolean free =
        quantity.kind() == HandQuantity.Kind.WORDS
            && isGiven()
            && !HandQuantity.USUAL_REASONS.contains(value);
    return free ? new HandValue(quantity, WITHHELD, timeS, occasion, number) : this;
  }
}
