package org.tauline.store;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.tauline.text.FailureException;

/**
 * One connection that threads take in turns. It is read-only until the first write, and opens again
 * after a failure, because H2 shuts itself down when the disk fills. Once it has met damage, it
 * writes only what a running test records.
 */
final class Database {
  /** Turns the current row into a value. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Work that may fail as the database or the disk does. */
  interface Work<T> {
    T run() throws SQLException, IOException;
  }

  /** Work on the connection itself. */
  interface Query<T> {
    T run(Connection connection) throws SQLException;
  }

  /** The sessions that this process is recording now. */
  final Set<Long> recording = ConcurrentHashMap.newKeySet();

  private final DatabaseFile file;

  // Fair, so that a long export cannot keep a recording waiting.
  private final ReentrantLock turn = new ReentrantLock(true);
  private @Nullable HomeLock homeLock;
  private @Nullable Connection connection;
  private boolean writable;
  private @Nullable Checksums transaction;
  private @Nullable DamageException damage;
  private boolean checking;
  private boolean sound;
  private boolean changed;
  private final AtomicLong commitsHere = new AtomicLong();
  private boolean closed;

  Database(DatabaseFile file) {
    this.file = file;
  }

  DatabaseFile file() {
    return file;
  }

  /** No rows if the lab has no database yet. */
  <T> List<T> query(String sql, Row<T> reader, Object... arguments) {
    return inTurn(
        false,
        () -> {
          List<T> values = new ArrayList<>();
          if (connection != null || file.exists()) {
            try (PreparedStatement statement = prepare(connect(false), sql, arguments);
                ResultSet rows = statement.executeQuery()) {
              while (rows.next()) {
                values.add(reader.read(rows));
              }
            }
          }
          return values;
        });
  }

  <T> Optional<T> first(String sql, Row<T> reader, Object... arguments) {
    return query(sql, reader, arguments).stream().findFirst();
  }

  List<Long> numbers(String sql, Object... arguments) {
    return query(sql, row -> row.getLong(1), arguments);
  }

  Optional<Long> firstNumber(String sql, Object... arguments) {
    return first(sql, row -> row.getLong(1), arguments);
  }

  boolean hasSchema(int version) {
    return firstNumber("SELECT schema_version FROM lab").orElse(0L) >= version;
  }

  /** One more than the highest id in a table. */
  long nextId(String table) {
    return numbers("SELECT MAX(id) FROM " + table).get(0) + 1;
  }

  /** Only inside a transaction. Returns the number of rows changed. */
  int update(String sql, Object... arguments) {
    return inTurn(true, () -> Objects.requireNonNull(transaction).apply(sql, arguments));
  }

  /** Only inside a transaction. */
  void forgetDeleted() {
    inTurn(
        true,
        () -> {
          Objects.requireNonNull(transaction).forgetDeleted();
          return true;
        });
  }

  <T> T query(Query<T> query) {
    return inTurn(false, () -> query.run(connect(false)));
  }

  /** Several queries that see one state. */
  <T> T read(Supplier<T> queries) {
    return inTurn(false, queries::get);
  }

  /**
   * One transaction, or part of the one that this thread has begun. It survives the death of the
   * process, but maybe not a power cut.
   */
  <T> T commit(Supplier<T> changes) {
    return inTurn(
        true,
        () -> {
          if (transaction != null) {
            return changes.get();
          }
          if (recording.isEmpty()) {
            refuseIfDamaged();
          }
          Connection open = connect(true);
          Checksums checksums = new Checksums(open);
          transaction = checksums;
          try {
            T result = changes.get();
            checksums.store();
            open.commit();
            commitsHere.incrementAndGet();
            return result;
          } catch (RuntimeException | Error e) {
            rollBack();
            throw e;
          } finally {
            transaction = null;
          }
        });
  }

  /** Grows with each transaction of this process. Reading it never waits. */
  long commitsHere() {
    return commitsHere.get();
  }

  /** Like {@link #commit}, for changes that give no result. */
  void commitAll(Runnable changes) {
    commit(
        () -> {
          changes.run();
          return true;
        });
  }

  /** One transaction, which is on the disk on return. */
  void commitDurably(Runnable changes) {
    inTurn(
        true,
        () -> {
          commitAll(changes);
          if (transaction == null) {
            Connection open = connect(true);
            try (Statement statement = open.createStatement()) {
              statement.execute("CHECKPOINT SYNC");
            }
            lockHome().note(Schema.witness(open));
          }
          return true;
        });
  }

  /** Runs with the file closed and everyone else kept out. */
  <T> T offline(boolean writing, Work<T> work) {
    return inTurn(
        writing,
        () -> {
          lockHome();
          disconnect();
          return work.run();
        });
  }

  /** The lab's witness. Nothing is created for a lab that has neither lock nor database. */
  Optional<Witness> witness() {
    return inTurn(
        false, () -> hasLockFile() || file.exists() ? lockHome().witness() : Optional.empty());
  }

  boolean hasLockFile() {
    return Files.exists(file.home().resolve(HomeLock.FILE));
  }

  /** Before another database takes this one's place. */
  void forgetWitness() {
    offline(
        true,
        () -> {
          lockHome().forgetWitness();
          return true;
        });
  }

  /** Runs a check of everything, unless the file is as it was when it was last found sound. */
  void checkIfChanged(Runnable check) {
    inTurn(
        false,
        () -> {
          Optional<Witness> witness = witness();
          file.refuseIfMissing(witness);
          if (!file.exists()
              || (witness.isPresent() && witness.get().fingerprint() == file.fingerprint())) {
            sound = true;
          } else if (file.isLarge() && !lockHome().canNote()) {
            // It would be checked at every opening, and nothing can be written to it anyway.
            check(() -> query(Schema::version));
          } else {
            check(check);
          }
          return true;
        });
  }

  /** Runs a check, in which any failure that is not the disk's shows damage. */
  void check(Runnable check) {
    inTurn(
        false,
        () -> {
          refuseIfDamaged();
          checking = true;
          try {
            check.run();
          } catch (FailureException e) {
            throw e;
          } catch (RuntimeException e) {
            throw new DamageException(file.path(), "part of it cannot be read", e);
          } finally {
            checking = false;
          }
          sound = true;
          changed = true;
          return true;
        });
  }

  /** Notes damage that was met outside a statement, and returns it to be thrown. */
  DamageException damaged(String how) {
    return read(() -> noted(file.damaged(how)));
  }

  private DamageException noted(DamageException found) {
    if (damage == null) {
      damage = found;
    }
    return found;
  }

  void refuseIfDamaged() {
    if (damage != null) {
      throw new FailureException(damage.problem(), damage);
    }
  }

  boolean hasWritten() {
    return read(() -> connection != null && writable);
  }

  void close() {
    boolean interrupted = Thread.interrupted();
    turn.lock();
    try {
      if (!closed) {
        closed = true;
        abandon();
        if (homeLock != null) {
          try (HomeLock held = homeLock) {
            noteFingerprint(held);
          }
        }
      }
    } catch (IOException e) {
      throw file.failure(e, true, false);
    } finally {
      turn.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Spares the next opening its check, or after damage makes sure of one. */
  private void noteFingerprint(HomeLock held) throws IOException {
    Optional<Witness> witness = held.witness();
    if (damage != null) {
      witness
          .filter(old -> old.fingerprint() != 0)
          .ifPresent(old -> held.note(old.withFingerprint(0)));
    } else if (sound && changed && held.canNote() && file.exists()) {
      held.note(witness.orElse(Witness.NEW_LAB).withFingerprint(file.fingerprint()));
    }
  }

  private <T> T inTurn(boolean writing, Work<T> work) {
    // File access by an interrupted thread would close the database for everyone.
    boolean interrupted = Thread.interrupted();
    turn.lock();
    try {
      if (closed) {
        throw new FailureException("The lab in " + file.home() + " has been closed");
      }
      return work.run();
    } catch (DamageException e) {
      throw noted(e);
    } catch (SQLException | IOException | MVStoreException | CompletionException e) {
      abandon();
      FailureException failure = file.failure(e, writing, checking);
      throw failure instanceof DamageException found ? noted(found) : failure;
    } finally {
      turn.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static PreparedStatement prepare(Connection connection, String sql, Object... arguments)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  private Connection connect(boolean writing) throws SQLException, IOException {
    if (writing && !writable) {
      disconnect();
    }
    if (connection == null) {
      connection = file.connect(writing, lockHome().witness());
      writable = writing;
      changed |= writing;
    }
    return connection;
  }

  private HomeLock lockHome() throws IOException {
    if (homeLock == null) {
      if (!Files.isDirectory(file.home())) {
        Files.createDirectories(file.home());
      }
      homeLock = HomeLock.acquire(file.home());
    }
    return homeLock;
  }

  private void rollBack() {
    try {
      if (connection != null) {
        connection.rollback();
      }
    } catch (SQLException e) {
      abandon();
    }
  }

  private void disconnect() throws SQLException {
    Connection open = connection;
    connection = null;
    writable = false;
    if (open != null) {
      open.close();
    }
  }

  private void abandon() {
    try {
      disconnect();
    } catch (SQLException alreadyBroken) {
      // Every commit is in the file, and the next opening recovers from an unclean end.
    }
  }
}
