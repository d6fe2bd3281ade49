package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.Sport;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.files.read.internal.table.TimeText;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;

/** Polar's HRM files, versions 1.02 to 1.07. */
final class PolarFile {
  private static final int BEAT_INTERVALS = 238;
  private static final int LAPS_ONLY = 204;

  private static final String DATA = "hrdata";

  /**
   * XTrainer, S510, S520, S710, S725 and the CS series have a cadence sensor only for a bicycle.
   */
  private static final Set<String> BICYCLE_MONITORS =
      Set.of("4", "6", "10", "12", "23", "33", "34", "35");

  /** RS400 and RS800, which are made for running. */
  private static final Set<String> RUNNING_MONITORS = Set.of("36", "37");

  private record Column(Channel channel, double factor) {}

  private PolarFile() {}

  static ImportedFile read(Input in) {
    Sections file = new Sections(in.wholeText());
    double intervalS = NumberText.parse(file.value("params", "Interval"));
    if (!(intervalS > 0) || intervalS == LAPS_ONLY || file.lines(DATA).isEmpty()) {
      throw new BadInputException("this Polar file has no samples, or no Interval for them");
    }
    List<Column> columns =
        intervalS == BEAT_INTERVALS ? List.of(new Column(Channel.RR, 1)) : columns(file);
    Remarks remarks = new Remarks();
    Points points = new Points();
    double timeS = intervalS == BEAT_INTERVALS ? 0 : -intervalS;
    Tail tail = Tail.of(in.bytes);
    boolean cut = tail.hasZeros() || isCut(file, intervalS);
    for (Sections.Line line : cut ? file.finishedLines(DATA) : file.lines(DATA)) {
      double[] cells =
          Arrays.stream(line.text().split("\\s+", columns.size() + 1))
              .mapToDouble(NumberText::parse)
              .toArray();
      if (Double.isNaN(cells[0])) {
        remarks.warn(
            "not-a-number",
            "Line %s: %s is not a number and counts as missing"
                .formatted(line.number(), Remarks.quote(line.text())));
      }
      double beatS = Double.isNaN(cells[0]) ? 0 : cells[0] / 1000;
      timeS += intervalS == BEAT_INTERVALS ? beatS : intervalS;
      points.add(ColumnMath.tidy(timeS));
      for (int i = 0; i < Math.min(cells.length, columns.size()); i++) {
        points.put(columns.get(i).channel(), cells[i] * columns.get(i).factor());
      }
    }
    if (points.size() == 0) {
      throw new BadInputException("the file is cut short before its first sample; export it again");
    }
    if (cut) {
      tail.warn(remarks, points.size() + " samples");
    }
    Sport sport = sport(file, points);
    WatchCadence.name(points, point -> sport, remarks);
    List<Event> laps = new ArrayList<>();
    for (Sections.Line line : file.lines("inttimes")) {
      double lapS = TimeText.seconds(line.text().split("\\s", 2)[0]);
      if (!Double.isNaN(lapS)) {
        laps.add(TableEvents.marker(lapS, "End of lap " + (laps.size() + 1)));
      }
    }
    String start =
        file.value("params", "Date").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3")
            + " "
            + file.value("params", "StartTime");
    DataStream stream =
        points.stream(intervalS == BEAT_INTERVALS ? Channel.RR.name() : "polar", points.timesS());
    FileFacts facts = FileFacts.startingAt(TimeText.stamp(start, true));
    return new ImportedFile(
        "Polar HRM", new Recording(List.of(stream), laps), remarks.warnings(), facts);
  }

  /** Whether the samples stop before the stated length, or in the middle of a line. */
  private static boolean isCut(Sections file, double intervalS) {
    List<Sections.Line> lines = file.lines(DATA);
    double lengthS = TimeText.seconds(file.value("params", "Length"));
    if (Double.isNaN(lengthS)) {
      return file.breaksOffIn(DATA);
    }
    if (intervalS != BEAT_INTERVALS) {
      return (lines.size() + (file.breaksOffIn(DATA) ? 0 : 2)) * intervalS < lengthS;
    }
    double sumMs =
        lines.stream()
            .mapToDouble(line -> NumberText.parse(line.text()))
            .filter(Double::isFinite)
            .sum();
    return sumMs / 1000 < (file.breaksOffIn(DATA) ? lengthS : 0.98 * lengthS - 5);
  }

  /** An HRM file names no sport, but some monitors serve only one. */
  private static Sport sport(Sections file, Points points) {
    String monitor = file.value("params", "Monitor");
    if (BICYCLE_MONITORS.contains(monitor) || points.has(Channel.POWER.name())) {
      return Sport.CYCLING;
    }
    boolean moves = ColumnMath.medianSize(points.values(Channel.SPEED.name())) > 0;
    return RUNNING_MONITORS.contains(monitor) && !moves ? Sport.ON_FOOT : Sport.UNKNOWN;
  }

  /** One digit of SMode stands for each optional column; before version 1.06, Mode has three. */
  private static List<Column> columns(Sections file) {
    String mode = file.value("params", "SMode");
    String old = file.value("params", "Mode");
    if (mode.isEmpty() && old.length() == 3) {
      String cadenceOrAltitude = Map.of('0', "10", '1', "01").getOrDefault(old.charAt(0), "00");
      mode = old.charAt(1) + cadenceOrAltitude + "0000" + old.charAt(2);
    }
    boolean imperial = mode.startsWith("1", 7);
    double metresPer = imperial ? 0.3048 : 1;
    // Version 1.02 stores altitude in tens.
    double altitudeStep = file.value("params", "Version").equals("102") ? 10 : 1;
    List<Column> optional =
        List.of(
            new Column(Channel.SPEED, imperial ? 0.044704 : 1 / 36.0),
            new Column(WatchCadence.AS_WRITTEN, 1),
            new Column(new Channel("altitude", "m"), metresPer * altitudeStep),
            new Column(Channel.POWER, 1),
            new Column(new Channel("balance_and_pedalling_index", ""), 1));
    List<Column> columns = new ArrayList<>(List.of(new Column(Channel.HR, 1)));
    for (int i = 0; i < optional.size(); i++) {
      if (mode.startsWith("1", i)) {
        columns.add(optional.get(i));
      }
    }
    return columns;
  }
}
