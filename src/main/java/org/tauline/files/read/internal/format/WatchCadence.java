package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.Sport;
import org.tauline.signal.Channel;
import org.tauline.text.Numbers;

/** Watches write one cadence for every sport. This gives each part of it the right quantity. */
final class WatchCadence {
  /** Where a reader collects the cadence as the watch wrote it. */
  static final Channel AS_WRITTEN = new Channel("cadence as written", "1/min");

  private static final Channel STROKE_RATE = new Channel("stroke_rate", "1/min");

  /**
   * A stride at 20 km/h is about 3.5 m. A turn of the pedals covers more, except up steep hills.
   */
  private static final double MAX_STRIDE_M = 3.6;

  private static final double MIN_STRIDE_M = 0.6;

  /** Only a sprint has more strides a minute, so a higher median is in steps already. */
  private static final double MAX_STRIDES_PER_MIN = 125;

  /** Nobody keeps up 190 steps a minute of under half a metre: that is a walk, counted in steps. */
  private static final double MAX_SHORT_STRIDES_PER_MIN = 95;

  private static final double SHORT_STRIDE_M = 1;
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
    Sport[] sports =
        IntStream.range(0, written.length)
            .mapToObj(stated)
            .map(sport -> sport == Sport.RUNNING ? Sport.ON_FOOT : sport)
            .toArray(Sport[]::new);
    Sport likely = likely(points, part(written, sports, Sport.UNKNOWN), remarks);
    Arrays.setAll(sports, i -> sports[i] == Sport.UNKNOWN ? likely : sports[i]);
    double[] onFoot = part(written, sports, Sport.ON_FOOT);
    List<Points.Column> columns = new ArrayList<>();
    columns.add(new Points.Column(Channel.PEDAL_RATE, part(written, sports, Sport.CYCLING)));
    columns.add(new Points.Column(Channel.CADENCE, steps(points, onFoot, remarks)));
    columns.add(new Points.Column(STROKE_RATE, part(written, sports, Sport.STROKES)));
    columns.removeIf(column -> Arrays.stream(column.values()).allMatch(Double::isNaN));
    points.replace(AS_WRITTEN, columns);
  }

  private static double[] part(double[] written, Sport[] sports, Sport wanted) {
    double[] part = new double[written.length];
    Arrays.setAll(part, i -> sports[i] == wanted ? written[i] : Double.NaN);
    return part;
  }

  private static double[] steps(Points points, double[] strides, Remarks remarks) {
    double median = ColumnMath.medianSize(strides);
    if (median > MAX_STRIDES_PER_MIN
        || (median > MAX_SHORT_STRIDES_PER_MIN
            && metresPerCount(points, strides) < SHORT_STRIDE_M)) {
      remarks.warn(
          "cadence-assumed",
          "A cadence near %s is too high for strides, so it is taken to count steps"
              .formatted(Numbers.plain(median)));
      return strides;
    }
    return ColumnMath.scaled(strides, 2);
  }

  /** Where the file names no sport, the ground covered by each count tells a stride from a turn. */
  private static Sport likely(Points points, double[] perMinute, Remarks remarks) {
    if (Double.isNaN(ColumnMath.medianSize(perMinute))) {
      return Sport.CYCLING;
    }
    if (ColumnMath.medianSize(points.values("stance_time")) > 0) {
      return Sport.ON_FOOT;
    }
    double medianM = metresPerCount(points, perMinute);
    boolean hasPower = ColumnMath.medianSize(points.values(Channel.POWER.name())) > 0;
    if (medianM > MAX_STRIDE_M || (hasPower && Double.isNaN(medianM))) {
      return Sport.CYCLING;
    }
    if (medianM >= MIN_STRIDE_M && !hasPower) {
      remarks.warn(
          "cadence-assumed",
          "The file names no sport. Each count of its cadence covers %s m, so it is taken for walking or running, not for a pedal rate"
              .formatted(Numbers.fixed(medianM, 1)));
      return Sport.ON_FOOT;
    }
    remarks.warn(
        "cadence-assumed",
        "The file names no sport, so its cadence is taken for a pedal rate; on foot it would be half the steps");
    return Sport.CYCLING;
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
