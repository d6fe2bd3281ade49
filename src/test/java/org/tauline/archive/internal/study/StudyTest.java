package org.tauline.archive.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tauline.archive.internal.study.Study.Condition;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.archive.internal.study.Study.Visit;
import org.tauline.text.BadInputException;

class StudyTest {
  private static final String VERSION_1 =
      """
      {"format": "tauline-study", "version": 1, "name": "Nitrate", "design": "crossover",
       "ordering": "counterbalanced", "seed": 7, "protocol": "prbs", "groups": ["Young"],
       "visits": [{"name": "Screening", "protocol": "ramp"}, {"name": "V1", "protocol": ""}],
       "conditions": [{"name": "A", "protocol": "", "simulated_tau_change_s": 0},
                      {"name": "B", "protocol": "step", "simulated_tau_change_s": -5}],
       "reference": "B",
       "enrolled": [
         {"participant": "P01", "group": "Young", "order": ["A", "B"], "withdrawn": false},
         {"participant": "P02", "group": "Young", "order": ["B", "A"], "withdrawn": true}]}
      """;
  private static final Enrolment FIRST = new Enrolment("P01", "Young", List.of("A", "B"));
  private static final Enrolment SECOND = new Enrolment("P02", "Young", List.of("B", "A"), true);
  private static final Study STUDY =
      new Study(
          "Nitrate",
          Study.Design.CROSSOVER,
          Study.Ordering.COUNTERBALANCED,
          7,
          "prbs",
          List.of("Young"),
          List.of(new Visit("Screening", "ramp"), new Visit("V1", "")),
          List.of(new Condition("A", ""), new Condition("B", "step", -5)),
          "b",
          List.of(FIRST, SECOND));

  @Test
  void theFirstVersionOpensWholeAndANewerOneIsRefused() {
    assertThat(StudyJson.parse("s", VERSION_1)).isEqualTo(STUDY);
    assertThat(StudyJson.parse("s", StudyJson.write(STUDY))).isEqualTo(STUDY);
    assertThatThrownBy(() -> StudyJson.parse("s", VERSION_1.replace("n\": 1", "n\": 2")))
        .hasMessageContaining("version 2 is newer");
    assertThatThrownBy(() -> StudyJson.parse("s", VERSION_1.replace("groups", "x")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("groups");
  }

  @Test
  void aRenamedCodeKeepsItsOrderAndAMergedOneTakesTheOthers() {
    assertThat(STUDY.renamed("P01", "P09").enrolled())
        .containsExactly(new Enrolment("P09", "Young", List.of("A", "B")), SECOND);
    assertThat(STUDY.renamed("P01", "P02").enrolled()).containsExactly(SECOND);
    assertThat(STUDY.renamed("P01", "P01")).isEqualTo(STUDY);
    assertThat(STUDY.without("P02").enrolled()).containsExactly(FIRST);
  }

  @Test
  void labelsReplaceOnlyTheirOwnKeysAndTakeTheStudysSpelling() {
    Labels labels = new Labels(" nitrate ", "v 1", "");
    assertThat(labels.writtenTo(Map.of("condition", "A", "operator", "AB")))
        .isEqualTo(Map.of("study", "nitrate", "visit", "v 1", "operator", "AB"));
    assertThat(STUDY.spelled(labels)).isEqualTo(new Labels("Nitrate", "V1", ""));
  }
}
