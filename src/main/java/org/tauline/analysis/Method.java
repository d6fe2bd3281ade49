package org.tauline.analysis;

import java.util.List;
import java.util.Optional;
import org.tauline.protocol.Goal;

/** One way of analysing a test. Implementations hold no state. */
public interface Method {
  /** Its name in the setting "method". */
  String name();

  /**
   * Methods of one family give the same result key, so naming one replaces the family's default.
   */
  default String family() {
    return name();
  }

  /** The options that it reads. */
  List<Setting> settings();

  /** Whether it sees wild breaths too, so that its numbers compare with published ones. */
  default boolean keepsWildBreaths() {
    return false;
  }

  /** Whether it runs on this trial without being asked for. */
  boolean suits(Trial trial);

  /**
   * Analyses one trial, or pools several. Data that support no number give a declined result, never
   * an exception.
   */
  List<Result> analyse(List<Trial> trials, Settings settings);

  /** How near a running test is to a goal, by width alone; empty if another method estimates it. */
  default Optional<GoalProgress> progress(Goal goal, Trial trial, Settings settings, double nowS) {
    return Optional.empty();
  }

  /** The same, where this trial's findings are at hand and may spare a second fit. */
  default Optional<GoalProgress> progress(
      Goal goal, Trial trial, Settings settings, double nowS, Findings found) {
    return progress(goal, trial, settings, nowS);
  }
}
