package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Names;

/** Puts the streams of one file on one clock, and joins those that have the same times. */
final class SameTimes {
  private SameTimes() {}

  /** The streams in their order, each with a name of its own. */
  static List<DataStream> joined(List<DataStream> streams) {
    List<DataStream> joined = new ArrayList<>();
    for (DataStream stream : streams) {
      IntStream.range(0, joined.size())
          .filter(i -> belongTogether(joined.get(i), stream))
          .findFirst()
          .ifPresentOrElse(
              i -> joined.set(i, both(joined.get(i), stream)), () -> joined.add(stream));
    }
    Set<String> names = new HashSet<>();
    return joined.stream()
        .map(stream -> stream.withInfo(stream.info().withName(Names.unique(stream.name(), names))))
        .toList();
  }

  static DataStream delayed(DataStream stream, double byS) {
    if (byS == 0) {
      return stream;
    }
    SampleBlock samples = stream.samples();
    double[] timesS =
        Arrays.stream(samples.arrivalS()).map(timeS -> ColumnMath.tidy(timeS + byS)).toArray();
    return new DataStream(
        stream.info(),
        stream.alignment(),
        SampleBlock.of(timesS, samples.values()).withTexts(samples.texts()));
  }

  private static boolean belongTogether(DataStream first, DataStream other) {
    return first.name().equals(other.name())
        && other.samples().texts().isEmpty()
        && other.info().channels().stream().allMatch(one -> first.info().indexOf(one.name()) < 0)
        && Arrays.equals(first.samples().arrivalS(), other.samples().arrivalS());
  }

  private static DataStream both(DataStream first, DataStream other) {
    StreamInfo info = first.info();
    List<Channel> channels =
        Stream.concat(info.channels().stream(), other.info().channels().stream()).toList();
    double[][] values =
        Stream.concat(Stream.of(first.samples().values()), Stream.of(other.samples().values()))
            .toArray(double[][]::new);
    return new DataStream(
        new StreamInfo(info.name(), channels, info.rateHz(), info.origin(), info.metadata()),
        first.alignment(),
        SampleBlock.of(first.samples().arrivalS(), values).withTexts(first.samples().texts()));
  }
}
