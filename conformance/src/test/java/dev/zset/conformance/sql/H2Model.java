package dev.zset.conformance.sql;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Our tables as ordinary H2 tables. H2 itself works out the ranks and places. */
final class H2Model implements AutoCloseable {
  private final Connection connection =
      DriverManager.getConnection("jdbc:h2:mem:;NON_KEYWORDS=KEY;OPTIMIZE_REUSE_RESULTS=0");

  H2Model() throws SQLException {
    execute("CREATE SCHEMA leaderboards; CREATE SCHEMA sys");
    execute("CREATE TABLE sys.entries (key VARCHAR, member VARCHAR, score DOUBLE, rank BIGINT)");
    execute(
        "CREATE TABLE sys.keys (key VARCHAR, members BIGINT, min_score DOUBLE, max_score DOUBLE, ttl_ms BIGINT)");
    for (String key : Vocabulary.KEYS) {
      execute(
          "CREATE TABLE "
              + key
              + " (member VARCHAR PRIMARY KEY, score DOUBLE NOT NULL, rank BIGINT)");
      execute(
          "CREATE TABLE leaderboards."
              + key
              + " (member VARCHAR, score DOUBLE, place BIGINT, rev_rank BIGINT)");
    }
  }

  Connection connection() {
    return connection;
  }

  /** Brings all that is derived from a set up to date. */
  void refresh(String key) throws SQLException {
    execute(
        """
        MERGE INTO $k (member, score, rank) KEY (member)
          SELECT member, score, ROW_NUMBER() OVER (ORDER BY score, member) - 1 FROM $k;
        DELETE FROM leaderboards.$k;
        INSERT INTO leaderboards.$k
          SELECT member, score, RANK() OVER (ORDER BY score DESC), ROW_NUMBER() OVER (ORDER BY rank DESC) - 1 FROM $k;
        DELETE FROM sys.entries WHERE key = '$k';
        INSERT INTO sys.entries SELECT '$k', member, score, rank FROM $k;
        DELETE FROM sys.keys;
        INSERT INTO sys.keys SELECT key, COUNT(*), MIN(score), MAX(score), NULL FROM sys.entries GROUP BY key
        """
            .replace("$k", key));
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
