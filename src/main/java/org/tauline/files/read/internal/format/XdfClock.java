package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Alignment;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;

/** Fits the offsets that LSL measured between a stream's clock and the recorder's. */
final class XdfClock {
  private static final double JUMP_S = 1;
  private static final int MAX_RESETS = 1000;
  private static final int MIN_SAMPLES_FOR_A_RATE = 100;
  private static final double RATE_TOLERANCE = 0.2;

  /** At {@code timeS} on the stream's clock, the recorder's was {@code offsetS} ahead. */
  record Offset(double timeS, double offsetS) {}

  private XdfClock() {}

  /** One straight line for each stretch between resets of the stream's clock. */
  static Alignment fit(List<Offset> offsets, double[] timesS) {
    if (offsets.isEmpty() || timesS.length == 0) {
      return Alignment.ARRIVAL;
    }
    List<List<Offset>> stretches = stretches(offsets);
    List<Alignment.ClockSegment> segments = new ArrayList<>();
    double scatterS = 0;
    int stretch = -1;
    for (int i = 0; i < timesS.length; i++) {
      boolean wentBack = i > 0 && timesS[i] < timesS[i - 1] - JUMP_S;
      int next = Math.max(0, stretch);
      while (next + 1 < stretches.size()
          && ((wentBack && next == stretch)
              || isPast(stretches.get(next), stretches.get(next + 1), timesS[i], i == 0))) {
        next++;
      }
      if (next != stretch) {
        stretch = next;
        SimpleRegression line = line(stretches.get(stretch));
        // A single measurement gives no slope, and so no drift.
        segments.add(
            Double.isFinite(line.getSlope())
                ? new Alignment.ClockSegment(i, line.getIntercept(), 1 + line.getSlope())
                : new Alignment.ClockSegment(i, stretches.get(stretch).get(0).offsetS(), 1));
        if (line.getN() > 2 && line.getMeanSquareError() > 0) {
          scatterS = Math.max(scatterS, Math.sqrt(line.getMeanSquareError()));
        }
      }
    }
    return new Alignment(
        "LSL clock offsets",
        0,
        segments,
        offsets.size() > 2 ? 2 * scatterS : Double.NaN,
        offsets.size() + " clock offsets, " + (stretches.size() - 1) + " clock resets");
  }

  /** Warns if the time stamps, apart from their gaps, belie the stream's stated rate. */
  static void checkRate(String stream, double statedHz, double[] timesS, Remarks remarks) {
    if (statedHz == 0 || timesS.length < MIN_SAMPLES_FOR_A_RATE) {
      return;
    }
    double[] stepsS =
        IntStream.range(1, timesS.length).mapToDouble(i -> timesS[i] - timesS[i - 1]).toArray();
    // Samples that come in packets may share a time stamp, so only a long step is a gap.
    double gapS = Math.max(2 * JUMP_S, 10 * ColumnMath.medianSize(stepsS));
    double foundHz =
        1
            / Arrays.stream(stepsS)
                .filter(stepS -> stepS > -JUMP_S && stepS < gapS)
                .average()
                .orElse(0);
    if (Double.isFinite(foundHz) && Math.abs(foundHz / statedHz - 1) > RATE_TOLERANCE) {
      remarks.warn(
          "rate-differs",
          "Stream %s states %s Hz, but its time stamps give %s Hz; the time stamps are used"
              .formatted(
                  Remarks.quote(stream),
                  Numbers.plain(statedHz),
                  Numbers.plain(Numbers.rounded(foundHz, 3))));
    }
  }

  private static List<List<Offset>> stretches(List<Offset> offsets) {
    List<List<Offset>> stretches = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= offsets.size(); i++) {
      if (i == offsets.size()
          || offsets.get(i).timeS() < offsets.get(i - 1).timeS()
          || jumpsAt(offsets, from, i)) {
        stretches.add(offsets.subList(from, i));
        from = i;
      }
    }
    if (stretches.size() > MAX_RESETS) {
      throw new BadInputException(
          "the file is damaged: a stream's clock resets more than " + MAX_RESETS + " times");
    }
    return stretches;
  }

  /** A lasting step in the offset; one wild measurement is not a reset. */
  private static boolean jumpsAt(List<Offset> offsets, int from, int i) {
    double beforeS = offsets.get(i - 1).offsetS();
    double nowS = offsets.get(i).offsetS();
    return Math.abs(nowS - beforeS) > JUMP_S
        && (i + 1 == offsets.size() || Math.abs(offsets.get(i + 1).offsetS() - beforeS) > JUMP_S)
        && (i - 2 < from || Math.abs(nowS - offsets.get(i - 2).offsetS()) > JUMP_S);
  }

  private static boolean isPast(
      List<Offset> stretch, List<Offset> next, double timeS, boolean first) {
    boolean outside =
        timeS > stretch.get(stretch.size() - 1).timeS()
            || (first && distanceS(stretch, timeS) > 60);
    return outside
        && distanceS(next, timeS) < distanceS(stretch, timeS)
        && (first || next.get(0).timeS() > stretch.get(stretch.size() - 1).timeS());
  }

  private static double distanceS(List<Offset> stretch, double timeS) {
    return Math.max(
        0,
        Math.max(stretch.get(0).timeS() - timeS, timeS - stretch.get(stretch.size() - 1).timeS()));
  }

  /** Least squares, repeated without the measurements that a busy network delayed. */
  private static SimpleRegression line(List<Offset> offsets) {
    SimpleRegression line = new SimpleRegression();
    offsets.forEach(offset -> line.addData(offset.timeS(), offset.offsetS()));
    for (int round = 0; round < 3 && offsets.size() > 4; round++) {
      double[] errorsS =
          offsets.stream()
              .mapToDouble(offset -> Math.abs(offset.offsetS() - line.predict(offset.timeS())))
              .toArray();
      double limitS = 4 * ColumnMath.medianSize(errorsS);
      if (limitS > 0) {
        line.clear();
        IntStream.range(0, errorsS.length)
            .filter(i -> errorsS[i] <= limitS)
            .forEach(i -> line.addData(offsets.get(i).timeS(), offsets.get(i).offsetS()));
      }
    }
    return line;
  }
}
