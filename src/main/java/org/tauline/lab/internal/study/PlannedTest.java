package org.tauline.lab.internal.study;

import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;

/**
 * One test that a study asks of one participant.
 *
 * @param protocol a name or a path; empty if the study names none
 */
public record PlannedTest(String code, Labels labels, String protocol) {
  /** Stands for the code in a protocol's name, where everybody has a protocol of their own. */
  public static final String OWN = "{participant}";

  /** With the protocol that the study has for this visit and condition. */
  public static PlannedTest of(Study study, String code, String visit, String condition) {
    String protocol =
        study
            .visit(visit)
            .map(Study.Visit::protocol)
            .filter(name -> !name.isEmpty())
            .or(() -> study.condition(condition).map(Study.Condition::protocol))
            .filter(name -> !name.isEmpty())
            .orElse(study.protocol());
    return new PlannedTest(
        code, new Labels(study.name(), visit, condition), protocol.replace(OWN, code));
  }

  /** Such as "P01, Visit 1, Placebo". */
  public String text() {
    return new Labels(code, labels.visit(), labels.condition()).text();
  }
}
