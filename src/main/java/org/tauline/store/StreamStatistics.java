package org.tauline.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.tauline.archive.StreamSummary;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;

/**
 * Running figures of a stream, stored beside it so that a listing reads no samples.
 *
 * @param ends arrival and device time of the first sample, then of the last
 */
record StreamStatistics(long samples, double[] ends, double[] sums, long[] counts) {
  private static final int ENDS = 4;

  static StreamStatistics empty(int channelCount) {
    double[] ends = new double[ENDS];
    Arrays.fill(ends, Double.NaN);
    return new StreamStatistics(0, ends, new double[channelCount], new long[channelCount]);
  }

  /** The figures after one more block, which must not be empty. */
  StreamStatistics plus(SampleBlock block) {
    StreamStatistics more =
        new StreamStatistics(samples + block.size(), ends.clone(), sums.clone(), counts.clone());
    if (samples == 0) {
      more.setEnd(0, block, 0);
    }
    more.setEnd(2, block, block.size() - 1);
    for (int channel = 0; channel < sums.length; channel++) {
      for (double value : block.values()[channel]) {
        if (Double.isFinite(value)) {
          more.sums[channel] += value;
          more.counts[channel]++;
        }
      }
    }
    return more;
  }

  private void setEnd(int end, SampleBlock block, int index) {
    ends[end] = block.arrivalS()[index];
    ends[end + 1] = block.hasDeviceTime() ? block.deviceS()[index] : Double.NaN;
  }

  StreamSummary summary(StreamInfo info, Alignment alignment) {
    return new StreamSummary(
        info,
        alignment,
        samples,
        sessionTimeS(alignment, 0, 0),
        sessionTimeS(alignment, 2, samples - 1),
        IntStream.range(0, sums.length)
            .mapToObj(channel -> sums[channel] / counts[channel])
            .toList());
  }

  private double sessionTimeS(Alignment alignment, int end, long sequence) {
    double[] arrivalS = {ends[end]};
    double[] deviceS = {ends[end + 1]};
    SampleBlock sample = new SampleBlock(sequence, arrivalS, deviceS, new double[0][], Map.of());
    return alignment.sessionTimesS(sample)[0];
  }

  boolean isSameAs(StreamStatistics other) {
    return Arrays.equals(pack(), other.pack());
  }

  byte[] pack() {
    ByteBuffer out =
        ByteBuffer.allocate(Long.BYTES * (1 + ENDS + 2 * sums.length)).putLong(samples);
    Arrays.stream(ends).forEach(out::putDouble);
    Arrays.stream(sums).forEach(out::putDouble);
    Arrays.stream(counts).forEach(out::putLong);
    return out.array();
  }

  static StreamStatistics unpack(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    int channelCount = (packed.length / Long.BYTES - 1 - ENDS) / 2;
    StreamStatistics tally =
        new StreamStatistics(
            in.getLong(), new double[ENDS], new double[channelCount], new long[channelCount]);
    Arrays.setAll(tally.ends, i -> in.getDouble());
    Arrays.setAll(tally.sums, i -> in.getDouble());
    Arrays.setAll(tally.counts, i -> in.getLong());
    return tally;
  }
}
