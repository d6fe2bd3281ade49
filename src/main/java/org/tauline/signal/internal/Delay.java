package org.tauline.signal.internal;

import java.util.Map;
import java.util.stream.Collectors;
import org.tauline.text.Numbers;

/** The ways in which a busy computer falls behind a test. */
public enum Delay {
  /** The threads that set the load and watch the stop rules. */
  TIMING("timing_late_s", 0.1, "loads, stops and time stamps were up to %s s late"),
  /** The time from a sample's arrival until it would survive a crash. */
  SAVING("saving_late_s", 0.5, "data waited up to %s s to be saved"),
  /** The window's thread, which also takes the stop key. */
  WINDOW("window_late_s", 0.5, "the window and its stop key did not respond for up to %s s");

  /** The source of the alarm. The event that ends it holds each delay's worst under its key. */
  public static final String SOURCE = "this computer";

  private final String key;
  private final double toleratedS;
  private final String template;

  Delay(String key, double toleratedS, String template) {
    this.key = key;
    this.toleratedS = toleratedS;
    this.template = template;
  }

  public String key() {
    return key;
  }

  public double toleratedS() {
    return toleratedS;
  }

  public static String describe(Map<Delay, Double> worstS) {
    return worstS.entrySet().stream()
        .map(worst -> worst.getKey().template.formatted(Numbers.fixed(worst.getValue(), 2)))
        .collect(Collectors.joining(", and "));
  }
}
