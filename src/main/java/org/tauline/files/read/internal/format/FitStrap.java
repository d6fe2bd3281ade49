package org.tauline.files.read.internal.format;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;

/**
 * The heart rate that a strap stored, as it does under water, and gave to the watch afterwards. The
 * strap has a clock of its own, which the messages that have a time tie to the watch's.
 */
final class FitStrap {
  private static final int FRACTION = 0;
  private static final int COARSE_FRACTION = 1;
  private static final int HEART_RATE = 6;
  private static final int STRAP_TIME = 9;
  private static final int PACKED_STRAP_TIME = 10;
  private static final double TICKS_PER_S = 1024;

  /** How old a beat may be to stand for the heart rate of a record. */
  private static final double MAX_AGE_S = 3;

  private final Points beats = new Points();
  private double ticks = Double.NaN;
  private double zeroS = Double.NaN;
  private int untimed;

  void take(FitMessage message) {
    double[] rates = message.values(HEART_RATE);
    double[] whole = message.values(STRAP_TIME);
    int[] packed = message.twelveBitValues(PACKED_STRAP_TIME);
    double timeS = message.timeS() + fractionS(message);
    for (int i = 0; i < rates.length; i++) {
      boolean timed = true;
      if (i < whole.length && !Double.isNaN(whole[i])) {
        // The strap's clock has 32 bits, and rolls over.
        ticks =
            ticks - whole[i] > 0x1p31 ? FitDecoder.rolledOn(ticks, (long) whole[i], 32) : whole[i];
      } else if (i < packed.length && !Double.isNaN(rates[i])) {
        ticks = FitDecoder.rolledOn(Double.isNaN(ticks) ? 0 : ticks, packed[i], 12);
      } else {
        timed = false;
      }
      boolean anchor = i == 0 && !Double.isNaN(timeS);
      zeroS = anchor && timed ? timeS - ticks / TICKS_PER_S : zeroS;
      double strapS = timed ? zeroS + ticks / TICKS_PER_S : Double.NaN;
      add(anchor ? timeS : strapS, rates[i]);
    }
  }

  private static double fractionS(FitMessage message) {
    double fineS = message.value(FRACTION) / 32_768;
    double fractionS = Double.isNaN(fineS) ? message.value(COARSE_FRACTION) / 256 : fineS;
    return Double.isNaN(fractionS) ? 0 : fractionS;
  }

  private void add(double timeS, double rate) {
    if (rate > 0 && timeS >= 0 && timeS < 0x1p32) {
      beats.add(timeS);
      beats.put(Channel.HR, rate);
    } else if (rate > 0) {
      untimed++;
    }
  }

  /** In FIT's seconds, or NaN. */
  double firstS() {
    return Arrays.stream(beats.timesS()).min().orElse(Double.NaN);
  }

  Optional<DataStream> stream(DoubleUnaryOperator elapsedS, Remarks remarks) {
    if (untimed > 0) {
      remarks.warn(
          "rows-left-out",
          "Left out " + untimed + " of the strap's heart rates, which have no time");
    }
    return beats.size() == 0
        ? Optional.empty()
        : Optional.of(beats.stream("strap", Arrays.stream(beats.timesS()).map(elapsedS).toArray()));
  }

  /** Fills the holes in the records' own heart rate, which would otherwise hide the strap's. */
  static void fillIn(Points records, double[] recordsS, DataStream strap) {
    if (!records.has(Channel.HR.name())) {
      return;
    }
    double[] own = records.values(Channel.HR.name());
    double[] beatsS = strap.samples().arrivalS();
    for (int i = 0; i < own.length; i++) {
      int found = Arrays.binarySearch(beatsS, recordsS[i]);
      int latest = found >= 0 ? found : -found - 2;
      if (!(own[i] > 0) && latest >= 0 && recordsS[i] - beatsS[latest] <= MAX_AGE_S) {
        records.put(i, Channel.HR, strap.samples().values()[0][latest]);
      }
    }
  }
}
