package org.tauline.files.read.internal.format;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tauline.files.read.internal.table.CadenceRule;
import org.tauline.files.read.internal.table.CadenceRule.Counts;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.Sport;
import org.tauline.signal.Channel;

/**
 * Watches write one cadence for every sport. This names each part of it by the {@link CadenceRule}.
 */
final class WatchCadence {
  /** Where a reader collects the cadence as the watch wrote it. */
  static final Channel AS_WRITTEN = new Channel("cadence as written", "1/min");

  private static final Channel STROKE_RATE = new Channel("stroke_rate", "1/min");

  private static final double EARTH_M_PER_DEGREE = 111_195;

  private WatchCadence() {}

  /**
   * Replaces the cadence as written by a pedal rate, steps or strokes.
   *
   * @param stated what the file says of each point
   */
  static void name(Points points, IntFunction<Sport> stated, Remarks remarks) {
    if (!points.has(AS_WRITTEN.name())) {
      return;
    }
    double[] written = points.values(AS_WRITTEN.name());
    Sport[] sports = IntStream.range(0, written.length).mapToObj(stated).toArray(Sport[]::new);
    Map<Channel, double[]> named = new LinkedHashMap<>();
    for (Sport sport : Sport.values()) {
      double[] part = new double[written.length];
      Arrays.setAll(part, i -> sports[i] == sport ? written[i] : Double.NaN);
      if (Arrays.stream(part).anyMatch(Double::isFinite)) {
        Counts counts = countsOf(points, part, sport, remarks);
        named.merge(
            channelOf(counts),
            ColumnMath.scaled(part, counts == Counts.STRIDES ? 2 : 1),
            WatchCadence::joined);
      }
    }
    points.replace(
        AS_WRITTEN,
        named.entrySet().stream()
            .map(one -> new Points.Column(one.getKey(), one.getValue()))
            .toList());
  }

  private static Counts countsOf(Points points, double[] part, Sport stated, Remarks remarks) {
    double perMin = ColumnMath.medianSize(part);
    if (stated == Sport.UNKNOWN && Double.isNaN(perMin)) {
      return Counts.PEDALS;
    }
    boolean showsGait = stated == Sport.UNKNOWN && ColumnMath.hasSize(points.values("stance_time"));
    CadenceRule.Verdict verdict =
        new CadenceRule(
                showsGait ? Sport.ON_FOOT : stated,
                CadenceRule.Label.WATCH,
                perMin,
                metresPerCount(points, part),
                ColumnMath.hasSize(points.values(Channel.POWER.name())))
            .verdict();
    if (!verdict.doubt().isEmpty()) {
      remarks.warn("cadence-assumed", "The cadence " + verdict.doubt());
    }
    return verdict.counts();
  }

  private static Channel channelOf(Counts counts) {
    return switch (counts) {
      case PEDALS, UNCLEAR -> Channel.PEDAL_RATE;
      case STEPS, STRIDES -> Channel.CADENCE;
      case STROKES -> STROKE_RATE;
    };
  }

  private static double[] joined(double[] first, double[] other) {
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Double.isNaN(first[i]) ? other[i] : first[i])
        .toArray();
  }

  private static double metresPerCount(Points points, double[] perMinute) {
    double[] coveredM = speedsMPerS(points);
    Arrays.setAll(coveredM, i -> perMinute[i] > 0 ? coveredM[i] * 60 / perMinute[i] : Double.NaN);
    return ColumnMath.medianSize(coveredM);
  }

  /** As written, or else from the distance or the position. */
  private static double[] speedsMPerS(Points points) {
    if (points.has(Channel.SPEED.name())) {
      return points.values(Channel.SPEED.name());
    }
    double[] timesS = points.timesS();
    double[] distanceM = points.values("distance");
    double[] north = points.values("latitude");
    double[] east = points.values("longitude");
    double[] speeds = new double[timesS.length];
    for (int i = 1; i < speeds.length; i++) {
      double eastward = (east[i] - east[i - 1]) * Math.cos(Math.toRadians(north[i]));
      double movedM =
          Double.isNaN(distanceM[i])
              ? EARTH_M_PER_DEGREE * Math.hypot(north[i] - north[i - 1], eastward)
              : distanceM[i] - distanceM[i - 1];
      speeds[i] = timesS[i] > timesS[i - 1] ? movedM / (timesS[i] - timesS[i - 1]) : Double.NaN;
    }
    return speeds;
  }
}
