package org.tauline.signal.internal;

import java.util.List;
import java.util.Set;

/**
 * One unit that a channel's values may come in.
 *
 * @param keys its spellings, in lower case and without punctuation or "per"
 * @param factor to the channel's own unit
 * @param guessable whether values of the right size are enough to tell it
 */
public record Unit(String name, Set<String> keys, double factor, boolean guessable) {
  private static final String L_MIN = "lmin lm lmn lpm slpm slm lminute litersmin litresmin";
  private static final String ML_MIN = "mlmin mlm mlmn mlminute ccmin sccm mlo2min";

  static final List<Unit> GAS_FLOW =
      List.of(
          guessed("mL/min", 1, ML_MIN),
          guessed("L/min", 1000, L_MIN),
          stated("mL/s", 60, "mls mlsec"));
  static final List<Unit> AIR_FLOW =
      List.of(guessed("L/min", 1, L_MIN), guessed("mL/min", 0.001, ML_MIN));
  static final List<Unit> BLOOD_FLOW = own("L/min", L_MIN);
  static final List<Unit> VOLUME = List.of(guessed("L", 1, "l"), guessed("mL", 0.001, "ml"));
  static final List<Unit> WATTS = own("W", "w watt watts vatios");
  static final List<Unit> PERCENT = own("%", "% pct cent %grd");
  static final List<Unit> PRESSURE =
      List.of(guessed("mmHg", 1, "mmhg torr"), stated("kPa", 7.50062, "kpa"));
  static final List<Unit> GRAVITY =
      List.of(
          guessed("g", 1, "g"),
          stated("mg", 0.001, "mg"),
          stated("m/s2", 1 / 9.80665, "ms2 mss msec2"),
          stated("g/256", 1 / 256.0, "g256"),
          stated("g/64", 1 / 64.0, "g64"));
  static final List<Unit> STEPS =
      List.of(
          guessed("steps/min", 1, "stepsmin spm stmin stepmin 1min"),
          stated("strides/min", 2, "stridesmin stridemin"));
  static final List<Unit> INTERVAL =
      List.of(
          guessed("ms", 1, "ms msec"),
          guessed("s", 1000, "s sec"),
          stated("s/256", 1000 / 256.0, "s256"),
          stated("s/1024", 1000 / 1024.0, "s1024"));

  /** None is guessed: 5 is a run in m/s and a walk in km/h. */
  static final List<Unit> VELOCITY =
      List.of(
          stated("m/s", 1, "ms msec mps"),
          stated("km/h", 1 / 3.6, "kmh kph kmhr kmt kmu"),
          stated("mph", 0.44704, "mph mih"),
          stated("m/min", 1 / 60.0, "mmin"),
          stated("km/h*10", 1 / 36.0, "kmh10"),
          stated("mph*10", 0.044704, "mph10"));

  /** For a channel that comes only in its own unit. */
  static List<Unit> own(String name, String keys) {
    return List.of(guessed(name, 1, keys));
  }

  private static Unit stated(String name, double factor, String keys) {
    return new Unit(name, Set.of(keys.split(" ", 0)), factor, false);
  }

  private static Unit guessed(String name, double factor, String keys) {
    return new Unit(name, Set.of(keys.split(" ", 0)), factor, true);
  }
}
