package org.tauline.lab.internal.corrections;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.archive.Document;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Lab;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.signal.Event;
import org.tauline.text.SafeFiles;

/**
 * Where a participant's code stands outside their own record and headings: in studies, in the
 * history of a session that was once theirs, in a protocol that was fitted to them, and in the
 * warnings at a test's start.
 */
public final class Mentions {
  static final String START_WARNINGS = "start_warnings";

  private static final String DELETED = "a deleted participant";
  private static final String CHECKLIST = "check";

  private final Lab lab;
  private final String code;

  public Mentions(Lab lab, String code) {
    this.lab = lab;
    this.code = code;
  }

  void rename(String newCode) {
    changeStudies(study -> study.renamed(code, newCode));
    for (SessionInfo info : lab.store().allHeadings()) {
      List<Change> history = history(info);
      List<Document> protocols = fittedProtocols(info);
      boolean own = info.participant().code().equals(code);
      if (own || lastMove(history) >= 0 || !protocols.isEmpty()) {
        List<Document> renamed =
            protocols.stream()
                .map(
                    old ->
                        Document.ofText(
                            old.kind(),
                            old.name(),
                            CodeFiles.withOwner(old.name(), old.text(), newCode, Map.of())))
                .toList();
        // Their own sessions record the change of code, so those histories stay as they were.
        store(
            info,
            newCode,
            own ? history : renamed(history, Set.of(code), newCode),
            protocols,
            renamed);
      }
    }
  }

  /** Takes the code, and the details that went with it, out of studies and others' sessions. */
  public void erase() {
    changeStudies(study -> study.without(code));
    for (SessionInfo info : lab.store().allHeadings()) {
      if (!info.participant().code().equals(code)) {
        erase(info);
      }
    }
  }

  private void erase(SessionInfo info) {
    List<Change> history = history(info);
    List<Document> protocols = fittedProtocols(info);
    int lastMove = lastMove(history);
    if (lastMove < 0 && protocols.isEmpty()) {
      return;
    }
    List<Change> kept = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      Change change = history.get(i);
      boolean theirs =
          lastMove >= 0 && (i <= lastMove || change.at().equals(history.get(lastMove).at()));
      if (!theirs || !isPersonal(change)) {
        kept.add(change);
      }
    }
    SessionInfo heading = info;
    List<Document> anonymous = new ArrayList<>();
    for (Document document : protocols) {
      Protocol fitted = ProtocolYaml.parse(document.name(), document.text());
      String name = replaced(fitted.name(), "deleted");
      Protocol bare = fitted.withName(name).withDescription("").withProvenance(Map.of());
      anonymous.add(
          Document.ofText(
              document.kind(), SafeFiles.fileName(name) + ".yaml", ProtocolYaml.write(bare)));
      heading =
          new SessionInfo(
              info.id(),
              info.uuid(),
              info.participant(),
              info.startedAt(),
              info.status(),
              name,
              info.simulated(),
              info.metadata());
    }
    store(heading, DELETED, renamed(kept, formerCodes(history), DELETED), protocols, anonymous);
  }

  private static boolean isPersonal(Change change) {
    return Details.NAMES.contains(change.what())
        || change.what().equals(Renaming.CODE)
        || change.what().startsWith(Changes.SETTING);
  }

  private void store(
      SessionInfo info,
      String newCode,
      List<Change> history,
      List<Document> protocols,
      List<Document> newProtocols) {
    Map<String, String> metadata = new TreeMap<>(info.metadata());
    metadata.computeIfPresent(START_WARNINGS, (key, text) -> replaced(text, newCode));
    List<Document> dropped = new ArrayList<>(protocols);
    List<Document> added = new ArrayList<>(newProtocols);
    if (!history.isEmpty()) {
      Document rewritten = new History(history).document();
      dropped.add(rewritten);
      added.add(rewritten);
    }
    lab.store()
        .revise(
            info.withMetadata(metadata),
            Map.of(),
            event -> replaced(event, newCode),
            dropped,
            added);
  }

  /** The code, and those that it took the place of. */
  private Set<String> formerCodes(List<Change> history) {
    Set<String> codes = new HashSet<>(Set.of(code));
    for (int i = history.size() - 1; i >= 0; i--) {
      Change change = history.get(i);
      if (change.what().equals(Renaming.CODE) && codes.contains(change.after())) {
        codes.add(change.before());
      }
    }
    return codes;
  }

  private static List<Change> renamed(List<Change> history, Set<String> codes, String newCode) {
    UnaryOperator<String> current = text -> codes.contains(text) ? newCode : text;
    return history.stream()
        .map(
            change ->
                Set.of(SessionMove.PARTICIPANT, Renaming.CODE).contains(change.what())
                    ? new Change(
                        change.at(),
                        change.by(),
                        change.what(),
                        current.apply(change.before()),
                        current.apply(change.after()))
                    : change)
        .toList();
  }

  private Event replaced(Event event, String newCode) {
    return event.source().equals(CHECKLIST)
        ? new Event(
            event.timeS(),
            event.kind(),
            event.source(),
            replaced(event.text(), newCode),
            event.data())
        : event;
  }

  /** A code without a letter cannot be told from a number in a sentence, so it stays. */
  private String replaced(String text, String newCode) {
    String word = "(?<![\\p{L}\\p{N}])" + Pattern.quote(code) + "(?![\\p{L}\\p{N}])";
    return code.length() > 1 && code.codePoints().anyMatch(Character::isLetter)
        ? text.replaceAll(word, Matcher.quoteReplacement(newCode))
        : text;
  }

  private List<Change> history(SessionInfo info) {
    return new SessionEdits(lab).history(info.id());
  }

  /** The place of the last move to or from the code; -1 if there was none. */
  private int lastMove(List<Change> history) {
    int last = -1;
    for (int i = 0; i < history.size(); i++) {
      Change change = history.get(i);
      if (change.what().equals(SessionMove.PARTICIPANT)
          && (change.before().equals(code) || change.after().equals(code))) {
        last = i;
      }
    }
    return last;
  }

  private List<Document> fittedProtocols(SessionInfo info) {
    return lab.store().documents(info.id(), Document.Kind.PROTOCOL).stream()
        .filter(document -> document.text().contains("participant"))
        .filter(
            document ->
                code.equals(
                    ProtocolYaml.parse(document.name(), document.text())
                        .provenance()
                        .get("participant")))
        .toList();
  }

  private void changeStudies(UnaryOperator<Study> change) {
    lab.store()
        .studies()
        .forEach(
            (name, text) ->
                Optional.of(StudyJson.parse(name, text))
                    .filter(study -> study.enrolment(code).isPresent())
                    .ifPresent(
                        study ->
                            lab.store().saveStudy(name, StudyJson.write(change.apply(study)))));
  }
}
