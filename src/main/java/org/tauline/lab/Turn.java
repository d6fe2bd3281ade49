package org.tauline.lab;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** One job's place in a line of jobs that run side by side, but take one step in order. */
final class Turn implements AutoCloseable {
  private final CompletableFuture<Boolean> before;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();

  private Turn(CompletableFuture<Boolean> before) {
    this.before = before;
  }

  static Turn first() {
    return new Turn(CompletableFuture.completedFuture(true));
  }

  Turn next() {
    return new Turn(over);
  }

  /** Runs the step once every earlier job has taken its own or has ended. */
  <T> T take(Supplier<T> step) {
    before.join();
    try {
      return step.get();
    } finally {
      over.complete(true);
    }
  }

  /** A job that failed before its step must not hold up the later ones. */
  @Override
  public void close() {
    CompletableFuture<Void> unused = before.thenRun(() -> over.complete(true));
  }
}
