package org.tauline.files.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Shorthand for reading made-up files. */
record Reading(Path folder) {
  Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A tilde stands for a line break. */
  Path write(String text) {
    return write("table.txt", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  ImportedFile read(String text) {
    return read(text, ReadOptions.DEFAULTS);
  }

  ImportedFile read(String text, ReadOptions options) {
    return FileImporter.read(write(text), options);
  }

  ImportedFile read(String name, byte[] bytes) {
    return FileImporter.read(write(name, bytes), ReadOptions.DEFAULTS);
  }

  static double[] times(ImportedFile file) {
    return file.recording().streams().get(0).sessionTimesS();
  }

  static double[] values(ImportedFile file, String channel) {
    return file.recording().series(channel).orElseThrow().values();
  }

  static List<String> codes(ImportedFile file) {
    return Warnings.problemsOf(file.warnings()).stream().map(Problem::code).toList();
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", 0)).mapToDouble(Double::parseDouble).toArray();
  }
}
