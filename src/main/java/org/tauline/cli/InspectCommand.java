package org.tauline.cli;

import static org.tauline.text.Warnings.problemsOf;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tauline.cli.internal.flags.SaveMappingFlags;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.TableView;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.StreamInfo;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Shows what files from carts and wearables hold, and stores nothing.",
    footer = InspectCommand.KINDS)
final class InspectCommand extends LabCommand {
  /** Written out, as asking the readers would slow the start of every command. */
  static final String KINDS =
      "%nKinds of file, told by content: C3D, CSV, EDF/BDF, Empatica, FIT, GPX, gt3x, Hexoskin, HRM, SpreadsheetML, TCX, XDF, xls, xlsx, ZAN.";

  private static final int SHOWN_MARKERS = 12;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A file, or a Hexoskin or Empatica folder.")
  List<Path> files = List.of();

  @Option(names = "--json", description = "One JSON object for each file.")
  boolean json;

  @Option(
      names = "--columns",
      description = "Show how each column of a table is understood, even if one is ambiguous.")
  boolean columns;

  @Mixin ReadFlags flags = new ReadFlags();
  @Mixin SaveMappingFlags saving = new SaveMappingFlags();

  @Override
  int run(Lab lab) {
    ReadOptions options = flags.options();
    saving.save(lab, files.get(0), options, err());
    Imports imports = new Imports(lab);
    int status = DONE;
    for (Path file : files) {
      try {
        ImportedFile read = columns ? imports.preview(file, options) : imports.read(file, options);
        if (json) {
          ObjectNode node = toJson(file, read);
          printJsonLine(columns ? withColumns(node, read.table()) : node);
        } else if (columns) {
          printColumns(file, read);
        } else {
          print(file, read);
        }
      } catch (BadInputException e) {
        status = Cli.report(e, err());
      }
    }
    return status;
  }

  private static ObjectNode toJson(Path file, ImportedFile read) {
    ObjectNode root = Json.object().put("file", file.toString()).put("format", read.format());
    ArrayNode streams = root.putArray("streams");
    for (DataStream stream : read.recording().streams()) {
      ObjectNode node =
          streams.addObject().put("name", stream.name()).put("samples", stream.sampleCount());
      double[] timesS = stream.sessionTimesS();
      Json.putNumber(node, "first_s", timesS.length == 0 ? Double.NaN : timesS[0]);
      Json.putNumber(node, "last_s", timesS.length == 0 ? Double.NaN : timesS[timesS.length - 1]);
      node.put("rate_hz", stream.info().rateHz());
      ArrayNode channels = node.putArray("channels");
      for (int i = 0; i < stream.info().channels().size(); i++) {
        Channel channel = stream.info().channels().get(i);
        DoubleSummaryStatistics values = statistics(stream, i);
        ObjectNode entry =
            channels.addObject().put("name", channel.name()).put("unit", channel.unit());
        Json.putNumber(entry, "mean", values.getCount() == 0 ? Double.NaN : values.getAverage())
            .put("values", values.getCount());
      }
      stream.samples().texts().keySet().forEach(node.putArray("text_columns")::add);
    }
    ArrayNode markers = root.putArray("markers");
    for (Event event : read.recording().events()) {
      markers.addObject().put("time_s", event.timeS()).put("text", event.text());
    }
    Json.putNumber(root, "mass_kg", read.facts().massKg());
    root.put("clock_start", read.facts().clockStart().map(ClockStart::toString).orElse(null));
    return Warnings.putInto(root, read.warnings());
  }

  private static ObjectNode withColumns(ObjectNode root, TableView view) {
    ArrayNode list = root.putArray("columns");
    for (TableView.Column column : view.columns()) {
      ObjectNode node = list.addObject().put("number", column.number());
      node.put("heading", column.heading()).put("file_unit", column.fileUnit());
      node.put("name", column.name()).put("unit", column.unit()).put("note", column.note());
    }
    questions(view).forEach(root.putArray("questions")::add);
    return root;
  }

  private static List<String> questions(TableView view) {
    return problemsOf(view.questions()).stream().map(Warnings::words).toList();
  }

  private static DoubleSummaryStatistics statistics(DataStream stream, int channel) {
    return Arrays.stream(stream.samples().values()[channel])
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private void print(Path file, ImportedFile read) {
    double massKg = read.facts().massKg();
    String mass = Double.isNaN(massKg) ? "" : ", " + Numbers.plain(massKg) + " kg";
    String start = read.facts().clockStart().map(clock -> ", time 0 at " + clock).orElse("");
    println(file + ": " + read.format() + mass + start);
    read.recording().streams().forEach(this::print);
    List<Event> markers = read.recording().events();
    if (!markers.isEmpty()) {
      String count = markers.size() == 1 ? "1 marker" : markers.size() + " markers";
      println("  " + count + (markers.size() > SHOWN_MARKERS ? ", of which the first:" : ":"));
      TextTable table = new TextTable();
      for (Event event : markers.subList(0, Math.min(SHOWN_MARKERS, markers.size()))) {
        String text = event.text().substring(0, Math.min(80, event.text().length()));
        table.row(Numbers.fixed(event.timeS(), 1) + " s", text);
      }
      table.print(out(), "    ");
    }
    Warnings.print(read.warnings(), out(), "  ");
  }

  private void print(DataStream stream) {
    double[] timesS = stream.sessionTimesS();
    StreamInfo info = stream.info();

    String line = "  " + info.labelled(info.name()) + ": " + timesS.length + " samples";
    if (timesS.length > 0) {
      line += " from " + rounded(timesS[0]) + " to " + rounded(timesS[timesS.length - 1]) + " s";
    }
    println(info.rateHz() > 0 ? line + " at " + rounded(info.rateHz()) + " Hz" : line);
    TextTable table = new TextTable("channel", "unit", "values", "mean", "least", "most");
    List<String> blank = new ArrayList<>();
    for (int i = 0; i < stream.info().channels().size(); i++) {
      Channel channel = stream.info().channels().get(i);
      DoubleSummaryStatistics values = statistics(stream, i);
      if (values.getCount() == 0 || (values.getMin() == 0 && values.getMax() == 0)) {
        blank.add(channel.name());
      } else {
        table.row(
            channel.name(),
            channel.unit(),
            String.valueOf(values.getCount()),
            rounded(values.getAverage()),
            rounded(values.getMin()),
            rounded(values.getMax()));
      }
    }
    if (blank.size() < stream.info().channels().size()) {
      table.print(out(), "    ");
    }
    if (!blank.isEmpty()) {
      println("    empty or all zero: " + String.join(", ", blank));
    }
    if (!stream.samples().texts().isEmpty()) {
      println("    text: " + String.join(", ", stream.samples().texts().keySet()));
    }
  }

  private void printColumns(Path file, ImportedFile read) {
    println(file + ": " + read.format());
    TableView view = read.table();
    TextTable table =
        new TextTable("column", "heading", "first value", "read in", "becomes", "unit", "note");
    for (int i = 0; i < view.columns().size(); i++) {
      TableView.Column column = view.columns().get(i);
      table.row(
          "#" + column.number(),
          column.heading(),
          view.firstRows().get(0).get(i),
          column.fileUnit(),
          column.name(),
          column.unit(),
          column.note());
    }
    (view.columns().isEmpty() ? new TextTable("not a table, so there is nothing to map") : table)
        .print(out(), "  ");
    questions(view).forEach(question -> println("  To settle: " + question));
    Warnings.print(read.warnings(), out(), "  ");
  }

  private static String rounded(double value) {
    // EMG in volts would all be shown as zero.
    boolean tiny = Math.abs(value) < 0.01 && Math.abs(value) > 1e-9;
    int decimals = tiny ? 2 - (int) Math.floor(Math.log10(Math.abs(value))) : 3;
    return Numbers.plain(Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals));
  }
}
