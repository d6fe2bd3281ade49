package org.tauline.analysis.internal.hand;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tauline.protocol.internal.hand.HandColumns;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.signal.Series;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Numbers;

/** Finds values that were taken by hand and came in a file, such as a sheet of lactate and RPE. */
final class FileValues {
  /** Below the number of any typed value, which therefore corrects a file's. */
  private static final int NUMBER = 0;

  private FileValues() {}

  static List<HandValue> of(Recording recording) {
    List<HandValue> values = new ArrayList<>();
    for (DataStream stream : recording.streams()) {
      if (!stream.name().equals(StreamInfo.BREATHS) && !stream.info().isFast()) {
        values.addAll(of(stream));
      }
    }
    return values;
  }

  /** A second column of one kind, as of RPE for the legs and for breathing, keeps its own name. */
  private static List<HandValue> of(DataStream stream) {
    List<HandValue> values = new ArrayList<>();
    Set<String> found = new HashSet<>();
    for (Channel channel : stream.info().channels()) {
      HandColumns.quantity(channel)
          .map(
              kind ->
                  found.add(kind.name())
                      ? kind
                      : HandQuantity.stored(ownName(channel, kind), channel.unit()))
          .ifPresent(quantity -> values.addAll(of(stream, channel, quantity)));
    }
    return values;
  }

  private static String ownName(Channel channel, HandQuantity kind) {
    return channel.name().equals(kind.name()) ? kind.name() + "_2" : channel.name();
  }

  private static List<HandValue> of(DataStream stream, Channel channel, HandQuantity quantity) {
    Series column = stream.series(channel.name()).orElse(Series.EMPTY);
    // Sheets have zero for a value that was not taken, but zero is a point on the CR10 scale.
    Series taken = quantity.equals(HandQuantity.CR10) ? column : column.positive();
    if (taken.size() > HandColumns.MAX_VALUES) {
      return List.of();
    }
    List<HandValue> values = new ArrayList<>();
    for (int i = 0; i < taken.size(); i++) {
      double timeS = taken.timeS(i);
      String value = Numbers.plain(taken.value(i));
      if (quantity.equals(HandQuantity.BLOOD_PRESSURE)) {
        value += diastolic(stream, timeS).map(mmHg -> "/" + Numbers.plain(mmHg)).orElse("");
      }
      values.add(new HandValue(quantity, value, timeS, Optional.empty(), NUMBER));
    }
    return values;
  }

  private static Optional<Double> diastolic(DataStream stream, double timeS) {
    return stream.info().channels().stream()
        .filter(channel -> HandColumns.isDiastolic(channel))
        .flatMap(channel -> stream.series(channel.name()).stream())
        .map(all -> all.positive().between(timeS, timeS + TestTimes.SAME_S))
        .filter(found -> !found.isEmpty())
        .map(found -> found.value(0))
        .findFirst();
  }
}
