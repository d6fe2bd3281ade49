package org.tauline.files.read.internal.format;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tauline.files.read.internal.table.Sport;

/** Which sport each record of a FIT file belongs to. A triathlon has several. */
final class FitSports {
  /**
   * Running, transition, basketball, soccer, tennis, American football, walking, mountaineering,
   * hiking, golf, snowshoeing and floor climbing.
   */
  private static final Set<Integer> ON_FOOT = Set.of(1, 3, 6, 7, 8, 9, 11, 16, 17, 25, 35, 48);

  /** Cycling and e-biking. */
  private static final Set<Integer> CYCLING = Set.of(2, 21);

  /** Swimming, cross-country skiing, rowing, paddling, stand-up paddling, kayaking and canoeing. */
  private static final Set<Integer> STROKES = Set.of(5, 12, 15, 19, 37, 41, 88);

  /** Treadmill, spinning, indoor cycling, rowing, walking and running, for sports that say less. */
  private static final Map<Integer, Sport> SUB_SPORTS =
      Map.of(
          1, Sport.ON_FOOT,
          5, Sport.CYCLING,
          6, Sport.CYCLING,
          14, Sport.STROKES,
          27, Sport.ON_FOOT,
          45, Sport.ON_FOOT);

  private record Part(double endS, Sport sport) {}

  /** By their start. */
  private final NavigableMap<Double, Part> sessions = new TreeMap<>();

  private final NavigableMap<Double, Part> laps = new TreeMap<>();

  /** A sport message has no time. It holds from the next record on, by whose number it is kept. */
  private final NavigableMap<Integer, Sport> announced = new TreeMap<>();

  private double lastSessionEndS = Double.NEGATIVE_INFINITY;

  void takeSport(FitMessage sport, int nextRecord) {
    announced.put(nextRecord, named(sport.code(0), sport.code(1)));
    ReadLimits.checkMarkers(announced.size());
  }

  void takeSession(FitMessage session) {
    double startS = Double.isNaN(session.value(2)) ? lastSessionEndS : session.value(2);
    add(sessions, startS, session, named(session.code(5), session.code(6)));
    lastSessionEndS = Double.isNaN(session.timeS()) ? lastSessionEndS : session.timeS();
  }

  void takeLap(FitMessage lap) {
    if (!Double.isNaN(lap.value(2))) {
      add(laps, lap.value(2), lap, named(lap.code(25), lap.code(39)));
    }
  }

  private static void add(
      NavigableMap<Double, Part> parts, double startS, FitMessage summary, Sport sport) {
    double endS = startS + summary.value(7) / 1000;
    parts.put(startS, new Part(Double.isFinite(endS) ? endS : summary.timeS(), sport));
    ReadLimits.checkMarkers(parts.size());
  }

  private static Sport named(int sport, int subSport) {
    if (ON_FOOT.contains(sport)) {
      return Sport.ON_FOOT;
    }
    if (CYCLING.contains(sport)) {
      return Sport.CYCLING;
    }
    return STROKES.contains(sport)
        ? Sport.STROKES
        : SUB_SPORTS.getOrDefault(subSport, Sport.UNKNOWN);
  }

  /** A file that was cut short lacks its last session, so the other messages count too. */
  Sport at(int record, double timeS) {
    Map.Entry<Integer, Sport> current = announced.floorEntry(record);
    return Stream.of(
            covering(sessions, timeS),
            current == null ? Sport.UNKNOWN : current.getValue(),
            covering(laps, timeS),
            nearest(sessions, timeS),
            announced.isEmpty() ? Sport.UNKNOWN : announced.firstEntry().getValue(),
            nearest(laps, timeS))
        .filter(sport -> sport != Sport.UNKNOWN)
        .findFirst()
        .orElse(Sport.UNKNOWN);
  }

  private static Sport covering(NavigableMap<Double, Part> parts, double timeS) {
    Map.Entry<Double, Part> begun = parts.floorEntry(timeS);
    return begun == null || timeS >= begun.getValue().endS ? Sport.UNKNOWN : begun.getValue().sport;
  }

  private static Sport nearest(NavigableMap<Double, Part> parts, double timeS) {
    Map.Entry<Double, Part> begun = parts.floorEntry(timeS);
    Map.Entry<Double, Part> part = begun == null ? parts.firstEntry() : begun;
    return part == null ? Sport.UNKNOWN : part.getValue().sport;
  }
}
