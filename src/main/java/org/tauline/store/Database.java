package org.tauline.store;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.tauline.text.FailureException;

/**
 * One connection that threads take in turns. It is read-only until the first write, and opens again
 * after a failure, because H2 shuts itself down when the disk fills.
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

  private final DatabaseFile file;

  // Fair, so that a long export cannot keep a recording waiting.
  private final ReentrantLock turn = new ReentrantLock(true);
  private @Nullable HomeLock homeLock;
  private @Nullable Connection connection;
  private boolean writable;
  private boolean inTransaction;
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
            try (PreparedStatement statement = prepare(sql, arguments);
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
    return inTurn(
        true,
        () -> {
          try (PreparedStatement statement = prepare(sql, arguments)) {
            return statement.executeUpdate();
          }
        });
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
          if (inTransaction) {
            return changes.get();
          }
          Connection open = connect(true);
          inTransaction = true;
          try {
            T result = changes.get();
            open.commit();
            return result;
          } catch (RuntimeException | Error e) {
            rollBack();
            throw e;
          } finally {
            inTransaction = false;
          }
        });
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
          return inTransaction ? 0 : update("CHECKPOINT SYNC");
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

  boolean hasWritten() {
    return read(() -> connection != null && writable);
  }

  void close() {
    turn.lock();
    try {
      if (!closed) {
        closed = true;
        abandon();
        if (homeLock != null) {
          homeLock.close();
        }
      }
    } catch (IOException e) {
      throw file.failure(e, true);
    } finally {
      turn.unlock();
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
    } catch (SQLException | IOException | MVStoreException | CompletionException e) {
      abandon();
      throw file.failure(e, writing);
    } finally {
      turn.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private PreparedStatement prepare(String sql, Object... arguments)
      throws SQLException, IOException {
    PreparedStatement statement = connect(false).prepareStatement(sql);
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
      lockHome();
      connection = file.connect(writing);
      writable = writing;
    }
    return connection;
  }

  private void lockHome() throws IOException {
    if (homeLock == null) {
      if (!Files.isDirectory(file.home())) {
        Files.createDirectories(file.home());
      }
      homeLock = HomeLock.acquire(file.home());
    }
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
