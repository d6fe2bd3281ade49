package org.tauline.lab.internal.imports;

import static org.tauline.text.internal.Problems.refusal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.files.read.internal.format.HexoskinExport;
import org.tauline.files.read.internal.table.EmpaticaSession;
import org.tauline.lab.internal.study.Numbering;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;

/** Finds the recordings in folders. A device's export that is itself a folder counts as one. */
public final class Folders {
  private static final int MAX_FILES = 10_000;

  /** Hidden files, and what Office and Windows leave behind. */
  private static final Pattern LITTER =
      Pattern.compile("(?is)\\..*|~\\$.*|thumbs\\.db|desktop\\.ini");

  private final Map<Path, String> found = new LinkedHashMap<>();

  private Folders() {}

  /** Whether this is a folder of recordings, and not a single recording. */
  public static boolean holdsMany(Path path) {
    if (!Files.isDirectory(path) || !Files.isReadable(path)) {
      return false;
    }
    List<String> names = contents(path).stream().map(Folders::nameOf).toList();
    return !HexoskinExport.isExport(names) && !EmpaticaSession.isExport(names);
  }

  /**
   * Each file with its name below the folder that was given, in natural order. A folder within is
   * entered if {@code deep}, or if it has only folders beside it; else it is listed as it is.
   */
  static Map<Path, String> list(List<Path> given, boolean deep) {
    Folders folders = new Folders();
    for (Path path : given) {
      if (holdsMany(path)) {
        folders.add(path, "", deep || contents(path).stream().allMatch(Folders::holdsMany));
      } else {
        folders.found.putIfAbsent(path, nameOf(path));
      }
    }
    return folders.found;
  }

  private void add(Path folder, String prefix, boolean deep) {
    for (Path path : contents(folder)) {
      // A link could lead back to a folder above.
      if (deep && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && holdsMany(path)) {
        add(path, prefix + nameOf(path) + "/", true);
      } else {
        found.putIfAbsent(path, prefix + nameOf(path));
      }
      if (found.size() > MAX_FILES) {
        throw refusal(
            "too-many-files",
            "{}: past the limit of {} files at a time; import a part",
            folder,
            MAX_FILES);
      }
    }
  }

  private static List<Path> contents(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths
          .filter(path -> !LITTER.matcher(nameOf(path)).matches())
          .filter(path -> !isPipeOrDevice(path))
          .sorted(Comparator.comparing(Folders::nameOf, Numbering.ORDER))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(folder + ": " + FailureException.reason(e), e);
    }
  }

  /** Reading one could wait for ever. */
  private static boolean isPipeOrDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** macOS stores an accent apart from its letter, unlike a code that is typed. */
  private static String nameOf(Path path) {
    String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
