package org.tauline.analysis.statistics.internal;

/** A way in which a study sorts its values. */
public enum Factor {
  GROUP,
  VISIT,
  CONDITION;

  String of(Observation observation) {
    return switch (this) {
      case GROUP -> observation.group();
      case VISIT -> observation.visit();
      case CONDITION -> observation.condition();
    };
  }
}
