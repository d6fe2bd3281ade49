package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times such as 01:30:25 that are minutes, seconds and hundredths, and not h:mm:ss. */
final class Hundredths {
  static final String FORM = "m:ss:cc";

  private static final int SAMPLED_ROWS = 500;
  private static final int ROWS_AN_HOUR = 60;
  private static final Pattern THREE_PARTS = Pattern.compile("\\d{1,4}:[0-5]\\d:\\d\\d");
  private static final Pattern UNIT = Pattern.compile("(?i)(m+|min):(ss?|sec):[a-z]+");

  private Hundredths() {}

  static boolean fits(String text) {
    return text.length() >= 7 && THREE_PARTS.matcher(text).matches();
  }

  /** The same time with a decimal point, or any other text as it is. */
  static String asDecimal(String text) {
    int last = text.length() - 3;
    return fits(text) ? text.substring(0, last) + "." + text.substring(last + 1) : text;
  }

  /** Whether the unit says so, or the last part is too often more than seconds can be. */
  static boolean areCertain(List<String> times, String unit) {
    return fits(times.get(0)) && (UNIT.matcher(unit).matches() || passSixty(times.stream()));
  }

  /** A Wattbike heads them as seconds. */
  static boolean isWattbikes(Heading heading, List<String> times) {
    return heading.key().equals("elapsedtimetotal") && fits(times.get(0));
  }

  static boolean passSixty(Stream<String> cells) {
    List<String> times = cells.limit(SAMPLED_ROWS).filter(Hundredths::fits).toList();
    long above = times.stream().filter(time -> lastPart(time) > 60).count();
    return above > 1 && above * 10 > times.size();
  }

  /** Whether hours make no sense of them. */
  static boolean areLikely(List<String> times, String unit, TimeEvidence evidence) {
    if (times.size() < 3 || !times.stream().allMatch(Hundredths::fits)) {
      return false;
    }
    double[] timesS =
        times.stream().mapToDouble(time -> TimeText.seconds(asDecimal(time))).toArray();
    if (evidence.confirms(timesS, 1)) {
      return true;
    }
    if (evidence.confirms(timesS, 60) || timesS[0] >= 60) {
      return false;
    }
    double stepS = ColumnMath.medianSize(ColumnMath.steps(timesS));
    double longestS = ColumnMath.sizeAt(timesS, 1);
    boolean halves = stepS == 0.5 && times.stream().allMatch(time -> lastPart(time) % 50 == 0);
    boolean whole = stepS == 1 && times.stream().allMatch(time -> lastPart(time) == 0);
    // As hours, these would be a row a minute under "s", or more than a day of exercise.
    boolean headedSeconds = TimeColumn.secondsPer(unit) == 1 && times.size() > ROWS_AN_HOUR;
    boolean tooLong = longestS * 60 > TimeEvidence.LONGEST_EXERCISE_S;
    return halves || (whole && evidence.load() && !evidence.gas() && (headedSeconds || tooLong));
  }

  private static int lastPart(String time) {
    return Integer.parseInt(time.substring(time.length() - 2));
  }
}
