package org.tauline.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.tauline.text.SafeFiles;
import org.tauline.text.internal.ProgramFiles;

/**
 * Loads the program's and the window's classes without running any, so that they can be archived
 * whatever the rehearsal reaches, and on a computer that has no display at the time.
 */
final class UnrehearsedClasses {
  private static final Pattern WANTED =
      Pattern.compile(
          "(org/tauline|javafx|com/sun/(javafx|glass|marlin|prism|scenario)"
              + "|org/kordamp|atlantafx/base/theme|io/fair_acc/(chartfx|dataset))/.*\\.class");

  /** Large parts that Tauline never reaches. */
  private static final Pattern UNUSED =
      Pattern.compile(".*(/(shader|print|ps|j2d|financial|monocle|pisces)/|Peer|3D|Mesh|Tree).*");

  private UnrehearsedClasses() {}

  /** From the program's jar and the libraries beside it. Returns their lambdas, a line for each. */
  static List<String> load() {
    Path program = ProgramFiles.location();
    List<String> lambdas = new ArrayList<>(loadFrom(program));
    SafeFiles.filesUnder(program.resolveSibling("lib"))
        .forEach(library -> lambdas.addAll(loadFrom(library)));
    return lambdas;
  }

  private static List<String> loadFrom(Path file) {
    List<String> lambdas = new ArrayList<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (WANTED.matcher(name).matches() && !UNUSED.matcher(name).matches() && loads(name)) {
          try (InputStream in = jar.getInputStream(entry)) {
            lambdas.addAll(Lambdas.in(in.readAllBytes()));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lambdas;
  }

  private static boolean loads(String fileName) {
    String className = fileName.replaceFirst("\\.class$", "").replace('/', '.');
    try {
      Class.forName(className, false, UnrehearsedClasses.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError needsAMissingLibrary) {
      return false;
    }
  }
}
