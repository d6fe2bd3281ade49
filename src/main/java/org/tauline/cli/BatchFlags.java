package org.tauline.cli;

import java.io.PrintWriter;
import java.util.List;
import org.tauline.archive.SessionInfo;
import org.tauline.cli.internal.flags.SessionFilter;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.results.Selection;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import picocli.CommandLine.Option;

/** What the commands that work on many sessions share: which sessions, and how progress shows. */
final class BatchFlags {
  private static final int MIN_SESSIONS_FOR_PROGRESS = 10;

  @Option(
      names = "--with-excluded",
      description = "Also those that were excluded; tables mark them.")
  boolean withExcluded;

  /** Those that pass the filter and are among those named. A named one is taken though excluded. */
  Selection select(Lab lab, SessionFilter filter, List<String> references) {
    Sessions sessions = new Sessions(lab);
    List<Long> named = references.stream().map(sessions::id).toList();
    // This refuses a deleted session, which the lists below would pass over without a word.
    named.forEach(sessions::find);
    List<SessionInfo> all =
        filter.study.isEmpty()
            ? sessions.headings()
            : new StudyResults(lab).sessionsOf(filter.study);
    return Selection.of(
        all.stream()
            .filter(filter::allows)
            .filter(info -> named.isEmpty() || named.contains(info.id()))
            .toList(),
        withExcluded || !named.isEmpty());
  }

  /** Refuses both a session and a study, and neither. */
  static void requireOne(String session, String study) {
    if (session.isEmpty() == study.isEmpty()) {
      throw new BadInputException("Name either a SESSION, or a study with --study");
    }
  }

  /** Silent for a few sessions, which are done before it could be read. */
  static Progress progress(PrintWriter err) {
    Progress tenths = RecipeFlags.progress(err);
    return (stage, done, total) -> {
      if (total >= MIN_SESSIONS_FOR_PROGRESS) {
        tenths.report(stage, done, total);
      }
    };
  }
}
