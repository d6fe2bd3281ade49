package org.tauline.lab;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.history.Deletion;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Finds and lists stored sessions. */
public final class Sessions {
  private final Lab lab;

  public Sessions(Lab lab) {
    this.lab = lab;
  }

  /** Like {@link #list()}, but without the streams, and so several times faster. */
  public List<SessionInfo> headings() {
    return lab.store().headings();
  }

  /** Oldest first, without those that were deleted; reads no samples. */
  public List<SessionSummary> list() {
    return lab.store().sessions();
  }

  /** Those of one participant and one protocol; an empty text allows any. */
  public List<SessionSummary> list(String participant, String protocol) {
    return list().stream()
        .filter(
            session ->
                participant.isEmpty() || session.info().participant().code().equals(participant))
        .filter(session -> protocol.isEmpty() || session.info().protocolName().equals(protocol))
        .toList();
  }

  /** The sessions that were deleted and can be brought back, oldest first. */
  public List<SessionSummary> deleted() {
    return lab.store().allHeadings().stream()
        .filter(Deletion::isDeleted)
        .flatMap(info -> lab.store().summary(info.id()).stream())
        .toList();
  }

  /**
   * Makes a change that outdates a session's result, and analyses the session again. The old result
   * goes with the change, in case no new one can be made. Returns any warnings.
   */
  public List<String> changeAndAnalyse(long id, Runnable change) {
    Session session = lab.store().wholeSession(id);
    List<Document> result =
        session.documents(Document.Kind.RESULT).stream()
            .filter(document -> document.name().equals(Analyses.RESULT_NAME))
            .toList();
    // Some settings are known only from the old result.
    Settings settings = Analyses.settings(session);
    List<Document> kept =
        settings.equals(Settings.DEFAULTS)
            ? List.of()
            : List.of(Analyses.settingsDocument(settings));
    lab.store()
        .inOneTransaction(
            () -> {
              lab.store().revise(lab.store().heading(id), Map.of(), event -> event, result, kept);
              change.run();
            });
    return Deletion.isDeleted(session.info())
        ? List.of()
        : new Imports(lab).analysed(id, List.of(), new Warnings()).warnings();
  }

  public Session find(long id) {
    return lab.store().session(id);
  }

  /** The session with this number or uuid, or the newest for "last". */
  public Session find(String reference) {
    return lab.store().session(id(reference));
  }

  /** The number of the session that {@link #find} gives. */
  public long id(String reference) {
    String sentence = "There is no session '%s' in %s; give a number, a uuid or 'last'";
    Problem missing = Problem.of("no-such-session", sentence.formatted(reference, lab.home()));
    return lookUp(reference).orElseThrow(missing.remedy(Remedy.LIST_SESSIONS)::refusal);
  }

  /** Opens the database only if the text has the form of a session's number, uuid or "last". */
  Optional<Long> lookUp(String reference) {
    String text = reference.strip().toLowerCase(Locale.ROOT);
    if (text.equals("last")) {
      return lab.store().lastId();
    }
    if (text.matches("\\d{1,18}")) {
      return lab.store().summary(Long.parseLong(text)).map(summary -> summary.info().id());
    }
    return text.matches("[0-9a-f-]{36}") ? lab.store().idOf(text) : Optional.empty();
  }
}
