package org.tauline.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/**
 * The database on disk. Creating, migrating and compacting all build a draft beside it and rename
 * that into place, so a process killed at any moment leaves the old file or the new one.
 */
final class DatabaseFile {
  static final String NAME = "tauline";
  static final String DRAFT = "tauline-draft";
  static final String SUFFIX = ".mv.db";

  // Tauline closes the database itself, after a Ctrl-C has been recorded. H2 gets no background
  // thread and moves nothing in place.
  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=4;MAX_COMPACT_TIME=0;QUERY_CACHE_SIZE=32;FILE_LOCK=FS";

  /** Held, or its level would be lost. Left as it is, H2 would log every statement's values. */
  private static final Logger H2_LOG = Logger.getLogger("h2database");

  static {
    if (H2_LOG.getLevel() == null) {
      H2_LOG.setLevel(Level.OFF);
    }
  }

  private static final String WRITING = ";WRITE_DELAY=0;CACHE_SIZE=16384";
  private static final String READING = ";ACCESS_MODE_DATA=r;IFEXISTS=TRUE";

  private static final int BLOCK_BYTES = 4096;
  private static final Pattern CLEAN_HEADER =
      Pattern.compile("H:2,block:(\\p{XDigit}{1,12}),.*,clean:1,");

  private final Path home;
  private final List<String> steps;

  DatabaseFile(Path home, List<String> steps) {
    this.home = home.toAbsolutePath();
    this.steps = steps;
  }

  Path home() {
    return home;
  }

  Path path() {
    return home.resolve(NAME + SUFFIX);
  }

  private Path draft() {
    return home.resolve(DRAFT + SUFFIX);
  }

  boolean exists() {
    return Files.exists(path());
  }

  /** Connects at the current schema version, creating or migrating the file if need be. */
  Connection connect(boolean writing) throws SQLException, IOException {
    if (home.toString().contains(";")) {
      throw new BadInputException(
          "The database cannot be kept in " + home + "; choose a folder with no ';' in its path");
    }
    if (!exists()) {
      migrate(0);
    }
    if (isCutShort()) {
      throw new EOFException();
    }
    if (writing) {
      if (!Files.isWritable(path()) || !Files.isWritable(home)) {
        throw new IOException("it is read-only");
      }
      Files.deleteIfExists(draft());
    }
    Connection connection = connect(NAME, writing ? WRITING : READING);
    int version = -1;
    try {
      version = Schema.version(connection);
    } finally {
      if (version != steps.size()) {
        connection.close();
      }
    }
    if (version > steps.size()) {
      throw new FailureException(
          "%s was written by a newer Tauline (database version %s; this one knows up to %s). Update Tauline; nothing was changed"
              .formatted(path(), version, steps.size()));
    }
    if (version < steps.size()) {
      try {
        migrate(version);
      } catch (SQLException | IOException readOnlyOrFull) {
        if (writing) {
          throw readOnlyOrFull;
        }
        return connect(NAME, READING);
      }
      return connect(writing);
    }
    return connection;
  }

  /**
   * Whether a cleanly closed file now ends before its last write, as after a broken copy. H2 would
   * take that for a crash, and go back to an older state without a word.
   */
  private boolean isCutShort() throws IOException {
    long size = Files.size(path());
    try (InputStream in = Files.newInputStream(path())) {
      Matcher header =
          CLEAN_HEADER.matcher(new String(in.readNBytes(BLOCK_BYTES), StandardCharsets.ISO_8859_1));
      return size < 2 * BLOCK_BYTES
          || (header.lookingAt() && Long.parseLong(header.group(1), 16) >= size / BLOCK_BYTES);
    }
  }

  private Connection connect(String name, String mode) throws SQLException {
    Connection connection =
        new JdbcConnection(
            "jdbc:h2:file:" + home.resolve(name) + SETTINGS + mode, null, "sa", "", false);
    connection.setAutoCommit(false);
    return connection;
  }

  private void migrate(int fromVersion) throws SQLException, IOException {
    replace(
        () -> {
          if (fromVersion > 0) {
            Files.copy(path(), draft());
          } else {
            Files.createFile(draft());
          }
          try (Connection connection = connect(DRAFT, WRITING)) {
            Schema.migrate(connection, fromVersion, steps);
          }
        });
  }

  /** Rewrites the closed file with only its live pages. */
  void compact() throws SQLException, IOException {
    replace(() -> MVStore.compact(path().toString(), draft().toString(), false, null));
  }

  private interface Drafting {
    void run() throws SQLException, IOException;
  }

  private void replace(Drafting drafting) throws SQLException, IOException {
    try {
      Files.deleteIfExists(draft());
      drafting.run();
      try (FileChannel channel = FileChannel.open(draft(), StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      keepPermissions();
      Files.move(draft(), path(), StandardCopyOption.ATOMIC_MOVE);
      syncFolder();
    } finally {
      Files.deleteIfExists(draft());
    }
  }

  private void keepPermissions() throws IOException {
    if (exists() && isPosix()) {
      Files.setPosixFilePermissions(draft(), Files.getPosixFilePermissions(path()));
    }
  }

  private void syncFolder() throws IOException {
    if (isPosix()) {
      try (FileChannel folder = FileChannel.open(home, StandardOpenOption.READ)) {
        folder.force(true);
      }
    }
  }

  private boolean isPosix() {
    return home.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** What went wrong, in a user's words. */
  FailureException failure(Exception problem, boolean writing) {
    int code = problem instanceof SQLException sql ? sql.getErrorCode() : 0;
    if (code == ErrorCode.DATABASE_ALREADY_OPEN_1) {
      return HomeLock.inUse(home);
    }
    Throwable root = problem;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (code == ErrorCode.FILE_CORRUPTED_1
        || code == ErrorCode.FILE_VERSION_ERROR_1
        || code == ErrorCode.TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1
        || root instanceof EOFException) {
      return new FailureException(
          Problem.of("database-damaged", path() + " is damaged or is not a Tauline database")
              .remedy(Remedy.RESTORE_BACKUP),
          problem);
    }
    String reason =
        root instanceof FileAlreadyExistsException
            ? "it is a file, not a folder"
            : FailureException.reason(root).lines().findFirst().orElse("");
    if (reason.matches("(?i).*(no space|not enough space|quota|file too large).*")) {
      reason = "the disk is full (" + reason + ")";
    }
    return new FailureException(
        writing
            ? "Cannot write to the lab in %s: %s. What was stored before is kept"
                .formatted(home, reason)
            : "Cannot read the lab in %s: %s".formatted(home, reason),
        problem);
  }
}
