package dev.zset.cli.internal.connection;

import dev.zset.cli.internal.io.Spelling;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the sorted set that a missing key was meant to be. A small keyspace is listed. A large one
 * is never scanned: it is asked, in one pipeline, for the names that are one slip away.
 */
public final class KeySuggester {
  private static final int MAX_LISTED_KEYSPACE = 5000;
  private static final int MAX_KEY_CHARS = 64;
  private static final int MAX_CONFIRMED = 10;
  private static final int TIMEOUT_SECONDS = 2;
  private static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789:_-.";

  private final Connection connection;

  public KeySuggester(Connection connection) {
    this.connection = connection;
  }

  public Optional<String> nearest(String missing) throws SQLException {
    if (missing.length() > MAX_KEY_CHARS) {
      return Optional.empty();
    }
    return Spelling.nearest(missing, isSmall() ? sortedSets() : sortedSetsNear(missing))
        .filter(key -> !key.equals(missing));
  }

  private boolean isSmall() {
    try (PreparedStatement size = prepare("DBSIZE");
        ResultSet rows = size.executeQuery()) {
      return rows.next() && rows.getLong(1) <= MAX_LISTED_KEYSPACE;
    } catch (SQLException e) {
      // An ACL or a proxy may refuse DBSIZE, and then the keyspace may have any size.
      return false;
    }
  }

  private List<String> sortedSets() throws SQLException {
    try (PreparedStatement keys = prepare("SELECT key FROM sys.keys")) {
      return NameLookup.column(keys.executeQuery(), "key");
    }
  }

  private List<String> sortedSetsNear(String missing) throws SQLException {
    List<String> names = Spelling.neighbours(missing, ALPHABET);
    List<String> found = new ArrayList<>();
    try (PreparedStatement exists = prepare("EXISTS ?");
        PreparedStatement listed = prepare("SELECT key FROM sys.keys WHERE key = ?")) {
      for (String name : names) {
        exists.setString(1, name);
        exists.addBatch();
      }
      int[] counts = exists.executeBatch();
      // sys.keys leaves out keys of other types, and those that keyPattern hides.
      for (int i :
          IntStream.range(0, counts.length)
              .filter(index -> counts[index] > 0)
              .limit(MAX_CONFIRMED)
              .toArray()) {
        listed.setString(1, names.get(i));
        found.addAll(NameLookup.column(listed.executeQuery(), "key"));
      }
    }
    return found;
  }

  private PreparedStatement prepare(String text) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(text);
    statement.setQueryTimeout(TIMEOUT_SECONDS);
    return statement;
  }
}
