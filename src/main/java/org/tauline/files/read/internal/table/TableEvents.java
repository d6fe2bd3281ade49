package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.Event;

/** Finds markers in a table's columns and in its footer. */
public final class TableEvents {
  /** The source of every event that a file holds, until it is stored under the file's name. */
  static final String SOURCE = "file";

  private static final Set<String> MARKERS =
      Heading.words(
          "marker markers marqueur marcador marcatore markierung event events ereignis comment comments kommentar commentaire note notes annotation");
  private static final Set<String> PHASES = Heading.words("phase fase stage stufe lap lapevent");

  private TableEvents() {}

  public static Event marker(double timeS, String text) {
    return new Event(timeS, Event.Kind.MARKER, SOURCE, text);
  }

  public static List<Event> laps(List<Double> startsS) {
    return IntStream.range(0, startsS.size())
        .mapToObj(i -> marker(startsS.get(i), "Lap " + (i + 1)))
        .toList();
  }

  /** A marker wherever a column of markers is filled, or one of phases changes. */
  static List<Event> inColumn(
      List<Row> rows, int column, Heading heading, boolean stated, double[] timesS) {
    String key = heading.key();
    // Vmax users type markers into the empty column for work.
    boolean sparseWork =
        key.equals("work")
            && heading.unit().isEmpty()
            && rows.stream().filter(row -> !row.isEmpty(column)).count() * 10 < rows.size();
    boolean phases = PHASES.contains(key);
    List<Event> events = new ArrayList<>();
    String previous = "";
    for (int i = 0;
        i < rows.size() && (stated || sparseWork || phases || MARKERS.contains(key));
        i++) {
      Row row = rows.get(i);
      String cell = row.shown(column);
      boolean numeric = row.text(column).isEmpty();
      if (!cell.equalsIgnoreCase(previous)
          && !Cells.isMissing(cell)
          && !cell.equals("0")
          && !(phases && numeric && i == 0)) {
        events.add(marker(timesS[i], numeric ? (heading.name() + " " + cell).strip() : cell));
      }
      previous = phases && cell.isEmpty() ? previous : cell;
    }
    return events;
  }

  /** Whether a text is a word such as "Events", which heads a list of them. */
  static boolean isTitle(String text) {
    return MARKERS.contains(Heading.keyOf(text));
  }

  /** Rows of a time and a text. Under a title such as "Events" they may be in either order. */
  static List<Event> inRows(List<Row> rows, int time, TimeColumn times, Heading heading) {
    List<Event> events = new ArrayList<>();
    boolean listed = false;
    for (Row row : rows) {
      int[] filled = IntStream.range(0, row.size()).filter(i -> !row.isEmpty(i)).limit(5).toArray();
      int[] values = IntStream.of(filled).filter(i -> TableFinder.isValue(row, i)).toArray();
      int[] words =
          IntStream.of(filled).filter(i -> TableFinder.countWords(row, i, i + 1) == 1).toArray();
      if (values.length == 0) {
        listed =
            IntStream.of(words).anyMatch(i -> isTitle(row.text(i))) || (listed && words.length > 1);
        continue;
      }
      boolean afterItsTime =
          values[0] == time
              && words.length == 1
              && words[0] == row.size() - 1
              && (values.length == 1 || row.size() <= time + 3);
      if (afterItsTime || (listed && words.length > 0 && values.length <= 2)) {
        int at =
            IntStream.of(values)
                .filter(i -> row.text(i).contains(":"))
                .findFirst()
                .orElse(values[0]);
        double timeS =
            secondsOf(row, afterItsTime ? time : at, times, listed ? heading : Heading.NONE);
        String text = IntStream.of(words).mapToObj(row::text).collect(Collectors.joining(" "));
        if (Double.isFinite(timeS)) {
          events.add(marker(Math.rint(timeS * 1000) / 1000, text));
        }
      }
    }
    return events;
  }

  /** Parvo lists its events in decimal minutes, also under a table whose times are m:ss. */
  private static double secondsOf(Row row, int column, TimeColumn times, Heading heading) {
    String text = row.text(column);
    if (text.contains(":")) {
      return times.secondsOf(text);
    }
    double number =
        text.isEmpty()
            ? row.number(column)
            : NumberText.parse(text, text.contains(",") ? ',' : '.');
    Optional<ClockStart> moment = TimeText.unixTime(number);
    if (moment.isPresent()) {
      return times
          .clockStart()
          .filter(start -> start.date().isPresent())
          .map(start -> TimeText.between(start, moment.get()))
          .orElse(Double.NaN);
    }
    double secondsEach = TimeColumn.secondsPer(times.form());
    boolean ownUnit = secondsEach > 0 && !(times.form().equals("day") && number >= 0.5);
    return number * (ownUnit ? secondsEach : TimeColumn.secondsPer(heading.unit()));
  }
}
