package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.Event;
import org.tauline.text.Problem;

/**
 * The CSV files of Vicon Nexus and the older Workstation. Each section has a title, a rate and its
 * own table. The tables are moved side by side, so that every column has one number for mappings
 * and messages.
 */
final class ViconExport {
  static final String MAKER = "Vicon";

  /** Workstation's heading for frames, which count from 1. */
  static final String FIELD = "Field #";

  private static final int BANNER_ROWS = 12;
  private static final Set<String> TITLES =
      Heading.words(
          "analog devices trajectories modeloutputs joints segments objects events gaitcycleparameters analysis");

  private final List<Heading> headings = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<Row> data = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  private ViconExport() {}

  static Optional<Dialect> of(Grid grid) {
    List<Row> rows = grid.rows();
    if (rows.stream().limit(BANNER_ROWS).noneMatch(ViconExport::isTelling)
        || rows.stream().noneMatch(ViconExport::isFrameHeading)) {
      return Optional.empty();
    }
    ViconExport export = new ViconExport();
    int start = 0;
    for (int i = 1; i <= rows.size(); i++) {
      if (i == rows.size() || startsSection(rows, i)) {
        export.read(rows.subList(start, i));
        start = i;
      }
    }
    return export.blocks.isEmpty() ? Optional.empty() : Optional.of(export.dialect(grid));
  }

  private static boolean isTitle(Row row) {
    return row.size() == 1 && TITLES.contains(Heading.keyOf(row.text(0)));
  }

  private static boolean isFrameHeading(Row row) {
    return hasSubFrames(row) || row.text(0).equals(FIELD) || row.text(0).equals("Sample #");
  }

  private static boolean hasSubFrames(Row row) {
    return row.text(0).equalsIgnoreCase("Frame") && Heading.keyOf(row.text(1)).equals("subframe");
  }

  private static boolean isTelling(Row row) {
    return isTitle(row) || hasSubFrames(row) || row.text(0).equals(FIELD);
  }

  /** A title that is not known still has its rate under it. */
  private static boolean startsSection(List<Row> rows, int index) {
    Row row = rows.get(index);
    return isTitle(row)
        || (row.size() == 1
            && TableFinder.countWords(row, 0, 1) == 1
            && index + 1 < rows.size()
            && rateHz(rows.get(index + 1)) > 0);
  }

  private static double rateHz(Row row) {
    boolean alone = row.size() == 1 || (row.size() == 2 && row.text(1).equals("Hz"));
    double rateHz = alone ? TimeText.secondsOrNumber(row, 0) : 0;
    return StatedRate.isPossible(rateHz) ? rateHz : 0;
  }

  private void read(List<Row> section) {
    Row title = section.get(0);
    int frames =
        IntStream.range(0, section.size())
            .filter(i -> isFrameHeading(section.get(i)))
            .findFirst()
            .orElse(-1);
    if (frames >= 0) {
      readFrames(section, frames);
    } else if (Heading.keyOf(title.text(0)).equals("events")) {
      section.forEach(this::readEvent);
    } else if (section.size() > 3) {
      String sentence = "The section %s from row %s has no frames, and was not read";
      warnings.add(
          Problem.of(
              "second-table-unread",
              sentence.formatted(Remarks.quote(title.shown(0)), title.line())));
    }
  }

  /** Subject, context, name, time in seconds, description. */
  private void readEvent(Row row) {
    double timeS = TimeText.secondsOrNumber(row, 3);
    if (!Double.isNaN(timeS)) {
      String side = row.text(1).equals("General") ? "" : row.text(1);
      events.add(TableEvents.marker(timeS, (side + " " + row.shown(2)).strip()));
    }
  }

  private void readFrames(List<Row> section, int frames) {
    boolean hasUnits =
        frames + 1 < section.size() && !TableFinder.isValue(section.get(frames + 1), 0);
    List<Row> rows = section.subList(frames + (hasUnits ? 2 : 1), section.size());
    if (rows.isEmpty()) {
      return;
    }
    Row none = Row.ofTexts(0, List.of());
    Row names = section.get(frames);
    Row units = hasUnits ? section.get(frames + 1) : none;
    Row groups = frames > 0 && section.get(frames - 1).isEmpty(0) ? section.get(frames - 1) : none;
    int width = Math.max(names.size(), rows.stream().mapToInt(Row::size).max().orElse(0));
    int from = headings.size();
    TableFinder.requireWidth(from + width);
    boolean oneSubject = subjects(groups) <= 1;
    String group = "";
    for (int column = 0; column < width; column++) {
      String text = groups.shown(column);
      // The subject's name is no part of a channel's, unless it tells two apart.
      String bare = oneSubject ? text.substring(text.indexOf(':') + 1) : text;
      group = text.isEmpty() ? group : bare;
      String name = names.shown(column).replace("''", " acceleration").replace("'", " velocity");
      headings.add(
          name.isEmpty()
              ? Heading.NONE
              : new Heading((group + " " + name).strip(), units.shown(column)));
    }
    if (!hasSubFrames(names)) {
      headings.set(from, new Heading(FIELD, ""));
    }
    double rateHz =
        section.subList(0, frames).stream().mapToDouble(ViconExport::rateHz).max().orElse(0);
    String title = Heading.channelName(section.get(0).size() == 1 ? section.get(0).text(0) : "");
    blocks.add(new Block(title, from, from + width, rateHz));
    rows.forEach(row -> data.add(row.movedRight(from)));
  }

  private static long subjects(Row groups) {
    return IntStream.range(0, groups.size())
        .mapToObj(groups::text)
        .filter(text -> text.contains(":"))
        .map(text -> text.substring(0, text.indexOf(':')))
        .distinct()
        .count();
  }

  private Dialect dialect(Grid grid) {
    data.add(0, Row.ofTexts(1, headings.stream().map(Heading::toString).toList()));
    Layout layout =
        new Layout(new TableFinder.Found(0, 1, 0, headings), headings, blocks, events, warnings);
    return new Dialect(
        MAKER, new Grid(data, grid.delimiter()), 0, FileFacts.NONE, Optional.of(layout));
  }
}
