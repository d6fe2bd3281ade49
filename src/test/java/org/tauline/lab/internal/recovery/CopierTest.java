package org.tauline.lab.internal.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.tauline.clock.Clock;
import org.tauline.clock.VirtualClock;

class CopierTest {
  private final Clock clock = new VirtualClock(Instant.EPOCH, Double.POSITIVE_INFINITY);
  private final Copier copier = new Copier(clock);

  @Test
  void nobodyWaitsMoreThanHalfAMinuteForAFolderThatHangs() {
    double waitedS =
        clock.call(
            () -> {
              assertThat(copier.runUnlessStalled(() -> clock.sleepUntil(1000))).isFalse();
              return clock.nowS();
            });
    assertThat(waitedS).isCloseTo(30, within(0.1));
  }

  @Test
  void aLargeFileIsGivenTheTimeToReachASlowDisk() {
    Runnable slow =
        () -> {
          copier.progressed(100_000_000);
          clock.sleepUntil(90);
        };
    assertThat(clock.call(() -> copier.runUnlessStalled(slow))).isTrue();
  }
}
