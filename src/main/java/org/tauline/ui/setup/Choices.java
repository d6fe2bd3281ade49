package org.tauline.ui.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.archive.Participant;
import org.tauline.archive.internal.study.Labels;

/**
 * What the Set up form holds.
 *
 * @param participant empty while the form does not describe one
 * @param model the name of a model to predict with; empty for none
 * @param speed applies to an all-simulated rig only
 * @param labels empty for a test that belongs to no study
 * @param mistakes what is wrong in the form's fields
 */
record Choices(
    Optional<Participant> participant,
    String protocol,
    String rig,
    String model,
    double speed,
    Labels labels,
    Map<String, String> notes,
    List<String> mistakes) {

  Choices(
      Optional<Participant> participant,
      String protocol,
      String rig,
      String model,
      double speed,
      Map<String, String> notes,
      List<String> mistakes) {
    this(participant, protocol, rig, model, speed, Labels.NONE, notes, mistakes);
  }

  /** Who stands in on a simulated rig when nobody is named. */
  static final String STAND_IN = "SIMULATED";
}
