package dev.zset.cli.internal.script;

import dev.zset.cli.internal.io.CliException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Cuts lines of text into statements.
 *
 * <p>SQL runs to a semicolon, over any number of lines. Anything else is a command, which ends with
 * its line or at a semicolon before a space. The first word tells them apart, and it is SQL's few
 * first words that are listed: a server may have commands that nobody here has heard of, and a
 * mistyped word should fail at once and not wait for a semicolon.
 */
public final class StatementSplitter {
  /** The words that start the SQL which the driver runs. */
  public static final List<String> SQL_VERBS =
      List.of(
          "SELECT",
          "WITH",
          "VALUES",
          "TABLE",
          "EXPLAIN",
          "INSERT",
          "UPSERT",
          "MERGE",
          "UPDATE",
          "DELETE",
          "TRUNCATE",
          "DROP");

  private static final Pattern SQL_START =
      Pattern.compile("(?i)[({]|(" + String.join("|", SQL_VERBS) + "|CREATE|ALTER)(?![\\w.])");
  private static final Pattern PASTED_COMMAND = Pattern.compile("\\w+[\\h&&[^ \\t]]");
  private static final Pattern ESCAPE_PREFIX = Pattern.compile("[\\p{ASCII}&&[^\\w$]][Ee]");
  private static final char NO_QUOTE = 0;

  private final StringBuilder sql = new StringBuilder();
  private final List<ScriptStatement> statements = new ArrayList<>();
  private long lineNumber;
  private long startLine;
  private int startColumn;
  private char quote = NO_QUOTE;
  private boolean inComment;

  /** Whether a backslash escapes: in {@code E'...'}, and in the strings that continue one. */
  private boolean escapes;

  public static boolean isSql(String statement) {
    return SQL_START.matcher(statement).lookingAt();
  }

  /** Takes the next line, without its line end, and returns the statements that it completes. */
  public List<ScriptStatement> accept(String line) {
    lineNumber++;
    statements.clear();
    int at = 0;
    while (at < line.length()) {
      if (inComment) {
        int end = line.indexOf("*/", at);
        inComment = end < 0;
        at = keep(line, at, inComment ? line.length() : end + 2);
      } else {
        at = sql.isEmpty() ? betweenStatements(line, at) : withinSql(line, at);
      }
    }
    if (!sql.isEmpty()) {
      sql.append('\n');
    }
    return List.copyOf(statements);
  }

  /** Tells whether SQL or a comment is waiting for its end. */
  public boolean isOpen() {
    return inComment || !sql.isEmpty();
  }

  public boolean isInComment() {
    return inComment;
  }

  /** Ends the input, and returns the last statement if it lacked its semicolon. */
  public Optional<ScriptStatement> finish() {
    if (inComment && sql.isEmpty()) {
      throw new CliException("The comment that starts on line " + startLine + " is never closed.");
    }
    return sql.isEmpty() ? Optional.empty() : Optional.of(takeSql());
  }

  private int betweenStatements(String line, int at) {
    char next = line.charAt(at);
    if (next == ';' || isSpace(next)) {
      return at + 1;
    }
    if (next == '#' || line.startsWith("```", at) || startsLineComment(line, at)) {
      return line.length();
    }
    startLine = lineNumber;
    startColumn = at + 1;
    if (line.startsWith("/*", at)) {
      inComment = true;
      return at + 2;
    }
    if (SQL_START.matcher(line).region(at, line.length()).lookingAt()) {
      sql.append(next);
      return at + 1;
    }
    return command(line, at);
  }

  private int withinSql(String line, int at) {
    char next = line.charAt(at);
    if (quote == '\'' && escapes && next == '\\') {
      return keep(line, at, Math.min(at + 2, line.length()));
    } else if (quote != NO_QUOTE) {
      quote = next == quote ? NO_QUOTE : quote;
    } else if (next == '\'' || next == '"' || (next == '`' && !line.equals("```"))) {
      quote = next;
      escapes = next == '\'' && (escapes || endsInEscapePrefix());
    } else if (next == ';' || next == '`') {
      statements.add(takeSql());
      return next == ';' ? at + 1 : line.length();
    } else if (startsLineComment(line, at)) {
      return keep(line, at, line.length());
    } else if (line.startsWith("/*", at)) {
      inComment = true;
      return keep(line, at, at + 2);
    } else if (!isSpace(next)) {
      escapes = false;
    } else if (next != '\t') {
      next = ' ';
    }
    sql.append(next);
    return at + 1;
  }

  private boolean endsInEscapePrefix() {
    return ESCAPE_PREFIX.matcher(sql.substring(Math.max(0, sql.length() - 2))).matches();
  }

  /** Reads a command by redis-cli's quoting rules. */
  private int command(String line, int start) {
    // A no-break space is data to Redis, but not when it follows the command's name.
    boolean pasted = PASTED_COMMAND.matcher(line).region(start, line.length()).lookingAt();
    StringBuilder text = new StringBuilder();
    char open = NO_QUOTE;
    int at = start;
    while (at < line.length()) {
      char next = line.charAt(at++);
      char after = at < line.length() ? line.charAt(at) : ' ';
      if (open == NO_QUOTE) {
        if (next == ';' && isSpace(after)) {
          break;
        }
        open = next == '"' || next == '\'' ? next : NO_QUOTE;
        next = pasted && isSpace(next) ? ' ' : next;
      } else if (next == '\\' && at < line.length() && (open == '"' || after == '\'')) {
        text.append(next);
        next = line.charAt(at++);
      } else if (next == open) {
        open = NO_QUOTE;
      }
      text.append(next);
    }
    statements.add(new ScriptStatement(text.toString().trim(), startLine, startColumn));
    return at;
  }

  /** Comments inside SQL stay, so that the places in the driver's errors are the file's. */
  private int keep(String line, int from, int to) {
    if (!sql.isEmpty()) {
      sql.append(line, from, to);
    }
    return to;
  }

  private ScriptStatement takeSql() {
    ScriptStatement statement =
        new ScriptStatement(sql.toString().stripTrailing(), startLine, startColumn);
    sql.setLength(0);
    escapes = false;
    return statement;
  }

  private static boolean startsLineComment(String line, int at) {
    return line.startsWith("--", at) || line.startsWith("//", at);
  }

  /** Web pages leave no-break spaces in what is copied, and joined files leave byte-order marks. */
  private static boolean isSpace(char next) {
    return Character.isWhitespace(next) || Character.isSpaceChar(next) || next == 0xFEFF;
  }
}
