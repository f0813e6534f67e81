package dev.zset.sql.internal.text;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.List;

/** A statement as the parser reads it, with the way back to what the user wrote. */
public final class StatementText {
  private static final int EXCERPT_LENGTH = 20;

  private final String sql;
  private final Dialect dialect;
  private final List<Token> tokens;
  private final List<Slot> slots;
  private final String text;

  private StatementText(String sql, Dialect dialect, boolean liftLiterals) {
    LiteralLifter lifter = new LiteralLifter(dialect.tokens(), liftLiterals);
    this.sql = sql;
    this.dialect = dialect;
    this.tokens = lifter.tokens();
    this.slots = lifter.slots();
    StringBuilder joined = new StringBuilder(sql.length() + 8);
    for (Token token : tokens) {
      if (token.spaced() && !joined.isEmpty()) {
        joined.append(' ');
      }
      joined.append(token.text());
    }
    this.text = joined.toString();
  }

  /** Reads a statement and lifts its literals into slots. */
  public static StatementText of(String sql) {
    return new StatementText(sql, new Dialect(sql), true);
  }

  /** Returns the same statement with its literals in place, and only its parameters as slots. */
  public StatementText withLiterals() {
    return new StatementText(sql, dialect, false);
  }

  /** Returns the text for the parser, which has a {@code ?} for each slot. */
  public String text() {
    return text;
  }

  public List<Slot> slots() {
    return slots;
  }

  public int parameterCount() {
    int count = 0;
    for (Token token : dialect.tokens()) {
      count += token.kind() == Token.Kind.PARAMETER ? 1 : 0;
    }
    return count;
  }

  public boolean isExplain() {
    return dialect.isExplain();
  }

  /** Tells whether the statement, leaving EXPLAIN aside, changes data. */
  public boolean isWrite() {
    return tokens.get(0).isAny("INSERT", "UPSERT", "UPDATE", "DELETE", "MERGE");
  }

  public boolean isUpsert() {
    return tokens.get(0).is("UPSERT");
  }

  public KeyExpectation keyExpectation() {
    return dialect.expectation();
  }

  /** Creates a failure at the user's own line and column, given a place in {@link #text}. */
  public SqlFailure failureAt(SqlState state, String message, int line, int column) {
    return Positions.failure(state, message, sql, offsetOf(tokenAt(line, column)));
  }

  public SqlFailure failureAtEnd(SqlState state, String message) {
    return Positions.failure(state, message, sql, sql.stripTrailing().length());
  }

  /** Creates a syntax error that quotes what the user wrote at a place in {@link #text}. */
  public SqlFailure syntaxErrorAt(int line, int column) {
    Token token = tokenAt(line, column);
    int offset = offsetOf(token);
    String excerpt =
        sql.substring(offset, Math.min(sql.length(), offset + EXCERPT_LENGTH))
            .lines()
            .findFirst()
            .orElse("");
    String hint =
        !token.spaced() && (token.is(':') || token.is('-'))
            ? " (a key with punctuation needs double quotes)"
            : "";
    return Positions.failure(
        SqlState.SYNTAX, "Syntax error near '" + excerpt + "'" + hint, sql, offset);
  }

  private int offsetOf(Token token) {
    return token.kind() == Token.Kind.END ? sql.length() : token.offset();
  }

  private Token tokenAt(int line, int column) {
    int target = Positions.offsetOf(text, line, column);
    int end = 0;
    for (Token token : tokens) {
      end += (token.spaced() && end > 0 ? 1 : 0) + token.text().length();
      if (end > target) {
        return token;
      }
    }
    return Token.END;
  }
}
