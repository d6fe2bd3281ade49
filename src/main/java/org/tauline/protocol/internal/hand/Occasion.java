package org.tauline.protocol.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.text.Keys;
import org.tauline.text.Typed;

/**
 * A place in a protocol at which a value is taken. When it comes depends on how the test runs.
 *
 * @param number the stage's, from 1, for a stage's end; otherwise seconds
 */
public record Occasion(Kind kind, int number) {
  private static final Pattern KEY = Pattern.compile("([a-z-]+) (\\d{1,6})");
  private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.*\\d) ?(s|min)");

  /** The latest that a value is taken after a test. */
  public static final int MAX_AFTER_S = 3600;

  /** Stored by name: add constants, rename none. */
  public enum Kind {
    STAGE_END,
    PROTOCOL_TIME,
    /** From the start of the recovery, or from the end of a test that reached none. */
    AFTER_EFFORT,
    AFTER_TEST
  }

  public static Occasion endOfStage(int number) {
    return new Occasion(Kind.STAGE_END, number);
  }

  /** As it is stored: "stage-end 3". */
  public String key() {
    return Keys.of(kind) + " " + number;
  }

  public static Optional<Occasion> ofKey(String key) {
    Matcher parts = KEY.matcher(key);
    return parts.matches()
        ? Keys.find(Kind.class, parts.group(1))
            .map(kind -> new Occasion(kind, Integer.parseInt(parts.group(2))))
        : Optional.empty();
  }

  /** "2:30", "150 s" or "2.5 min". A bare number is refused: to a technician, "at 5" is minutes. */
  public static int seconds(String typed) {
    Matcher withUnit = WITH_UNIT.matcher(typed);
    if (withUnit.matches()) {
      int unitS = withUnit.group(2).equalsIgnoreCase("min") ? 60 : 1;
      return (int) Math.round(unitS * Typed.number(withUnit.group(1)));
    }
    if (!typed.contains(":") && !typed.equals("0")) {
      throw refusal("not-a-time", "'{typed}' is not a time such as 2:30, 150 s or 3 min", typed);
    }
    return (int) Math.round(Typed.seconds(typed));
  }
}
