package org.tauline.lab.internal.recovery;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tauline.text.SafeFiles;

/**
 * The files that Tauline keeps in a lab's folder besides the database, and that cannot be made
 * anew.
 */
public final class OwnFiles {
  private OwnFiles() {}

  /** By their paths within the folder, with '/' between the names. */
  public static SortedMap<String, Path> of(Path home) {
    SortedMap<String, Path> files = new TreeMap<>();
    Stream.concat(
            Stream.of("protocols", "device-profiles", "calibration", "models")
                .flatMap(folder -> SafeFiles.filesUnder(home.resolve(folder)).stream()),
            Stream.of(home.resolve("pseudonyms-1.key")).filter(Files::isRegularFile))
        .forEach(
            file ->
                files.put(home.relativize(file).toString().replace(File.separatorChar, '/'), file));
    files.keySet().removeIf(name -> name.contains("/.tauline-") || name.contains("\n"));
    return files;
  }

  /** Changes when any of them does. */
  static String state(Path home) {
    StringBuilder state = new StringBuilder();
    of(home)
        .forEach(
            (name, file) ->
                state.append(
                    name
                        + " "
                        + file.toFile().length()
                        + " "
                        + file.toFile().lastModified()
                        + "\n"));
    return state.toString();
  }
}
