package org.tauline.lab.internal.recovery;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.tauline.clock.Clock;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;

/**
 * Runs copies one at a time, on threads that nobody has to wait for, since a write to a network
 * drive that has gone away may never return.
 */
final class Copier {
  private static final double LOOK_EVERY_S = 2;
  private static final double RETRY_EVERY_S = 300;
  private static final double STALLED_S = 30;

  private static final double SLOWEST_BYTES_PER_S = 1e6;

  private final Clock clock;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final AtomicBoolean repeating = new AtomicBoolean();
  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile double stalledAtS;

  Copier(Clock clock) {
    this.clock = clock;
  }

  /** The bytes of a file that is being written may all have yet to reach a slow disk. */
  void progressed(long unsyncedBytes) {
    stalledAtS = clock.nowS() + STALLED_S + unsyncedBytes / SLOWEST_BYTES_PER_S;
  }

  /** Waits for a copy for as long as it makes progress. Returns whether it ended. */
  boolean runUnlessStalled(Runnable copy) {
    AtomicBoolean ended = new AtomicBoolean();
    progressed(0);
    clock.start(
        "second copy",
        () -> {
          try {
            inTurn(copy);
          } finally {
            ended.set(true);
          }
        });
    clock.await(() -> ended.get() || clock.nowS() > stalledAtS, Double.POSITIVE_INFINITY);
    return ended.get();
  }

  /** Copies whenever the state has changed, and now and then in case the folder has. */
  void repeat(Supplier<String> state, Runnable copy) {
    if (!repeating.getAndSet(true)) {
      clock.start("second copy", () -> watch(state, copy));
    }
  }

  private void watch(Supplier<String> state, Runnable copy) {
    String copied = "";
    double retryS = 0;
    while (!stopped.get()) {
      String now = readable(state);
      if (!now.equals(copied) || clock.nowS() >= retryS) {
        inTurn(
            () -> {
              if (!stopped.get()) {
                copy.run();
              }
            });
        copied = now;
        retryS = clock.nowS() + RETRY_EVERY_S;
      }
      clock.sleepUntil(clock.nowS() + LOOK_EVERY_S);
    }
  }

  /** The copy meets the same failure, and reports it. */
  private static String readable(Supplier<String> state) {
    try {
      return state.get();
    } catch (BadInputException | FailureException e) {
      return FailureException.reason(e);
    }
  }

  /** Returns false if it was stopped before. */
  boolean stop() {
    return !stopped.getAndSet(true);
  }

  private void inTurn(Runnable copy) {
    turn.lock();
    try {
      copy.run();
    } finally {
      turn.unlock();
    }
  }
}
