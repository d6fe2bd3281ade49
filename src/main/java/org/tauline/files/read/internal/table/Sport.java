package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.regex.Pattern;

/** How a person moved, as far as it tells what a cadence counts. */
public enum Sport {
  CYCLING("cycl|bik(e|ing)|spinning|^ride|^rad|fahrrad|velo|fiets|ciclis"),
  /** Rowing, swimming and the like, where cadence is neither steps nor pedal turns. */
  STROKES("^row|rowing|swim|kayak|canoe|paddl|skiing|rudern|schwimm"),
  RUNNING("run|jog|^lauf(en)?$|hardlop|orienteer"),
  ON_FOOT("walk|hik(e|ing)|treadmill|laufband|gehen|soccer|football|hockey|rugby|tennis|ball$"),
  UNKNOWN("");

  private final Pattern words;

  Sport(String words) {
    this.words = Pattern.compile(words);
  }

  public static Sport named(String text) {
    String key = Heading.keyOf(text);
    return Arrays.stream(values())
        .filter(sport -> sport.words.matcher(key).find())
        .findFirst()
        .orElse(UNKNOWN);
  }
}
