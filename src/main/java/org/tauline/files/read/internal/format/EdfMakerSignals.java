package org.tauline.files.read.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tauline.files.read.internal.format.EdfHeader.Signal;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.internal.ChannelType;

/** The markers and beats that some makers write into the regular signals of an EDF or BDF file. */
final class EdfMakerSignals {
  private static final int TRIGGER_BITS = 0xFFFF;
  private static final int MAX_TRIGGERS = 10_000;

  private EdfMakerSignals() {}

  /** BioSemi writes its trigger inputs to the low bits of a signal, and Faros its button to one. */
  static List<Event> triggers(Signal signal, int sampleBytes, double[] stored, double[] timesS) {
    String name = signal.heading().name();
    if (name.equals("Status") && sampleBytes == 3) {
      return onsets(
          name,
          Arrays.stream(stored).mapToInt(bits -> (int) bits & TRIGGER_BITS).toArray(),
          timesS);
    }
    if (name.equals("Marker")) {
      return onsets(
          name,
          Arrays.stream(stored)
              .mapToInt(count -> (int) Math.round(signal.zero() + signal.gain() * count))
              .toArray(),
          timesS);
    }
    return List.of();
  }

  /** A marker wherever a line leaves its lowest level, or changes from one code to another. */
  private static List<Event> onsets(String name, int[] codes, double[] timesS) {
    int rest = Arrays.stream(codes).min().orElse(0);
    int[] onsets =
        IntStream.range(0, codes.length)
            .filter(i -> codes[i] != rest && (i == 0 || codes[i] != codes[i - 1]))
            .toArray();
    // A signal that changes all the time marks nothing.
    return onsets.length > Math.min(MAX_TRIGGERS, (codes.length + 1) / 2)
        ? List.of()
        : Arrays.stream(onsets)
            .mapToObj(i -> TableEvents.marker(timesS[i], name + " " + codes[i]))
            .toList();
  }

  /** Faros writes each beat's interval into a regular signal "HRV", which is zero in between. */
  static Optional<DataStream> beats(DataStream stream) {
    int index = stream.info().channels().indexOf(new Channel("hrv", "ms"));
    double[] values = index < 0 ? new double[0] : stream.samples().values()[index];
    int[] beats = IntStream.range(0, values.length).filter(i -> values[i] >= 1).toArray();
    double[] timesS =
        Arrays.stream(beats).mapToDouble(i -> stream.samples().arrivalS()[i]).toArray();
    double[] intervalsMs = Arrays.stream(beats).mapToDouble(i -> values[i]).toArray();
    // Intervals are as long as the time between them, which an index of variability is not.
    double ratio =
        ColumnMath.medianSize(
            IntStream.range(1, beats.length)
                .mapToDouble(i -> intervalsMs[i] / 1000 / (timesS[i] - timesS[i - 1]))
                .toArray());
    return Math.abs(ratio - 1) < 0.25
            && ChannelType.RR.isPlausible(ColumnMath.medianSize(intervalsMs))
        ? Optional.of(
            DataStream.of(StreamInfo.of(Channel.RR.name(), 0, Channel.RR), timesS, intervalsMs))
        : Optional.empty();
  }
}
