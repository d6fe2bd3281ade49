package org.tauline.files.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tauline.analysis.Result;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Session;
import org.tauline.files.export.Sheet.Column;
import org.tauline.files.export.internal.SheetBuilder;
import org.tauline.signal.Event;
import org.tauline.signal.StreamSource;
import org.tauline.text.Json;
import org.tauline.text.Keys;

/** All of a session's tables, with names that suit files and worksheets. */
public final class SessionSheets {
  private static final int MAX_WORKSHEET_NAME = 31;

  private SessionSheets() {}

  /** Raw samples are included only for the streams that pass the test. */
  public static List<Sheet> of(AnalysedSession analysed, Predicate<StreamSource> included) {
    List<Sheet> fixed =
        List.of(
            facts(analysed),
            ResultSheets.estimates(analysed),
            ResultSheets.warnings(analysed),
            MergedSheet.of(analysed),
            events(analysed),
            streams(analysed.session()));
    UniqueNames names = new UniqueNames(MAX_WORKSHEET_NAME);
    // Excel keeps "History" for itself.
    Stream.concat(fixed.stream().map(Sheet::name), Stream.of("dictionary", "history"))
        .forEach(names::claim);
    List<Sheet> sheets = new ArrayList<>(fixed.subList(0, 3));
    Stream.concat(
            ResultSheets.tables(analysed).stream(),
            analysed.session().streams().stream().filter(included).map(StreamSheet::of))
        .forEach(sheet -> sheets.add(sheet.named(names.claim(sheet.name()))));
    sheets.addAll(fixed.subList(3, fixed.size()));
    sheets.add(dictionary(sheets));
    return sheets;
  }

  public static Sheet dictionary(List<Sheet> sheets) {
    List<List<Object>> rows = new ArrayList<>();
    for (Sheet sheet : sheets) {
      for (Column column : sheet.columns()) {
        rows.add(List.of(sheet.name(), column.heading(), column.unit(), column.meaning()));
      }
    }
    return Sheet.of(
        "dictionary",
        Stream.of("table", "column", "unit", "meaning").map(name -> Column.text(name, "")).toList(),
        rows);
  }

  private static Sheet facts(AnalysedSession analysed) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("data", analysed.dataLabel()));
    flatten("", ArchiveJson.of(analysed.info()), rows);
    for (Result result : analysed.findings().results()) {
      flatten("settings." + result.key(), ArchiveJson.of(result.settings()), rows);
    }
    rows.add(List.of("software", "Tauline " + analysed.softwareVersion()));
    return Sheet.of(
        "session",
        List.of(
            Column.text("key", "A fact about the session, its participant or its analysis"),
            Column.text("value", "Times are in UTC")),
        rows);
  }

  private static void flatten(String key, JsonNode json, List<List<Object>> rows) {
    if (json.isObject()) {
      String prefix = key.isEmpty() ? "" : key + ".";
      json.properties().forEach(entry -> flatten(prefix + entry.getKey(), entry.getValue(), rows));
    } else if (!json.isNull()) {
      rows.add(List.of(key, json.isNumber() ? (Object) json.doubleValue() : json.asText()));
    }
  }

  private static Sheet events(AnalysedSession analysed) {
    return new SheetBuilder<>(analysed.events())
        .add(StreamSheet.TIME, Event::timeS)
        .add("kind", "Such as stage, marker, gap or alarm", event -> Keys.of(event.kind()))
        .add("source", "The device, stream or person concerned", Event::source)
        .add("text", "What happened", Event::text)
        .add("details", "More facts, as JSON", event -> json(event.data()))
        .build("events");
  }

  private static Sheet streams(Session session) {
    Column rate =
        new Column("rate", "Hz", "The nominal rate; 0 for irregular samples such as breaths");
    Column offset = new Column("offset", "s", "Added to its times");
    Column uncertainty =
        new Column("uncertainty", "s", "How far its times may be off; empty if unknown");
    return new SheetBuilder<>(session.streams())
        .add("stream", "Its name", stream -> stream.info().name())
        .add(
            "origin", "measured, simulated or predicted", stream -> Keys.of(stream.info().origin()))
        .add("samples", "How many it holds", StreamSource::sampleCount)
        .add(rate, stream -> stream.info().rateHz())
        .add(
            "alignment",
            "How its times were put on the session clock",
            stream -> stream.alignment().method())
        .add(offset, stream -> stream.alignment().offsetS())
        .add(uncertainty, stream -> stream.alignment().uncertaintyS())
        .add("quality", "The evidence for the alignment", stream -> stream.alignment().quality())
        .add("details", "More facts, as JSON", stream -> json(stream.info().metadata()))
        .build("streams");
  }

  private static String json(Map<String, String> facts) {
    return facts.isEmpty() ? "" : Json.line(ArchiveJson.of(facts));
  }

  /** The raw samples of a stream by itself. */
  public static Sheet of(StreamSource stream) {
    return StreamSheet.of(stream);
  }
}
