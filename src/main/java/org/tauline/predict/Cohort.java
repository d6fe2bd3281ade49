package org.tauline.predict;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.tauline.files.read.ReadOptions;
import org.tauline.signal.Origin;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Recordings of some participants, prepared for one kind of model. */
public final class Cohort {
  private final List<String> inputs;
  private final List<Bout> bouts;
  private final List<String> warnings;
  private final boolean simulated;

  Cohort(List<String> inputs, List<Bout> bouts, List<String> warnings, boolean simulated) {
    this.inputs = List.copyOf(inputs);
    this.bouts = List.copyOf(bouts);
    this.warnings = Warnings.of(Warnings.problemsOf(warnings).stream().distinct().toList());
    this.simulated = simulated;
  }

  /** With more warnings, put first. */
  public Cohort withWarnings(List<String> more) {
    Warnings all = new Warnings();
    all.addAll(more);
    all.addAll(warnings);
    return new Cohort(inputs, bouts, all, simulated);
  }

  /**
   * Prepares sessions or imported files.
   *
   * @param chosen the channels to use; empty for the preset's, or else all wearables in common
   */
  public static Cohort of(Preset preset, List<Visit> visits, List<String> chosen) {
    return of(preset, visits, chosen, SecondRows.WEARABLES::contains, new Warnings());
  }

  /**
   * Reads a cohort's files and folders.
   *
   * @param participantPattern its first group finds the participant in a name; empty to guess
   */
  public static Cohort read(
      Preset preset, List<Path> paths, List<String> chosen, String participantPattern) {
    return read(preset, paths, chosen, participantPattern, ReadOptions.DEFAULTS);
  }

  /** The same, with what a user says about the columns of its tables. */
  public static Cohort read(
      Preset preset,
      List<Path> paths,
      List<String> chosen,
      String participantPattern,
      ReadOptions options) {
    CohortNames naming = new CohortNames(participantPattern);
    if (preset.layout().isGait()) {
      return GaitFolders.read(preset.layout(), paths, chosen, naming);
    }
    Warnings warnings = new Warnings();
    List<Visit> visits =
        paths.stream()
            .flatMap(path -> WearableFiles.read(path, naming, chosen, options, warnings).stream())
            .toList();
    return of(preset, visits, chosen, name -> true, warnings);
  }

  /** Whether a path is laid out as a cohort, rather than being one instrument's file or folder. */
  public static boolean isAt(Path path) {
    return isAt(path, ReadOptions.DEFAULTS);
  }

  /** The same, with what a user says about the columns of its tables. */
  public static boolean isAt(Path path, ReadOptions options) {
    return GaitFolders.areAt(path) || WearableFiles.areAt(path, options);
  }

  /** Whether a visit has a preset's inputs, and measured values beside them. */
  public static boolean canTeach(Preset preset, Visit visit, List<String> chosen) {
    try {
      return !of(preset, List.of(visit), chosen).measured(preset).bouts.isEmpty();
    } catch (BadInputException unsuitable) {
      return false;
    }
  }

  private static Cohort of(
      Preset preset,
      List<Visit> visits,
      List<String> chosen,
      Predicate<String> usual,
      Warnings warnings) {
    List<String> inputs = preset.inputs(chosen);
    if (inputs.isEmpty()) {
      inputs =
          preset.layout().isGait()
              ? GaitBouts.channels(visits.get(0))
              : SecondRows.inCommon(visits, usual, warnings);
    }
    List<Bout> bouts = new ArrayList<>();
    for (Visit visit : visits) {
      bouts.addAll(
          preset.layout().isGait()
              ? GaitBouts.of(visit, preset.layout(), inputs, warnings)
              : List.of(SecondRows.bout(visit, inputs, warnings)));
    }
    boolean simulated =
        visits.stream()
            .flatMap(visit -> visit.streams().stream())
            .anyMatch(stream -> stream.info().origin() == Origin.SIMULATED);
    return new Cohort(inputs, bouts, warnings, simulated);
  }

  List<String> inputs() {
    return inputs;
  }

  List<String> participants() {
    return bouts.stream().map(Bout::participant).distinct().toList();
  }

  public List<String> warnings() {
    return warnings;
  }

  public boolean isSimulated() {
    return simulated;
  }

  List<Bout> bouts() {
    return bouts;
  }

  /** The bouts that a preset can learn from and be scored on. */
  Cohort measured(Preset preset) {
    List<Bout> kept = new ArrayList<>();
    Warnings all = new Warnings();
    all.addAll(warnings);
    for (Bout whole : bouts) {
      Bout bout = preset == Preset.TREADMILL_STEADY ? Treadmill.steadyStages(whole) : whole;
      if (bout.measuredRows().length > 0) {
        kept.add(bout);
      } else {
        all.add(
            Problem.of(
                "nothing-measured",
                bout.participant()
                    + " "
                    + bout.condition()
                    + " has no measured value to learn from"));
      }
    }
    if (kept.isEmpty()) {
      String target = preset.layout().isGait() ? "metabolic power" : "VO2";
      String stages = preset == Preset.TREADMILL_STEADY ? ", in stages of 3 min or more" : "";
      throw new BadInputException(
          "Nothing to learn from: this preset needs "
              + target
              + " measured at the same time as its inputs"
              + stages);
    }
    return new Cohort(inputs, kept, all, simulated);
  }
}
