package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Simulation;
import org.tauline.simulation.Physiology;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * Where a test that is about to run belongs in a study.
 *
 * @param test with the protocol that will run; that is empty if none was given or planned
 * @param study empty if the study has no plan
 * @param earlierTests how many sessions the participant has in the study
 * @param warnings how the test departs from the plan. None of them keeps it from running
 */
public record Placement(
    PlannedTest test,
    Enrolment person,
    Optional<Study> study,
    long earlierTests,
    List<Problem> warnings) {

  /** Such as "Nitrate: P01, Visit 1, Placebo (group Young; order Placebo, Nitrate)". */
  public String text() {
    String place = placeOf(person);
    return test.labels().study() + ": " + test.text() + (place.isEmpty() ? "" : " (" + place + ")");
  }

  /** Such as "group Young; order Placebo, Nitrate"; empty if there is neither. */
  public static String placeOf(Enrolment person) {
    List<String> parts = new ArrayList<>();
    if (!person.group().isEmpty()) {
      parts.add("group " + person.group());
    }
    if (person.order().size() > 1) {
      parts.add("order " + person.orderText());
    }
    return String.join("; ", parts);
  }

  /**
   * The request, with the labels, the group and the order among the facts that its session keeps.
   */
  public RunRequest label(RunRequest request) {
    Map<String, String> notes = test.labels().writtenTo(request.notes());
    if (!person.group().isEmpty()) {
      notes.put(Labels.GROUP, person.group());
    }
    if (person.order().size() > 1) {
      notes.put(Labels.ORDER, person.orderText());
    }
    return request.withNotes(notes);
  }

  /**
   * On a simulated rig, a planned study has virtual participants of its own, and its condition has
   * the effect that was built in. Any other request is returned as it is.
   *
   * @param keepSeed as when it was given; likewise {@code keepPerson} for the time constant
   */
  public RunRequest rehearse(RunRequest request, boolean keepSeed, boolean keepPerson) {
    Simulation given = request.simulation();
    if (study.isEmpty() || !request.rig().isVirtual() || given.replay().isPresent()) {
      return request;
    }
    Study plan = study.get();
    Physiology person =
        keepPerson ? given.physiology() : VirtualCohort.onTheDay(given.physiology(), plan, test);
    double changeS =
        plan.condition(test.labels().condition())
            .map(Study.Condition::simulatedTauChangeS)
            .orElse(0.0);
    Map<String, String> notes = new TreeMap<>(request.notes());
    if (changeS != 0) {
      notes.put("simulated_tau_change_s", Numbers.plain(changeS));
    }
    long seed = keepSeed ? given.seed() : VirtualCohort.breathSeed(plan, test.code(), earlierTests);
    return request
        .with(
            new Simulation(
                given.speed(), seed, VirtualCohort.changed(person, changeS), given.replay()))
        .withNotes(notes);
  }
}
