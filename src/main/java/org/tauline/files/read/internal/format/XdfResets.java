package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tauline.files.read.internal.table.ClockJumps;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Alignment;
import org.tauline.signal.DataStream;

/**
 * Bridges the resets of a clock that an XDF file's offsets do not account for. The raw time stamps
 * stay, and the stream's alignment makes each stretch follow the last.
 */
final class XdfResets {
  /** A program may send markers out of order, with the times that they belong to. */
  private static final double MIN_IRREGULAR_FALL_S = 60;

  /** How far outside the samples of a stretch those of another stream on its clock may lie. */
  private static final double REACH_S = 10;

  private XdfResets() {}

  /**
   * Streams from one computer share its resets, so those with no offsets follow the one with the
   * most samples where their times lie within its stretches. That keeps them in step.
   */
  static List<DataStream> bridged(List<DataStream> streams, Remarks remarks) {
    Optional<DataStream> leader =
        streams.stream()
            .filter(stream -> stream.alignment().segments().isEmpty() && !jumps(stream).isSteady())
            .max(Comparator.comparingLong(DataStream::sampleCount));
    Optional<ClockJumps> leaders = leader.map(XdfResets::jumps);
    List<DataStream> bridged = new ArrayList<>();
    for (DataStream stream : streams) {
      ClockJumps own = jumps(stream);
      own.warn("The clock of stream " + Remarks.quote(stream.name()), remarks);
      boolean follows =
          stream.alignment().segments().isEmpty()
              && leader.filter(one -> !one.name().equals(stream.name())).isPresent();
      NavigableMap<Long, Double> shiftsS =
          leaders
              .filter(clock -> follows)
              .flatMap(clock -> shiftsOn(clock, stream.sessionTimesS()))
              .orElseGet(() -> shiftsOf(own));
      bridged.add(
          shiftsS.values().stream().allMatch(shiftS -> shiftS == 0)
              ? stream
              : shifted(stream, shiftsS));
    }
    return bridged;
  }

  private static ClockJumps jumps(DataStream stream) {
    double minFallS = stream.info().rateHz() > 0 ? ClockJumps.MIN_FALL_S : MIN_IRREGULAR_FALL_S;
    return ClockJumps.in(stream.sessionTimesS(), minFallS, sample -> true);
  }

  /** By the sample from which each holds. */
  private static NavigableMap<Long, Double> shiftsOf(ClockJumps clock) {
    NavigableMap<Long, Double> shiftsS = new TreeMap<>();
    clock.stretches().forEach(stretch -> shiftsS.put((long) stretch.from(), stretch.shiftS()));
    return shiftsS;
  }

  /** Empty if the times are not those of the leader's clock. */
  private static Optional<NavigableMap<Long, Double>> shiftsOn(ClockJumps leader, double[] timesS) {
    NavigableMap<Long, Double> shiftsS = new TreeMap<>();
    ClockJumps.Stretch stretch = leader.stretches().get(0);
    for (int i = 0; i < timesS.length; i++) {
      boolean fell = i > 0 && timesS[i] < timesS[i - 1] - ClockJumps.MIN_FALL_S;
      if (i == 0 || fell || leader.distanceS(stretch, timesS[i]) > REACH_S) {
        ClockJumps.Stretch next = leader.nearest(timesS[i], fell ? stretch.to() : stretch.from());
        if (leader.distanceS(next, timesS[i]) <= REACH_S) {
          stretch = next;
        } else if (leader.distanceS(stretch, timesS[i]) > REACH_S && (i == 0 || fell)) {
          return Optional.empty();
        }
        if (i == 0 || shiftsS.lastEntry().getValue() != stretch.shiftS()) {
          shiftsS.put((long) i, stretch.shiftS());
        }
      }
    }
    return Optional.of(shiftsS);
  }

  private static DataStream shifted(DataStream stream, NavigableMap<Long, Double> shiftsS) {
    Alignment old = stream.alignment();
    NavigableMap<Long, Alignment.ClockSegment> fits = new TreeMap<>();
    fits.put(0L, new Alignment.ClockSegment(0, 0, 1));
    old.segments().forEach(segment -> fits.put(segment.firstSequence(), segment));
    TreeSet<Long> starts = new TreeSet<>(fits.keySet());
    starts.addAll(shiftsS.keySet());
    List<Alignment.ClockSegment> segments = new ArrayList<>();
    for (long start : starts) {
      Alignment.ClockSegment fit = fits.floorEntry(start).getValue();
      double shiftS = shiftsS.floorEntry(start).getValue();
      segments.add(new Alignment.ClockSegment(start, fit.interceptS() + shiftS, fit.slope()));
    }
    String quality = "jumps of the clock bridged with no offset to go by";
    return new DataStream(
        stream.info(),
        old.segments().isEmpty()
            ? new Alignment("device clock", 0, segments, Double.NaN, quality)
            : new Alignment(old.method(), 0, segments, Double.NaN, old.quality() + "; " + quality),
        stream.samples().withDeviceTimes(stream.samples().arrivalS()));
  }
}
