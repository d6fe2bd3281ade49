package org.tauline.lab.internal.corrections;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.lab.Sessions;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Changes a participant's code everywhere, or makes two codes one person. */
public final class Renaming {
  /** What a history calls the change. */
  static final String CODE = "code";

  /**
   * @param participant the record as it is now
   * @param sessions those that had the old code, as for the files
   */
  public record Renamed(
      Participant participant, List<Long> sessions, List<Path> files, List<String> warnings) {}

  private final Lab lab;
  private final Participants participants;

  public Renaming(Lab lab) {
    this.lab = lab;
    this.participants = new Participants(lab);
  }

  /** The new code must be free. */
  public Renamed rename(String code, String newCode) {
    Participant old = participants.find(code);
    Participant renamed = old.withCode(newCode);
    refuseUnsuitable(old, renamed);
    if (lab.store().participant(renamed.code()).isPresent()) {
      throw problem("participant-exists", "The participant '{code}' already exists", renamed.code())
          .remedy(Remedy.MERGE_PARTICIPANTS)
          .refusal();
    }
    Participants.refuseLookalike(
        renamed.code(),
        participants.codes().stream().filter(other -> !other.equals(old.code())).toList());
    return replace(old, renamed, new Warnings());
  }

  /** The record that {@link #merge} would leave. Nothing is stored. */
  public Participant merged(String code, String keptCode) {
    Participant old = participants.find(code);
    Participant kept = participants.find(keptCode);
    refuseUnsuitable(old, kept);
    return Details.merged(kept, old);
  }

  /** What speaks against the two being one person, or is lost if they are. */
  public List<String> doubts(String code, String keptCode) {
    Participant old = participants.find(code);
    Participant kept = participants.find(keptCode);
    Warnings doubts = new Warnings();
    if (Details.differ(old, kept)) {
      String template = "{code} and {kept} differ in sex or height; check that they are one person";
      doubts.add(problem("participant-differs", template, old.code(), kept.code()));
    }
    for (Map.Entry<String, String> stored : lab.store().studies().entrySet()) {
      Study study = StudyJson.parse(stored.getKey(), stored.getValue());
      if (study.enrolment(old.code()).isPresent() && study.enrolment(kept.code()).isPresent()) {
        String template = "Both were enrolled in {study}; the group and order of {kept} hold";
        doubts.add(problem("enrolled-twice", template, study.name(), kept.code()));
      }
    }
    return doubts;
  }

  /** Gives everything of one code to another participant. */
  public Renamed merge(String code, String keptCode) {
    Participant merged = merged(code, keptCode);
    Warnings warnings = new Warnings();
    warnings.addAll(doubts(code, keptCode));
    Renamed renamed = replace(participants.find(code), merged, warnings);
    renamed.sessions().forEach(id -> warnings.addAll(complete(id, merged)));
    return renamed;
  }

  private static void refuseUnsuitable(Participant old, Participant now) {
    if (old.code().equals(now.code())) {
      throw refusal("same-code", "Both codes are {code}; give two different ones", old.code());
    }
    if (!Participants.isPerson(old.code()) || !Participants.isPerson(now.code())) {
      throw refusal("not-a-person", "The code of machine calibrations cannot be changed or taken");
    }
  }

  private Renamed replace(Participant old, Participant now, Warnings warnings) {
    lab.store().requireIdle("change a code");
    List<Long> ids = participants.holdings(old.code()).sessions();
    // Files first: while the old code is listed, a change that was cut short can be repeated.
    List<Path> files = new CodeFiles(lab.home()).rename(old.code(), now.code());
    lab.store()
        .inOneTransaction(
            () -> {
              new Mentions(lab, old.code()).rename(now.code());
              for (long id : ids) {
                SessionInfo info = lab.store().heading(id);
                new Changes(lab)
                    .add(CODE, old.code(), now.code())
                    .store(info.withParticipant(info.participant().withCode(now.code())));
              }
              lab.store().removeParticipantRecord(old.code());
              lab.store().saveParticipant(now);
            });
    return new Renamed(now, ids, files, warnings);
  }

  /**
   * A session under a mistyped code lacks the details that the right record would have given it.
   */
  private List<String> complete(long id, Participant record) {
    SessionInfo info = lab.store().heading(id);
    Participant completed = Details.completed(info.participant(), record);
    Changes changes = new Changes(lab).addDetails(info.participant(), completed);
    return changes.isEmpty()
        ? List.of()
        : new Sessions(lab)
            .changeAndAnalyse(id, () -> changes.store(info.withParticipant(completed)));
  }
}
