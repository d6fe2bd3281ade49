package org.tauline.store;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.signal.Event;
import org.tauline.signal.StreamSource;
import org.tauline.text.FailureException;

/**
 * Copies finished data in, all or nothing, without holding it in memory or delaying a recording.
 */
final class BulkInsert {
  private final Tables tables;
  private final Database database;
  private final AtomicInteger copiesUnderWay = new AtomicInteger();

  BulkInsert(Tables tables) {
    this.tables = tables;
    this.database = tables.database;
  }

  boolean isBusy() {
    return copiesUnderWay.get() > 0;
  }

  long save(Session session) {
    return fill(database.commit(() -> tables.sessions.insert(session.info(), true)), session);
  }

  /** Under the number that it has, if that is free. */
  long saveNumbered(Session session) {
    SessionInfo info = session.info();
    return tables.sessions.isFree(info.id())
        ? fill(database.commit(() -> tables.sessions.insert(info, true, info.id())), session)
        : save(session);
  }

  private long fill(long id, Session session) {
    try {
      copyIn(
          id,
          session.streams(),
          () -> {
            addRows(id, session.events(), session.documents());
            tables.sessions.saveIfNew(session.info().participant());
            database.update("UPDATE session SET pending = FALSE WHERE id = ?", id);
          });
    } catch (RuntimeException e) {
      undo(e, () -> withdraw(id));
      throw e;
    }
    return id;
  }

  /** Deletes a session that never appeared, and frees its number unless a later one is taken. */
  private void withdraw(long id) {
    new Housekeeping(tables).discardSession(id);
    String sql = "UPDATE lab SET last_session_id = last_session_id - 1 WHERE last_session_id = ?";
    database.commitDurably(() -> database.update(sql, id));
  }

  void attach(
      long id, List<? extends StreamSource> streams, List<Event> events, List<Document> documents) {
    copyIn(id, streams, () -> addRows(id, events, documents));
  }

  /** Streams go in hidden, a block to a transaction, and appear together with the last changes. */
  private void copyIn(long id, List<? extends StreamSource> streams, Runnable lastChanges) {
    List<Long> copied = new ArrayList<>();
    copiesUnderWay.incrementAndGet();
    try {
      for (StreamSource stream : streams) {
        long streamId =
            database.commit(
                () -> tables.streams.insert(id, stream.info(), stream.alignment(), true));
        copied.add(streamId);
        StreamBuffer.regroup(
            stream, block -> database.commitAll(() -> tables.streams.append(streamId, block)));
      }
      database.commitDurably(
          () -> {
            copied.forEach(streamId -> tables.streams.setPending(streamId, false));
            lastChanges.run();
          });
    } catch (RuntimeException e) {
      undo(e, () -> copied.forEach(tables.streams::discard));
      throw e;
    } finally {
      copiesUnderWay.decrementAndGet();
    }
  }

  private void addRows(long id, List<Event> events, List<Document> documents) {
    tables.sessions.append(id, events);
    documents.forEach(document -> tables.documents.put(id, document));
  }

  /** What cannot be undone now stays hidden until the next opening removes it. */
  private static void undo(RuntimeException cause, Runnable undoing) {
    try {
      undoing.run();
    } catch (FailureException e) {
      cause.addSuppressed(e);
    }
  }
}
