package org.tauline.files.read.internal.format;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Which sport each record of a FIT file belongs to. A triathlon has several. */
final class FitSports {
  /**
   * Running, transition, basketball, soccer, tennis, American football, walking, mountaineering,
   * hiking, golf, snowshoeing and floor climbing.
   */
  private static final Set<Integer> ON_FOOT = Set.of(1, 3, 6, 7, 8, 9, 11, 16, 17, 25, 35, 48);

  /** Cycling and e-biking. */
  private static final Set<Integer> PEDALLING = Set.of(2, 21);

  /** Swimming, cross-country skiing, rowing, paddling, stand-up paddling, kayaking and canoeing. */
  private static final Set<Integer> STROKES = Set.of(5, 12, 15, 19, 37, 41, 88);

  /** Treadmill, spinning, indoor cycling, rowing, walking and running, for sports that say less. */
  private static final Map<Integer, Motion> SUB_SPORTS =
      Map.of(
          1, Motion.ON_FOOT,
          5, Motion.PEDALLING,
          6, Motion.PEDALLING,
          14, Motion.STROKES,
          27, Motion.ON_FOOT,
          45, Motion.ON_FOOT);

  private record Part(double endS, Motion motion) {}

  /** By their start. */
  private final NavigableMap<Double, Part> sessions = new TreeMap<>();

  private final NavigableMap<Double, Part> laps = new TreeMap<>();

  /** A sport message has no time. It holds from the next record on, by whose number it is kept. */
  private final NavigableMap<Integer, Motion> announced = new TreeMap<>();

  private double lastSessionEndS = Double.NEGATIVE_INFINITY;

  void takeSport(FitMessage sport, int nextRecord) {
    announced.put(nextRecord, motion(sport.code(0), sport.code(1)));
    ReadLimits.checkMarkers(announced.size());
  }

  void takeSession(FitMessage session) {
    double startS = Double.isNaN(session.value(2)) ? lastSessionEndS : session.value(2);
    add(sessions, startS, session, motion(session.code(5), session.code(6)));
    lastSessionEndS = Double.isNaN(session.timeS()) ? lastSessionEndS : session.timeS();
  }

  void takeLap(FitMessage lap) {
    if (!Double.isNaN(lap.value(2))) {
      add(laps, lap.value(2), lap, motion(lap.code(25), lap.code(39)));
    }
  }

  private static void add(
      NavigableMap<Double, Part> parts, double startS, FitMessage summary, Motion motion) {
    double endS = startS + summary.value(7) / 1000;
    parts.put(startS, new Part(Double.isFinite(endS) ? endS : summary.timeS(), motion));
    ReadLimits.checkMarkers(parts.size());
  }

  private static Motion motion(int sport, int subSport) {
    if (ON_FOOT.contains(sport)) {
      return Motion.ON_FOOT;
    }
    if (PEDALLING.contains(sport)) {
      return Motion.PEDALLING;
    }
    return STROKES.contains(sport)
        ? Motion.STROKES
        : SUB_SPORTS.getOrDefault(subSport, Motion.UNKNOWN);
  }

  /** A file that was cut short lacks its last session, so the other messages count too. */
  Motion at(int record, double timeS) {
    Map.Entry<Integer, Motion> sport = announced.floorEntry(record);
    return Stream.of(
            covering(sessions, timeS),
            sport == null ? Motion.UNKNOWN : sport.getValue(),
            covering(laps, timeS),
            nearest(sessions, timeS),
            announced.isEmpty() ? Motion.UNKNOWN : announced.firstEntry().getValue(),
            nearest(laps, timeS))
        .filter(motion -> motion != Motion.UNKNOWN)
        .findFirst()
        .orElse(Motion.UNKNOWN);
  }

  private static Motion covering(NavigableMap<Double, Part> parts, double timeS) {
    Map.Entry<Double, Part> begun = parts.floorEntry(timeS);
    return begun == null || timeS >= begun.getValue().endS
        ? Motion.UNKNOWN
        : begun.getValue().motion;
  }

  private static Motion nearest(NavigableMap<Double, Part> parts, double timeS) {
    Map.Entry<Double, Part> begun = parts.floorEntry(timeS);
    Map.Entry<Double, Part> part = begun == null ? parts.firstEntry() : begun;
    return part == null ? Motion.UNKNOWN : part.getValue().motion;
  }
}
