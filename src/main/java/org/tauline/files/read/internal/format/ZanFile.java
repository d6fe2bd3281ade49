package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.files.read.internal.table.Dialect;
import org.tauline.files.read.internal.table.Labels;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.files.read.internal.table.TableReader;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;

/** ZAN's raw files: "P=id,divisor,name" defines each column, and "Bn=" rows hold the breaths. */
final class ZanFile {
  /** The units after division, by parameter number, which is the same in every language. */
  private static final Map<String, String> HEADINGS =
      Map.of(
          "340", "Time (s)",
          "305", "VO2 (L/min)",
          "306", "VCO2 (L/min)",
          "310", "HR (1/min)",
          "300", "VT (L)",
          "311", "Vin (L)",
          "301", "tex (s)",
          "308", "tin (s)",
          "354", "Speed (km/h)",
          "355", "Grade (%)");

  private static final String DATA = "data";
  private static final String LOAD = "339";
  private static final Pattern BREATH = Pattern.compile("B\\d+");

  private ZanFile() {}

  static ImportedFile read(Input in) {
    Sections file = new Sections(in.wholeText());
    List<String[]> parameters =
        file.lines("parameter").stream()
            .filter(line -> line.key().equals("P"))
            .map(ZanFile::parameter)
            .toList();
    List<String> ids = parameters.stream().map(parameter -> parameter[0]).toList();
    double[] divisors =
        parameters.stream().mapToDouble(parameter -> NumberText.parse(parameter[1], '.')).toArray();
    Grid.Builder builder = new Grid.Builder();
    boolean treadmill = false;
    int breaths = 0;
    Tail tail = Tail.of(in.bytes);
    // ZAN writes the start and the phases after the breaths.
    boolean lacksEnd = file.endsIn(DATA) && file.lines("start").isEmpty();
    boolean broken = tail.hasZeros() || file.breaksOffIn(DATA);
    for (Sections.Line line : broken ? file.finishedLines(DATA) : file.lines(DATA)) {
      if (BREATH.matcher(line.key()).matches()) {
        breaths++;
        // The first field of a row is no parameter.
        String[] cells = line.value().split(",", ids.size() + 2);
        Map<String, Double> breath = new HashMap<>();
        for (int column = 0; column < Math.min(ids.size(), cells.length - 1); column++) {
          double value = NumberText.parse(cells[column + 1].strip(), '.') / divisors[column];
          if (Double.isNaN(value)) {
            builder.text(column, cells[column + 1]);
          } else {
            builder.number(column, value);
            breath.put(ids.get(column), value);
          }
        }
        double perMinute =
            60 / (breath.getOrDefault("301", Double.NaN) + breath.getOrDefault("308", Double.NaN));
        builder.number(ids.size(), perMinute);
        // From the inspired volume, as spiro has it; the expired one reads about 10 % higher.
        double volumeL = breath.getOrDefault("311", breath.getOrDefault("300", Double.NaN));
        builder.number(ids.size() + 1, perMinute * volumeL);
        treadmill |= breath.getOrDefault("354", 0.0) > 0;
        builder.endRow(line.number());
      }
    }
    List<String> headings = new ArrayList<>();
    for (String[] parameter : parameters) {
      // On a treadmill the load is the cart's own estimate, not a power that was set.
      headings.add(
          parameter[0].equals(LOAD) && !treadmill
              ? "Power (W)"
              : HEADINGS.getOrDefault(parameter[0], parameter[2]));
    }
    headings.addAll(List.of("BF (1/min)", "VE (L/min)"));
    List<Row> rows = new ArrayList<>(builder.build('\0').rows());
    rows.add(0, Row.ofTexts(1, headings));
    Labels labels = new Labels();
    Stream.concat(file.lines("person").stream(), file.lines("start").stream())
        .limit(200)
        .forEach(line -> labels.add(line.key(), List.of(toTheMinute(line.value()))));
    Dialect dialect = new Dialect("ZAN", new Grid(rows, '\0'), 0, labels.facts());
    ImportedFile read = TableReader.of(dialect, "text", in.options).read();
    List<Event> phases =
        Stream.of("Rest", "Warmup", "Load", "Recovery")
            .map(phase -> TableEvents.marker(NumberText.parse(file.value("start", phase)), phase))
            .filter(event -> Double.isFinite(event.timeS()))
            .toList();
    Recording recording = new Recording(read.recording().streams(), phases);
    ImportedFile whole =
        new ImportedFile(read.format(), recording, read.warnings(), read.facts(), read.table());
    return broken || lacksEnd ? whole.withWarning(tail.warning(breaths + " breaths")) : whole;
  }

  /** ZAN repeats the minutes of a time of day in place of its seconds. */
  private static String toTheMinute(String value) {
    return value.replaceFirst("^(\\d\\d?:(\\d\\d)):\\2$", "$1:00");
  }

  private static String[] parameter(Sections.Line line) {
    String[] parts = line.value().split(",", 3);
    if (parts.length < 3 || !(NumberText.parse(parts[1], '.') > 0)) {
      throw new BadInputException(
          "line " + line.number() + ": a ZAN parameter needs a number, a divisor and a name");
    }
    return parts;
  }
}
