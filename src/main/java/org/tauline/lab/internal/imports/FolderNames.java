package org.tauline.lab.internal.imports;

import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.text.Problem;

/** Lists a request's files, each with whose test it is taken to be, before any is read. */
final class FolderNames {
  private static final Problem UNMATCHED =
      Problem.of("pattern-unmatched", "The pattern does not match the name");
  private static final Problem CLEARED =
      Problem.of("no-participant", "It is left out until it is given a code");
  private static final Problem A_FOLDER =
      Problem.of(
          "folder-not-entered", "A folder beside files is entered only if the pattern has a '/'");

  private FolderNames() {}

  static List<FolderEntry> entries(
      FolderRequest request, List<String> known, Optional<Study> study) {
    Optional<NamePattern> pattern =
        Optional.of(request.pattern()).filter(text -> !text.isEmpty()).map(NamePattern::new);
    Map<Path, String> files =
        Folders.list(request.paths(), pattern.filter(NamePattern::spansFolders).isPresent());
    if (files.isEmpty()) {
      throw refusal("no-files", "There is no file in {}", request.paths().get(0));
    }
    Labels labels = request.labels();
    Recognised everybody = new Recognised(request.participant(), "", "");
    Recognised flags = new Recognised("", labels.visit(), labels.condition());
    Map<String, Recognised> guesses =
        pattern.isPresent() ? Map.of() : guesses(List.copyOf(files.values()), known, labels, study);
    List<FolderEntry> entries = new ArrayList<>();
    files.forEach(
        (file, name) -> {
          Optional<Recognised> typed = Optional.ofNullable(request.corrections().get(file));
          Optional<Recognised> found =
              pattern.isPresent()
                  ? pattern.get().find(name).map(matched -> matched.or(flags))
                  : Optional.of(flags.or(guesses.getOrDefault(name, Recognised.NOBODY)));
          Optional<Recognised> who = typed.or(() -> found.map(everybody::or));
          FolderEntry entry = entry(file, name, who.orElse(Recognised.NOBODY), request);
          if (Folders.holdsMany(file)) {
            entries.add(entry(file, name + "/", Recognised.NOBODY, request).leftOut(A_FOLDER));
          } else if (who.isEmpty()) {
            entries.add(entry.leftOut(UNMATCHED));
          } else {
            entries.add(
                typed.isPresent() && typed.get().code().isEmpty() ? entry.leftOut(CLEARED) : entry);
          }
        });
    return entries;
  }

  /** Visits and conditions are guessed only for a study. */
  private static Map<String, Recognised> guesses(
      List<String> names, List<String> known, Labels labels, Optional<Study> study) {
    Map<String, String> codes = NameGuesses.codes(names, known);
    if (!labels.study().isEmpty()) {
      return NameGuesses.labelled(codes, study.orElseGet(() -> Study.named(labels.study())));
    }
    Map<String, Recognised> guesses = new HashMap<>();
    codes.forEach((name, code) -> guesses.put(name, new Recognised(code, "", "")));
    return guesses;
  }

  private static FolderEntry entry(Path file, String name, Recognised who, FolderRequest request) {
    Labels labels = new Labels(request.labels().study(), who.visit(), who.condition());
    StudyFit test = new StudyFit(who.code(), labels, request.protocol(), List.of());
    return new FolderEntry(
        file, name, Contents.UNREAD, test, FolderEntry.State.READY, 0, List.of());
  }
}
