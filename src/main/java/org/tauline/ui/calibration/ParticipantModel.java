package org.tauline.ui.calibration;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.tauline.analysis.Settings;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.calibration.Field;
import org.tauline.calibration.participant.Instructions;
import org.tauline.calibration.participant.ParticipantCalibration;
import org.tauline.calibration.participant.Trait;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.lab.ParticipantCalibrations;
import org.tauline.lab.Participants;
import org.tauline.lab.Sessions;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Form;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/**
 * A participant's calibration, taken from a stored session or typed in, and shown before it is
 * saved.
 */
final class ParticipantModel {
  /** The record that the inputs give, or why they give none. */
  record Draft(Tone tone, String text, Optional<ParticipantCalibration> record) {
    static Draft waiting(String text) {
      return new Draft(Tone.WAITING, text, Optional.empty());
    }

    Draft saying(Tone newTone, String newText) {
      return new Draft(newTone, newText, record);
    }
  }

  private record Holdings(
      List<String> codes, List<SessionInfo> sessions, Instructions instructions) {}

  final ObjectProperty<Trait> trait = new SimpleObjectProperty<>(Trait.THRESHOLD);
  final BooleanProperty typedIn = new SimpleBooleanProperty();
  final StringProperty code = new SimpleStringProperty("");
  final ObjectProperty<Optional<SessionInfo>> session =
      new SimpleObjectProperty<>(Optional.empty());
  final ObservableList<String> codes = FXCollections.observableArrayList();

  /** Newest first. */
  final ObservableList<SessionInfo> sessions = FXCollections.observableArrayList();

  final ObjectProperty<Instructions> instructions =
      new SimpleObjectProperty<>(new Instructions("", List.of(), 0));
  final ObjectProperty<Form> form = new SimpleObjectProperty<>(new Form(List.of(), () -> {}));
  final ObjectProperty<Draft> draft = new SimpleObjectProperty<>(Draft.waiting(""));

  private final Lab lab;
  private final Work work;
  private final ParticipantCalibrations calibrations;
  private final StringProperty operator;
  private final Work.Lane reading;
  private final Work.Lane fitting;
  private final Map<List<Object>, Form> forms = new HashMap<>();

  ParticipantModel(Lab lab, Work work, StringProperty operator) {
    this.lab = lab;
    this.work = work;
    this.operator = operator;
    calibrations = new ParticipantCalibrations(lab);
    reading = work.lane("Reading the sessions");
    fitting = work.lane("Analysing the session");
    trait.subscribe((old, now) -> reload());
    typedIn.subscribe((old, now) -> chooseForm());
    Ui.onChange(this::evaluate, code, session, operator);
  }

  void reload() {
    Trait chosen = trait.get();
    chooseForm();
    reading.run(
        () ->
            new Holdings(
                new Participants(lab).peopleCodes(),
                usableSessions(),
                calibrations.instructions(chosen)),
        found -> {
          Optional<SessionInfo> before = session.get();
          codes.setAll(found.codes());
          sessions.setAll(found.sessions());
          session.set(
              before.flatMap(
                  old -> sessions.stream().filter(info -> info.id() == old.id()).findFirst()));
          instructions.set(found.instructions());
        });
  }

  private List<SessionInfo> usableSessions() {
    List<SessionSummary> all = new Sessions(lab).list();
    return all.stream()
        .map(SessionSummary::info)
        .filter(info -> info.status() != SessionStatus.RECORDING)
        .filter(info -> Labels.exclusion(info).isEmpty())
        .filter(info -> Participants.isPerson(info.participant().code()))
        .sorted(Comparator.comparingLong(SessionInfo::id).reversed())
        .toList();
  }

  void save(Consumer<ParticipantCalibration> saved) {
    Draft shown = draft.get();
    if (shown.record().isEmpty()) {
      return;
    }
    ParticipantCalibration record = shown.record().get();
    draft.set(shown.saying(Tone.WAITING, "Saving…"));
    work.commit(
        "Saving the calibration",
        () -> calibrations.save(record),
        file -> {
          if (draft.get().record().equals(shown.record())) {
            draft.set(shown.saying(Tone.INFO, "Saved. In date until " + record.expires() + "."));
          }
          saved.accept(record);
        },
        cause -> draft.set(shown.saying(Tone.BAD, "It was not saved. " + Banners.explain(cause))));
  }

  boolean canSave() {
    return draft.get().record().isPresent()
        && (draft.get().tone() == Tone.GOOD || draft.get().tone() == Tone.BAD);
  }

  private void chooseForm() {
    List<Field> fields = typedIn.get() ? trait.get().fields() : trait.get().fieldsBesideRecording();
    List<Object> key = List.of(trait.get(), typedIn.get());
    form.set(forms.computeIfAbsent(key, any -> new Form(fields, this::evaluate)));
    evaluate();
  }

  private void evaluate() {
    Trait chosen = trait.get();
    Form filled = form.get();
    Map<String, String> values = filled.values();
    String initials = operator.get();
    String owner = code.get().strip();
    Optional<SessionInfo> source = session.get();
    boolean typed = typedIn.get();
    draft.set(Draft.waiting("Working it out…"));
    filled.clearFault();
    fitting.run(
        () -> {
          if (typed) {
            return owner.isEmpty() || values.values().stream().allMatch(String::isBlank)
                ? Draft.waiting("Give the participant's code and the values.")
                : accepted(calibrations.typed(chosen, owner, initials, values, false));
          }
          return source
              .map(info -> Analyses.input(new Sessions(lab).find(info.id())))
              .map(in -> calibrations.measured(chosen, in, "", initials, Settings.DEFAULTS, values))
              .map(ParticipantModel::accepted)
              .orElse(Draft.waiting("Choose the session to take it from, or type it in."));
        },
        draft::set,
        problem -> draft.set(new Draft(Tone.BAD, filled.blame(problem), Optional.empty())));
  }

  private static Draft accepted(ParticipantCalibration record) {
    return new Draft(
        Tone.GOOD, "Accepted. In date until " + record.expires() + ".", Optional.of(record));
  }
}
