package org.tauline.files.read.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;

/** Durations, times of day and dates as files write them. */
public final class TimeText {
  static final double LATEST_UNIX_S = 5e9;

  private static final int MAX_LENGTH = 48;
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)([-+\\u2212])?(?:(\\d{1,3}) days?,? )?(\\d{1,5}):(\\d\\d?)(?::(\\d\\d?))?(?:[.,](\\d{1,9})|:(\\d{3}))? ?(?:([ap])\\.?m\\.?|min|h|s)?");
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4})([-/. ])(\\d{1,2}|\\p{Alpha}{3})\\2(\\d{4}|\\d{1,2})");
  private static final Pattern STAMP =
      Pattern.compile(
          "(.{6,11}?)(?:T|,? +)(\\d\\d?:[\\d:.,]+(?: ?[AaPp][Mm])?) ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  private TimeText() {}

  /** The seconds in h:mm:ss or m:ss, with any sign, fraction or AM and PM; else NaN. */
  public static double seconds(String text) {
    if (text.length() > MAX_LENGTH || text.indexOf(':') < 0) {
      return Double.NaN;
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return Double.NaN;
    }
    int first = Integer.parseInt(clock.group(3));
    int second = Integer.parseInt(clock.group(4));
    int third = clock.group(5) == null ? 0 : Integer.parseInt(clock.group(5));
    String half = clock.group(8);
    if (half != null) {
      first = first % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    long whole =
        clock.group(5) == null && half == null
            ? first * 60L + second
            : first * 3600L + second * 60L + third;
    whole += clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2)) * 86_400L;
    String fraction = clock.group(6) != null ? clock.group(6) : clock.group(7);
    double seconds = fraction == null ? (double) whole : Double.parseDouble(whole + "." + fraction);
    // Rounding makes some carts write 0:60.
    if (second > 60 || third > 60) {
      return Double.NaN;
    }
    return clock.group(1) == null || clock.group(1).equals("+") ? seconds : -seconds;
  }

  /** A cell's seconds if it is written with a colon, and else its number. */
  static double secondsOrNumber(Row row, int column) {
    String text = row.text(column);
    if (text.isEmpty()) {
      return row.number(column);
    }
    return text.contains(":") ? seconds(text) : NumberText.parse(text);
  }

  /** Like {@link #seconds}, but two parts are hours and minutes. */
  static double timeOfDay(String text) {
    return isTwoPart(text) ? seconds(text) * 60 : seconds(text);
  }

  static boolean isTwoPart(String text) {
    return text.indexOf(':') >= 0
        && text.indexOf(':') == text.lastIndexOf(':')
        && !text.toLowerCase(Locale.ROOT).matches(".*[ap]\\.?m\\.?");
  }

  /** A date, read day first or month first where it could be either. */
  static Optional<LocalDate> date(String text, boolean dayFirst) {
    Matcher date = DATE.matcher(text);
    if (!date.lookingAt()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(date.group(1));
    boolean named = Character.isLetter(date.group(3).charAt(0));
    int middle =
        named
            ? MONTHS.indexOf(date.group(3).toLowerCase(Locale.ROOT)) + 1
            : Integer.parseInt(date.group(3));
    int last = Integer.parseInt(date.group(4));
    int century = last < 70 ? 2000 : 1900;
    int year = last >= 100 ? last : century + last;
    try {
      if (date.group(1).length() == 4) {
        return Optional.of(LocalDate.of(first, middle, last));
      }
      boolean dayIsFirst =
          named || first > 12 || (middle <= 12 && (dayFirst || date.group(2).equals(".")));
      return Optional.of(
          dayIsFirst ? LocalDate.of(year, middle, first) : LocalDate.of(year, first, middle));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  /** A date, unless it could be two. */
  static Optional<LocalDate> certainDate(String text) {
    return date(text, true).filter(day -> date(text, false).equals(Optional.of(day)));
  }

  /** A date with a time of day, and perhaps a zone. */
  public static Optional<ClockStart> stamp(String text, boolean dayFirst) {
    Matcher stamp = STAMP.matcher(text);
    if (text.length() > MAX_LENGTH || !stamp.matches()) {
      return Optional.empty();
    }
    double secondOfDay = timeOfDay(stamp.group(2));
    Optional<LocalDate> date = date(stamp.group(1), dayFirst);
    try {
      Optional<ZoneOffset> zone =
          Optional.ofNullable(stamp.group(3)).map(id -> ZoneOffset.of(id.replace("UTC", "Z")));
      return date.isEmpty() || Double.isNaN(secondOfDay)
          ? Optional.empty()
          : Optional.of(new ClockStart(date, secondOfDay, zone));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  /** The same, with the date left out if it could be two. */
  static Optional<ClockStart> certainStamp(String text) {
    return stamp(text, true)
        .map(stamp -> new ClockStart(certainDate(text), stamp.secondOfDay(), stamp.zone()));
  }

  /** Seconds or milliseconds since 1970, if they give a date between 2001 and 2128. */
  static Optional<ClockStart> unixTime(double number) {
    double epochS = number < LATEST_UNIX_S ? number : number / 1000;
    return epochS > 1e9 && epochS < LATEST_UNIX_S
        ? Optional.of(ClockStart.utc(epochS))
        : Optional.empty();
  }

  /** The seconds from one dated moment to another. */
  public static double between(ClockStart from, ClockStart to) {
    long days = to.date().orElseThrow().toEpochDay() - from.date().orElseThrow().toEpochDay();
    int zoneS =
        to.zone().map(ZoneOffset::getTotalSeconds).orElse(0)
            - from.zone().map(ZoneOffset::getTotalSeconds).orElse(0);
    return ColumnMath.tidy(days * 86_400.0 - zoneS + (to.secondOfDay() - from.secondOfDay()));
  }
}
