package org.tauline.store;

import java.util.List;

/**
 * Finishes what a dead process left half done, and keeps the file small. A kill at any step loses
 * nothing.
 */
record Housekeeping(Tables tables) {
  private static final double MAX_WASTE = 0.25;
  private static final long NEGLIGIBLE_BYTES = 128 * 1024;
  private static final int SMALL_BLOCK_BYTES = 4096;

  boolean isDue() {
    String unfinished =
        "SELECT 1 FROM lab WHERE purge_due"
            + " OR EXISTS (SELECT 1 FROM session WHERE pending OR status = 'RECORDING')"
            + " OR EXISTS (SELECT 1 FROM stream WHERE pending)";
    return tables.database.firstNumber(unfinished).isPresent();
  }

  /** Call it only while no other thread uses the store. */
  void tidy() {
    Database database = tables.database;
    for (long id :
        database.numbers("SELECT id FROM session WHERE status = 'RECORDING' AND NOT pending")) {
      database.commitDurably(() -> tables.sessions.update(tables.sessions.require(id)));
    }
    database.numbers("SELECT id FROM stream WHERE pending").forEach(tables.streams::discard);
    database.numbers("SELECT id FROM session WHERE pending").forEach(this::discardSession);
    tables.streams.loose().forEach(this::mergeSmallBlocks);
    if (database.firstNumber("SELECT 1 FROM lab WHERE purge_due").isPresent()) {
      purge();
    } else if (isWasteful()) {
      compact();
    }
  }

  /** Deletes a session that is already hidden. */
  void discardSession(long id) {
    tables
        .database
        .numbers("SELECT id FROM stream WHERE session_id = ?", id)
        .forEach(tables.streams::discard);
    tables.database.commitDurably(
        () -> {
          tables.documents.deleteAll(id);
          tables.sessions.delete(id);
        });
  }

  /** Deleted rows stay readable in the file until it is rewritten. */
  void purge() {
    tables.database.commitDurably(tables.database::forgetDeleted);
    compact();
    tables.database.commitDurably(() -> tables.database.update("UPDATE lab SET purge_due = FALSE"));
  }

  private void mergeSmallBlocks(StoredStream stream) {
    Database database = tables.database;
    List<Long> firstSizes =
        database.numbers(
            "SELECT OCTET_LENGTH(samples) FROM block WHERE id BETWEEN ? AND ? ORDER BY id LIMIT 16",
            Schema.firstChild(stream.id()),
            Schema.lastChild(stream.id()));
    if (firstSizes.stream().filter(size -> size < SMALL_BLOCK_BYTES).count()
        > firstSizes.size() / 2) {
      StreamBuffer.regroup(
          stream, block -> database.commitAll(() -> tables.streams.merge(stream.id(), block)));
    }
    database.commitDurably(() -> tables.streams.setPending(stream.id(), false));
  }

  private boolean isWasteful() {
    double waste = 1 - setting("info.FILL_RATE") / 100.0 * setting("info.CHUNKS_FILL_RATE") / 100.0;
    return waste > MAX_WASTE && waste * setting("info.FILE_SIZE") > NEGLIGIBLE_BYTES;
  }

  private long setting(String name) {
    String sql = "SELECT setting_value FROM information_schema.settings WHERE setting_name = ?";
    return tables.database.numbers(sql, name).get(0);
  }

  private void compact() {
    tables.database.offline(
        true,
        () -> {
          tables.database.refuseIfDamaged();
          tables.database.file().compact();
          return true;
        });
  }
}
