package org.tauline.lab.internal.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.lab.Catalog;
import org.tauline.text.BadInputException;
import org.tauline.text.SafeFiles;
import org.tauline.text.TextFiles;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;

/** The files in a lab's folder that are about one participant. */
public record CodeFiles(Path home) {
  private static final String RECORDS = "calibration/records";
  private static final String PROVENANCE = "generated_from";
  private static final String PARTICIPANT = "participant";

  /** Their calibration records, then the protocols that were fitted to them. */
  public List<Path> about(String code) {
    return Stream.of(RECORDS, "protocols")
        .flatMap(folder -> SafeFiles.filesUnder(home.resolve(folder)).stream())
        .filter(file -> file.toString().matches("(?is).*\\.ya?ml") && names(file, code))
        .toList();
  }

  private static boolean names(Path file, String code) {
    try {
      return owner(Yaml.read(file)).filter(code::equals).isPresent();
    } catch (BadInputException notARecord) {
      return false;
    }
  }

  private static Optional<String> owner(YamlNode root) {
    return root.find(PROVENANCE).orElse(root).find(PARTICIPANT).map(YamlNode::text);
  }

  /**
   * Gives the files to another code. A record that is named after the code is renamed too. A
   * protocol keeps its name, by which studies know it.
   */
  List<Path> rename(String code, String newCode) {
    List<Path> files = about(code);
    Map<String, String> recordNames = new HashMap<>();
    for (Path file : files) {
      Path target = file.startsWith(home.resolve(RECORDS)) ? renamed(file, code, newCode) : file;
      String text = TextFiles.read(file, Yaml.MAX_BYTES);
      SafeFiles.writeText(target, true, withOwner(file.toString(), text, newCode, recordNames));
      if (!target.equals(file)) {
        recordNames.put(Catalog.nameOf(file), Catalog.nameOf(target));
        SafeFiles.delete(file);
      }
    }
    return files;
  }

  private static Path renamed(Path record, String code, String newCode) {
    String ending = "-" + Pattern.quote(SafeFiles.fileName(code)) + "(-\\d+)?$";
    String name = Catalog.nameOf(record);
    String stem =
        name.replaceFirst(ending, Matcher.quoteReplacement("-" + SafeFiles.fileName(newCode)));
    if (stem.equals(name)) {
      return record;
    }
    Path free = record.resolveSibling(stem + ".yaml");
    for (int number = 2; Files.exists(free); number++) {
      free = record.resolveSibling(stem + "-" + number + ".yaml");
    }
    return free;
  }

  /** A record's or protocol's text with another owner. Comments stay where the layout allows. */
  static String withOwner(
      String source, String text, String code, Map<String, String> recordNames) {
    YamlNode root = Yaml.parse(source, text);
    Map<String, String> values = new LinkedHashMap<>(Map.of(PARTICIPANT, code));
    root.find(PROVENANCE)
        .ifPresent(
            from ->
                from.texts()
                    .forEach(
                        (key, name) ->
                            Optional.ofNullable(recordNames.get(name))
                                .ifPresent(now -> values.put(key, now))));
    YamlNode changes =
        Yaml.parse(
            source,
            Yaml.write(root.find(PROVENANCE).isPresent() ? Map.of(PROVENANCE, values) : values));
    YamlNode wanted = root.overlaidWith(changes);
    String edited = text;
    for (Map.Entry<String, String> value : values.entrySet()) {
      String line = Yaml.write(Map.ofEntries(value)).strip();
      edited =
          edited.replaceFirst(
              "(?m)^( *)" + Pattern.quote(value.getKey()) + ":.*$",
              "$1" + Matcher.quoteReplacement(line));
    }
    if (Yaml.parse(source, edited).plain().equals(wanted.plain())) {
      return edited;
    }
    Map<String, Object> document = new LinkedHashMap<>();
    wanted.entries().values().forEach(node -> document.put(node.key(), node.plain()));
    return Yaml.write(document);
  }
}
