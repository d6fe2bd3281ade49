package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.grid.Row;
import org.tauline.files.read.internal.table.Cells;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.TableFinder;
import org.tauline.files.read.internal.table.TableReader;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Names;
import org.tauline.text.Problem;
import org.tauline.text.TextFiles;
import org.tauline.text.Warnings;

/** Hexoskin's export of one file a channel, as WAV or as CSV without headings. */
public final class HexoskinExport {
  public static final String INFO = "info.json";
  private static final String COUNTS = "counts";
  private static final double G_PER_COUNT = 1 / 256.0;

  private record Scale(Channel channel, double factor) {}

  private static final Map<String, Scale> SCALES =
      Map.of(
          "heart_rate", new Scale(Channel.HR, 1),
          "breathing_rate", new Scale(Channel.BREATH_RATE, 1),
          "cadence", new Scale(Channel.CADENCE, 1),
          "activity", new Scale(Channel.ACCELERATION, G_PER_COUNT),
          "acceleration_x", new Scale(Channel.ACCELERATION_X, G_PER_COUNT),
          "acceleration_y", new Scale(Channel.ACCELERATION_Y, G_PER_COUNT),
          "acceleration_z", new Scale(Channel.ACCELERATION_Z, G_PER_COUNT));

  private static final Pattern UNSCALED =
      Pattern.compile(
          "ecg_i+|respiration_(thoracic|abdominal)|(minute_ventilation|tidal_volume)(_adjusted)?");

  private static final Pattern RESTS_AT_ZERO =
      Pattern.compile(
          "cadence|activity|breathing_rate|(minute_ventilation|tidal_volume).*|.*(quality|status)");

  private HexoskinExport() {}

  static boolean isChannel(String fileName) {
    return SCALES.containsKey(stem(fileName)) || UNSCALED.matcher(stem(fileName)).matches();
  }

  public static boolean isExport(List<String> names) {
    boolean hasInfo =
        names.stream().anyMatch(name -> stem(name).equals("info") && name.endsWith(INFO));
    boolean hasData =
        names.stream().anyMatch(name -> isChannel(name) || stem(name).equals("rr_interval"));
    return (hasInfo && hasData)
        || names.stream().anyMatch(name -> isChannel(name) && name.endsWith(".wav"));
  }

  private static String stem(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return Heading.channelName(
        name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name);
  }

  /** A whole export. A channel that comes in both forms is taken from its WAV file. */
  public static ImportedFile read(List<String> names, Function<String, byte[]> content) {
    if (names.stream().filter(name -> name.endsWith(INFO)).count() > 1) {
      throw new BadInputException(
          "it holds several Hexoskin records; unpack it and give one folder");
    }
    Set<String> waves =
        names.stream()
            .filter(name -> name.endsWith(".wav"))
            .map(HexoskinExport::stem)
            .collect(Collectors.toSet());
    List<DataStream> streams = new ArrayList<>();
    Warnings warnings = new Warnings();
    Set<String> taken = new HashSet<>();
    Optional<ClockStart> start = Optional.empty();
    for (String name : names) {
      try {
        if (name.endsWith(INFO)) {
          double startS =
              Json.parse(INFO, TextFiles.decode(content.apply(name))).path("start").asDouble()
                  / 256;
          start =
              startS > 0 && startS < 1e10 ? Optional.of(ClockStart.utc(startS)) : Optional.empty();
        } else if (name.endsWith(".wav")
            || (name.endsWith(".csv")
                && !waves.contains(stem(name))
                && !stem(name).equals("statistics"))) {
          Input in = new Input(name, content.apply(name), null, ReadOptions.DEFAULTS);
          ImportedFile part = name.endsWith(".wav") ? wave(in) : table(in);
          for (DataStream stream : part.recording().streams()) {
            streams.add(stream.withInfo(stream.info().withName(Names.unique(stem(name), taken))));
          }
          warnings.addAll(part.warnings());
          Warnings.problemsOf(part.table().questions())
              .forEach(why -> warnings.add(leftOut(name, why)));
        }
      } catch (BadInputException e) {
        if (isChannel(name)) {
          throw new BadInputException(e.problem().prefixed(name + ": "), e);
        }
        warnings.add(leftOut(name, e.problem()));
      }
    }
    return new ImportedFile(
        "Hexoskin",
        new Recording(withAxesJoined(streams), List.of()),
        warnings,
        FileFacts.startingAt(start));
  }

  /** Without the remedy, as no mapping applies to a part of an export. */
  private static Problem leftOut(String name, Problem reason) {
    return Problem.of("part-left-out", "Left out " + name + ": " + reason.sentence());
  }

  private static List<DataStream> withAxesJoined(List<DataStream> streams) {
    List<DataStream> axes =
        streams.stream()
            .filter(stream -> stream.name().matches("acceleration_[xyz]"))
            .filter(stream -> stream.info().channels().size() == 1)
            .toList();
    double[] timesS = axes.isEmpty() ? new double[0] : axes.get(0).samples().arrivalS();
    if (axes.size() < 2
        || !axes.stream().allMatch(axis -> Arrays.equals(axis.samples().arrivalS(), timesS))) {
      return streams;
    }
    Channel[] channels =
        axes.stream().map(axis -> axis.info().channels().get(0)).toArray(Channel[]::new);
    double[][] values =
        axes.stream().map(axis -> axis.samples().values()[0]).toArray(double[][]::new);
    StreamInfo info = StreamInfo.of("acceleration", axes.get(0).info().rateHz(), channels);
    List<DataStream> joined = new ArrayList<>(streams);
    joined.removeAll(axes);
    joined.add(DataStream.of(info, timesS, values));
    return joined;
  }

  /** Whether this is a channel's CSV file, which only its name explains. */
  static boolean isBareTable(Input in) {
    if (!in.options.columns().isEmpty() || !isChannel(in.name)) {
      return false;
    }
    List<Row> rows = in.wholeRows().grid().rows();
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> TableFinder.isPairOfValues(row) && !row.text(0).contains(":"));
  }

  static ImportedFile table(Input in) {
    if (!isBareTable(in)) {
      return TableReader.ofText(in.text(), in.name, in.options).read();
    }
    double[][] columns = Cells.bareColumns(in.wholeRows().grid());
    ImportedFile read = channel(in.name, "text", columns[0], columns[1]);
    for (Problem warning : in.wholeRows().warnings()) {
      read = read.withWarning(warning);
    }
    return read;
  }

  static ImportedFile wave(Input file) {
    WaveFile wave = WaveFile.read(file.bytes, !RESTS_AT_ZERO.matcher(stem(file.name)).matches());
    // The maker's CSV files put a value of each second at that second's end.
    double[] timesS =
        ColumnMath.regularTimesS(wave.counts().length, wave.rateHz() == 1 ? 1 : 0, wave.rateHz());
    ImportedFile read = channel(file.name, "WAV", timesS, wave.counts());
    return wave.whole()
        ? read
        : read.withWarning(
            Tail.of(file.bytes).warning(timesS.length + " samples of " + stem(file.name)));
  }

  private static ImportedFile channel(
      String fileName, String container, double[] timesS, double[] counts) {
    String stem = stem(fileName).isEmpty() ? "signal" : stem(fileName);
    Scale scale =
        SCALES.getOrDefault(stem, new Scale(new Channel(ChannelType.rawName(stem), COUNTS), 1));
    Remarks remarks = new Remarks();
    if (stem.startsWith("minute_ventilation")) {
      remarks.warn(
          "unit-unknown",
          stem
              + " is in raw counts, whose scale is not known, so it is not used as ve; Hexoskin's CSV export has it in mL/min");
    }
    StreamInfo info = StreamInfo.of(stem, ColumnMath.rateHz(timesS), scale.channel());
    DataStream stream = DataStream.of(info, timesS, ColumnMath.scaled(counts, scale.factor()));
    return new ImportedFile(
        (isChannel(fileName) ? "Hexoskin" : "Signal") + " (" + container + ")",
        Recording.of(stream),
        remarks.warnings(),
        FileFacts.NONE);
  }
}
