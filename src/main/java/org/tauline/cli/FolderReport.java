package org.tauline.cli;

import static org.tauline.text.Warnings.problemsOf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.FolderEntry.State;
import org.tauline.lab.internal.imports.FolderSummary;
import org.tauline.text.Json;
import org.tauline.text.Keys;

/** Shows who and what was recognised in a folder's files, and what became of each. */
record FolderReport(boolean json, PrintWriter out, PrintWriter err) {
  private static final int NAMED_FILES = 3;

  void print(List<FolderEntry> entries) {
    if (json) {
      entries.forEach(entry -> out.println(Json.line(json(entry))));
    } else {
      printTable(entries.stream().filter(entry -> !entry.is(State.LEFT_OUT)).toList());
    }
    out.flush();
    printNotes(entries);
    (json ? err : out).println(FolderSummary.of(entries));
  }

  /** A column that is empty throughout is left out. */
  private void printTable(List<FolderEntry> entries) {
    List<String> headings =
        List.of("file", "participant", "visit", "condition", "protocol", "holds", "outcome");
    List<List<String>> rows = entries.stream().map(FolderReport::cells).toList();
    int[] used =
        IntStream.range(0, headings.size())
            .filter(i -> rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .toArray();
    TextTable table = new TextTable(only(used, headings));
    rows.forEach(row -> table.row(only(used, row)));
    table.print(out);
  }

  private static List<String> cells(FolderEntry entry) {
    Labels labels = entry.test().labels();
    return List.of(
        entry.name(),
        entry.test().code(),
        labels.visit(),
        labels.condition(),
        entry.test().protocol(),
        entry.contents().text(),
        entry.outcome());
  }

  private static String[] only(int[] columns, List<String> cells) {
    return Arrays.stream(columns).mapToObj(cells::get).toArray(String[]::new);
  }

  /** Files of one cart tend to share a warning, which is then given once. */
  private void printNotes(List<FolderEntry> entries) {
    record Note(String kind, String words) {}
    Map<Note, List<String>> files = new LinkedHashMap<>();
    for (FolderEntry entry : entries) {
      String kind =
          switch (entry.state()) {
            case REFUSED, FAILED -> "tauline: ";
            case LEFT_OUT -> "Left out: ";
            case READY, STORED, ALREADY_IMPORTED -> "Warning: ";
          };
      problemsOf(entry.notes())
          .forEach(
              note ->
                  files
                      .computeIfAbsent(
                          new Note(kind, Warnings.words(note)), any -> new ArrayList<>())
                      .add(entry.name()));
    }
    files.forEach((note, names) -> err.println(note.kind + some(names) + ": " + note.words));
    err.flush();
  }

  private static String some(List<String> names) {
    int more = names.size() - NAMED_FILES;
    return more > 1
        ? String.join(", ", names.subList(0, NAMED_FILES)) + " and " + more + " more"
        : String.join(", ", names);
  }

  private static ObjectNode json(FolderEntry entry) {
    Labels labels = entry.test().labels();
    ObjectNode node =
        Json.object().put("file", entry.file().toString()).put("outcome", Keys.of(entry.state()));
    if (entry.sessionId() > 0) {
      node.put("id", entry.sessionId());
    }
    node.put("participant", entry.test().code())
        .put(Labels.STUDY, labels.study())
        .put(Labels.VISIT, labels.visit())
        .put(Labels.CONDITION, labels.condition())
        .put("protocol", entry.test().protocol())
        .put("format", entry.contents().format());
    return Warnings.putInto(node, entry.notes());
  }
}
