package org.tauline.files.read.internal.format;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tauline.files.read.internal.table.ClockJumps;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.StreamInfo;

/** Collects timed points whose channels come and go, as a watch's do. */
final class Points {
  private static final int MAX_CHANNELS = 200;

  /** One value a point, NaN where it has none. */
  record Column(Channel channel, double[] values) {}

  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final BitSet partStarts = new BitSet();
  private double[] timesS = new double[256];
  private int size;

  /** Starts the next point. */
  void add(double timeS) {
    ReadLimits.checkValues((size + 1L) * (columns.size() + 1));
    if (size == timesS.length) {
      timesS = Arrays.copyOf(timesS, size * 2);
      columns.replaceAll((name, column) -> lengthened(column, timesS.length));
    }
    timesS[size++] = timeS;
  }

  /** The next point begins another activity or track, which may have been recorded earlier. */
  void startPart() {
    partStarts.set(size);
  }

  /** Sets a value of the latest point. */
  void put(Channel channel, double value) {
    put(size - 1, channel, value);
  }

  void put(int point, Channel channel, double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    Column column = columns.get(channel.name());
    if (column == null && columns.size() < MAX_CHANNELS) {
      ReadLimits.checkValues(size * (columns.size() + 2L));
      column = lengthened(new Column(channel, new double[0]), timesS.length);
      columns.put(channel.name(), column);
    }
    if (column != null) {
      column.values[point] = value;
    }
  }

  /** Puts other columns in the place of one, once all points are there. */
  void replace(Channel channel, List<Column> others) {
    List<Column> before = List.copyOf(columns.values());
    columns.clear();
    for (Column column : before) {
      (column.channel.equals(channel) ? others : List.of(column))
          .forEach(kept -> columns.putIfAbsent(kept.channel.name(), kept));
    }
  }

  int size() {
    return size;
  }

  boolean has(String channelName) {
    return columns.containsKey(channelName);
  }

  /** A copy, which is all NaN if there is no such channel. */
  double[] values(String channelName) {
    Column none = new Column(new Channel(channelName, ""), new double[0]);
    return lengthened(columns.getOrDefault(channelName, none), size).values;
  }

  double[] timesS() {
    return Arrays.copyOf(timesS, size);
  }

  /** Some apps write one channel after another, which takes the time back with no fault. */
  ClockJumps clock(double[] pointsS) {
    return ClockJumps.in(
        pointsS,
        ClockJumps.MIN_FALL_S,
        i ->
            !partStarts.get(i)
                && columns.values().stream()
                    .anyMatch(column -> !Double.isNaN(column.values[i - 1] + column.values[i])));
  }

  /** The points in the order of the given times. */
  DataStream stream(String name, double[] elapsedS) {
    IntStream all = IntStream.range(0, size);
    int[] order =
        IntStream.range(1, size).allMatch(i -> elapsedS[i] >= elapsedS[i - 1])
            ? all.toArray()
            : all.boxed()
                .sorted(Comparator.comparingDouble(i -> elapsedS[i]))
                .mapToInt(i -> i)
                .toArray();
    double[] times = inOrder(elapsedS, order);
    Channel[] channels = columns.values().stream().map(Column::channel).toArray(Channel[]::new);
    return DataStream.of(
        StreamInfo.of(name, ColumnMath.rateHz(times), channels),
        times,
        columns.values().stream()
            .map(column -> inOrder(column.values, order))
            .toArray(double[][]::new));
  }

  private static double[] inOrder(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }

  private static Column lengthened(Column column, int length) {
    double[] values = Arrays.copyOf(column.values, length);
    Arrays.fill(values, Math.min(column.values.length, length), length, Double.NaN);
    return new Column(column.channel, values);
  }
}
