package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;
import org.tauline.text.Spelling;
import org.tauline.text.TextFiles;
import org.tauline.text.Yaml;
import org.tauline.text.internal.ProgramFiles;

/** Finds YAML files by path or by name. A lab's own file hides a shipped one of the same name. */
public final class Catalog {
  /** The code of the warning about a saved file that cannot be read. */
  static final String UNREADABLE = "saved-file-unreadable";

  private static final String SHIPPED = "org/tauline/shipped/";
  private static final String EXTENSION = "(?i)\\.ya?ml$";

  /**
   * A kind of file, such as a protocol or a rig, with the same folder in the program and in a lab's
   * home.
   */
  public enum Shelf {
    PROTOCOLS("protocols", "protocol"),
    PROFILES("device-profiles", "device profile"),
    RIGS("device-profiles/rigs", "rig"),
    MAPPINGS("device-profiles/mappings", "column mapping"),
    CALIBRATION_PROCEDURES("calibration/procedures", "calibration procedure"),
    CALIBRATION_EXAMPLES("calibration/examples", "example calibration"),
    CALIBRATIONS("calibration/records", "calibration");

    private final String folder;
    private final String noun;

    Shelf(String folder, String noun) {
      this.folder = folder;
      this.noun = noun;
    }
  }

  /** A file's text; {@code source} names it in messages. */
  public record Entry(String name, String source, String text) {}

  /** One of the lab's own files that cannot be used, and why. */
  record Unreadable(Path file, Problem warning) {}

  /** What a shelf holds of the lab's own. */
  record Contents<T>(List<T> readable, List<Unreadable> unreadable) {}

  private final Path home;

  Catalog(Path home) {
    this.home = home;
  }

  /** A file's name without its YAML extension. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst(EXTENSION, "");
  }

  /** Where the lab keeps its own file of this name. */
  public Path ownFile(Shelf shelf, String name) {
    return folder(shelf).resolve(SafeFiles.fileName(name) + ".yaml");
  }

  Path folder(Shelf shelf) {
    return home.resolve(shelf.folder);
  }

  List<Path> ownFiles(Shelf shelf) {
    return filesIn(folder(shelf));
  }

  /** A file of the lab's that does not exist yet, numbered if the name is taken. */
  Path unusedFile(Shelf shelf, String name) {
    String stem = name.substring(0, Math.min(name.length(), 70));
    Path file = ownFile(shelf, stem);
    for (int number = 2; Files.exists(file); number++) {
      file = ownFile(shelf, stem + "-" + number);
    }
    return file;
  }

  public List<String> names(Shelf shelf) {
    Set<String> names = new TreeSet<>(shippedNames(shelf));
    ownFiles(shelf).forEach(file -> names.add(nameOf(file)));
    return List.copyOf(names);
  }

  /** Reads each of the lab's own files. A bad one does not keep the others from being used. */
  <T> Contents<T> readOwn(Shelf shelf, Function<Entry, T> reader) {
    Contents<T> contents = new Contents<>(new ArrayList<>(), new ArrayList<>());
    for (Path file : ownFiles(shelf)) {
      try {
        contents.readable.add(reader.apply(entry(file)));
      } catch (RuntimeException e) {
        Problem warning =
            problem(
                UNREADABLE,
                "The {kind} '{name}' cannot be read and is not used ({}); mend or remove it",
                shelf.noun,
                nameOf(file),
                Problem.of(e).sentence());
        contents.unreadable.add(new Unreadable(file, warning));
      }
    }
    return contents;
  }

  public Entry find(Shelf shelf, String nameOrPath) {
    Optional<Path> file = existingFile(nameOrPath).or(() -> ownFileCalled(shelf, nameOrPath));
    if (file.isPresent()) {
      return entry(file.get());
    }
    if (nameOrPath.matches(".*[/\\\\].*|.*" + EXTENSION)) {
      throw new BadInputException(nameOrPath + ": no such " + shelf.noun + " file");
    }
    String name = nameOrPath.toLowerCase(Locale.ROOT);
    try (InputStream in =
        Catalog.class.getResourceAsStream("/" + SHIPPED + shelf.folder + "/" + name + ".yaml")) {
      if (in == null) {
        List<String> known = names(shelf);
        String advice = known.isEmpty() ? "" : "; " + Spelling.mend(name, known);
        throw new BadInputException(
            "No " + shelf.noun + " is called '" + nameOrPath + "'" + advice);
      }
      return new Entry(name, name + ".yaml", TextFiles.decode(in.readAllBytes()));
    } catch (IOException e) {
      throw new FailureException("Cannot read the shipped " + shelf.noun + " " + name, e);
    }
  }

  /** By the file's name, or else by the name that it was saved under, such as "our cart". */
  private Optional<Path> ownFileCalled(Shelf shelf, String name) {
    List<Path> own = ownFiles(shelf);
    return Stream.of(name, SafeFiles.fileName(name))
        .flatMap(wanted -> own.stream().filter(file -> nameOf(file).equalsIgnoreCase(wanted)))
        .findFirst();
  }

  private static Entry entry(Path file) {
    return new Entry(nameOf(file), file.toString(), TextFiles.read(file, Yaml.MAX_BYTES));
  }

  private static Optional<Path> existingFile(String path) {
    try {
      return Optional.of(Path.of(path)).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static List<String> shippedNames(Shelf shelf) {
    return ProgramFiles.under(SHIPPED + shelf.folder).stream()
        .filter(name -> name.matches("[^/]*" + EXTENSION))
        .map(name -> name.replaceFirst(EXTENSION, ""))
        .toList();
  }

  private static List<Path> filesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      // Editors and macOS leave hidden files of their own under the same extension.
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("[^.].*" + EXTENSION))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new FailureException("Cannot list " + folder + ": " + FailureException.reason(e), e);
    }
  }
}
