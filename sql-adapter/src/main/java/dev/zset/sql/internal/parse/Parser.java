package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.COLON;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DOUBLE_QUOTE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DQID;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.MINUS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.QUOTE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SEMICOLON;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNCLOSED_REMARK;
import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;

/** Runs the parser that is generated from {@code src/main/codegen}, and words its errors. */
public final class Parser {
  private static final int EXCERPT_LENGTH = 20;

  /** A statement's tree, and the first of the tokens that it was made of. */
  record Parse(StatementNode tree, Token first) {}

  private Parser() {}

  static Parse parse(String sql, Cancellation cancellation) {
    if (sql.length() > SqlLimits.MAX_CHARACTERS) {
      throw new SqlFailure(
          SqlState.LIMIT,
          "The statement has "
              + sql.length()
              + " characters; the limit is "
              + SqlLimits.MAX_CHARACTERS);
    }
    SqlGrammar grammar = newGrammar();
    try {
      Token first = Tokens.of(sql, cancellation);
      grammar.token.next = first;
      grammar.cancellation = cancellation;
      StatementNode tree = grammar.Statement();
      ExpandedSize.check(tree);
      return new Parse(tree, first);
    } catch (GrammarFailure e) {
      throw Positions.failure(e.state, requireNonNull(e.getMessage()), sql, e.offset);
    } catch (ParseException e) {
      throw syntaxError(sql, grammar.token, grammar.getToken(1));
    } catch (CalciteContextException e) {
      String message = "Syntax error: " + Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw Positions.failure(SqlState.SYNTAX, message, sql, e.getPosColumn() - 1);
    } catch (NumberFormatException | ArithmeticException e) {
      throw Positions.failure(
          SqlState.OUT_OF_RANGE,
          "Numeric value out of range",
          sql,
          Positions.startOf(grammar.token));
    }
  }

  /** Lists the words that need quotes to serve as names. */
  public static List<String> reservedWords() {
    try {
      return Arrays.stream(newGrammar().reservedKinds()).mapToObj(Tokens::wordOf).sorted().toList();
    } catch (ParseException e) {
      throw new IllegalStateException("Listing the words parses nothing", e);
    }
  }

  /** It gets its tokens ready-made, so its own lexer only ever gives the end. */
  private static SqlGrammar newGrammar() {
    SqlGrammar grammar =
        new SqlGrammar(new SqlGrammarTokenManager(new StatementCharacters(""), DQID));
    grammar.setConformance(Conformance.INSTANCE);
    grammar.setQuotedCasing(Casing.UNCHANGED);
    grammar.setUnquotedCasing(Casing.UNCHANGED);
    grammar.setIdentifierMaxLength(SqlLimits.MAX_CHARACTERS);
    return grammar;
  }

  private static SqlFailure syntaxError(String sql, Token previous, Token found) {
    for (Token token = found; token.kind != EOF; token = token.next) {
      String unclosed =
          switch (token.kind) {
            case QUOTE, DOUBLE_QUOTE -> "quote " + token.image;
            case UNCLOSED_REMARK -> "comment";
            default -> token.image.equals("`") ? "quote `" : null;
          };
      if (unclosed != null && !sql.startsWith("\"\"", Positions.startOf(token))) {
        return Positions.failure(
            SqlState.SYNTAX, "Unclosed " + unclosed, sql, Positions.startOf(token));
      }
    }
    if (found.kind == EOF || found.kind == SEMICOLON) {
      String message =
          previous.image == null
              ? "The statement is empty"
              : "Syntax error: the statement ends too soon";
      return Positions.failure(SqlState.SYNTAX, message, sql, previous.endColumn);
    }
    int offset = Positions.startOf(found);
    if (previous.kind == SEMICOLON) {
      return Positions.failure(
          SqlState.SYNTAX, "Send one statement at a time; another starts", sql, offset);
    }
    String excerpt =
        sql.substring(offset, Math.min(sql.length(), offset + EXCERPT_LENGTH))
            .lines()
            .findFirst()
            .orElse("");
    boolean inAKey = (found.kind == COLON || found.kind == MINUS) && previous.endColumn == offset;
    String hint = inAKey ? " (a key with punctuation needs double quotes)" : "";
    return Positions.failure(
        SqlState.SYNTAX, "Syntax error near '" + excerpt + "'" + hint, sql, offset);
  }
}
