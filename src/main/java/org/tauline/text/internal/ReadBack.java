package org.tauline.text.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;
import org.tauline.text.TextFiles;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;

/** Saves a file of Tauline's own only after its reader has taken the very bytes. */
public final class ReadBack {
  private ReadBack() {}

  /**
   * @param reader parses the text, given its source's name first
   */
  public static void save(
      Path file, boolean overwrite, String text, long maxBytes, BiConsumer<String, String> reader) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {
      if (bytes.length > maxBytes) {
        throw Problems.refusal("too-large", "it is past the limit of {} MiB", maxBytes >> 20);
      }
      reader.accept(String.valueOf(file.getFileName()), TextFiles.decode(bytes));
    } catch (BadInputException e) {
      String sentence = "Not saved, as it could not be opened again: " + e.problem().sentence();
      throw new BadInputException(Problem.of("not-saved", sentence), e);
    }
    SafeFiles.write(file, overwrite, out -> out.write(bytes));
  }

  public static void saveYaml(
      Path file, boolean overwrite, String text, BiConsumer<String, String> reader) {
    save(file, overwrite, text, Yaml.MAX_BYTES, reader);
  }

  /** For a reader that takes the parsed YAML. */
  public static void saveYaml(
      Path file, boolean overwrite, String text, Consumer<YamlNode> reader) {
    saveYaml(file, overwrite, text, (source, read) -> reader.accept(Yaml.parse(source, read)));
  }
}
