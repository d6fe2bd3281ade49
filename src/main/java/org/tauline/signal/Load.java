package org.tauline.signal;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.tauline.text.Numbers;

/** A value for each of some controls, in the controls' own units. */
public record Load(Map<Control, Double> values) {
  public static final Load NONE = new Load(Map.of());

  public Load {
    values = Collections.unmodifiableMap(copy(values));
  }

  public static Load of(Control control, double value) {
    return new Load(Map.of(control, value));
  }

  public Set<Control> controls() {
    return values.keySet();
  }

  public boolean has(Control control) {
    return values.containsKey(control);
  }

  /** The control's value; one that is not set counts as zero. */
  public double get(Control control) {
    return values.getOrDefault(control, 0.0);
  }

  public Load with(Control control, double value) {
    return with(of(control, value));
  }

  public Load with(Load changes) {
    Map<Control, Double> merged = copy(values);
    merged.putAll(changes.values);
    return new Load(merged);
  }

  public Load only(Set<Control> kept) {
    if (kept.containsAll(values.keySet())) {
      return this;
    }
    Map<Control, Double> subset = copy(values);
    subset.keySet().retainAll(kept);
    return new Load(subset);
  }

  public Load map(BiFunction<Control, Double, Double> change) {
    Map<Control, Double> changed = copy(values);
    changed.replaceAll(change);
    return new Load(changed);
  }

  /** For people: "1.25 m/s, 2 %". */
  public String describe() {
    StringJoiner text = new StringJoiner(", ");
    values.forEach(
        (control, value) ->
            text.add(
                Numbers.plain(Math.round(value * 1000) / 1000.0) + " " + control.channel().unit()));
    return text.toString();
  }

  private static Map<Control, Double> copy(Map<Control, Double> values) {
    Map<Control, Double> copy = new EnumMap<>(Control.class);
    values.forEach(copy::put);
    return copy;
  }
}
