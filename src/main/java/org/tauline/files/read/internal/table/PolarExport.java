package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;

/** The CSV files of Polar Flow, and the text files of the Polar Sensor Logger app. */
final class PolarExport {
  /** The app heads every sensor's axes X, Y and Z, so only the unit tells the sensor. */
  private static final Map<String, Heading> SENSORS =
      Map.of("G", new Heading("Mag", "gauss"), "dps", new Heading("Gyro", "deg/s"));

  private PolarExport() {}

  static Optional<Dialect> of(Grid grid) {
    if (grid.rows().size() < 2) {
      return Optional.empty();
    }
    Row first = grid.rows().get(0);
    if (first.text(0).equalsIgnoreCase("Phone timestamp")) {
      return dialect(grid, FileFacts.NONE, PolarExport::withSensor);
    }
    if (first.text(1).equals("Sport")
        && first.text(2).equals("Date")
        && first.text(3).equals("Start time")) {
      Row summary = grid.rows().get(1);
      String start = summary.text(2) + " " + summary.text(3);
      // Flow writes the day first in every language.
      return dialect(grid, FileFacts.startingAt(TimeText.stamp(start, true)), PolarExport::inTurns);
    }
    return Optional.empty();
  }

  private static Heading withSensor(Heading heading) {
    Heading sensor = SENSORS.get(heading.unit());
    return sensor != null && heading.name().matches("[XYZ]")
        ? new Heading(sensor.name() + " " + heading.name(), sensor.unit())
        : heading;
  }

  /** Polar counts turns of the pedals or, on foot, strides. */
  private static Heading inTurns(Heading heading) {
    return heading.equals(new Heading("Cadence", "")) ? new Heading("Cadence", "rpm") : heading;
  }

  private static Optional<Dialect> dialect(
      Grid grid, FileFacts facts, UnaryOperator<Heading> meaning) {
    return TableFinder.find(grid)
        .map(
            table -> {
              List<Heading> meant = table.headings().stream().map(meaning).toList();
              return new Dialect("", grid, 0, facts, Optional.of(new Layout(table, meant)));
            });
  }
}
