package org.tauline.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * The tables, as steps from an empty database. A release appends a step and never edits one.
 *
 * <p>No index holds text: a B-tree keeps deleted keys in its inner pages, and a deleted participant
 * must leave no trace.
 */
final class Schema {
  /**
   * A child row's id is its parent's id times this, plus its position: one range scan reads them.
   */
  static final long CHILDREN = 1L << 38;

  /** Parents' ids stay below this, or their children's would overflow. */
  static final long MAX_PARENT = Long.MAX_VALUE / CHILDREN;

  static final List<String> STEPS =
      List.of(
          """
      CREATE TABLE lab (schema_version INT NOT NULL, last_session_id BIGINT NOT NULL, purge_due BOOLEAN NOT NULL);
      INSERT INTO lab VALUES (0, 0, FALSE);
      CREATE TABLE participant (code VARCHAR NOT NULL, details VARCHAR NOT NULL);
      CREATE TABLE session (
        id BIGINT PRIMARY KEY, uuid VARCHAR NOT NULL, participant VARCHAR NOT NULL,
        status VARCHAR NOT NULL, info VARCHAR NOT NULL, events BIGINT NOT NULL,
        pending BOOLEAN NOT NULL);
      CREATE TABLE stream (
        id BIGINT PRIMARY KEY, session_id BIGINT NOT NULL, name VARCHAR NOT NULL,
        info VARCHAR NOT NULL, alignment VARCHAR NOT NULL, tally VARBINARY NOT NULL,
        pending BOOLEAN NOT NULL, loose BOOLEAN NOT NULL);
      CREATE INDEX stream_session ON stream (session_id);
      CREATE TABLE block (id BIGINT PRIMARY KEY, samples VARBINARY NOT NULL);
      CREATE TABLE event (id BIGINT PRIMARY KEY, details VARCHAR NOT NULL);
      CREATE TABLE document (
        id BIGINT PRIMARY KEY, session_id BIGINT NOT NULL, kind VARCHAR NOT NULL,
        name VARCHAR NOT NULL, size INT NOT NULL, sha256 VARCHAR NOT NULL);
      CREATE INDEX document_session ON document (session_id);
      CREATE TABLE document_part (id BIGINT PRIMARY KEY, content VARBINARY NOT NULL);
      """,
          """
      CREATE TABLE study (name VARCHAR NOT NULL, content VARCHAR NOT NULL);
      CREATE TABLE checksum (id BIGINT PRIMARY KEY, total BIGINT NOT NULL);
      """);

  /** This step only adds tables, so a lab that cannot be migrated can still be read. */
  static final int STUDIES_AND_CHECKSUMS = 2;

  private Schema() {}

  static long firstChild(long parentId) {
    return parentId * CHILDREN;
  }

  static long lastChild(long parentId) {
    return firstChild(parentId + 1) - 1;
  }

  static int version(Connection connection) throws SQLException {
    return (int) number(connection, "SELECT schema_version FROM lab");
  }

  /** Told by the table and not by the version, which damage can change. */
  static boolean hasChecksums(Connection connection) throws SQLException {
    return number(
            connection,
            "SELECT COUNT(*) FROM information_schema.tables WHERE table_name = 'CHECKSUM'")
        > 0;
  }

  /** How many transactions the database has ever committed; 0 in the first version. */
  static long commits(Connection connection) throws SQLException {
    return version(connection) < STUDIES_AND_CHECKSUMS
        ? 0
        : number(connection, "SELECT total FROM checksum WHERE id = " + Checksums.COMMITS);
  }

  static Witness witness(Connection connection) throws SQLException {
    return new Witness(
        commits(connection), number(connection, "SELECT last_session_id FROM lab"), 0);
  }

  private static long number(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getLong(1);
    }
  }

  static void migrate(Connection connection, int fromVersion, List<String> steps)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String step : steps.subList(fromVersion, steps.size())) {
        statement.execute(step);
      }
      statement.execute("UPDATE lab SET schema_version = " + steps.size());
    }
    Checksums.rewrite(connection);
    connection.commit();
  }
}
