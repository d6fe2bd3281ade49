package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.internal.format.EdfHeader.Signal;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamInfo;
import org.tauline.text.BadInputException;
import org.tauline.text.Names;
import org.tauline.text.Numbers;

/**
 * EDF, EDF+ and their 24-bit form BDF. Each record holds the same span of time for every signal,
 * and the signals of one rate become one stream.
 */
final class EdfFile {
  private static final List<Channel> AXES =
      List.of(Channel.ACCELERATION_X, Channel.ACCELERATION_Y, Channel.ACCELERATION_Z);

  /** Writers round the start of a record. */
  private static final double START_TOLERANCE_S = 0.001;

  private final byte[] bytes;
  private final EdfHeader header;
  private final Remarks remarks = new Remarks();
  private final Set<String> streamNames = new HashSet<>();
  private final Set<String> channelNames = new HashSet<>();
  private final List<DataStream> streams = new ArrayList<>();
  private final List<Event> markers = new ArrayList<>();

  private EdfFile(byte[] bytes) {
    this.bytes = bytes;
    this.header = EdfHeader.of(bytes);
  }

  static ImportedFile read(byte[] bytes) {
    return new EdfFile(bytes).read();
  }

  private ImportedFile read() {
    Map<Integer, List<Signal>> byRate =
        header.signals().stream()
            .filter(signal -> signal.samples() > 0 && !signal.holdsAnnotations())
            .collect(
                Collectors.groupingBy(Signal::samples, LinkedHashMap::new, Collectors.toList()));
    if (byRate.isEmpty()) {
      throw new BadInputException(
          "this " + header.format() + " file holds no signal, only annotations or nothing");
    }
    if (!(header.recordS() > 1e-9 && header.recordS() < 1e6)) {
      throw new BadInputException(
          "the file is damaged: its header gives no valid duration of a record");
    }
    int records = wholeRecords();
    ReadLimits.checkValues(
        records
            * byRate.entrySet().stream()
                .mapToLong(rate -> rate.getKey() * (rate.getValue().size() + 1L))
                .sum());
    EdfAnnotations annotations = EdfAnnotations.of(bytes, header, records);
    markers.addAll(annotations.markers());
    double[] startsS = startsS(annotations.recordStartsS());
    byRate.values().forEach(signals -> addStream(signals, startsS));
    markers.sort(Comparator.comparingDouble(Event::timeS));
    return new ImportedFile(
        header.format(),
        new Recording(streams, markers),
        remarks.warnings(),
        FileFacts.startingAt(header.start()));
  }

  private int wholeRecords() {
    Tail tail = Tail.of(bytes);
    int size = header.recordBytes();
    long stated = header.statedRecords();
    int padding =
        header.signals().stream()
            .filter(Signal::holdsAnnotations)
            .mapToInt(signal -> signal.samples() * header.sampleBytes())
            .sum();
    int records =
        tail.wholeRecords(header.dataStart(), size, stated < 0 ? Long.MAX_VALUE : stated, padding);
    // A recorder that lost power may have left the count as it was some time before.
    if (records == stated && header.dataStart() + (stated + 1) * size <= tail.end() + padding) {
      records =
          Math.max(records, tail.wholeRecords(header.dataStart(), size, Long.MAX_VALUE, padding));
    }
    if (records == 0) {
      throw new BadInputException(
          "the file is cut short before the end of its first record; export it again");
    }
    boolean zerosFollow =
        tail.hasZeros() && bytes.length > header.dataStart() + (long) records * size;
    if (records != stated || zerosFollow) {
      // The zeros that pad a last record's annotations are no fault.
      (zerosFollow ? tail : new Tail(bytes, bytes.length))
          .warn(remarks, (records < stated ? records + " of " + stated : records) + " records");
    }
    tail.warnOfKeptZeros(header.dataStart(), size, records, padding, remarks);
    return records;
  }

  /** Each record follows the last, unless its annotation says that it starts later. */
  private double[] startsS(double[] statedS) {
    double[] startsS = new double[statedS.length];
    int runStart = 0;
    int gaps = 0;
    int doubtful = 0;
    startsS[0] = Double.isNaN(statedS[0]) ? 0 : statedS[0];
    for (int i = 1; i < startsS.length; i++) {
      startsS[i] = startsS[runStart] + (i - runStart) * header.recordS();
      boolean fitsNext = i + 1 == statedS.length || !(statedS[i + 1] < statedS[i]);
      if (statedS[i] > startsS[i] + START_TOLERANCE_S && fitsNext) {
        startsS[i] = statedS[i];
        runStart = i;
        gaps++;
      } else if (Math.abs(statedS[i] - startsS[i]) > START_TOLERANCE_S
          || (Double.isNaN(statedS[i]) && header.kind().equals("+D"))) {
        doubtful++;
      }
    }
    double lastS = startsS[startsS.length - 1];
    Gaps.warn(gaps, lastS - startsS[0] - (startsS.length - 1) * header.recordS(), "", remarks);
    if (doubtful > 0) {
      remarks.warn(
          "times-out-of-order",
          "The start of %s of the records is missing or out of order; each was made to follow the one before"
              .formatted(doubtful));
    }
    return startsS;
  }

  private void addStream(List<Signal> signals, double[] startsS) {
    int samples = signals.get(0).samples();
    double rateHz = samples / header.recordS();
    double[] timesS = new double[startsS.length * samples];
    Arrays.setAll(timesS, i -> startsS[i / samples] + i % samples / rateHz);
    List<Heading> headings = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (Signal signal : signals) {
      double[] values = stored(signal, startsS.length);
      markers.addAll(EdfMakerSignals.triggers(signal, header.sampleBytes(), values, timesS));
      ReadLimits.checkMarkers(markers.size());
      if (Double.isNaN(signal.zero())) {
        remarks.warn(
            "unit-unknown",
            "Signal %s has no valid range in the header, so it stays in raw counts"
                .formatted(Remarks.quote(signal.heading().name())));
        headings.add(new Heading(signal.heading().name(), "counts"));
      } else {
        Arrays.setAll(values, i -> signal.zero() + signal.gain() * values[i]);
        headings.add(signal.heading());
      }
      columns.add(values);
    }
    DeclaredChannels declared = DeclaredChannels.of(headings, columns, channelNames);
    String name = Names.unique(streamName(declared.channels(), rateHz), streamNames);
    DataStream stream = declared.stream(name, ColumnMath.tidy(rateHz), timesS, remarks);
    streams.add(stream);
    EdfMakerSignals.beats(stream)
        .filter(beats -> channelNames.add(Channel.RR.name()))
        .map(
            beats -> beats.withInfo(beats.info().withName(Names.unique(beats.name(), streamNames))))
        .ifPresent(streams::add);
  }

  private double[] stored(Signal signal, int records) {
    double[] values = new double[records * signal.samples()];
    int width = header.sampleBytes();
    int recordBytes = header.recordBytes();
    for (int i = 0; i < values.length; i++) {
      int at =
          header.dataStart()
              + i / signal.samples() * recordBytes
              + signal.offset()
              + i % signal.samples() * width;
      int low = (bytes[at] & 0xFF) | ((bytes[at + 1] & 0xFF) << 8);
      values[i] = width == 2 ? (short) low : low | (bytes[at + 2] << 16);
    }
    return values;
  }

  private static String streamName(List<Channel> channels, double rateHz) {
    if (channels.contains(Channel.VO2)) {
      return StreamInfo.BREATHS;
    }
    if (channels.size() == 1) {
      return channels.get(0).name();
    }
    return AXES.containsAll(channels)
        ? "acceleration"
        : Heading.channelName("signals " + Numbers.plain(Numbers.rounded(rateHz, 3)) + "hz");
  }
}
