package org.tauline.lab.internal.imports;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.Optional;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.study.Placement;
import org.tauline.lab.internal.study.Placements;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.lab.internal.study.Studies;
import org.tauline.protocol.Protocol;
import org.tauline.text.Warnings;

/**
 * Where an imported test belongs in its study. Files come in any order, so unlike a test that is
 * about to run, it is never taken for the participant's next one.
 *
 * @param labels as the study spells them
 * @param protocol the one given, or else the one planned; empty if neither
 * @param warnings how the test departs from the plan
 */
public record StudyFit(String code, Labels labels, String protocol, List<String> warnings) {
  public static StudyFit of(Lab lab, String code, Labels labels, String protocol) {
    Optional<Study> study = study(lab, labels);
    StudyFit fit = of(lab, study, code.strip(), labels, protocol);
    return study.isPresent()
        ? fit
        : new StudyFit(fit.code, fit.labels, protocol, ifNew(lab, labels));
  }

  /** A warning if the labels begin a study in a lab that has others, which may be a slip. */
  public static List<String> ifNew(Lab lab, Labels labels) {
    List<String> others = labels.study().isEmpty() ? List.of() : new Studies(lab).names();
    return others.isEmpty() || others.stream().anyMatch(name -> Labels.same(name, labels.study()))
        ? List.of()
        : Warnings.of(
            problem(
                "new-study", "{study} is a new study; check the name's spelling", labels.study()));
  }

  /** Empty if the labels name no study, or a new one. */
  public static Optional<Study> study(Lab lab, Labels labels) {
    Studies studies = new Studies(lab);
    return labels.study().isEmpty()
        ? Optional.empty()
        : studies.names().stream()
            .filter(name -> Labels.same(name, labels.study()))
            .findFirst()
            .map(studies::find);
  }

  static StudyFit of(Lab lab, Optional<Study> study, String code, Labels labels, String protocol) {
    Labels.checked(Labels.STUDY, labels.study());
    Labels.checked(Labels.VISIT, labels.visit());
    Labels.checked(Labels.CONDITION, labels.condition());
    if (study.isEmpty()) {
      return new StudyFit(code, labels, protocol, List.of());
    }
    Study plan = study.get();
    Labels given = plan.spelled(labels);
    boolean visitIsKnown = !given.visit().isEmpty() || plan.visits().size() <= 1;
    boolean conditionFollows =
        plan.design() != Study.Design.REPEATED || plan.conditions().size() <= 1;
    boolean labelled = !given.visit().isEmpty() || !given.condition().isEmpty();
    if (labelled && visitIsKnown && (conditionFollows || !given.condition().isEmpty())) {
      Placement placed = new Placements(lab).place(code, given, protocol);
      Warnings warnings =
          Warnings.of(placed.warnings().stream().filter(each -> !each.is("wrong-order")).toList());
      return new StudyFit(code, placed.test().labels(), placed.test().protocol(), warnings);
    }
    String planned = PlannedTest.of(plan, code, given.visit(), given.condition()).protocol();
    return new StudyFit(code, given, protocol.isEmpty() ? planned : protocol, List.of());
  }

  public NewSession session(Lab lab, List<Imports.Source> sources, double startS, boolean again) {
    Optional<Protocol> followed =
        Optional.of(protocol).filter(name -> !name.isEmpty()).map(lab::protocol);
    return new NewSession(sources, code, labels, followed, startS, again, warnings);
  }
}
