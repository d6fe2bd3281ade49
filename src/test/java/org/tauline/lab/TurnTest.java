package org.tauline.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TurnTest {
  @Test
  @Timeout(60)
  void aJobThatEndsWithoutItsStepLetsNoLaterOneOvertake() {
    List<String> steps = new CopyOnWriteArrayList<>();
    Turn first = Turn.first();
    Turn failed = first.next();
    Turn last = failed.next();

    failed.close();
    CompletableFuture<Boolean> waiting =
        CompletableFuture.supplyAsync(() -> last.take(() -> steps.add("last")));
    first.take(() -> steps.add("first"));

    assertThat(waiting.join()).isTrue();
    assertThat(steps).containsExactly("first", "last");
  }
}
