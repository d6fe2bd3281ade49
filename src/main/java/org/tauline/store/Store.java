package org.tauline.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.history.Deletion;
import org.tauline.archive.internal.history.Detached;
import org.tauline.signal.Alignment;
import org.tauline.signal.Event;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.store.internal.ClosedLab;
import org.tauline.text.FailureException;

/**
 * A lab's database. Any thread may use it, but only one process at a time. A change is on the disk
 * when its method returns. Trouble with the disk or the file is a FailureException.
 */
public final class Store implements AutoCloseable {
  /** The database's name in a lab's folder. */
  public static final String FILE_NAME = DatabaseFile.NAME + DatabaseFile.SUFFIX;

  /** The code of the problem with which a damaged database is refused. */
  public static final String DAMAGED = "database-damaged";

  private final Tables tables;
  private final Database database;
  private final Housekeeping housekeeping;
  private final BulkInsert bulkInsert;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(Tables tables) {
    this.tables = tables;
    this.database = tables.database;
    this.housekeeping = new Housekeeping(tables);
    this.bulkInsert = new BulkInsert(tables);
  }

  /**
   * Creates nothing until something is stored, and can read a lab that is read-only. A database
   * that has changed since Tauline last closed it is checked in full, and refused if it is damaged.
   */
  public static Store open(Path home) {
    return open(new DatabaseFile(home, Schema.STEPS));
  }

  static Store open(DatabaseFile file) {
    Store store = new Store(new Tables(file));
    try {
      store.database.checkIfChanged(new Audit(store.tables)::run);
      store.migrateIfPossible();
      if (store.housekeeping.isDue()) {
        store.tidyIfPossible();
      }
      return store;
    } catch (RuntimeException e) {
      store.database.close();
      throw e;
    }
  }

  /**
   * Whether a file of this name in a lab's folder is the store's lock or draft, and holds no data.
   */
  public static boolean isWorkingFile(String name) {
    return name.equals(HomeLock.FILE) || name.equals(DatabaseFile.DRAFT + DatabaseFile.SUFFIX);
  }

  /** Whether a folder has a database, or may once have had one. */
  public static boolean isLab(Path home) {
    return Files.exists(home.resolve(FILE_NAME)) || Files.exists(home.resolve(HomeLock.FILE));
  }

  /** Keeps every store out of a lab's folder during some work, without opening its database. */
  public static <T> T whileLocked(Path home, Supplier<T> work) {
    return whileClosed(home, closedLab -> work.get());
  }

  /** The same, for work on the database's file. */
  public static <T> T whileClosed(Path home, Function<ClosedLab, T> work) {
    Database database = new Database(new DatabaseFile(home, Schema.STEPS));
    try {
      return database.offline(true, () -> work.apply(new ClosedDatabase(database)));
    } finally {
      database.close();
    }
  }

  /** Keeps other processes out until this store is closed, even if nothing is stored yet. */
  public void lock() {
    database.offline(true, () -> true);
  }

  /** Reads everything, and throws if any of it is not what was stored. */
  public void check() {
    database.read(
        () -> {
          requireIdle("check the lab");
          // Connected anew, it reads the file and not H2's memory of it.
          database.offline(false, () -> true);
          database.check(new Audit(tables)::run);
          return true;
        });
  }

  /**
   * Whether the first release used this folder, which has no database now. That release left no
   * sign of whether it had stored anything.
   */
  public boolean mayHaveLostItsDatabase() {
    return !database.file().exists() && database.hasLockFile() && database.witness().isEmpty();
  }

  /** Grows with each change that this store makes. */
  public long changeCount() {
    return database.commitsHere();
  }

  /**
   * A number for each session's present content, by session. It changes when the session does, and
   * is the same in a rebuilt lab. Empty for a lab of the first version that cannot be migrated.
   */
  public Map<Long, Long> revisions() {
    Map<Long, Long> revisions = new HashMap<>();
    if (database.hasSchema(Schema.STUDIES_AND_CHECKSUMS)) {
      database
          .query("SELECT id, total FROM checksum", row -> Map.entry(row.getLong(1), row.getLong(2)))
          .stream()
          .filter(sum -> Set.of(Table.SESSION, Table.EVENT).contains(Table.covered(sum.getKey())))
          .forEach(
              sum -> revisions.merge(Table.idOrParent(sum.getKey()), sum.getValue(), Long::sum));
    }
    return revisions;
  }

  /** The highest number that a session has ever had. */
  public long highestId() {
    return database.firstNumber("SELECT last_session_id FROM lab").orElse(0L);
  }

  /** Keeps the numbers up to this one from new sessions, as in a rebuilt lab. */
  public void reserveIds(long highest) {
    database.commitDurably(() -> tables.sessions.reserveUpTo(highest));
  }

  public Optional<Participant> participant(String code) {
    return tables.sessions.participant(code.strip());
  }

  /** In order of code. */
  public List<Participant> participants() {
    return tables.sessions.participants();
  }

  /** Adds or replaces. Stored sessions keep the participant as they were on the day. */
  public void saveParticipant(Participant participant) {
    database.commitDurably(() -> tables.sessions.save(participant));
  }

  /** Removes only the record, as when its sessions have been given another code. */
  public void removeParticipantRecord(String code) {
    database.commitDurably(() -> tables.sessions.removeParticipant(code));
  }

  /** Each study's text, by its name. */
  public SortedMap<String, String> studies() {
    return tables.studies.all();
  }

  public Optional<String> study(String name) {
    return Optional.ofNullable(studies().get(name));
  }

  /** Adds or replaces. */
  public void saveStudy(String name, String text) {
    database.commitDurably(() -> tables.studies.save(name, text));
  }

  /** Its sessions stay, with their labels. */
  public void deleteStudy(String name) {
    database.commitDurably(() -> tables.studies.delete(name));
  }

  /** The heading of every session that is not deleted, oldest first. It is the fastest listing. */
  public List<SessionInfo> headings() {
    return allHeadings().stream().filter(info -> !Deletion.isDeleted(info)).toList();
  }

  /** The same with the deleted sessions. */
  public List<SessionInfo> allHeadings() {
    return database.read(tables.sessions::all);
  }

  /** Also of a deleted session. */
  public SessionInfo heading(long id) {
    return tables.sessions.require(id);
  }

  /** Every session that is not deleted, oldest first, without reading any samples. */
  public List<SessionSummary> sessions() {
    return database.read(
        () -> {
          Map<Long, List<StoredStream>> streams = tables.streams.bySession();
          return headings().stream()
              .map(info -> summary(info, streams.getOrDefault(info.id(), List.of())))
              .toList();
        });
  }

  public Optional<SessionSummary> summary(long id) {
    return database.read(
        () -> tables.sessions.find(id).map(info -> summary(info, tables.streams.of(id))));
  }

  private static SessionSummary summary(SessionInfo info, List<StoredStream> streams) {
    return new SessionSummary(
        info,
        streams.stream()
            .filter(stream -> Detached.isAttached(stream.info().name()))
            .map(StoredStream::summary)
            .toList());
  }

  /** A session's documents of one kind, without reading anything else of it. */
  public List<Document> documents(long id, Document.Kind kind) {
    return database.read(() -> tables.documents.of(id, kind));
  }

  public Optional<Long> idOf(String uuid) {
    return tables.sessions.idOf(uuid);
  }

  public Optional<Long> lastId() {
    return database.read(tables.sessions::lastId);
  }

  /** The sessions that keep a document with this {@link Document#sha256()}, and are not deleted. */
  public List<Long> sessionsHolding(String sha256) {
    return sessionsHolding(sha256, false);
  }

  /** The deleted sessions that hold a file with this SHA-256. */
  public List<Long> deletedSessionsHolding(String sha256) {
    return sessionsHolding(sha256, true);
  }

  private List<Long> sessionsHolding(String sha256, boolean deleted) {
    return tables.documents.sessionsHolding(sha256).stream()
        .filter(id -> Deletion.isDeleted(heading(id)) == deleted)
        .toList();
  }

  /** The session as it is now. Its samples are read on demand, while the store is open. */
  public Session session(long id) {
    Session whole = wholeSession(id);
    Deletion.refuseDeleted(whole.info());
    return Detached.leftOutOf(whole);
  }

  /** The session with what was detached from it, even if it is deleted. */
  public Session wholeSession(long id) {
    return database.read(
        () ->
            new Session(
                tables.sessions.require(id),
                List.<StreamSource>copyOf(tables.streams.of(id)),
                tables.sessions.events(id),
                tables.documents.of(id)));
  }

  /** Starts a recording, and creates its participant if new. An empty uuid is filled in. */
  public SessionWriter begin(SessionInfo info, List<Document> documents) {
    return database.read(
        () -> {
          long id = database.commit(() -> insertRecording(info, documents));
          database.commitDurably(() -> {});
          tables.sessions.recording().add(id);
          return new SessionWriter(tables, id);
        });
  }

  private long insertRecording(SessionInfo info, List<Document> documents) {
    long id = tables.sessions.insert(info.ended(SessionStatus.RECORDING, Map.of()), false);
    tables.sessions.saveIfNew(info.participant());
    documents.forEach(document -> tables.documents.put(id, document));
    return id;
  }

  /** Stores a whole session or nothing of it, as {@link #begin} would, and returns its number. */
  public long save(Session session) {
    return bulkInsert.save(session);
  }

  /** Like {@link #save}, but the session keeps its own number if that is free. */
  public long saveNumbered(Session session) {
    return bulkInsert.saveNumbered(session);
  }

  /** Adds all of these to a stored session, or none. The streams' names must be new to it. */
  public void attach(
      long id, List<? extends StreamSource> streams, List<Event> events, List<Document> documents) {
    if (tables.sessions.require(id).status() == SessionStatus.RECORDING && !events.isEmpty()) {
      throw new FailureException("Session " + id + " is still recording; wait until it has ended");
    }
    bulkInsert.attach(id, streams, events, documents);
  }

  /** Sets several streams' alignments and moves their events, all or nothing. */
  public void realign(long id, Map<String, Alignment> byStream, UnaryOperator<Event> move) {
    tables.sessions.require(id);
    database.commitDurably(() -> changeTimes(id, byStream, move));
  }

  /** Replaces a session's heading, times and some documents together, as for another protocol. */
  public void revise(
      SessionInfo info,
      Map<String, Alignment> byStream,
      UnaryOperator<Event> move,
      List<Document> dropped,
      List<Document> added) {
    long id = info.id();
    tables.sessions.require(id);
    database.commitDurably(
        () -> {
          tables.sessions.update(info);
          changeTimes(id, byStream, move);
          dropped.forEach(document -> tables.documents.remove(id, document));
          added.forEach(document -> tables.documents.put(id, document));
        });
  }

  /** Gives a stream another name or other metadata. Its samples stay as they are. */
  public void redescribe(long id, String stream, StreamInfo info) {
    database.commitDurably(() -> tables.streams.describe(tables.streams.idOf(id, stream), info));
  }

  /** Makes several changes all or nothing. Other threads wait, so it is not for storing samples. */
  public void inOneTransaction(Runnable changes) {
    database.commitDurably(changes);
  }

  private void changeTimes(long id, Map<String, Alignment> byStream, UnaryOperator<Event> move) {
    byStream.forEach(
        (stream, alignment) ->
            tables.streams.setAlignment(tables.streams.idOf(id, stream), alignment));
    tables.sessions.changeEvents(id, move);
  }

  /** Corrects the details that a session keeps of its participant, or whether it was simulated. */
  public void amend(long id, Participant participant, boolean simulated) {
    SessionInfo amended = heading(id).withParticipant(participant).withSimulated(simulated);
    database.commitDurably(() -> tables.sessions.update(amended));
  }

  /** Adds a document to a stored session, or replaces the one of the same kind and name. */
  public void put(long id, Document document) {
    attach(id, List.of(), List.of(), List.of(document));
  }

  /** Deletes a participant and their sessions, then rewrites the file so that no trace is left. */
  public void deleteParticipant(String code) {
    database.read(
        () -> {
          requireIdle("delete a participant");
          List<Long> ids = database.numbers("SELECT id FROM session WHERE participant = ?", code);
          database.commitDurably(
              () -> {
                database.update("UPDATE session SET pending = TRUE WHERE participant = ?", code);
                tables.sessions.removeParticipant(code);
                database.update("UPDATE lab SET purge_due = TRUE");
              });
          try {
            ids.forEach(housekeeping::discardSession);
            housekeeping.purge();
          } catch (FailureException e) {
            throw new FailureException(
                code
                    + " is no longer listed, but their data is not yet wiped from the file. Tauline tries again each time it opens the lab. "
                    + e.getMessage(),
                e);
          }
          return true;
        });
  }

  /** Copies the database file, whole and consistent. Writes nothing if there is none yet. */
  public void copyTo(OutputStream out) throws IOException {
    try {
      database.offline(
          false,
          () -> {
            requireIdle("make a backup");
            try {
              return database.file().exists() ? Files.copy(database.file().path(), out) : 0L;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Compacts the file if much of it is waste. A session still recording reads as interrupted. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      database.read(
          () -> {
            tables.sessions.recording().clear();
            if (database.hasWritten() && !bulkInsert.isBusy()) {
              tidyIfPossible();
            }
            return true;
          });
    } finally {
      database.close();
    }
  }

  /** Whether a test is being recorded. It answers at once. */
  public boolean isRecording() {
    return !tables.sessions.recording().isEmpty();
  }

  /** Refuses an action, such as "make a backup", while a session is being written. */
  public void requireIdle(String action) {
    if (isRecording() || bulkInsert.isBusy()) {
      throw new FailureException(
          "Cannot " + action + " while a session is being recorded or imported");
    }
  }

  private void migrateIfPossible() {
    try {
      if (database.file().exists() && !database.hasSchema(database.file().newestVersion())) {
        database.commitDurably(() -> {});
      }
    } catch (DamageException e) {
      throw e;
    } catch (FailureException fullOrReadOnly) {
      // It is read as it is, and the first write tries again.
    }
  }

  private void tidyIfPossible() {
    try {
      housekeeping.tidy();
    } catch (FailureException fullOrReadOnly) {
      // A failed compaction loses no data, and the next opening tries it again.
    }
  }
}
