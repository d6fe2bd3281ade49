package org.tauline.files.report.internal;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Tells which of a study's values rest on something that was doubted at its import. */
final class ImportDoubts {
  private ImportDoubts() {}

  /** One warning for each kind of doubt, with its sessions and the words of the first. */
  static Warnings of(List<Sample.Entry> entries) {
    Map<String, Set<Long>> sessionsByCode = new TreeMap<>();
    Map<String, String> examples = new TreeMap<>();
    for (Sample.Entry entry : entries) {
      for (Problem doubt :
          ImportWarnings.bearingOn(entry.session().results().findings(), entry.number().result())) {
        sessionsByCode
            .computeIfAbsent(doubt.code(), code -> new TreeSet<>())
            .add(entry.session().info().id());
        examples.putIfAbsent(doubt.code(), doubt.sentence());
      }
    }
    Warnings warnings = new Warnings();
    sessionsByCode.forEach(
        (code, ids) ->
            warnings.add(
                problem(
                        code,
                        "Values of {} {} rest on an import with a warning{}: {}",
                        ids.size() == 1 ? "session" : "sessions",
                        ids.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                        ids.size() == 1 ? "" : " such as",
                        examples.getOrDefault(code, ""))
                    .with("sessions", List.copyOf(ids))));
    return warnings;
  }
}
