package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tauline.files.read.ColumnMapping;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.TableView;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Row;
import org.tauline.files.read.grid.Sheet;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Spelling;
import org.tauline.text.Warnings;

/** The one reader for every cart's and lab's table, whatever file it came in. */
public final class TableReader {
  private static final int PREVIEW_ROWS = 10;
  private static final int MAX_SHEETS_SEARCHED = 100;

  final Dialect dialect;
  final TableFinder.Found table;
  final ReadOptions options;

  /** As they are to be understood, which a maker's layout may know better than the file says. */
  final List<Heading> headings;

  final List<Heading> written;
  final double labelledRateHz;
  final Labels labels;
  final String maker;
  final Remarks remarks = new Remarks();
  private final List<List<ChannelType>> types = new ArrayList<>();
  private final Grid grid;
  private final String container;
  private final Optional<ColumnMapping> saved;

  private TableReader(
      Dialect dialect, TableFinder.Found table, String container, ReadOptions given) {
    this.dialect = dialect;
    this.table = table;
    this.container = container;
    grid = dialect.grid();
    saved = given.saved().stream().filter(mapping -> mapping.fits(table.signature())).findFirst();
    options = saved.map(mapping -> given.over(mapping.options())).orElse(given);
    written = new ArrayList<>(table.headings());
    headings = new ArrayList<>(dialect.layout().map(Layout::meant).orElse(written));
    labels = Labels.around(grid, table);
    labelledRateHz = labels.rateHz();
    dialect.layout().ifPresent(layout -> layout.warnings().forEach(remarks.warnings::add));
    maker = dialect.makerOf(headings);
  }

  /** Takes the first sheet with a timed table of gas data, or else the likeliest. */
  public static TableReader of(List<Sheet> sheets, String container, ReadOptions options) {
    TableReader best = null;
    for (Sheet sheet : chosen(sheets, options.sheet())) {
      Dialect dialect = Dialect.of(sheet.grid().get());
      Optional<TableFinder.Found> found = dialect.table();
      if (found.isPresent()) {
        TableReader reader = new TableReader(dialect, found.get(), container, options);
        TableFinder.Contents contents = found.get().contents();
        if (reader.saved.isPresent()
            || contents == TableFinder.Contents.TIME_AND_GAS
            || dialect.layout().isPresent()
            || (found.get().hasTime() && !dialect.maker().isEmpty())) {
          return reader;
        }
        best = best == null || contents.compareTo(best.table.contents()) > 0 ? reader : best;
      }
    }
    return Optional.ofNullable(best).orElseThrow(TableReader::noTable);
  }

  public static TableReader of(Dialect dialect, String container, ReadOptions options) {
    TableFinder.Found table = dialect.table().orElseThrow(TableReader::noTable);
    return new TableReader(dialect, table, container, options);
  }

  /** Reads delimited text as far as its rows are whole. */
  public static TableReader ofText(String text, String fileName, ReadOptions options) {
    WholeRows whole = WholeRows.of(text);
    TableReader reader = of(Dialect.of(whole.grid(), fileName), "text", options);
    whole.warnings().forEach(reader.remarks.warnings::add);
    return reader;
  }

  private static BadInputException noTable() {
    return new BadInputException(
        Problem.of(
            "no-table",
            "found no table of numbers in it; export the breaths or samples, not a report"));
  }

  private static List<Sheet> chosen(List<Sheet> sheets, String wanted) {
    if (wanted.isEmpty()) {
      return sheets.subList(0, Math.min(sheets.size(), MAX_SHEETS_SEARCHED));
    }
    List<String> names = sheets.stream().map(Sheet::name).toList();
    int index =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(wanted))
            .findFirst()
            .orElse(wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) - 1 : -1);
    if (index < 0 || index >= sheets.size()) {
      throw new BadInputException(
          "it has no sheet " + Remarks.quote(wanted) + "; " + Spelling.mend(wanted, names));
    }
    return List.of(sheets.get(index));
  }

  /** The headings as the user's mapping has them, where it fits. */
  public List<Heading> mappedHeadings() {
    List<Heading> mapped = new ArrayList<>(headings);
    for (Map.Entry<String, String> column : options.columns().entrySet()) {
      Heading stated = Heading.stated(column.getValue());
      columnsNamed(column.getKey()).forEach(i -> mapped.set(i, headings.get(i).renamed(stated)));
    }
    return mapped;
  }

  /** Whether it is comma-separated with its headings on the first line. */
  public boolean isPlainCsv() {
    return grid.delimiter() == ',' && table.headingRow() == 0;
  }

  public boolean hasTimes() {
    return options.rateHz() > 0 || mappedHeadings().stream().anyMatch(TableTimes::mayBeTime);
  }

  /** Reads the table as rows that are not yet one recording. A reader reads only once. */
  public SampleTable samples() {
    Map<Integer, Heading> stated = prepare();
    if (dialect.layout().filter(layout -> layout.blocks().size() > 1).isPresent()) {
      throw new BadInputException("its channels have different times, so it is not one table");
    }
    Block all = new Block(table.firstColumn(), headings.size());
    TablePart whole = new TablePart(this, stated, all, false);
    return SampleTable.of(
        whole, mappedHeadings(), options.rateHz() > 0 ? options.rateHz() : 1, remarks);
  }

  /** Reads the table as one recording. A reader reads only once. */
  public ImportedFile read() {
    Map<Integer, Heading> stated = prepare();
    List<TablePart> parts =
        blocks().stream().map(block -> new TablePart(this, stated, block, true)).toList();
    FileFacts facts = dialect.facts();
    List<DataStream> streams = new ArrayList<>();
    List<Event> events = new ArrayList<>(dialect.layout().map(Layout::events).orElse(List.of()));
    for (TablePart part : parts) {
      // Dated times count from their own first row, which differs from block to block.
      double laterS = part.startsAfter(parts.get(0));
      part.stream.map(stream -> SameTimes.delayed(stream, laterS)).ifPresent(streams::add);
      part.events.forEach(event -> events.add(event.at(event.timeS() + laterS)));
      facts = facts.or(part.facts);
    }
    events.sort(Comparator.comparingDouble(Event::timeS));
    return new ImportedFile(
        (maker.isEmpty() ? "Table" : maker) + " (" + container + ")",
        new Recording(SameTimes.joined(streams), events),
        remarks.warnings(),
        facts,
        view(parts));
  }

  /** A channel that a maker's export lists may have no samples. */
  private List<Block> blocks() {
    List<Row> rows = grid.rows().subList(table.firstRow(), grid.rows().size());
    List<Block> known = dialect.layout().map(Layout::blocks).orElse(List.of());
    if (known.isEmpty()) {
      return Block.sideBySide(headings, rows, table.firstColumn());
    }
    List<Block> filled =
        known.stream()
            .filter(block -> rows.stream().anyMatch(row -> block.valuesIn(row) > 0))
            .toList();
    return filled.isEmpty() ? known : filled;
  }

  /** The channels that the headings of the other blocks name. */
  List<ChannelType> typesOutside(Block block) {
    return IntStream.range(0, types.size())
        .filter(column -> column < block.from() || column >= block.to())
        .mapToObj(types::get)
        .flatMap(List::stream)
        .toList();
  }

  private TableView view(List<TablePart> parts) {
    List<TableView.Column> columns = new ArrayList<>();
    List<List<String>> firstRows = new ArrayList<>();
    int shown = parts.stream().mapToInt(part -> part.rows.size()).max().orElse(0);
    for (int i = 0; i < Math.min(shown, PREVIEW_ROWS); i++) {
      firstRows.add(new ArrayList<>());
    }
    for (TablePart part : parts) {
      part.columns.sort(Comparator.comparingInt(TableView.Column::number));
      for (TableView.Column column : part.columns) {
        columns.add(column);
        for (int i = 0; i < firstRows.size(); i++) {
          firstRows
              .get(i)
              .add(i < part.rows.size() ? part.rows.get(i).shown(column.number() - 1) : "");
        }
      }
    }
    return new TableView(table.signature(), columns, firstRows, Warnings.copyOf(remarks.questions));
  }

  /** Checks the mapping against the headings, and returns what it says of each column. */
  private Map<Integer, Heading> prepare() {
    saved.ifPresent(
        mapping ->
            remarks.warn(
                "saved-mapping-used",
                "Read with the saved column mapping " + Remarks.quote(mapping.name())));
    if (dialect.layout().filter(layout -> !layout.blocks().isEmpty()).isEmpty()) {
      alignHeadings();
    }
    headings.forEach(heading -> types.add(heading.types()));
    Map<Integer, Heading> stated = new HashMap<>();
    options
        .columns()
        .forEach((name, meaning) -> stated.put(columnNamed(name), Heading.stated(meaning)));
    return stated;
  }

  /** Makes one heading for each column of data, and checks that rows and headings line up. */
  private void alignHeadings() {
    int fields =
        table.headingRow() < 0 ? headings.size() : grid.rows().get(table.headingRow()).fields();
    int first = table.firstColumn();
    List<Row> body =
        grid.rows().subList(table.firstRow(), grid.rows().size()).stream()
            .limit(rowsBeforeTitle())
            .filter(row -> TableFinder.isValue(row, first) || TableFinder.isValue(row, first + 1))
            .toList();
    List<Row> longer =
        body.stream()
            .filter(row -> grid.isText() && row.size() > fields)
            .filter(row -> TableFinder.isValue(row, 0) && TableFinder.isValue(row, row.size() - 1))
            .toList();
    if (longer.size() == body.size()
        && IntStream.range(0, body.size())
            .allMatch(i -> body.get(i).number(0) == i + 1 && body.get(i).size() == fields + 1)
        && body.size() > 1) {
      // R writes row numbers without a heading.
      headings.add(0, new Heading("row", ""));
      written.add(0, headings.get(0));
    } else if (!longer.isEmpty() && table.headingRow() >= 0) {
      String advice =
          grid.delimiter() == ','
              ? "numbers with commas need quotes, or semicolons between the cells"
              : "give every column one heading";
      throw new BadInputException(
          "row %s has %s cells under %s headings, so its values cannot be told apart; %s"
              .formatted(longer.get(0).line(), longer.get(0).size(), fields, advice));
    }
    int width = Math.min(body.stream().mapToInt(Row::size).max().orElse(0), headings.size() + 50);
    while (headings.size() < width) {
      headings.add(Heading.NONE);
      written.add(Heading.NONE);
    }
  }

  /** The rows before an empty line and other words, under which a wider table may follow. */
  private int rowsBeforeTitle() {
    List<Row> rows = grid.rows();
    int end = table.firstRow() + 1;
    while (end < rows.size()
        && (rows.get(end).line() == rows.get(end - 1).line() + 1
            || TableFinder.countValues(rows.get(end), 0, rows.get(end).size()) > 0
            || (table.headingRow() >= 0
                && rows.get(end).text(0).equals(rows.get(table.headingRow()).text(0))))) {
      end++;
    }
    return end - table.firstRow();
  }

  private IntStream columnsNamed(String name) {
    if (name.matches("#\\d+")) {
      return IntStream.range(0, headings.size()).filter(i -> name.equals("#" + (i + 1)));
    }
    String key = Heading.keyOf(name);
    return IntStream.range(0, headings.size())
        .filter(i -> isCalled(written.get(i), key) || isCalled(headings.get(i), key));
  }

  private static boolean isCalled(Heading heading, String key) {
    return key.equals(Heading.keyOf(heading.name()))
        || key.equals(Heading.keyOf(heading.toString()));
  }

  private int columnNamed(String name) {
    int[] matches = columnsNamed(name).toArray();
    if (matches.length > 1) {
      throw new BadInputException(
          "several columns are called %s; give the number of one, as in #%s or #%s"
              .formatted(Remarks.quote(name), matches[0] + 1, matches[1] + 1));
    }
    if (matches.length == 0) {
      List<String> known =
          IntStream.range(0, Math.min(headings.size(), 30))
              .mapToObj(
                  i -> headings.get(i).name().isEmpty() ? "#" + (i + 1) : headings.get(i).name())
              .toList();
      throw new BadInputException(
          "it has no column " + Remarks.quote(name) + "; " + Spelling.mend(name, known));
    }
    return matches[0];
  }
}
