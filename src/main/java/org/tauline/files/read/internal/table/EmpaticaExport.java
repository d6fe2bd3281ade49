package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;

/**
 * One file of an Empatica E4. It has no headings: the first row is the start in UTC, and the second
 * the rate.
 */
final class EmpaticaExport {
  static final String MAKER = "Empatica";

  private static final double MOST_HZ = 1000;

  /** Each is named like its file. */
  enum Signal {
    HR(1, "HR (bpm)"),
    BVP(64, "BVP"),
    EDA(4, "EDA (\u00B5S)"),
    TEMP(4, "Skin temperature (\u00B0C)"),
    ACC(32, "Acc X (g/64),Acc Y (g/64),Acc Z (g/64)"),
    IBI(0, "Time (s),IBI (s)"),
    TAGS(0, "Time (s),Marker");

    private final double rateHz;
    private final String headings;

    Signal(double rateHz, String headings) {
      this.rateHz = rateHz;
      this.headings = headings;
    }

    /** The one whose name is a word of the file's name, as in "P01_EDA.csv". */
    static Optional<Signal> ofFile(String fileName) {
      List<String> words = List.of(fileName.toUpperCase(Locale.ROOT).split("[^A-Z]+", 0));
      return Arrays.stream(values()).filter(signal -> words.contains(signal.name())).findFirst();
    }

    private List<String> headings() {
      return List.of(headings.split(",", 0));
    }
  }

  private EmpaticaExport() {}

  static Optional<Dialect> of(Grid grid, String fileName) {
    List<Row> rows = grid.rows();
    Optional<ClockStart> start = rows.stream().findFirst().flatMap(row -> moment(row, 0));
    if (start.isEmpty()) {
      return Optional.empty();
    }
    Optional<Signal> named = Signal.ofFile(fileName);
    Row first = rows.get(0);
    if (first.size() == 2 && first.text(1).equals("IBI")) {
      return Optional.of(dialect(Signal.IBI, grid, rows.subList(1, rows.size()), 0, start));
    }
    if (named.equals(Optional.of(Signal.TAGS))
        && rows.stream().allMatch(row -> row.size() == 1 && moment(row, 0).isPresent())) {
      return Optional.of(dialect(Signal.TAGS, grid, tags(rows), 0, start));
    }
    double rateHz = rows.size() < 3 ? Double.NaN : TimeText.secondsOrNumber(rows.get(1), 0);
    if (!(rateHz >= 1 && rateHz <= MOST_HZ) || !isUniform(first) || !isUniform(rows.get(1))) {
      return Optional.empty();
    }
    List<Row> data = rows.subList(2, rows.size());
    return named
        .filter(signal -> signal.rateHz > 0 && signal.headings().size() == first.size())
        .or(() -> byContent(rateHz, data))
        .map(signal -> dialect(signal, grid, data, rateHz, start));
  }

  /** Unix time, or in later exports a date and time. */
  private static Optional<ClockStart> moment(Row row, int column) {
    return TimeText.unixTime(row.number(column))
        .or(() -> TimeText.stamp(row.text(column) + "Z", true));
  }

  private static boolean isUniform(Row row) {
    return IntStream.range(0, row.size()).mapToObj(row::shown).distinct().count() == 1;
  }

  /** Temperature and conductance share a rate, but temperature comes in hundredths of a degree. */
  private static Optional<Signal> byContent(double rateHz, List<Row> data) {
    double[] values = data.stream().mapToDouble(row -> TimeText.secondsOrNumber(row, 0)).toArray();
    boolean isWarmth =
        ColumnMath.medianSize(values) > 15
            && Arrays.stream(values).noneMatch(value -> ColumnMath.tidy(value * 100) % 1 > 0);
    return Arrays.stream(Signal.values())
        .filter(signal -> signal.rateHz == rateHz && signal.headings().size() == data.get(0).size())
        .filter(signal -> signal != (isWarmth ? Signal.EDA : Signal.TEMP))
        .findFirst();
  }

  /** Each press of the button, in seconds from the first, with a text that makes it a marker. */
  private static List<Row> tags(List<Row> rows) {
    ClockStart first = moment(rows.get(0), 0).orElseThrow();
    Grid.Builder tags = new Grid.Builder();
    for (int i = 0; i < rows.size(); i++) {
      double sinceS = TimeText.between(first, moment(rows.get(i), 0).orElseThrow());
      tags.number(0, Math.rint(sinceS * 1000) / 1000);
      tags.text(1, "Tag " + (i + 1));
      tags.endRow(rows.get(i).line());
    }
    return tags.build(',').rows();
  }

  private static Dialect dialect(
      Signal signal, Grid grid, List<Row> data, double rateHz, Optional<ClockStart> start) {
    Row names = Row.ofTexts(1, signal.headings());
    Grid headed =
        new Grid(Stream.concat(Stream.of(names), data.stream()).toList(), grid.delimiter());
    TableFinder.Found table = TableFinder.at(headed, 0, 1);
    String stream = "empatica_" + signal.name().toLowerCase(Locale.ROOT);
    List<Block> blocks = List.of(new Block(stream, 0, names.size(), 0));
    Layout layout = new Layout(table, table.headings(), blocks, List.of(), List.of());
    return new Dialect(MAKER, headed, rateHz, FileFacts.startingAt(start), Optional.of(layout));
  }
}
