package dev.zset.conformance.judged;

import dev.zset.conformance.sql.Postgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** Ours and its two judges. */
record Databases(Connection ours, Connection h2, Connection postgres) implements AutoCloseable {
  static Databases open() throws SQLException {
    return new Databases(
        DriverManager.getConnection("jdbc:zset:mem:"),
        DriverManager.getConnection("jdbc:h2:mem:;TIME ZONE=UTC"),
        Postgres.connect());
  }

  Outcome ask(Connection judge, String sql) {
    // To PostgreSQL X'61' is a string of bits.
    return Outcome.of(
        judge,
        judge.equals(postgres)
            ? sql.replaceAll("(?<=[ (\\[])X'([0-9a-f]*)'", "BYTEA '\\\\x$1'")
            : sql,
        List.of());
  }

  @Override
  public void close() throws SQLException {
    ours.close();
    h2.close();
    postgres.close();
  }
}
