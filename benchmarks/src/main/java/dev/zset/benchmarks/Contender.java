package dev.zset.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A database behind JDBC, with the settings and indexes that suit it best. */
public enum Contender {
  ZSET(Product.ZSET, "jdbc:zset:mem:%s"),
  ZSET_ALWAYS(Product.ZSET, "jdbc:zset:file:%s?sync=always"),
  ZSET_EVERYSEC(Product.ZSET, "jdbc:zset:file:%s?sync=everysec"),
  SQLITE(Product.SQLITE, "jdbc:sqlite::memory:?jdbc.get_generated_keys=false"),
  SQLITE_FULL(Product.SQLITE, sqliteFile("FULL")),
  SQLITE_NORMAL(Product.SQLITE, sqliteFile("NORMAL")),
  H2(Product.H2, "jdbc:h2:mem:%s;OPTIMIZE_REUSE_RESULTS=FALSE"),
  DUCKDB(Product.DUCKDB, "jdbc:duckdb:");

  enum Product {
    ZSET(6),
    SQLITE(2),
    H2(6),
    DUCKDB(2);

    /** How long the compiler needs, which depends on how much of the product is Java. */
    final int warmUpSeconds;

    Product(int warmUpSeconds) {
      this.warmUpSeconds = warmUpSeconds;
    }
  }

  private static final int BATCH_ROWS = 10_000;

  final Product product;
  private final String url;

  Contender(Product product, String url) {
    this.product = product;
    this.url = url;
  }

  private static String sqliteFile(String synchronous) {
    return "jdbc:sqlite:%s/board.db?jdbc.get_generated_keys=false&journal_mode=WAL"
        + "&cache_size=-500000&busy_timeout=60000&synchronous="
        + synchronous;
  }

  /** Connects to the database that {@code directory} holds or, in memory, names. */
  Connection connect(Path directory) throws SQLException {
    return DriverManager.getConnection(url.replace("%s", directory.toString()));
  }

  /** Creates the table, fills it, and builds the indexes that serve {@code question}. */
  void load(Connection connection, int members, Question question) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      fill(connection, Board.KEY, members, question::score);
      for (String sql : indexes(question)) {
        statement.execute(sql);
      }
    }
  }

  /** Creates a table of the first {@code members} players, with no index but its primary key. */
  void fill(Connection connection, String table, int members, IntUnaryOperator scores)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      if (product != Product.ZSET) {
        statement.execute("CREATE TABLE " + table + columns());
      }
      if (product == Product.DUCKDB) {
        insertAsText(statement, table, members, scores);
      } else {
        // The peers load faster in a transaction. For us, each batch is one already.
        connection.setAutoCommit(product == Product.ZSET);
        insert(
            connection,
            (product == Product.ZSET ? "UPSERT" : "INSERT") + " INTO " + table,
            members,
            scores);
        connection.setAutoCommit(true);
      }
    }
  }

  private String columns() {
    return switch (product) {
      case SQLITE -> " (member TEXT PRIMARY KEY, score REAL NOT NULL) WITHOUT ROWID";
      case H2 -> " (member VARCHAR PRIMARY KEY, score DOUBLE NOT NULL)";
      default -> " (member VARCHAR, score DOUBLE NOT NULL)";
    };
  }

  /** SQLite's index carries the primary key, so both peers answer from the index alone. */
  private List<String> indexes(Question question) {
    return switch (product) {
      case SQLITE -> List.of("CREATE INDEX by_score ON board (score)", "ANALYZE");
      case H2 ->
          List.of(
              question == Question.SCORE
                  ? "CREATE INDEX by_member ON board (member, score)"
                  : "CREATE INDEX by_score ON board (score, member)",
              "ANALYZE");
      default -> List.of();
    };
  }

  /** Adds the first {@code members} players in batches. {@code verb} is INSERT or UPSERT. */
  static void insert(Connection connection, String verb, int members) throws SQLException {
    insert(connection, verb + " INTO " + Board.KEY, members, Board::score);
  }

  private static void insert(
      Connection connection, String into, int members, IntUnaryOperator scores)
      throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement(into + " (member, score) VALUES (?, ?)")) {
      for (int player = 0; player < members; player++) {
        insert.setString(1, Board.member(player));
        insert.setDouble(2, scores.applyAsInt(player));
        insert.addBatch();
        if (endsBatch(player, members)) {
          insert.executeBatch();
        }
      }
    }
  }

  static boolean endsBatch(int row, int rows) {
    return (row + 1) % BATCH_ROWS == 0 || row + 1 == rows;
  }

  /** DuckDB runs a batch row by row, which would take minutes. */
  private static void insertAsText(
      Statement statement, String table, int members, IntUnaryOperator scores) throws SQLException {
    StringBuilder rows = new StringBuilder();
    for (int player = 0; player < members; player++) {
      rows.append(' ').append(Board.member(player)).append(scores.applyAsInt(player));
    }
    statement.execute(
        "INSERT INTO "
            + table
            + " SELECT line[:14], line[15:]::DOUBLE FROM (SELECT unnest(string_split('"
            + rows.substring(1)
            + "', ' ')) AS line)");
  }
}
