package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tauline.files.read.internal.table.ColumnMeanings;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.internal.ChannelType;

/**
 * The channels of a stream whose header gives each a label and a unit. They are understood as a
 * table's columns are.
 *
 * @param unclear whether one has a known name and a unit or size that does not fit it
 */
record DeclaredChannels(List<Channel> channels, double[][] values, boolean unclear) {
  private static final Pattern VOLTS = Pattern.compile("(?i)([munµμ]|milli|micro)?v(olts?)?");

  /** The names used are added to {@code taken}. */
  static DeclaredChannels of(List<Heading> headings, List<double[]> values, Set<String> taken) {
    List<ColumnMeanings.Source> sources = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Heading heading = headings.get(i).clarified();
      Optional<Heading> stated =
          isElectrical(heading, values.get(i))
              ? Optional.of(new Heading(ColumnMeanings.KEEP, ""))
              : Optional.empty();
      sources.add(new ColumnMeanings.Source(i, heading, values.get(i), stated));
    }
    Remarks doubts = new Remarks();
    List<ColumnMeanings.Meaning> meanings = ColumnMeanings.of(sources, taken, doubts);
    return new DeclaredChannels(
        meanings.stream().map(ColumnMeanings.Meaning::channel).toList(),
        meanings.stream().map(ColumnMeanings.Meaning::values).toArray(double[][]::new),
        !doubts.isEmpty());
  }

  /** In EMG, RF is the rectus femoris and no breathing rate. Volts or a sign give that away. */
  private static boolean isElectrical(Heading heading, double[] values) {
    return VOLTS.matcher(heading.unit()).matches()
        || (heading.unit().isEmpty()
            && heading.types().stream().anyMatch(type -> type.is(ChannelType.Trait.PHYSIOLOGICAL))
            && Arrays.stream(values).filter(value -> value < 0).count() > values.length / 4);
  }

  void warn(String streamName, Remarks remarks) {
    if (unclear) {
      remarks.warn(
          "unit-unknown",
          "Stream %s has channels in unclear units; they are kept under names that end in _raw"
              .formatted(Remarks.quote(streamName)));
    }
  }

  DataStream stream(String name, double rateHz, double[] timesS, Remarks remarks) {
    warn(name, remarks);
    return DataStream.of(
        StreamInfo.of(name, rateHz, channels.toArray(Channel[]::new)), timesS, values);
  }
}
