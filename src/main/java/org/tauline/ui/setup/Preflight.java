package org.tauline.ui.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tauline.archive.Participant;
import org.tauline.calibration.generate.internal.StageOrder;
import org.tauline.device.Rig;
import org.tauline.lab.Catalog;
import org.tauline.lab.Lab;
import org.tauline.lab.Models;
import org.tauline.lab.Rigs;
import org.tauline.lab.Run;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Runs;
import org.tauline.lab.Simulation;
import org.tauline.lab.internal.study.Placement;
import org.tauline.lab.internal.study.Placements;
import org.tauline.protocol.Protocol;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.ui.common.Hints;
import org.tauline.ui.common.Tone;

/**
 * All that can be known about some choices without touching a device.
 *
 * @param request present if the protocol fits the rig and the participant's limits
 * @param people the checklist's lines about the participant and the protocol
 * @param remarks its lines about calibrations, and the warnings
 */
record Preflight(
    Optional<Protocol> protocol,
    Optional<Rig> rig,
    Optional<RunRequest> request,
    List<String> devices,
    List<Line> people,
    List<Line> remarks) {

  /** Reads files, so it is not for the window's thread. */
  static Preflight of(Lab lab, Choices choices) {
    List<Line> people = new ArrayList<>();
    choices.mistakes().forEach(mistake -> people.add(new Line(Tone.BAD, mistake)));
    Optional<Protocol> protocol = attempt(() -> lab.protocol(choices.protocol()), people);
    Optional<Rig> rig = attempt(() -> new Rigs(lab).rig(choices.rig()), people);
    if (protocol.isEmpty() || rig.isEmpty()) {
      return new Preflight(protocol, rig, Optional.empty(), List.of(), people, List.of());
    }
    if (!choices.labels().isEmpty() && choices.participant().isEmpty()) {
      people.add(new Line(Tone.WAITING, "Choose who is due, or give the participant's code"));
    } else if (isSimulated(rig.get())) {
      String code = choices.participant().map(Participant::code).orElse(Choices.STAND_IN);
      people.add(new Line(Tone.GOOD, "A virtual participant, recorded as " + code));
    } else if (choices.participant().isEmpty()) {
      people.add(new Line(Tone.WAITING, "Give the participant's code"));
    }
    Optional<Preflight> ready = attempt(() -> prepared(lab, choices, rig.get(), people), people);
    if (ready.isPresent()) {
      return ready.get();
    }
    List<Line> advice = rig.get().isVirtual() ? otherSimulatedRig(lab, choices) : List.of();
    return new Preflight(protocol, rig, Optional.empty(), List.of(), people, advice);
  }

  /** A newcomer who tries a treadmill protocol on the simulated bike is told where to go. */
  private static List<Line> otherSimulatedRig(Lab lab, Choices choices) {
    List<Line> unheard = new ArrayList<>();
    return lab.catalog().names(Catalog.Shelf.RIGS).stream()
        .filter(
            name ->
                attempt(() -> new Rigs(lab).rig(name), unheard)
                    .filter(Rig::isVirtual)
                    .flatMap(rig -> attempt(() -> prepared(lab, choices, rig, unheard), unheard))
                    .isPresent())
        .limit(1)
        .map(name -> new Line(Tone.INFO, "The rig " + name + " can run this"))
        .toList();
  }

  /** Devices that answered stay green until this changes. */
  String hardware() {
    return request
        .map(found -> found.rig().toYaml() + found.protocol().timeline().controls())
        .orElse("");
  }

  boolean isVirtual() {
    return rig.filter(Rig::isVirtual).isPresent();
  }

  private static Preflight prepared(Lab lab, Choices choices, Rig rig, List<Line> people) {
    Runs runs = new Runs(lab);
    Participant participant =
        choices.participant().orElseGet(() -> runs.participant(Choices.STAND_IN));
    RunRequest request =
        RunRequest.of(
                lab.catalog().find(Catalog.Shelf.PROTOCOLS, choices.protocol()), participant, rig)
            .with(Simulation.REAL_TIME.withSpeed(rig.isVirtual() ? choices.speed() : 1))
            .withNotes(choices.notes())
            .deriving(
                choices.model().isEmpty()
                    ? List.of()
                    : List.of(new Models(lab).live(choices.model(), participant)));
    List<Line> placed = new ArrayList<>();
    if (!choices.labels().isEmpty() && choices.participant().isPresent()) {
      Placement placement =
          new Placements(lab)
              .placeAsGiven(participant.code(), choices.labels(), choices.protocol());
      request = placement.rehearse(placement.label(request), false, false);
      placed.add(new Line(Tone.INFO, placement.text()));
      placement
          .warnings()
          .forEach(warning -> placed.add(new Line(Tone.WARNING, Hints.forWindow(warning))));
    }
    StageOrder.of(request.protocol())
        .ifPresent(order -> placed.add(new Line(Tone.INFO, "Order of the stages: " + order)));
    try (Run run = runs.prepare(request, Rigs.Traffic.IGNORED)) {
      people.addAll(placed);
      if (!isSimulated(rig)) {
        people.addAll(Line.of(run.participantChecklist()));
      }
      people.add(new Line(Tone.GOOD, "The protocol is within every limit"));
      return new Preflight(
          Optional.of(request.protocol()),
          Optional.of(rig),
          Optional.of(request),
          run.deviceNames(),
          people,
          Line.of(run.equipmentChecklist()));
    }
  }

  private static boolean isSimulated(Rig rig) {
    return rig.devices().stream().allMatch(Rig.Entry::simulated);
  }

  private static <T> Optional<T> attempt(Supplier<T> step, List<Line> lines) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException | FailureException problem) {
      lines.add(new Line(Tone.BAD, Hints.forWindow(Problem.of(problem))));
      return Optional.empty();
    }
  }
}
