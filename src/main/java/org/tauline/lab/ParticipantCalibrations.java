package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.calibration.Field;
import org.tauline.calibration.participant.Dossier;
import org.tauline.calibration.participant.Finding;
import org.tauline.calibration.participant.Instructions;
import org.tauline.calibration.participant.ParticipantCalibration;
import org.tauline.calibration.participant.ParticipantCalibrationYaml;
import org.tauline.calibration.participant.Readings;
import org.tauline.calibration.participant.Trait;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.lab.internal.calibration.OwnSettings;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Warnings;
import org.tauline.text.internal.ReadBack;

/**
 * Makes, keeps and finds the calibrations of a lab's participants. A new record never replaces an
 * old one.
 */
public final class ParticipantCalibrations {
  private final Lab lab;
  private final Clock clock;

  public ParticipantCalibrations(Lab lab) {
    this(lab, new SystemClock());
  }

  ParticipantCalibrations(Lab lab, Clock clock) {
    this.lab = lab;
    this.clock = clock;
  }

  LocalDate today() {
    return Dates.today(clock);
  }

  public Instructions instructions(Trait trait) {
    Catalog.Entry file = lab.catalog().find(Catalog.Shelf.CALIBRATION_PROCEDURES, Keys.of(trait));
    return Instructions.parse(file.source(), file.text());
  }

  /** A record from a form of {@link Trait#fields}, or a refusal. Stores nothing. */
  public ParticipantCalibration typed(
      Trait trait, String code, String operator, Map<String, String> values, boolean simulated) {
    return record(
        code,
        Finding.typed(trait, values),
        ParticipantCalibration.TYPED,
        operator,
        today(),
        simulated);
  }

  /**
   * A record from a session or a file, or a refusal. Stores nothing.
   *
   * @param code may be empty for a session
   * @param values a form of {@link Trait#fieldsBesideRecording}
   */
  public ParticipantCalibration measured(
      Trait trait,
      Analyses.Input input,
      String code,
      String operator,
      Settings overrides,
      Map<String, String> values) {
    Optional<SessionInfo> session = input.session();
    String owner = session.map(info -> info.participant().code()).orElse(code);
    if (!code.isBlank() && !owner.strip().equals(code.strip())) {
      throw refusal(
          "other-participant",
          "{source} belongs to {owner}, not to {participant}",
          input.trial().source(),
          owner,
          code);
    }
    requireCode(owner);
    Optional<String> exclusion = session.flatMap(Labels::exclusion);
    if (exclusion.isPresent()) {
      throw refusal(
          "session-excluded",
          "{source} is excluded ({reason}), so it cannot set a person's loads; include it again, or use another test",
          input.trial().source(),
          exclusion.get());
    }
    boolean simulated =
        session.map(SessionInfo::simulated).orElse(false)
            || input.trial().recording().isSimulated();
    Trial trial =
        Double.isNaN(input.trial().massKg())
            ? input.weighing(new Runs(lab).participant(owner).massKg()).trial()
            : input.trial();
    Settings own =
        trait == Trait.THRESHOLD
            ? OwnSettings.rampLag(dossier(owner, simulated))
            : Settings.DEFAULTS;
    Finding finding =
        Readings.of(
            trait,
            trial,
            own.with(Analysis.inForce(trial, input.stored().with(overrides))),
            values);
    LocalDate measuredOn =
        session
            .filter(info -> !info.isDeidentified())
            .map(info -> Dates.day(info.startedAt()))
            .orElse(today());
    String source =
        session
            .map(info -> "session " + info.id() + ", " + info.uuid())
            .orElseGet(() -> "file " + Path.of(trial.source()).getFileName());
    return record(owner, finding, source, operator, measuredOn, simulated);
  }

  /** A new code becomes a participant, so that the record can be found and deleted with them. */
  public Path save(ParticipantCalibration record) {
    if (lab.store().participant(record.participant()).isEmpty()) {
      new Participants(lab).add(Participant.coded(record.participant()));
    }
    Path file =
        lab.catalog()
            .unusedFile(
                Catalog.Shelf.CALIBRATIONS,
                today() + "-" + Keys.of(record.trait()) + "-" + record.participant());
    String yaml = ParticipantCalibrationYaml.write(record);
    ReadBack.saveYaml(file, false, yaml, ParticipantCalibrationYaml::read);
    return file;
  }

  /** One participant's records that can be read, or everybody's for an empty code; newest first. */
  public List<Dossier.Filed> list(String code) {
    return CalibrationRecords.of(lab).ofParticipant(code.strip());
  }

  /**
   * The records that generators draw on: nobody's for an empty code, and the shipped ones for
   * EXAMPLE.
   */
  Dossier dossier(String code) {
    return dossier(code.strip(), true);
  }

  /** The consulted records that have expired, and unreadable ones that may be newer. */
  List<String> doubts(String code, Dossier dossier) {
    Warnings doubts = new Warnings();
    doubts.addAll(expiries(dossier.consulted()));
    if (!code.isBlank()) {
      doubts.addAll(CalibrationRecords.of(lab).warningsFor(code.strip()));
    }
    return doubts;
  }

  /** One for each record that was consulted and has expired. */
  List<String> expiries(List<Dossier.Filed> records) {
    String template =
        "The {calibration} calibration of {participant} expired on {expired}; it is still used, so do it again soon";
    return Warnings.of(
        records.stream()
            .map(Dossier.Filed::record)
            .filter(record -> record.isExpired(today()))
            .map(
                old ->
                    problem(
                        "calibration-expired",
                        template,
                        Keys.of(old.trait()),
                        old.participant(),
                        old.expires().toString()))
            .distinct()
            .toList());
  }

  Dossier dossier(String code, boolean simulatedToo) {
    List<Dossier.Filed> own = code.isEmpty() ? List.of() : list(code);
    List<Dossier.Filed> records =
        own.isEmpty() && code.equals(Dossier.EXAMPLE)
            ? CalibrationRecords.examples(lab).ofParticipant(code)
            : own;
    return new Dossier(
        code,
        records.stream()
            .filter(
                filed -> simulatedToo || !(filed.record().simulated() || filed.record().example()))
            .toList());
  }

  private ParticipantCalibration record(
      String code,
      Finding finding,
      String source,
      String operator,
      LocalDate measuredOn,
      boolean simulated) {
    requireCode(code);
    if (operator.isBlank()) {
      throw refusal("no-operator", "A calibration needs its operator; give their initials");
    }
    return new ParticipantCalibration(
        Participant.coded(code).code(),
        finding,
        source,
        operator.strip(),
        clock.utcAt(clock.nowS()).truncatedTo(ChronoUnit.MILLIS),
        measuredOn.plusDays(instructions(finding.trait()).validDays()),
        simulated,
        false);
  }

  private static void requireCode(String code) {
    if (code.isBlank()) {
      throw new BadInputException(
          problem("no-participant", "Say whose calibration this is").about(Field.PARTICIPANT));
    }
  }
}
