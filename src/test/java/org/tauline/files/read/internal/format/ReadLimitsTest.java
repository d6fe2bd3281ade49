package org.tauline.files.read.internal.format;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ReadLimitsTest {
  private static final long WEEK_AT_30_HZ = 7 * 86_400 * 30;

  @Test
  void aWeekOfActivityIsReadWhereItFitsTheMemory() {
    assertThatCode(() -> ReadLimits.checkActivitySamples(WEEK_AT_30_HZ, 4L << 30))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> ReadLimits.checkActivitySamples(WEEK_AT_30_HZ, 3L << 30))
        .hasMessageContainingAll("memory", "ActiLife");
  }
}
