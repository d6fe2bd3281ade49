package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.Event;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * The CSV files of Delsys's EMGworks and Trigno Discover. Each channel has its own rate, and
 * usually its own column of times, so one row is not one moment.
 */
final class DelsysExport {
  private static final Heading TIME = new Heading("Time", "s");
  private static final Pattern LABEL =
      Pattern.compile(
          "Label: .* Sampling frequency: (\\S+) Number of points: .*? Unit: ?(.*?) ?Domain Unit.*");
  private static final Pattern UNIT_AT_END = Pattern.compile("(.+?) ?\\[([^\\[\\]]*)]");
  private static final Pattern SERIAL_NUMBER = Pattern.compile(" *\\(\\d+\\)$");
  private static final Pattern MOTION = Pattern.compile("\\b(acc|gyro|mag|orientation)");

  /** Of a linked strap or VO2 Master. Its uptake is not in the unit that the heading states. */
  private static final Set<ChannelType> LINKED =
      Set.of(ChannelType.HR, ChannelType.VE, ChannelType.BREATH_RATE);

  /** A column of values, or of times if its heading is {@link #TIME}. */
  private record Column(Heading heading, String signal, double rateHz) {
    boolean isTime() {
      return heading.equals(TIME);
    }

    String stream() {
      String words = signal.toLowerCase(Locale.ROOT);
      if (words.contains("emg")) {
        return "emg";
      }
      return MOTION.matcher(words).find() ? "imu" : "delsys";
    }
  }

  private final Grid grid;
  private final List<Row> rows;
  private final List<Column> columns = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  private DelsysExport(Grid grid) {
    this.grid = grid;
    rows = grid.rows();
  }

  static Optional<Dialect> of(Grid grid) {
    DelsysExport export = new DelsysExport(grid);
    return export.discover().or(export::emgWorks);
  }

  /** "Label:" lines, if there are any, give each channel's rate and unit in the columns' order. */
  private Optional<Dialect> emgWorks() {
    int headingRow = 0;
    List<Matcher> labels = new ArrayList<>();
    for (; headingRow < rows.size() && !isTimeHeading(rows.get(headingRow).text(0)); headingRow++) {
      Matcher label = LABEL.matcher(asWritten(rows.get(headingRow)));
      if (label.matches()) {
        labels.add(label);
      } else if (headingRow > labels.size() + 30) {
        return Optional.empty();
      }
    }
    if (headingRow + 1 >= rows.size()) {
      return Optional.empty();
    }
    Row headings = rows.get(headingRow);
    long channels =
        IntStream.range(0, headings.size()).filter(i -> !isTimeHeading(headings.text(i))).count();
    if (labels.isEmpty() && !headings.text(1).contains(":")) {
      return Optional.empty();
    }
    int channel = 0;
    for (int i = 0; i < headings.size(); i++) {
      if (isTimeHeading(headings.text(i))) {
        columns.add(new Column(TIME, "", 0));
      } else {
        Optional<Matcher> label =
            labels.size() == channels ? Optional.of(labels.get(channel++)) : Optional.empty();
        columns.add(emgWorksColumn(headings.shown(i), label));
      }
    }
    return Optional.of(dialect(headingRow, headingRow + 1, List.of(), Optional.empty()));
  }

  private static Column emgWorksColumn(String heading, Optional<Matcher> label) {
    Matcher both = UNIT_AT_END.matcher(heading);
    String name = both.matches() ? both.group(1) : heading;
    String unit = both.matches() ? both.group(2) : label.map(line -> line.group(2)).orElse("");
    return new Column(
        new Heading(name, usualSpelling(unit)),
        name.substring(name.lastIndexOf(':') + 1),
        label.map(line -> rateHz(line.group(1))).orElse(0.0));
  }

  private static boolean isTimeHeading(String text) {
    return text.matches("X ?\\[s]([._]+\\d+)?") || text.endsWith("Time Series (s)");
  }

  /** A decimal comma or a comma in a label parts the line into cells. */
  private String asWritten(Row row) {
    return row.text(0).startsWith("Label:")
        ? String.join(",", IntStream.range(0, row.size()).mapToObj(row::shown).toList())
        : "";
  }

  /** Under three lines of facts come the sensors, their modes, the channels and their rates. */
  private Optional<Dialect> discover() {
    int modes =
        IntStream.range(1, Math.min(rows.size() - 2, 12))
            .filter(i -> rows.get(i).text(0).startsWith("sensor mode"))
            .findFirst()
            .orElse(-1);
    if (modes < 0) {
      return Optional.empty();
    }
    Row sensors = rows.get(modes - 1);
    Row signals = rows.get(modes + 1);
    int firstRow = modes + 2;
    while (firstRow < rows.size() - 1
        && TableFinder.countValues(rows.get(firstRow), 0, signals.size()) == 0) {
      firstRow++;
    }
    List<Row> data = rows.subList(firstRow, rows.size());
    boolean hasRates = firstRow > modes + 2;
    boolean needsRates = !hasRates && !isTimeHeading(signals.text(0));
    double lengthS = NumberText.parse(fact("collectionlengthseconds", modes));
    String sensor = "";
    for (int i = 0; i < signals.size(); i++) {
      sensor = sensors.isEmpty(i) ? sensor : SERIAL_NUMBER.matcher(sensors.shown(i)).replaceAll("");
      double statedHz = hasRates ? rateHz(rows.get(modes + 2).shown(i)) : 0;
      double rateHz = needsRates && lengthS > 0 ? filledRows(data, i) / lengthS : statedHz;
      columns.add(
          isTimeHeading(signals.text(i))
              ? new Column(TIME, "", 0)
              : discoverColumn(sensor, Heading.of(signals.shown(i)), rateHz));
    }
    if (needsRates && lengthS > 0) {
      String sentence =
          "The file has neither times nor rates, so each channel's samples were spread over its stated length of %s s";
      warnings.add(Problem.of("rate-from-length", sentence.formatted(Numbers.plain(lengthS))));
    }
    List<Event> events = markers(rows.subList(modes + 1, firstRow), data);
    return Optional.of(dialect(modes + 1, firstRow, events, start(fact("datetime", modes))));
  }

  private static Column discoverColumn(String sensor, Heading signal, double rateHz) {
    // Of the other channels a file has one for each sensor.
    boolean isLinked = signal.types().stream().anyMatch(LINKED::contains);
    String name = isLinked ? signal.name() : sensor + ": " + signal.name();
    return new Column(new Heading(name, usualSpelling(signal.unit())), signal.name(), rateHz);
  }

  private String fact(String key, int before) {
    return rows.subList(0, before).stream()
        .filter(row -> Heading.keyOf(row.text(0)).equals(key))
        .map(row -> row.shown(1))
        .findFirst()
        .orElse("");
  }

  /** The date is written as the computer's region has it, and only the American has AM and PM. */
  private static Optional<ClockStart> start(String stamp) {
    return stamp.endsWith("M") ? TimeText.stamp(stamp, false) : TimeText.certainStamp(stamp);
  }

  private static int filledRows(List<Row> data, int column) {
    int count = data.size();
    while (count > 0 && data.get(count - 1).isEmpty(column)) {
      count--;
    }
    return count;
  }

  /** Markers are listed right of the channels, under "Type, Name, Label, Time (s)". */
  private List<Event> markers(List<Row> headings, List<Row> data) {
    for (Row row : headings) {
      for (int i = columns.size() + 1; i < row.size(); i++) {
        int time = i;
        if (row.text(time).equals("Time (s)") && row.text(time - 1).equals("Label")) {
          return data.stream()
              .filter(marker -> !Double.isNaN(TimeText.secondsOrNumber(marker, time)))
              .map(
                  marker ->
                      TableEvents.marker(
                          TimeText.secondsOrNumber(marker, time),
                          marker.shown(marker.isEmpty(time - 1) ? time - 2 : time - 1)))
              .toList();
        }
      }
    }
    return List.of();
  }

  /** 0 for what is no rate, such as the -1 Hz of a channel with irregular samples. */
  private static double rateHz(String text) {
    double rateHz = NumberText.parse(text.replace("Hz", "").strip().replace(',', '.'));
    return StatedRate.isPossible(rateHz) ? rateHz : 0;
  }

  private static String usualSpelling(String unit) {
    return switch (unit) {
      case "G" -> "g";
      case "Volts" -> "V";
      default -> unit;
    };
  }

  private Dialect dialect(
      int headingRow, int firstRow, List<Event> events, Optional<ClockStart> start) {
    TableFinder.Found table = TableFinder.at(grid, headingRow, firstRow);
    List<Heading> meant = columns.stream().map(Column::heading).toList();
    Layout layout = new Layout(table, meant, blocks(), events, warnings);
    return new Dialect("Delsys", grid, 0, FileFacts.startingAt(start), Optional.of(layout));
  }

  /** A column of times serves the channels after it, as long as they have the first one's rate. */
  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    while (from < columns.size()) {
      boolean timed = columns.get(from).isTime() && from + 1 < columns.size();
      Column first = columns.get(timed ? from + 1 : from);
      int to = timed ? from + 2 : from + 1;
      while (timed
          && to < columns.size()
          && !columns.get(to).isTime()
          && columns.get(to).rateHz() == first.rateHz()) {
        to++;
      }
      blocks.add(new Block(first.stream(), from, to, first.rateHz()));
      from = to;
    }
    return blocks;
  }
}
