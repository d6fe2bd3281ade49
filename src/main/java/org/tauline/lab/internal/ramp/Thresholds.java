package org.tauline.lab.internal.ramp;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Result;
import org.tauline.analysis.Settings;
import org.tauline.analysis.ramp.internal.Landmark;
import org.tauline.analysis.ramp.internal.RampViews;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.text.Numbers;

/**
 * Confirms a ramp's thresholds, and learns from those that a lab has confirmed. A confirmation is
 * the VO2 itself, kept in the session's settings, so no later proposal can move it.
 */
public final class Thresholds {
  /** The newest ramps tell how a lab marks today, and keep the comparison quick. */
  private static final int MAX_RAMPS = 50;

  private record Confirmed(String participant, Settings settings, Result ramp) {}

  private final Lab lab;

  public Thresholds(Lab lab) {
    this.lab = lab;
  }

  /** The settings under which the input is analysed as a ramp, whatever else they ask for. */
  public static Settings asRamp(Settings settings) {
    String methods = settings.text(Analysis.METHOD);
    return methods.contains(RampViews.RESULT)
        ? settings
        : settings.with(
            Analysis.METHOD.key(), (methods.isEmpty() ? "" : methods + ",") + RampViews.RESULT);
  }

  /** The settings with each threshold placed where this result has it. */
  public static Settings confirmed(Settings settings, Result ramp) {
    if (Landmark.THRESHOLD.inForce(ramp).isEmpty()) {
      throw problem("no-threshold", "There is no threshold to confirm; place it by eye")
          .about(Landmark.THRESHOLD.placement())
          .refusal();
    }
    Settings placed = settings;
    for (Landmark landmark : Landmark.values()) {
      Optional<Estimate> vo2 = landmark.inForce(ramp);
      if (vo2.isPresent() && !landmark.isPlaced(settings)) {
        placed = landmark.placed(placed, vo2.get().value());
      }
    }
    return placed;
  }

  /** The settings with the proposals moved by the lab's differences, where those are known. */
  public static Settings corrected(Settings settings, List<MarkDifference> differences) {
    if (differences.stream().noneMatch(MarkDifference::isKnown)) {
      throw refusal("too-few-confirmed", "{}", differences.get(0).describe());
    }
    Settings corrected = settings;
    for (MarkDifference difference : differences) {
      if (difference.isKnown()) {
        corrected =
            corrected.with(
                difference.landmark().correction().key(),
                Numbers.fixed(difference.pct().value(), 1));
      }
    }
    return corrected;
  }

  /** The settings without any placement or correction. */
  public static Settings reset(Settings settings) {
    Settings reset = settings.withOrDefault(Landmark.THRESHOLD_TIME.key(), "");
    for (Landmark landmark : Landmark.values()) {
      reset =
          reset
              .withOrDefault(landmark.placement().key(), "")
              .withOrDefault(landmark.correction().key(), "");
    }
    return reset;
  }

  /** One for each threshold. Simulated and real sessions are never mixed. */
  public List<MarkDifference> differences(boolean simulated) {
    Sessions sessions = new Sessions(lab);
    List<Confirmed> ramps =
        sessions.list().stream()
            .map(SessionSummary::info)
            .filter(info -> info.simulated() == simulated && Labels.exclusion(info).isEmpty())
            .sorted(Comparator.comparingLong(SessionInfo::id).reversed())
            .flatMap(info -> confirmedIn(sessions.find(info.id())).stream())
            .limit(MAX_RAMPS)
            .toList();
    return Stream.of(Landmark.values()).map(landmark -> difference(landmark, ramps)).toList();
  }

  private Optional<Confirmed> confirmedIn(Session session) {
    Settings settings = Analyses.settings(session);
    if (Stream.of(Landmark.values()).noneMatch(landmark -> landmark.isPlaced(settings))) {
      return Optional.empty();
    }
    return Findings.orRefusal(() -> new Analyses(lab).analyse(session, asRamp(settings)))
        .result(RampViews.RESULT)
        .map(ramp -> new Confirmed(session.info().participant().code(), settings, ramp));
  }

  private static MarkDifference difference(Landmark landmark, List<Confirmed> ramps) {
    List<MarkDifference.Mark> marks = new ArrayList<>();
    for (Confirmed each : ramps) {
      Optional<Estimate> proposed = each.ramp.estimate(landmark.proposedVo2().key());
      Optional<Estimate> placed = landmark.inForce(each.ramp);
      if (landmark.isPlaced(each.settings) && proposed.isPresent() && placed.isPresent()) {
        marks.add(
            new MarkDifference.Mark(
                each.participant, proposed.get().value(), placed.get().value()));
      }
    }
    return MarkDifference.of(landmark, marks);
  }

  /** A threshold's value and standing in one sentence. */
  public static String describe(Landmark landmark, Result ramp, Settings settings) {
    String standing =
        settings.has(landmark.correction()) ? "proposed with a correction" : "proposed";
    return landmark.title()
        + ": "
        + landmark
            .inForce(ramp)
            .map(
                vo2 ->
                    landmark.vo2().describe(vo2)
                        + ", "
                        + (landmark.isPlaced(settings) ? "placed by the technician" : standing))
            .orElse("not found")
        + ".";
  }
}
