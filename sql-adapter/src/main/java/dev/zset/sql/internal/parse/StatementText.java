package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.List;

/** A statement as the parser reads it, with the way back to what the user wrote. */
public final class StatementText {
  private static final int EXCERPT_LENGTH = 20;

  /** What all statements of one {@link Shape} have in common. */
  private record Reading(
      String text,
      boolean lifted,
      int parameterCount,
      boolean explain,
      boolean write,
      boolean upsert,
      KeyExpectation expectation) {}

  private final String sql;
  private final Reading reading;
  private final List<Slot> slots;

  private StatementText(String sql, Reading reading, List<Slot> slots) {
    this.sql = sql;
    this.reading = reading;
    this.slots = slots;
  }

  /** Reads a statement and lifts its literals into slots. */
  public static StatementText of(String sql) {
    StatementText known = Shape.recall(sql);
    return known != null ? known : read(sql, true);
  }

  static StatementText read(String sql, boolean liftLiterals) {
    Dialect dialect = new Dialect(sql);
    LiteralLifter lifter = new LiteralLifter(dialect.tokens(), liftLiterals);
    int parameterCount = 0;
    for (Token token : dialect.tokens()) {
      parameterCount += token.kind() == Token.Kind.PARAMETER ? 1 : 0;
    }
    Token verb = lifter.tokens().get(0);
    Reading reading =
        new Reading(
            join(lifter.tokens()),
            liftLiterals,
            parameterCount,
            dialect.isExplain(),
            verb.isAny("INSERT", "UPSERT", "UPDATE", "DELETE", "MERGE"),
            verb.is("UPSERT"),
            dialect.expectation());
    StatementText statement = new StatementText(sql, reading, lifter.slots());
    if (liftLiterals) {
      Shape.remember(sql, statement, lifter.sources());
    }
    return statement;
  }

  private static String join(List<Token> tokens) {
    StringBuilder joined = new StringBuilder();
    for (Token token : tokens) {
      if (token.spaced() && !joined.isEmpty()) {
        joined.append(' ');
      }
      joined.append(token.text());
    }
    return joined.toString();
  }

  /** Returns another statement of the same shape. */
  StatementText withValues(String otherSql, List<Slot> otherSlots) {
    return new StatementText(otherSql, reading, otherSlots);
  }

  /** Returns the same statement with its literals in place, and only its parameters as slots. */
  public StatementText withLiterals() {
    return read(sql, false);
  }

  /** Returns the text for the parser, which has a {@code ?} for each slot. */
  public String text() {
    return reading.text;
  }

  public List<Slot> slots() {
    return slots;
  }

  public int parameterCount() {
    return reading.parameterCount;
  }

  public boolean isExplain() {
    return reading.explain;
  }

  /** Tells whether the statement, leaving EXPLAIN aside, changes data. */
  public boolean isWrite() {
    return reading.write;
  }

  public boolean isUpsert() {
    return reading.upsert;
  }

  public KeyExpectation keyExpectation() {
    return reading.expectation;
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

  /** Only errors need the tokens, so they are made again rather than kept. */
  private Token tokenAt(int line, int column) {
    int target = Positions.offsetOf(text(), line, column);
    int end = 0;
    for (Token token : new LiteralLifter(new Dialect(sql).tokens(), reading.lifted).tokens()) {
      end += (token.spaced() && end > 0 ? 1 : 0) + token.text().length();
      if (end > target) {
        return token;
      }
    }
    return Token.END;
  }
}
