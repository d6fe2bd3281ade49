package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Numbers;

/**
 * What a maker's banner adds to its table: the headings, rate or start that the table lacks.
 *
 * @param maker empty if the banner does not tell
 * @param rateHz 0 if the banner gives none
 * @param layout empty if the table has to be searched for
 */
public record Dialect(
    String maker, Grid grid, double rateHz, FileFacts facts, Optional<Layout> layout) {
  private static final int BANNER_ROWS = 200;
  private static final Pattern ACTIGRAPH_RATE = Pattern.compile(" at (\\d{1,4}) Hz");
  private static final Pattern ACTIGRAPH_EPOCH = Pattern.compile("Epoch Period \\S+ (\\S+)");
  private static final Pattern ACTIGRAPH_MODE = Pattern.compile("Mode = (\\d{1,3})");
  private static final Pattern ACTIGRAPH_START =
      Pattern.compile("Start Time (\\S+)\\s+Start Date (\\S+)");
  private static final Pattern PARVO_START =
      Pattern.compile("(\\d{4}) / (\\d\\d?) / (\\d\\d?) (\\d\\d?) : (\\d\\d?) (?:: )?(\\d\\d?)");

  public Dialect(String maker, Grid grid, double rateHz, FileFacts facts) {
    this(maker, grid, rateHz, facts, Optional.empty());
  }

  public static Dialect of(Grid grid) {
    return of(grid, "");
  }

  /** The file's name counts only where the content leaves a choice. */
  static Dialect of(Grid whole, String fileName) {
    Grid grid = withoutSeparatorLine(whole);
    return DelsysExport.of(grid)
        .or(() -> ViconExport.of(grid))
        .or(() -> ShimmerExport.of(grid))
        .or(() -> XsensExport.of(grid))
        .or(() -> PolarExport.of(grid))
        .or(() -> EmpaticaExport.of(grid, fileName))
        .orElseGet(() -> byBanner(whole));
  }

  private static Grid withoutSeparatorLine(Grid grid) {
    List<Row> rows = grid.rows();
    return !rows.isEmpty() && rows.get(0).text(0).regionMatches(true, 0, "sep=", 0, 4)
        ? new Grid(rows.subList(1, rows.size()), grid.delimiter())
        : grid;
  }

  Optional<TableFinder.Found> table() {
    return layout.map(Layout::table).or(() -> TableFinder.find(grid));
  }

  private static Dialect byBanner(Grid grid) {
    String banner =
        grid.rows().stream().limit(30).map(Dialect::asLine).collect(Collectors.joining("\n"));
    String lower = banner.toLowerCase(Locale.ROOT);
    if (banner.contains("Created By ActiGraph")) {
      return actiGraph(grid, banner);
    }
    if (lower.contains("oxysoft export")) {
      return oxysoft(grid);
    }
    if (lower.contains("base values for sampling") || lower.contains("insp. temp.")) {
      Optional<ClockStart> start =
          PARVO_START
              .matcher(banner)
              .results()
              .findFirst()
              .map(found -> PARVO_START.matcher(found.group()).replaceFirst("$1-$2-$3 $4:$5:$6"))
              .flatMap(stamp -> TimeText.stamp(stamp, true));
      return new Dialect("Parvo", grid, 0, FileFacts.startingAt(start));
    }
    return new Dialect(
        banner.contains("Train.Red") ? "Train.Red" : "", withBeatHeadings(grid), 0, FileFacts.NONE);
  }

  private static String asLine(Row row) {
    return IntStream.range(0, Math.min(row.size(), 12))
        .mapToObj(row::shown)
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** Two bare columns are beat times and intervals if each interval is the step in time. */
  private static Grid withBeatHeadings(Grid grid) {
    List<Row> first = grid.rows().subList(0, Math.min(grid.rows().size(), 20));
    if (first.size() < 3 || !first.stream().allMatch(TableFinder::isPairOfValues)) {
      return grid;
    }
    double[] stepsS =
        ColumnMath.steps(
            first.stream().mapToDouble(row -> NumberText.parse(row.shown(0))).toArray());
    double[] ratios =
        ColumnMath.ratios(
            first.stream().skip(1).mapToDouble(row -> NumberText.parse(row.shown(1))).toArray(),
            stepsS);
    boolean beats =
        ColumnMath.medianSize(stepsS) < 2.5
            && Arrays.stream(stepsS).map(ColumnMath::tidy).distinct().count() > 1
            && (Arrays.stream(ratios).allMatch(ratio -> Math.abs(ratio - 1) < 0.01)
                || Arrays.stream(ratios).allMatch(ratio -> Math.abs(ratio / 1000 - 1) < 0.01));
    Row headings = Row.ofTexts(1, List.of("Time (s)", "RR interval"));
    Stream<Row> rows = Stream.concat(Stream.of(headings), grid.rows().stream());
    return beats ? new Grid(rows.toList(), grid.delimiter()) : grid;
  }

  /** The maker's name, from the banner or else from headings that only one maker uses. */
  String makerOf(List<Heading> headings) {
    Set<String> keys = headings.stream().map(Heading::key).collect(Collectors.toSet());
    Set<String> names = headings.stream().map(Heading::name).collect(Collectors.toSet());
    if (!maker.isEmpty()) {
      return maker;
    }
    if (keys.contains("t") && (keys.contains("logve") || keys.contains("o2exp"))) {
      return "COSMED";
    }
    if (names.stream().anyMatch(name -> name.startsWith("V'O2"))) {
      return keys.contains("t") ? "Cortex" : "Vyntus";
    }
    if (names.stream().anyMatch(name -> Heading.keyOf(name).equals("vtbtps"))
        && keys.contains("br")) {
      return "Breeze";
    }
    if (names.contains("VE STPD")) {
      return "Vmax";
    }
    if (keys.contains("smo2live")) {
      return "Moxy";
    }
    return keys.contains("breathbybreathtime") ? "Tymewear" : "";
  }

  private static Dialect actiGraph(Grid grid, String banner) {
    Matcher rate = ACTIGRAPH_RATE.matcher(banner);
    Matcher epoch = ACTIGRAPH_EPOCH.matcher(banner);
    double epochS = epoch.find() ? TimeText.seconds(epoch.group(1)) : Double.NaN;
    double statedHz = rate.find() ? Integer.parseInt(rate.group(1)) : 0;
    double rateHz = epochS > 0 ? 1 / epochS : statedHz;
    Matcher start = ACTIGRAPH_START.matcher(banner);
    Optional<ClockStart> clock =
        start.find()
            ? TimeText.stamp(
                start.group(2) + " " + start.group(1), banner.contains("date format d"))
            : Optional.empty();
    List<Row> rows = new ArrayList<>(grid.rows());
    int first =
        1
            + IntStream.range(1, Math.min(rows.size(), 30))
                .filter(i -> rows.get(i).text(0).startsWith("-----"))
                .findFirst()
                .orElse(rows.size());
    if (first < rows.size()
        && TableFinder.countWords(rows.get(first), 0, rows.get(first).size()) == 0) {
      List<String> headings = actiGraphHeadings(rows.get(first), epochS > 0, banner);
      rows.add(first, Row.ofTexts(rows.get(first).line(), headings));
    }
    return new Dialect(
        "ActiGraph", new Grid(rows, grid.delimiter()), rateHz, FileFacts.startingAt(clock));
  }

  /** ActiLife can leave the headings out; the bits of the banner's mode then name the columns. */
  private static List<String> actiGraphHeadings(Row first, boolean counts, String banner) {
    List<String> names = new ArrayList<>();
    if (TimeText.date(first.text(0), true).isPresent()) {
      names.addAll(first.text(0).contains(":") ? List.of("Timestamp") : List.of("Date", "Time"));
    }
    Matcher mode = ACTIGRAPH_MODE.matcher(banner);
    if (!counts) {
      names.addAll(List.of("Accelerometer X", "Accelerometer Y", "Accelerometer Z"));
    } else if (mode.find()) {
      int bits = Integer.parseInt(mode.group(1));
      names.add("Axis1");
      List<String> optional = List.of("Axis2", "Axis3", "Steps", "HR", "Lux");
      int[] bitOf = {4, 8, 1, 2, 16};
      IntStream.range(0, bitOf.length)
          .filter(i -> (bits & bitOf[i]) != 0)
          .forEach(i -> names.add(optional.get(i)));
    }
    while (names.size() < first.size()) {
      names.add("Column " + (names.size() + 1));
    }
    return names;
  }

  /**
   * Oxysoft numbers its columns, explains them in a legend, and counts samples in place of time.
   */
  private static Dialect oxysoft(Grid grid) {
    List<Row> rows = new ArrayList<>(grid.rows());
    List<String> names = new ArrayList<>();
    double rateHz = 0;
    boolean inLegend = false;
    for (int i = 0; i < Math.min(rows.size(), BANNER_ROWS); i++) {
      Row row = rows.get(i);
      String key = Heading.keyOf(row.text(0));
      if ((key.equals("exportsamplerate") || key.equals("datafilesamplerate"))
          && NumberText.parse(row.shown(1)) > 0) {
        rateHz = NumberText.parse(row.shown(1));
      } else if (inLegend && row.number(0) == names.size() + 1 && !row.text(1).isEmpty()) {
        boolean counter = Heading.keyOf(row.text(1)).equals("samplenumber") && rateHz > 0;
        names.add(
            counter
                ? "Time (s/" + Numbers.plain(rateHz) + ")"
                : row.text(1).replaceFirst("(?<=.) ?\\(.*\\)$", ""));
      } else if (!names.isEmpty() && row.number(0) == 1 && row.number(1) == 2) {
        rows.set(i, Row.ofTexts(row.line(), names));
        rows.subList(i - Math.min(i, names.size()), i).clear();
        break;
      }
      inLegend |= key.equals("legend");
    }
    return new Dialect("Oxysoft", new Grid(rows, grid.delimiter()), rateHz, FileFacts.NONE);
  }
}
