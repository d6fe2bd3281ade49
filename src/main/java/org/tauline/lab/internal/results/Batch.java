package org.tauline.lab.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.tauline.predict.Progress;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * What one job gave for each of many sessions, in the order in which they were named.
 *
 * @param failed what went wrong with the others
 */
public record Batch<T>(Map<Long, T> done, Map<Long, RuntimeException> failed) {
  /**
   * Runs the job on all cores. A session that fails does not stop the rest. When the work is
   * cancelled, the sessions that were begun are finished first, so that nothing is left running.
   */
  public static <T> Batch<T> run(
      String stage, List<Long> ids, LongFunction<T> job, Progress progress) {
    Turns turns = new Turns(stage, ids, progress);
    Batch<T> found = new Batch<>(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
    Runnable worker = () -> turns.takeAll(id -> found.attempt(id, job));
    int cores = Math.min(ids.size(), Runtime.getRuntime().availableProcessors());
    List<CompletableFuture<Void>> workers =
        Stream.generate(
                () -> CompletableFuture.runAsync(worker, work -> new Thread(work, "batch").start()))
            .limit(cores)
            .toList();
    try {
      CompletableFuture.allOf(workers.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return new Batch<>(inOrder(ids, found.done), inOrder(ids, found.failed));
  }

  private void attempt(long id, LongFunction<T> job) {
    try {
      done.put(id, job.apply(id));
    } catch (RuntimeException e) {
      Logger.getLogger(Batch.class.getName()).log(Level.WARNING, "Session " + id + " failed", e);
      failed.put(id, e);
    }
  }

  private static <V> Map<Long, V> inOrder(List<Long> ids, Map<Long, V> byId) {
    Map<Long, V> ordered = new LinkedHashMap<>();
    ids.forEach(id -> Optional.ofNullable(byId.get(id)).ifPresent(value -> ordered.put(id, value)));
    return ordered;
  }

  /** For a caller that has no way to tell of a failure. */
  public List<T> allOrThrow() {
    if (!failed.isEmpty()) {
      throw failed.values().iterator().next();
    }
    return List.copyOf(done.values());
  }

  /** One for each session that failed. */
  public Warnings failures() {
    Warnings failures = new Warnings();
    failed.forEach(
        (id, cause) ->
            failures.add(
                Problem.of(cause).prefixed("Session " + id + " failed: ").with("session", id)));
    return failures;
  }

  /** Hands each session to one worker, and reports from one at a time. */
  private static final class Turns {
    private final String stage;
    private final List<Long> ids;
    private final Progress progress;
    private int taken;

    Turns(String stage, List<Long> ids, Progress progress) {
      this.stage = stage;
      this.ids = ids;
      this.progress = progress;
    }

    void takeAll(LongConsumer job) {
      try {
        for (Optional<Long> id = next(); id.isPresent(); id = next()) {
          job.accept(id.get());
        }
      } finally {
        stop();
      }
    }

    private synchronized Optional<Long> next() {
      if (taken == ids.size()) {
        return Optional.empty();
      }
      progress.checkpoint();
      progress.report(stage, taken, ids.size());
      return Optional.of(ids.get(taken++));
    }

    private synchronized void stop() {
      taken = ids.size();
    }
  }
}
