package org.tauline.analysis;

import java.util.List;
import org.tauline.text.Numbers;
import org.tauline.text.Option;
import org.tauline.text.Remedy;

/**
 * An option of an analysis. Protocols, the command line, the window and the checks all work from
 * this one description. Start with {@link #of}, and add a label and a type, as with {@link
 * #number}.
 *
 * @param key ends in its unit
 * @param fallback the default; empty where the method chooses or the option is off
 * @param choices the values allowed; empty if free
 * @param least with {@code most}, the range of each number; infinite if there is no limit
 */
public record Setting(
    String key,
    String fallback,
    String help,
    List<String> choices,
    String label,
    Type type,
    String unit,
    double least,
    double most)
    implements Option {
  /** What is typed. */
  public enum Type {
    TEXT,
    /** True or false. */
    FLAG,
    NUMBER,
    NUMBERS
  }

  private static final double ANY = Double.POSITIVE_INFINITY;

  public Setting {
    choices = List.copyOf(choices);
  }

  public Setting(String key, String fallback, String help, List<String> choices) {
    this(key, fallback, help, choices, key, Type.TEXT, "", 0, 0);
  }

  public static Setting of(String key, String fallback, String help, String... choices) {
    return new Setting(key, fallback, help, List.of(choices));
  }

  /** Free text, or one of the choices. */
  public Setting text(String name) {
    return as(name, Type.TEXT, "", 0, 0);
  }

  public Setting flag(String name) {
    return as(name, Type.FLAG, "", 0, 0);
  }

  public Setting number(String name, String inUnit, double min, double max) {
    return as(name, Type.NUMBER, inUnit, min, max);
  }

  public Setting numbers(String name, String inUnit, double min, double max) {
    return as(name, Type.NUMBERS, inUnit, min, max);
  }

  /** A moment on the session's clock. */
  public Setting time(String name) {
    return number(name, "s", -ANY, ANY);
  }

  public Setting times(String name) {
    return numbers(name, "s", -ANY, ANY);
  }

  private Setting as(String name, Type typed, String inUnit, double min, double max) {
    return new Setting(key, fallback, help, choices, name, typed, inUnit, min, max);
  }

  /** Such as "1 to 60 s"; empty unless it takes numbers within limits. */
  public String range() {
    return least < most && most < ANY ? Numbers.range(least, most, unit) : "";
  }

  @Override
  public boolean isList() {
    return type == Type.NUMBERS;
  }

  @Override
  public Remedy remedy() {
    return Remedy.CHANGE_SETTING;
  }

  /** Written out, because Java's own takes tens of milliseconds to set up in every command. */
  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
