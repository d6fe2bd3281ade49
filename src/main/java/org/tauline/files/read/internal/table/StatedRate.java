package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.files.read.grid.NumberText;

/** A sampling rate, or the interval between samples, as a file's header states it. */
final class StatedRate {
  private static final Map<String, Double> HZ_PER =
      Map.of("", 1.0, "hz", 1.0, "sps", 1.0, "fps", 1.0, "khz", 1000.0);
  private static final Set<String> RATE =
      Heading.words(
          "samplingrate samplerate samplingfrequency samplefrequency outputrate updaterate datarate framerate abtastrate fs");
  private static final Set<String> RATE_IF_IN_HZ = Heading.words("rate frequency");
  private static final Set<String> INTERVAL =
      Heading.words("samplinginterval sampleinterval samplingperiod sampleperiod");
  private static final Pattern MEASURE = Pattern.compile("(\\d+(?:[.,]\\d+)?) ?([\\p{L}/]*)");

  private StatedRate() {}

  static boolean isLabel(Heading label) {
    return RATE.contains(label.key());
  }

  static boolean isPossible(double rateHz) {
    return rateHz >= 1e-5 && rateHz <= 1e6;
  }

  /** From a label and the cells after it, as in "Sample rate, 2, kHz"; NaN if it is no rate. */
  static double inHz(Heading label, List<String> values) {
    String key = label.key().replaceFirst("(in)?hz$", "");
    Matcher measure = MEASURE.matcher(values.get(0));
    if (!measure.matches()) {
      return Double.NaN;
    }
    double number = NumberText.parse(measure.group(1));
    String unit = measure.group(2).isEmpty() ? label.unit() : measure.group(2);
    String next = values.size() > 1 ? values.get(1) : "";
    if (INTERVAL.contains(key)) {
      return 1 / (number * TimeColumn.secondsPer(unit.isEmpty() ? next : unit));
    }
    String spelled = Heading.keyOf(unit.isEmpty() && next.matches("(?i)k?hz") ? next : unit);
    boolean named = RATE.contains(key) || (RATE_IF_IN_HZ.contains(key) && spelled.endsWith("hz"));
    return named ? number * HZ_PER.getOrDefault(spelled, Double.NaN) : Double.NaN;
  }
}
