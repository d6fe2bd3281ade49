package org.tauline.lab;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.tauline.archive.SessionInfo;
import org.tauline.clock.Clock;

/** Moments as the lab's calendar and wall clock give them. */
public final class Dates {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneId.systemDefault());

  private Dates() {}

  public static LocalDate day(Instant moment) {
    return LocalDate.ofInstant(moment, ZoneId.systemDefault());
  }

  public static String minute(Instant moment) {
    return MINUTE.format(moment);
  }

  /** False where the start is only the moment of an import, or was withheld. */
  public static boolean isKnown(SessionInfo info) {
    return !info.isDeidentified()
        && info.metadata()
            .getOrDefault(Imports.START_FROM, Imports.FILE_CLOCK)
            .equals(Imports.FILE_CLOCK);
  }

  /** Where a session's start time came from, in words. */
  public static String source(SessionInfo info) {
    return info.isDeidentified()
        ? "withheld"
        : info.metadata().getOrDefault(Imports.START_FROM, "the lab's clock");
  }

  public static LocalDate today(Clock clock) {
    return day(clock.utcAt(clock.nowS()));
  }

  /**
   * When a session began, to the minute; empty for a de-identified copy, whose date is not true.
   */
  public static Optional<String> start(SessionInfo info) {
    return info.isDeidentified() ? Optional.empty() : Optional.of(MINUTE.format(info.startedAt()));
  }
}
