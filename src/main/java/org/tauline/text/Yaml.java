package org.tauline.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML into {@link YamlNode}s that remember their lines, within limits on size and depth.
 */
public final class Yaml {
  public static final int MAX_BYTES = 1 << 20;
  private static final int MAX_DEPTH = 30;
  private static final int MAX_NODES = 200_000;

  private record Anchored(YamlNode node, int expandedNodes) {}

  private final String source;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int expandedNodes;

  private Yaml(String source, String text) {
    this.source = source;
    // The library fails on a surrogate pair that lies across the end of its buffer.
    LoadSettings inOnePiece = LoadSettings.builder().setBufferSize(text.length() + 1).build();
    this.events = new Parse(inOnePiece).parseString(text).iterator();
  }

  public static YamlNode read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
  }

  /** Parses one document; {@code source} names it in messages. */
  public static YamlNode parse(String source, String text) {
    try {
      return new Yaml(source, text.replace("\u001A", "").replace('\u00A0', ' ')).document();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      String mend =
          String.valueOf(e.getProblem()).contains("TAB")
              ? "indent with spaces, not tabs"
              : "check the indentation, and put quotes round text that holds ':' or '#'";
      throw BadInputException.at(source, line, "not valid YAML (" + e.getProblem() + "); " + mend);
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new BadInputException(source + ": not a YAML text file (" + e.getMessage() + ")", e);
    }
  }

  /** Writes maps, lists, text, numbers and booleans in block style, keys in the map's order. */
  public static String write(Map<String, ?> document) {
    return YamlWriter.write(document);
  }

  private YamlNode document() {
    YamlNode root = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent) {
        YamlNode node = node(event, "the file", 0);
        if (root == null) {
          root = node;
        } else if (!node.isEmpty()) {
          throw node.mistake("a second document starts here; keep one to a file");
        }
      }
    }
    if (root == null) {
      throw new BadInputException(source + ": the file is empty");
    }
    return root;
  }

  private YamlNode node(Event event, String key, int depth) {
    int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    int nodesBefore = expandedNodes++;
    if (depth > MAX_DEPTH || expandedNodes > MAX_NODES) {
      throw BadInputException.at(
          source, line, "past the limit of " + MAX_DEPTH + " levels or " + MAX_NODES + " values");
    }
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw BadInputException.at(
            source, line, "'*" + alias.getAlias() + "' refers to nothing above it");
      }
      expandedNodes += anchored.expandedNodes();
      return anchored.node();
    }
    YamlNode node =
        switch (event.getEventId()) {
          case MappingStart -> YamlNode.ofMap(source, line, key, entries(depth));
          case SequenceStart -> YamlNode.ofList(source, line, key, items(key, depth));
          default -> YamlNode.ofText(source, line, key, ((ScalarEvent) event).getValue());
        };
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(anchor.getValue(), new Anchored(node, expandedNodes - nodesBefore)));
    return node;
  }

  private List<YamlNode> items(String key, int depth) {
    List<YamlNode> items = new ArrayList<>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.SequenceEnd;
        next = events.next()) {
      items.add(node(next, key, depth + 1));
    }
    return items;
  }

  private Map<String, YamlNode> entries(int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      YamlNode keyNode = node(next, "a key", depth + 1);
      String key = keyNode.text();
      YamlNode value = node(events.next(), key, depth + 1).named(key, keyNode.line());
      if (entries.put(YamlNode.normalKey(key), value) != null) {
        throw keyNode.mistake("'" + key + "' is given twice; remove one");
      }
    }
    return entries;
  }
}
