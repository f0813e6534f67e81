package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.EditDistance;
import dev.zset.jdbc.internal.SyntaxErrors;
import dev.zset.jdbc.internal.raw.HelpStatement;
import dev.zset.jdbc.internal.raw.RawParser;
import dev.zset.jdbc.internal.raw.RawStatement;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.command.CommandTable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells SQL from raw commands by a statement's first word, and prepares either. */
public final class Router {
  /** The most characters in a statement, raw or SQL. */
  public static final int MAX_STATEMENT_CHARS = SqlLimits.MAX_CHARACTERS;

  /** The statements that we run, and so the words worth suggesting. */
  private static final List<String> SUPPORTED =
      List.of(
          "SELECT",
          "INSERT",
          "UPDATE",
          "DELETE",
          "UPSERT",
          "MERGE",
          "WITH",
          "VALUES",
          "TABLE",
          "EXPLAIN",
          "TRUNCATE",
          "DROP",
          "CREATE",
          "ALTER");

  /** SQL that we do not run. Its parser says so better than "unknown command" would. */
  private static final List<String> OTHER_SQL =
      List.of(
          "CALL",
          "DESCRIBE",
          "GRANT",
          "REVOKE",
          "BEGIN",
          "START",
          "COMMIT",
          "ROLLBACK",
          "SAVEPOINT",
          "SHOW");

  private Router() {}

  /**
   * Checks a statement, inside {@link Session#call}.
   *
   * @param withParameters whether a bare {@code ?} in a raw command is a parameter
   */
  static SqlStatement prepare(
      Session session, @Nullable String text, boolean withParameters, Cancellation cancellation) {
    String statement = requireText(text);
    int start = skipComments(statement);
    if (isSql(statement, start)) {
      return session.sql().prepare(statement, session.schema(), cancellation);
    }
    List<byte @Nullable []> words = RawParser.split(statement, start, withParameters);
    return HelpStatement.isHelp(words)
        ? new HelpStatement(words)
        : new RawStatement(session.store(), words);
  }

  /** The parser reads JDBC escapes itself, so a statement is its own native form. */
  public static String nativeText(@Nullable String text) {
    return requireText(text);
  }

  private static String requireText(@Nullable String text) {
    if (text == null) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "The statement is null");
    }
    if (text.length() > MAX_STATEMENT_CHARS) {
      throw new SqlFailure(
          SqlState.LIMIT, "A statement may have at most " + MAX_STATEMENT_CHARS + " characters");
    }
    return text;
  }

  private static int skipComments(String text) {
    int at = 0;
    while (at < text.length()) {
      if (isBlank(text.charAt(at))) {
        at++;
      } else if (text.startsWith("--", at) || text.startsWith("//", at)) {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw SyntaxErrors.after(text.substring(0, at), "Unclosed comment");
        }
        at = close + 2;
      } else {
        break;
      }
    }
    return at;
  }

  /** Text pasted from a web page or a file brings no-break spaces and byte-order marks. */
  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }

  private static boolean isSql(String text, int start) {
    int end = start;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
      end++;
    }
    if (end == start) {
      return text.startsWith("(", start) || text.startsWith("{", start);
    }
    if (isAmong(SUPPORTED, text, start, end)) {
      return true;
    }
    String word = text.substring(start, end);
    if (CommandTable.find(word) != null) {
      return false;
    }
    refuseMisspeltSql(word, text, start);
    return isAmong(OTHER_SQL, text, start, end);
  }

  private static boolean isAmong(List<String> words, String text, int start, int end) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.length() == end - start && text.regionMatches(true, start, word, 0, end - start)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A server's answer would mislead: it may complain of quotes, permissions or a read-only
   * connection. LINSERT is the only Redis command that is one slip away from these words.
   */
  private static void refuseMisspeltSql(String word, String text, int start) {
    String upper = word.toUpperCase(Locale.ROOT);
    for (String keyword : SUPPORTED) {
      if (EditDistance.isOneSlipFrom(upper, keyword) && !upper.equals("LINSERT")) {
        throw SyntaxErrors.after(
            text.substring(0, start),
            "Unknown statement '" + word + "' (did you mean " + keyword + "?)");
      }
    }
  }
}
