package org.tauline.session;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.text.FailureException;

/**
 * Carries samples and events to the journal on a thread of its own, and syncs five times a second.
 */
final class JournalWriter {
  private static final long IDLE_NANOS = 20_000_000;
  private static final double SYNC_S = 0.2;
  private static final double ALIGNMENT_S = 10;
  private static final double CLOSE_TIMEOUT_S = 60;

  /** 64 MB: four minutes of 16 channels at 2 kHz. */
  private static final long MAX_WAITING_VALUES = 8_000_000;

  private record Entry(double givenS, Consumer<Journal> write) {}

  private final Clock realTime = new SystemClock();
  private final Queue<Entry> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicLong waitingValues = new AtomicLong();
  private final Map<Track, Double> unsynced = new HashMap<>();
  private final Map<Track, Alignment> alignments = new HashMap<>();
  private volatile @Nullable Thread thread;
  private volatile boolean closing;
  private volatile @Nullable Entry firstUnsynced;
  private volatile @Nullable String failure;

  void start(Journal journal) {
    thread = realTime.start("journal", () -> run(journal));
  }

  void submit(Consumer<Journal> entry) {
    if (failure == null) {
      waiting.add(new Entry(realTime.nowS(), entry));
    }
  }

  void addStream(Track track) {
    submit(
        journal -> {
          journal.addStream(track.info());
          alignments.put(track, Alignment.ARRIVAL);
        });
  }

  void append(Track track, SampleBlock block) {
    long values = (long) block.size() * (block.values().length + 2);
    waitingValues.addAndGet(values);
    submit(
        journal -> {
          journal.append(track.info().name(), block);
          waitingValues.addAndGet(-values);
          unsynced.put(track, block.arrivalS()[block.size() - 1]);
        });
  }

  boolean isFull() {
    return failure == null && waitingValues.get() > MAX_WAITING_VALUES;
  }

  /** For simulated time, which can wait for the disk. */
  void awaitRoom() {
    realTime.await(() -> !isFull(), CLOSE_TIMEOUT_S);
  }

  /** For how long the oldest entry that a crash would lose has been waiting. */
  double unsavedForS() {
    Entry written = firstUnsynced;
    Entry oldest = written == null ? waiting.peek() : written;
    return oldest == null || failure != null ? 0 : realTime.nowS() - oldest.givenS();
  }

  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Writes what is left and waits for it. */
  void close() {
    closing = true;
    Thread writer = thread;
    if (writer != null && !realTime.await(() -> !writer.isAlive(), CLOSE_TIMEOUT_S)) {
      failure = "the disk does not answer";
    }
  }

  private void run(Journal journal) {
    double syncedS = Double.NEGATIVE_INFINITY;
    double alignedS = Double.NEGATIVE_INFINITY;
    try {
      for (boolean last = false; !last; ) {
        last = closing && waiting.isEmpty();
        Entry entry = waiting.poll();
        if (entry != null) {
          firstUnsynced = firstUnsynced == null ? entry : firstUnsynced;
          entry.write().accept(journal);
        }
        double nowS = realTime.nowS();
        if (last
            || (firstUnsynced != null
                && nowS >= syncedS + SYNC_S
                && (entry == null || nowS >= syncedS + 2 * SYNC_S))) {
          if (last || nowS >= alignedS + ALIGNMENT_S) {
            saveAlignments(journal);
            alignedS = nowS;
          }
          sync(journal);
          syncedS = nowS;
          firstUnsynced = null;
        } else if (entry == null) {
          LockSupport.parkNanos(IDLE_NANOS);
        }
      }
    } catch (RuntimeException | Error e) {
      failure = FailureException.reason(e);
      waiting.clear();
    }
  }

  private void saveAlignments(Journal journal) {
    alignments.replaceAll(
        (track, saved) -> {
          Alignment current = track.alignment();
          if (!current.equals(saved)) {
            journal.setAlignment(track.info().name(), current);
          }
          return current;
        });
  }

  private void sync(Journal journal) {
    journal.sync();
    unsynced.forEach(Track::stored);
    unsynced.clear();
  }
}
