package org.tauline.lab.internal.corrections;

import static org.tauline.text.internal.Problems.refusal;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.Deletion;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;

/** Corrects a stored session's heading. Every correction goes into its history. */
public final class SessionEdits {
  /** The metadata that Tauline keeps itself, besides the keys that begin with "simulated_". */
  private static final Set<String> NOT_NOTES =
      Set.of(
          Labels.STUDY,
          Labels.VISIT,
          Labels.CONDITION,
          Labels.EXCLUDED,
          Deletion.KEY,
          SessionInfo.DEIDENTIFIED,
          Mentions.START_WARNINGS,
          "duration_s",
          "ended_because",
          "imported_at",
          "recorded_with",
          "rig",
          "start_time_from",
          "stop_not_confirmed");

  /**
   * What a session's heading should say.
   *
   * @param notes to add or change; an empty text removes one
   * @param exclusion why the session is left out of results; empty if it counts
   */
  public record Edit(
      String participant, Labels labels, Map<String, String> notes, Optional<String> exclusion) {
    /** Changes only whether the session is excluded, and why. */
    public static Edit excluding(SessionInfo info, Optional<String> reason) {
      return new Edit(info.participant().code(), Labels.of(info), Map.of(), reason);
    }
  }

  /** What an edit changed, and any warnings. */
  public record Edited(List<Change> changes, List<String> warnings) {}

  private final Lab lab;

  public SessionEdits(Lab lab) {
    this.lab = lab;
  }

  /** Oldest first; also of a deleted session. */
  public List<Change> history(long id) {
    return History.of(lab.store().documents(id, Document.Kind.HISTORY)).changes();
  }

  /** The notes that can be edited. */
  public static Map<String, String> notes(SessionInfo info) {
    Map<String, String> notes = new TreeMap<>(info.metadata());
    notes.keySet().removeIf(SessionEdits::isReserved);
    return notes;
  }

  private static boolean isReserved(String key) {
    return NOT_NOTES.contains(key) || key.startsWith("simulated_");
  }

  /** The heading of a session that may be corrected: it has ended, and is not deleted. */
  public SessionInfo correctable(long id) {
    SessionInfo info = lab.store().heading(id);
    Deletion.refuseDeleted(info);
    if (info.status() == SessionStatus.RECORDING) {
      throw refusal(
          "still-recording", "Session {session} is still recording; wait until it has ended", id);
    }
    return info;
  }

  /** Makes all of the edit or none. A session that changes hands is analysed again. */
  public Edited edit(long id, Edit edit) {
    SessionInfo old = correctable(id);
    int known = history(id).size();
    Changes changes = new Changes(lab);
    SessionInfo edited = old.withMetadata(metadata(old, edit, changes));
    String code = Participant.coded(edit.participant()).code();
    List<String> warnings = List.of();
    if (!code.equals(old.participant().code())) {
      warnings = new SessionMove(lab).move(edited, code, changes);
    } else if (!changes.isEmpty()) {
      changes.store(edited);
    }
    return new Edited(history(id).stream().skip(known).toList(), warnings);
  }

  private Map<String, String> metadata(SessionInfo old, Edit edit, Changes changes) {
    Labels before = Labels.of(old);
    Labels after = edit.labels().equals(before) ? before : spelled(edit.labels(), old.id());
    changes
        .add(Labels.STUDY, before.study(), after.study())
        .add(Labels.VISIT, before.visit(), after.visit())
        .add(Labels.CONDITION, before.condition(), after.condition());
    Map<String, String> metadata = after.writtenTo(old.metadata());
    boolean placeChanges =
        !before.study().equals(after.study())
            || !old.participant().code().equals(edit.participant().strip());
    if (placeChanges && !before.study().isEmpty()) {
      // The group and the order were those of one person in one study.
      set(metadata, Labels.GROUP, Labels.GROUP, "", changes);
      set(metadata, Labels.ORDER, "order of conditions", "", changes);
    }
    edit.notes()
        .forEach((key, text) -> set(metadata, noteKey(key), "note " + key.strip(), text, changes));
    if (!edit.exclusion().equals(Labels.exclusion(old))) {
      if (edit.exclusion().filter(String::isBlank).isPresent()) {
        throw refusal("no-reason", "Give the reason for excluding session {session}", old.id());
      }
      set(metadata, Labels.EXCLUDED, Labels.EXCLUDED, edit.exclusion().orElse(""), changes);
    }
    return metadata;
  }

  private static void set(
      Map<String, String> metadata, String key, String what, String text, Changes changes) {
    changes.add(what, metadata.getOrDefault(key, ""), text.strip());
    metadata.compute(key, (same, old) -> text.isBlank() ? null : text.strip());
  }

  private static String noteKey(String typed) {
    String key = Labels.checked("note", typed);
    if (key.isEmpty()) {
      throw refusal("bad-note", "A note needs a name, such as comment");
    }
    if (isReserved(key)) {
      throw refusal("bad-note", "Tauline keeps '{key}' itself, so give the note another name", key);
    }
    return key;
  }

  /** As the study's plan or its other sessions spell them, so that "Pre" is no second "pre". */
  private Labels spelled(Labels typed, long id) {
    List<Labels> others =
        lab.store().headings().stream().filter(info -> info.id() != id).map(Labels::of).toList();
    Map<String, String> plans = lab.store().studies();
    String study =
        Labels.spelledAs(
            plans.keySet(), Labels.spelledAs(each(others, Labels::study), typed.study()));
    List<Labels> sameStudy = others.stream().filter(other -> other.study().equals(study)).toList();
    Labels asOthers =
        new Labels(
            Labels.checked(Labels.STUDY, study),
            Labels.spelledAs(
                each(sameStudy, Labels::visit), Labels.checked(Labels.VISIT, typed.visit())),
            Labels.spelledAs(
                each(sameStudy, Labels::condition),
                Labels.checked(Labels.CONDITION, typed.condition())));
    return plan(study).map(plan -> plan.spelled(asOthers)).orElse(asOthers);
  }

  private static List<String> each(List<Labels> labels, Function<Labels, String> part) {
    return labels.stream().map(part).distinct().toList();
  }

  private Optional<Study> plan(String name) {
    return lab.store().study(name).map(text -> StudyJson.parse(name, text));
  }

  /** Every combination of labels that a session has or a study plans, to choose from. */
  public List<Labels> knownLabels() {
    List<Labels> known = new ArrayList<>();
    for (String name : lab.store().studies().keySet()) {
      Study study = plan(name).orElseThrow();
      known.add(new Labels(name, "", ""));
      study.visitNames().forEach(visit -> known.add(new Labels(name, visit, "")));
      study.conditionNames().forEach(condition -> known.add(new Labels(name, "", condition)));
    }
    lab.store().headings().forEach(info -> known.add(Labels.of(info)));
    return known.stream().distinct().toList();
  }

  /** Hides a session from every list and result. Its data stays, so it can be brought back. */
  public void delete(long id) {
    SessionInfo info = correctable(id);
    String now = lab.now().truncatedTo(ChronoUnit.SECONDS).toString();
    new Changes(lab)
        .add("deleted", "no", "yes")
        .store(info.ended(info.status(), Map.of(Deletion.KEY, now)));
  }

  /** Returns any warnings. */
  public List<String> undelete(long id) {
    SessionInfo info = lab.store().heading(id);
    if (!Deletion.isDeleted(info)) {
      throw refusal("not-deleted", "Session {session} is not deleted", id);
    }
    Map<String, String> metadata = new TreeMap<>(info.metadata());
    metadata.remove(Deletion.KEY);
    new Changes(lab).add("deleted", "yes", "no").store(info.withMetadata(metadata));
    // A merge of codes may have outdated its result while it was deleted.
    return lab.store().documents(id, Document.Kind.RESULT).isEmpty()
        ? new Sessions(lab).changeAndAnalyse(id, () -> {})
        : List.of();
  }
}
