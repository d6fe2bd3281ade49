package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tauline.text.BadInputException;

/** The [sections] of an INI-like file, each a list of its lines. */
final class Sections {
  /** A line and its place in the file, from 1. */
  record Line(int number, String text) {
    String key() {
      return text.substring(0, Math.max(0, text.indexOf('='))).strip();
    }

    String value() {
      return text.substring(text.indexOf('=') + 1).strip();
    }
  }

  private static final int MAX_LINES = 1_000_000;
  private static final Pattern CELL_END = Pattern.compile("[,\\s]");

  private final Map<String, List<Line>> sections = new HashMap<>();

  private List<Line> section = new ArrayList<>();
  private final boolean endsInLineBreak;

  Sections(String text) {
    // DOS programs end a file with a Control-Z.
    endsInLineBreak = text.endsWith("\n") || text.endsWith("\r") || text.endsWith("\u001A");
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().trim();
      if (++number > MAX_LINES) {
        throw new BadInputException("past the limit of " + MAX_LINES + " lines");
      }
      if (line.startsWith("[") && line.endsWith("]")) {
        String name = line.substring(1, line.length() - 1).toLowerCase(Locale.ROOT);
        section = sections.computeIfAbsent(name, key -> new ArrayList<>());
      } else if (!line.isEmpty()) {
        section.add(new Line(number, line));
      }
    }
  }

  List<Line> lines(String section) {
    return sections.getOrDefault(section, List.of());
  }

  /** Whether the file ends in this section, as it would if it were cut short there. */
  boolean endsIn(String name) {
    return !lines(name).isEmpty() && lines(name).equals(section);
  }

  /** Without a last line that the file may have broken off in. */
  List<Line> finishedLines(String name) {
    List<Line> lines = lines(name);
    return endsIn(name) && !endsInLineBreak ? lines.subList(0, lines.size() - 1) : lines;
  }

  /**
   * Whether the file ends in this section with no line break, and with less than the line before.
   */
  boolean breaksOffIn(String name) {
    List<Line> lines = lines(name);
    if (finishedLines(name).size() == lines.size() || lines.size() < 2) {
      return false;
    }
    String[] last = CELL_END.split(lines.get(lines.size() - 1).text, -1);
    String[] before = CELL_END.split(lines.get(lines.size() - 2).text, -1);
    return last.length < before.length
        || last[last.length - 1].length() < before[before.length - 1].length();
  }

  /** Empty if it is not there. */
  String value(String section, String key) {
    return lines(section).stream()
        .filter(line -> line.key().equalsIgnoreCase(key))
        .map(Line::value)
        .findFirst()
        .orElse("");
  }
}
