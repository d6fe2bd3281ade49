package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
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

  private static final int MAX_CELLS_OF_EVENT = 4;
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

  /**
   * At the row's own time if that lies between its neighbours'. Otherwise at the next row's, as
   * Breeze writes an event above the breath that it belongs to.
   */
  static Event amongData(TableRows.Mark mark, int time, TimeColumn times, Heading heading) {
    double[] timesS = times.timesS();
    // The rows after it may have been padding.
    int next = Math.min(mark.nextRow(), timesS.length);
    double nextS = timesS[Math.min(next, timesS.length - 1)];
    double ownS = secondsOf(mark.row(), time, times, heading, false);
    boolean fits = next > 0 && ownS >= timesS[next - 1] && (next == timesS.length || ownS <= nextS);
    return marker(fits ? ownS : nextS, mark.text());
  }

  /** Rows of a time and a text. Under a title such as "Events" they may be in either order. */
  static List<Event> inFooter(List<Row> rows, int time, TimeColumn times, Heading heading) {
    List<Event> events = new ArrayList<>();
    boolean listed = false;
    for (Row row : rows) {
      int[] values = columns(row, column -> TableFinder.isValue(row, column));
      int[] words = columns(row, column -> TableFinder.countWords(row, column, column + 1) == 1);
      if (values.length == 0) {
        // The list may have headings of its own. Another title ends it.
        boolean isTitle = IntStream.of(words).mapToObj(row::text).anyMatch(TableEvents::isTitle);
        listed = isTitle || (listed && words.length > 1);
        continue;
      }
      boolean underTheTimes =
          values[0] == time
              && words.length == 1
              && words[0] == row.size() - 1
              && (values.length == 1 || row.size() <= time + 3);
      if (underTheTimes || (listed && words.length > 0 && values.length <= 2)) {
        int[] withColon = columns(row, column -> row.text(column).matches("\\d.*:\\d.*"));
        int at = underTheTimes || withColon.length == 0 ? values[0] : withColon[0];
        double timeS = secondsOf(row, at, times, heading, listed);
        String text = IntStream.of(words).mapToObj(row::text).collect(Collectors.joining(" "));
        if (Double.isFinite(timeS)) {
          events.add(marker(Math.rint(timeS * 1000) / 1000, text));
        }
      }
    }
    return events;
  }

  private static int[] columns(Row row, IntPredicate test) {
    return IntStream.range(0, row.size()).filter(test).limit(MAX_CELLS_OF_EVENT).toArray();
  }

  private static double secondsOf(
      Row row, int column, TimeColumn times, Heading heading, boolean listed) {
    String text = row.text(column);
    if (text.contains(":")) {
      return times.secondsOf(text);
    }
    char mark = text.contains(",") ? ',' : '.';
    double number = text.isEmpty() ? row.number(column) : NumberText.parse(text, mark);
    Optional<ClockStart> start = times.clockStart().filter(clock -> clock.date().isPresent());
    if (start.isPresent()) {
      return TimeText.unixTime(number)
          .map(moment -> TimeText.between(start.get(), moment))
          .orElse(Double.NaN);
    }
    double likeTheTimesS = number * TimeColumn.secondsPer(times.form());
    if (Double.isFinite(likeTheTimesS) && !(times.form().equals("day") && number >= 0.5)) {
      return likeTheTimesS;
    }
    // Parvo lists its events in decimal minutes, also under a table whose times are m:ss.
    double headedS = number * TimeColumn.secondsPer(heading.unit());
    if (Double.isFinite(headedS) || !listed) {
      return headedS;
    }
    double lastS = times.timesS()[times.timesS().length - 1];
    return number * 60 <= lastS + 60 ? number * 60 : number;
  }
}
