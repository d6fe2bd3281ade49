package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.StreamInfo;

/**
 * Puts a FIT file's beat intervals on the records' clock. They have no times, and their sum falls
 * behind whenever the strap drops out. But a watch writes them as they come, so the records before
 * and after them say when that was.
 */
final class FitBeats {
  /**
   * Records have whole seconds, and a watch holds a beat for a second or so before it writes it.
   */
  private static final double SLACK_S = 3;

  /** A longer time between two records is a pause. */
  private static final double MAX_RECORD_STEP_S = 10;

  /** The beats that stand between two records, from beat {@code from} on. */
  private record Batch(int from, int nextRecord) {}

  private final DoubleStream.Builder intervals = DoubleStream.builder();
  private final List<Batch> batches = new ArrayList<>();
  private int count;
  private int gaps;
  private double gapsS;
  private double unplacedS;
  private double surplusS;

  void take(FitMessage message, int nextRecord) {
    for (double intervalMs : message.values(0)) {
      if (intervalMs >= 0 && intervalMs < 0xFFFF) {
        if (batches.isEmpty() || batches.get(batches.size() - 1).nextRecord != nextRecord) {
          batches.add(new Batch(count, nextRecord));
        }
        intervals.add(intervalMs);
        ReadLimits.checkValues(2L * ++count);
      }
    }
  }

  /** Each interval at the time of the beat that ends it. */
  Optional<DataStream> stream(double[] recordsS, double[] heartRates, Remarks remarks) {
    double[] intervalsMs = intervals.build().toArray();
    double[] timesS = new double[count];
    double endS = 0;
    for (int i = 0; i < batches.size(); i++) {
      int from = batches.get(i).from;
      int to = i + 1 < batches.size() ? batches.get(i + 1).from : count;
      int next = batches.get(i).nextRecord;
      double afterS = next > 0 ? recordsS[next - 1] : Double.NaN;
      double beforeS = next < recordsS.length ? recordsS[next] : Double.NaN;
      double lengthS = Arrays.stream(intervalsMs, from, to).sum() / 1000;
      boolean writtenLive =
          Double.isNaN(beforeS)
              ? i > 0 && unplacedS == 0
              : lengthS <= beforeS - afterS + 2 * SLACK_S;
      double startS = endS;
      double squeeze = 1;
      if (endS + lengthS < afterS - SLACK_S && writtenLive) {
        // A watch that records seldom may have found the strap only just before its next record.
        startS = Double.isNaN(beforeS) ? afterS : Math.max(afterS, beforeS - lengthS - 1);
        gaps++;
        gapsS += startS - endS;
      } else if (endS + lengthS < afterS - SLACK_S) {
        unplacedS += afterS - endS - lengthS;
      } else if (writtenLive && endS + lengthS > beforeS + SLACK_S && endS <= beforeS + SLACK_S) {
        squeeze = (beforeS + SLACK_S - endS) / lengthS;
        surplusS += (1 - squeeze) * lengthS;
      }
      double sumMs = 0;
      for (int beat = from; beat < to; beat++) {
        sumMs += intervalsMs[beat];
        timesS[beat] = ColumnMath.tidy(startS + squeeze * sumMs / 1000);
      }
      endS = timesS[to - 1] < afterS - SLACK_S ? afterS : timesS[to - 1];
    }
    if (batches.size() == 1 && unplacedS > 0) {
      spreadOverPauses(timesS, recordsS, heartRates);
    }
    warn(remarks);
    return count == 0
        ? Optional.empty()
        : Optional.of(
            DataStream.of(StreamInfo.of(Channel.RR.name(), 0, Channel.RR), timesS, intervalsMs));
  }

  /**
   * For beats that were all written at the end. If the records lack heart rate for as long as the
   * beats fall short, that is where the beats are missing.
   */
  private void spreadOverPauses(double[] timesS, double[] recordsS, double[] heartRates) {
    NavigableMap<Double, Double> lostBy = new TreeMap<>();
    double lostS = 0;
    for (int i = 1; i < recordsS.length; i++) {
      double stepS = recordsS[i] - recordsS[i - 1];
      if (stepS > MAX_RECORD_STEP_S || (stepS > 0 && !(heartRates[i - 1] > 0))) {
        lostBy.put(recordsS[i - 1] - lostS, lostS + stepS);
        lostS += stepS;
      }
    }
    if (lostS > 0 && Math.abs(lostS - unplacedS) <= SLACK_S) {
      Arrays.setAll(
          timesS,
          i ->
              timesS[i]
                  + Optional.ofNullable(lostBy.lowerEntry(timesS[i]))
                      .map(Map.Entry::getValue)
                      .orElse(0.0));
      gaps = lostBy.size();
      gapsS = lostS;
      unplacedS = 0;
    }
  }

  private void warn(Remarks remarks) {
    if (gaps > 0) {
      remarks.warn(
          "beats-missing",
          "Beat intervals are missing for %s s in %s; the later ones keep to the records' clock"
              .formatted(Math.round(gapsS), gaps == 1 ? "one gap" : gaps + " gaps"));
    }
    if (unplacedS > 0) {
      remarks.warn(
          "beats-unplaced",
          "The beat intervals add up to %s s less than the records, and the file does not show where they are missing, so their times may be that much too early"
              .formatted(Math.round(unplacedS)));
    }
    if (surplusS > SLACK_S) {
      remarks.warn(
          "beats-surplus",
          "The beat intervals add up to %s s more than the records, so some are repeated or wrong; their times keep to the records' clock"
              .formatted(Math.round(surplusS)));
    }
  }
}
