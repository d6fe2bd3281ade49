package org.tauline.lab.internal.corrections;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CodesTest {
  private static final List<String> KNOWN = List.of("P02", "P10", "S1-11", "Åsa");

  @Test
  void caseSpacingAndLeadingZerosDoNotMakeAnotherPerson() {
    for (String typed : List.of("p02", "P2", "P 02", "p-002", "P_2", "P\u00a002")) {
      assertThat(Codes.lookalike(typed, KNOWN)).as(typed).contains("P02");
    }
    assertThat(Codes.lookalike("a\u030asa", KNOWN)).contains("Åsa");
  }

  @Test
  void otherNumbersAndKnownCodesPass() {
    for (String typed : List.of("P20", "P1", "P100", "S11-1", "S111", "P02b", " P02 ")) {
      assertThat(Codes.lookalike(typed, KNOWN)).as(typed).isEmpty();
    }
    assertThat(Codes.lookalike("p02", List.of("P02", "p02"))).isEmpty();
  }
}
