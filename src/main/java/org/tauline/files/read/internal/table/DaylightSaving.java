package org.tauline.files.read.internal.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.Row;

/**
 * Takes the changes to and from summer time out of local times. A file does not say where it was
 * recorded, so a jump of an hour counts if the clocks of any country changed at that moment.
 */
public final class DaylightSaving {
  private static final String CODE = "daylight-saving";
  private static final String OUTCOME =
      ", which was taken for a daylight-saving change; the times run on without it";
  private static final int HOUR_S = 3600;
  private static final int LONGEST_PAUSE_S = 1800;
  private static final int LONGEST_UNDATED_STEP_S = 300;

  /** A clock that showed so many seconds since 1970 was moved by so many. */
  private record Change(long atS, long byS) {}

  private final ClockStart start;
  private final double usualS;
  private final Map<Integer, Set<Change>> changesByYear = new HashMap<>();

  private DaylightSaving(ClockStart start, double usualS) {
    this.start = start;
    this.usualS = usualS;
  }

  /** The time that really passed, from times that count from {@code start} on a local clock. */
  static double[] elapsedS(double[] timesS, ClockStart start, List<Row> rows, Remarks remarks) {
    return elapsedS(
        timesS,
        start,
        (row, change) -> remarks.warn(CODE, change + " in ", List.of(rows.get(row)), OUTCOME));
  }

  /** The same for the points of a track. */
  public static double[] elapsedS(double[] timesS, ClockStart start, Remarks remarks) {
    return elapsedS(
        timesS,
        start,
        (point, change) -> remarks.warn(CODE, change + " at point " + (point + 1) + OUTCOME));
  }

  private static double[] elapsedS(
      double[] timesS, ClockStart start, BiConsumer<Integer, String> warn) {
    DaylightSaving clock =
        new DaylightSaving(start, ColumnMath.medianSize(ColumnMath.steps(timesS)));
    double[] elapsedS = timesS.clone();
    int movedS = 0;
    for (int i = 1; i < timesS.length; i++) {
      int byS = timesS[i] - timesS[i - 1] > clock.usualS ? HOUR_S : -HOUR_S;
      if (clock.wasMoved(timesS[i - 1], timesS[i], byS)) {
        movedS += byS;
        warn.accept(i, "The clock goes " + (byS > 0 ? "forward" : "back") + " an hour");
      }
      elapsedS[i] = movedS == 0 ? timesS[i] : ColumnMath.tidy(timesS[i] - movedS);
    }
    return elapsedS;
  }

  private boolean wasMoved(double beforeS, double afterS, int byS) {
    double stepS = afterS - beforeS;
    double trueStepS = stepS - byS;
    boolean dated = start.date().isPresent();
    if (trueStepS < 0
        || trueStepS > Math.max(3 * usualS, dated ? LONGEST_PAUSE_S : 0)
        || !(Math.abs(trueStepS - usualS) < Math.abs(stepS - usualS))) {
      return false;
    }
    // The change came on the hour, between the two rows.
    double shownS = start.secondOfDay() + beforeS;
    long atS = (long) Math.floor(shownS / HOUR_S + 1) * HOUR_S;
    if (atS > shownS + trueStepS + 1e-3) {
      return false;
    }
    int hour = Math.floorMod(atS / HOUR_S, 24);
    if (!dated) {
      return usualS <= LONGEST_UNDATED_STEP_S && hour >= 1 && hour <= 4;
    }
    long sinceEpochS = start.date().get().toEpochDay() * 24 * HOUR_S + atS;
    int year = LocalDateTime.ofEpochSecond(sinceEpochS, 0, ZoneOffset.UTC).getYear();
    return hour <= 4
        && year >= 1970
        && year <= 2100
        && changesByYear
            .computeIfAbsent(year, DaylightSaving::changesIn)
            .contains(new Change(sinceEpochS, byS));
  }

  private static Set<Change> changesIn(int year) {
    Set<Change> changes = new HashSet<>();
    Instant newYear = LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
    for (String zone : ZoneId.getAvailableZoneIds()) {
      ZoneRules rules = ZoneId.of(zone).getRules();
      for (ZoneOffsetTransition next = rules.nextTransition(newYear);
          next != null && next.getDateTimeBefore().getYear() <= year;
          next = rules.nextTransition(next.getInstant())) {
        long atS = next.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
        changes.add(new Change(atS, next.getDuration().toSeconds()));
      }
    }
    return changes;
  }
}
