package org.tauline.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps a checksum of every row, because H2 keeps none. Each change passes through {@link #apply},
 * which takes the old rows out of the sums and puts the new ones in. An object serves one
 * transaction.
 */
final class Checksums {
  /** This row of the table is no checksum: it counts the transactions ever committed. */
  static final long COMMITS = 0;

  private static final Pattern CHANGE = Pattern.compile("(INSERT INTO|UPDATE|DELETE FROM) (\\w+) ");

  private final Connection connection;
  private final Map<Long, Long> differences = new TreeMap<>();

  Checksums(Connection connection) {
    this.connection = connection;
  }

  /** Runs an INSERT, a DELETE or an UPDATE that keeps the key. Returns the number of rows. */
  int apply(String sql, Object... arguments) throws SQLException {
    Matcher change = CHANGE.matcher(sql);
    if (!change.lookingAt()) {
      throw new IllegalArgumentException("No checksum can follow: " + sql);
    }
    Table table = Table.valueOf(change.group(2).toUpperCase(Locale.ROOT));
    boolean inserting = sql.startsWith("INSERT");
    List<Object> keys = new ArrayList<>();
    forEachRow(
        connection,
        "SELECT * FROM " + (inserting ? "FINAL" : "OLD") + " TABLE (" + sql + ")",
        row -> {
          table.count(row, inserting ? 1 : -1, differences);
          keys.add(row.get(0));
        },
        arguments);
    if (sql.startsWith("UPDATE")) {
      String updated = "SELECT * FROM " + table.sqlName() + " WHERE " + table.keyColumn + " = ?";
      for (Object key : keys) {
        forEachRow(connection, updated, row -> table.count(row, 1, differences), key);
      }
    }
    return keys.size();
  }

  /**
   * Stores the sums, just before the commit. One that is 0 stays, to tell that its rows are gone.
   */
  void store() throws SQLException {
    differences.values().removeIf(difference -> difference == 0);
    if (!differences.isEmpty()) {
      differences.put(COMMITS, 1L);
      add(connection, differences);
    }
  }

  /** Forgets that deleted rows ever were, since a checksum's id is a faint trace of a code. */
  void forgetDeleted() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("DELETE FROM checksum WHERE total = 0");
    }
  }

  private static void add(Connection connection, Map<Long, Long> sums) throws SQLException {
    try (PreparedStatement update =
            connection.prepareStatement("UPDATE checksum SET total = total + ? WHERE id = ?");
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO checksum (total, id) VALUES (?, ?)")) {
      for (Map.Entry<Long, Long> sum : sums.entrySet()) {
        if (execute(update, sum) == 0) {
          execute(insert, sum);
        }
      }
    }
  }

  private static int execute(PreparedStatement statement, Map.Entry<Long, Long> sum)
      throws SQLException {
    statement.setLong(1, sum.getValue());
    statement.setLong(2, sum.getKey());
    return statement.executeUpdate();
  }

  /** After a migration, which changes rows behind the sums' back. */
  static void rewrite(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("DELETE FROM checksum WHERE id <> " + COMMITS);
    }
    Map<Long, Long> sums = ofRows(connection);
    sums.put(COMMITS, 1L);
    add(connection, sums);
  }

  /** Reads every row, and returns the ids of the checksums that do not agree. */
  static List<Long> mismatches(Connection connection) throws SQLException {
    Map<Long, Long> sums = ofRows(connection);
    forEachRow(
        connection,
        "SELECT id, total FROM checksum",
        row -> sums.merge((Long) row.get(0), -(Long) row.get(1), Long::sum));
    sums.remove(COMMITS);
    return sums.entrySet().stream()
        .filter(sum -> sum.getValue() != 0)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static Map<Long, Long> ofRows(Connection connection) throws SQLException {
    Map<Long, Long> sums = new HashMap<>();
    try (Statement statement = connection.createStatement()) {
      // Or H2 would gather a whole table of samples before handing over its first row.
      statement.execute("SET LAZY_QUERY_EXECUTION TRUE");
      for (Table table : Table.values()) {
        forEachRow(
            connection, "SELECT * FROM " + table.sqlName(), row -> table.count(row, 1, sums));
      }
      statement.execute("SET LAZY_QUERY_EXECUTION FALSE");
    }
    return sums;
  }

  private static void forEachRow(
      Connection connection, String sql, Consumer<List<Object>> action, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = Database.prepare(connection, sql, arguments);
        ResultSet rows = statement.executeQuery()) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        List<Object> row = new ArrayList<>(columns);
        for (int column = 1; column <= columns; column++) {
          row.add(rows.getObject(column));
        }
        action.accept(row);
      }
    }
  }
}
