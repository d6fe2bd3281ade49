package org.tauline.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/**
 * Keeps other processes out of a lab's folder, also while its database file is being replaced. The
 * operating system frees it when the process dies. Its file also holds the lab's {@link Witness}.
 */
final class HomeLock implements AutoCloseable {
  static final String FILE = "tauline.lock";
  private static final int ATTEMPTS = 30;
  private static final long PAUSE_NANOS = 50_000_000;

  // Closing any channel to a file drops all of a process's POSIX locks on it, so never open two.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private @Nullable FileChannel channel;
  private boolean shared;

  private HomeLock(Path folder) {
    this.folder = folder;
  }

  /** Waits briefly for a process that is about to finish. */
  static HomeLock acquire(Path home) throws IOException {
    HomeLock lock = new HomeLock(home.toRealPath());
    if (!HELD.add(lock.folder)) {
      throw inUse(home);
    }
    boolean held = false;
    try {
      held = lock.tryFile();
    } finally {
      if (!held) {
        lock.close();
      }
    }
    if (!held) {
      throw inUse(home);
    }
    return lock;
  }

  private boolean tryFile() throws IOException {
    Path file = folder.resolve(FILE);
    boolean isNew = Files.notExists(file);
    FileChannel opened;
    try {
      opened =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } catch (IOException readOnly) {
      if (!Files.exists(file)) {
        // Without a lock file no process has written here, and H2 also locks its own file.
        return true;
      }
      shared = true;
      opened = FileChannel.open(file, StandardOpenOption.READ);
    }
    channel = opened;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (opened.tryLock(0, Long.MAX_VALUE, shared) != null) {
        if (isNew && witness().isEmpty()) {
          note(Witness.NEW_LAB);
        }
        return true;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return false;
  }

  Optional<Witness> witness() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Witness.NEW_LAB.bytes().length);
    if (channel != null) {
      channel.read(bytes, 0);
    }
    return Witness.parse(bytes.array());
  }

  boolean canNote() {
    return channel != null && !shared;
  }

  /** A witness that is behind raises no alarm, so this neither syncs nor fails. */
  void note(Witness witness) {
    try {
      if (channel != null && !shared) {
        channel.write(ByteBuffer.wrap(witness.bytes()), 0);
      }
    } catch (IOException diskFull) {
      // The old witness stays.
    }
  }

  /** Before another database takes this one's place. */
  void forgetWitness() throws IOException {
    if (channel != null && !shared) {
      channel.write(ByteBuffer.wrap(Witness.NEW_LAB.bytes()), 0);
      channel.force(true);
    }
  }

  static FailureException inUse(Path home) {
    String sentence =
        "The lab in " + home + " is in use by another Tauline window or command; close that one";
    return new FailureException(Problem.of("lab-in-use", sentence).remedy(Remedy.NAME_HOME));
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(folder);
    }
  }
}
