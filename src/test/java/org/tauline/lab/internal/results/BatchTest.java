package org.tauline.lab.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tauline.predict.Progress;

class BatchTest {
  private static final List<Long> IDS =
      LongStream.rangeClosed(1, 500).map(i -> 501 - i).boxed().toList();

  @Test
  void resultsKeepTheirOrderAndAFailureStopsNothing() {
    Batch<Long> batch = Batch.run("Dividing", IDS, id -> id * (id - 7) / (id - 7), Progress.NONE);
    assertThat(batch.failed()).containsOnlyKeys(7L);
    assertThat(batch.done().values())
        .containsExactlyElementsOf(IDS.stream().filter(id -> id != 7).toList());
  }

  @Test
  void everyCoreWorksAtOnce() {
    int cores = Math.min(IDS.size(), Runtime.getRuntime().availableProcessors());
    CountDownLatch begun = new CountDownLatch(cores);
    LongFunction<Boolean> meetTheOthers =
        id -> {
          begun.countDown();
          try {
            return begun.await(30, TimeUnit.SECONDS);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    assertThat(
            Batch.run("Meeting", IDS.subList(0, cores), meetTheOthers, Progress.NONE).allOrThrow())
        .containsOnly(true);
  }

  @Test
  void aCancelFinishesWhatWasBegunAndBeginsNoMore() {
    AtomicInteger finished = new AtomicInteger();
    Progress cancelling =
        (stage, done, total) -> {
          if (done == 20) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () -> Batch.run("Counting", IDS, id -> finished.incrementAndGet(), cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(finished).hasValue(20);
  }
}
