package org.tauline.lab.internal.imports;

import java.util.ArrayList;
import java.util.List;
import org.tauline.lab.internal.imports.FolderEntry.State;

/** Sums up a folder's preview or import in a sentence. */
public final class FolderSummary {
  private FolderSummary() {}

  /** Such as "Stored 42 sessions of 17 participants in the study PRBS; 17 files left out." */
  public static String of(List<FolderEntry> entries) {
    boolean stored = entries.stream().anyMatch(entry -> entry.is(State.STORED));
    List<StudyFit> tests =
        entries.stream()
            .filter(entry -> entry.is(State.STORED) || entry.is(State.READY))
            .map(FolderEntry::test)
            .toList();
    List<String> studies = tests.stream().map(test -> test.labels().study()).distinct().toList();
    boolean inOneStudy = studies.size() == 1 && !studies.contains("");
    List<String> parts = new ArrayList<>();
    parts.add(
        tests.isEmpty()
            ? "Nothing to store"
            : (stored ? "Stored " : "Ready to store ")
                + count(tests.size(), "session")
                + " of "
                + count(tests.stream().map(StudyFit::code).distinct().count(), "participant")
                + (inOneStudy ? " in the study " + studies.get(0) : ""));
    addCount(parts, entries, State.ALREADY_IMPORTED, "already imported");
    addCount(parts, entries, State.LEFT_OUT, "left out");
    addCount(parts, entries, State.REFUSED, "refused");
    addCount(parts, entries, State.FAILED, "failed");
    return String.join("; ", parts) + ".";
  }

  private static void addCount(
      List<String> parts, List<FolderEntry> all, State state, String what) {
    long files = all.stream().filter(entry -> entry.is(state)).count();
    if (files > 0) {
      parts.add(count(files, "file") + " " + what);
    }
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
