package org.tauline.protocol.internal.hand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;

class HandPlanTest {
  private static final String STAGES =
      """
      format: tauline-protocol
      version: 1
      name: steps
      stages:
        - {name: warm-up, duration_s: 90, power_w: 20}
        - {name: easy, duration_s: 180, power_w: 100}
        - {name: hard, duration_s: 180, power_w: 200}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rpe at stage end                      | rpe stage-end 1, rpe stage-end 2, rpe stage-end 3
          RPE at the end of work                | rpe stage-end 2, rpe stage-end 3
          la, bp and cr10 at end of Hard        | lactate stage-end 3, bp stage-end 3, cr10 stage-end 3
          bp every 2:30                         | bp protocol-time 150, bp protocol-time 300, bp protocol-time 450
          bp every 2 min in work                | bp protocol-time 210, bp protocol-time 390
          la at 0, 1,5 min and 200 s            | lactate protocol-time 0, lactate protocol-time 90, lactate protocol-time 200
          la after effort 1:00,3:00,reason after test | lactate after-effort 60, lactate after-effort 180, reason after-test 0
          ph at 1:00; pH from 6,8 to 7,6        | ph protocol-time 60
          """)
  void linesSayWhatIsWantedAndWhen(String lines, String wanted) {
    assertThat(
            HandPlan.parse(lines).wanted(ProtocolYaml.parse("p", STAGES).timeline()).stream()
                .map(each -> each.quantity().name() + " " + each.occasion().key())
                .collect(Collectors.joining(", ")))
        .isEqualTo(wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lactat at stage end       | is not known
          rpe                       | say what and when
          rpe at 5                  | is not a time such as 2:30
          rpe at 8:00               | 8:00 is not from 0:00 to 7:30
          rpe every 0:05            | at least 10 s
          rpe every 4:00 in easy    | easy is shorter than 4:00
          rpe at end of sprint      | no stage has the name or role 'sprint'
          reason every 1:00         | asked for once
          pause in s from 0 to 9    | has a meaning already
          la in mM from 0 to 9      | has a meaning already
          p in kPa from 0 to 9      | two letters
          pain from 10 to 0         | lower end
          """)
  void aMistakeIsReportedWithItsLine(String line, String why) {
    String text = STAGES + "by_hand:\n  - bp every 1:00\n  - " + line + "\n";
    assertThatThrownBy(() -> ProtocolYaml.parse("p.yaml", text))
        .hasMessageContainingAll("p.yaml", "line 10", line, why);
  }

  @Test
  void aProtocolKeepsItsPlanWhenItIsWrittenAgain() {
    Protocol read =
        ProtocolYaml.parse(
            "p", STAGES + "by_hand:\n  - SpO2 in % from 85 to 100\n  - rpe, spo2 at 1:00 2:00\n");
    String written = ProtocolYaml.write(read.withName("other"));

    assertThat(written).contains("by_hand:").doesNotContain("analysis");
    assertThat(HandPlan.of(ProtocolYaml.parse("p", written)).lines())
        .containsExactly("SpO2 in % from 85 to 100", "rpe, spo2 at 1:00 2:00");
  }
}
