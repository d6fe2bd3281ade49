package org.tauline.files.read.internal.table;

import java.util.Set;

/** What a heading says about time. Each kind is a better time base than those before it. */
enum TimeHeading {
  NONE(""),
  MINUTES("min minute minutes"),
  TIME_OF_DAY("clock clocktime timeofday uhrzeit heure hora hhmmss realtime localtime"),
  TIMESTAMP(
      "timestamp timestamps ts datetime dateandtime phonetimestamp unixtime unixtimestamp timestampunix timestamputc utctime zeitstempel"),
  /** A sensor's own clock, which is more even than a computer's and has no meaningful zero. */
  TICKS("sensortimestamp sampletimefine"),
  SECONDS("extime exercisetime sec secs second seconds sekunden mmss"),
  /** Carts write this for the time since the start, even beside a date. */
  T("t"),
  TIME(
      "time zeit temps tiempo tempo tid tijd aika czas cas время 時間 时间 elapsed elapsedtime timeelapsed testtime totaltime sessiontime timesec times timer elapsedtimetotal");

  @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
  private final Set<String> aliases;

  TimeHeading(String aliases) {
    this.aliases = Heading.words(aliases);
  }

  static TimeHeading of(Heading heading) {
    String key = heading.key();
    if (key.equals("x") && heading.unit().equalsIgnoreCase("s")) {
      return TIME;
    }
    for (TimeHeading kind : values()) {
      // Another unit shows that a short name means something else, as in T (°C).
      if (kind.isTime()
          && kind.aliases.contains(key)
          && (key.length() > 3 || heading.unit().isEmpty() || TimeColumn.isUnit(heading.unit()))) {
        return Heading.unitKey(heading.unit()).equals("clock") ? TIME_OF_DAY : kind;
      }
    }
    return NONE;
  }

  boolean isTime() {
    return this != NONE;
  }

  boolean isClock() {
    return this == TIME_OF_DAY || this == TIMESTAMP;
  }
}
