package org.tauline.store;

import java.util.List;
import org.tauline.archive.SessionInfo;

/** Reads all of a database, and throws at the first sign of damage. */
record Audit(Tables tables) {
  void run() {
    Database database = tables.database;
    if (!database.file().exists()) {
      database.file().refuseIfMissing(database.witness());
      return;
    }
    boolean summed = database.query(Schema::hasChecksums);
    List<Long> mismatches = summed ? database.query(Checksums::mismatches) : List.of();
    if (!mismatches.isEmpty()) {
      throw database.damaged(describe(mismatches.get(0)));
    }
    // The sums cover the rows. Reading them as users do covers the indexes, and the first version.
    tables
        .sessions
        .participants()
        .forEach(person -> require(tables.sessions.participant(person.code()).isPresent()));
    long streams = 0;
    long documents = 0;
    for (SessionInfo info : tables.sessions.all()) {
      long id = info.id();
      require(tables.sessions.agreesWithItsColumns(info));
      require(tables.sessions.events(id).size() == tables.sessions.eventCount(id));
      documents += tables.documents.of(id).size();
      for (StoredStream stream : tables.streams.of(id)) {
        streams++;
        checkSamples(stream, summed);
      }
    }
    require(streams == count("stream", "AND NOT pending") && documents == count("document", ""));
  }

  /** The rows that no pending session owns, found without the index. */
  private long count(String table, String condition) {
    String sql =
        "SELECT COUNT(*) FROM %s WHERE session_id + 0 NOT IN (SELECT id FROM session WHERE pending) %s";
    return tables.database.numbers(sql.formatted(table, condition)).get(0);
  }

  /** Without checksums, the running sums that were kept for listings show a changed value. */
  private static void checkSamples(StoredStream stream, boolean summed) {
    if (summed) {
      stream.forEachBlock(block -> {});
      return;
    }
    StreamStatistics[] tally = {StreamStatistics.empty(stream.info().channels().size())};
    stream.forEachBlock(block -> tally[0] = tally[0].plus(block));
    if (!tally[0].isSameAs(stream.tally())) {
      throw stream.damaged("the samples are not those that were stored");
    }
  }

  private void require(boolean agrees) {
    if (!agrees) {
      throw tables.database.damaged("its tables do not agree with each other");
    }
  }

  private static String describe(long checksumId) {
    String what =
        switch (Table.covered(checksumId)) {
          case LAB -> "the lab's own record";
          case PARTICIPANT -> "a participant's record";
          case STUDY -> "a study";
          case SESSION, EVENT -> "session " + Table.idOrParent(checksumId);
          case STREAM, BLOCK -> "a stream of samples";
          case DOCUMENT, DOCUMENT_PART -> "a session's file";
        };
    return what + " does not match its checksum";
  }
}
