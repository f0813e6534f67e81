package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Respells the SQL that tools send, and Calcite's parser does not read, as SQL that it does. */
final class Dialect {
  private final String sql;
  private final List<Token> tokens;
  private boolean explain;
  private KeyExpectation expectation = KeyExpectation.PRESENT;
  private int edits;

  Dialect(String sql) {
    this.sql = sql;
    List<Token> written = Lexer.tokenize(sql);
    this.tokens = sql.contains("::") ? InfixCasts.respell(written) : written;
    while (at(tokens.size() - 1).is(';')) {
      tokens.remove(tokens.size() - 1);
    }
    if (at(0).is("EXPLAIN")) {
      explain = true;
      remove(0, at(1).is("PLAN") && at(2).is("FOR") ? 3 : 1);
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (at(i).is('{')) {
        unwrapEscape(i);
      } else if (at(i).is("SELECT")) {
        moveTopToLimit(at(i + 1).isAny("DISTINCT", "ALL") ? i + 2 : i + 1);
      } else if (at(i).is("FETCH") && at(i + 2).isAny("ROW", "ROWS")) {
        tokens.add(i + 2, new Token(Token.Kind.NUMBER, "1", at(i + 2).offset(), true, 0));
      } else if (at(i).is(';')) {
        throw failure(SqlState.SYNTAX, "Send one statement at a time; another starts", i + 1);
      } else {
        String advice = Unsupported.adviceAt(tokens, i);
        if (advice != null) {
          throw failure(SqlState.UNSUPPORTED, advice, i);
        }
      }
    }
    Spellings.respell(tokens);
    respellStatement();
  }

  List<Token> tokens() {
    return tokens;
  }

  boolean isExplain() {
    return explain;
  }

  KeyExpectation expectation() {
    return expectation;
  }

  private void respellStatement() {
    if (tokens.isEmpty()) {
      throw failure(SqlState.SYNTAX, "The statement is empty", 0);
    } else if (at(0).isAny("TRUNCATE", "DROP")) {
      respellAsDelete();
    } else if (at(0).is("MERGE")) {
      respellMerge();
    } else if (at(0).isAny("CREATE", "ALTER")) {
      respellCreate();
    }
  }

  /** Tools that overwrite a table drop it and create it again. Creating it has nothing to do. */
  private void respellCreate() {
    boolean lenient = at(2).is("IF") && at(3).is("NOT") && at(4).is("EXISTS");
    int name = lenient ? 5 : 2;
    int open = at(name + 1).is('.') ? name + 3 : name + 1;
    if (!at(0).is("CREATE") || !at(1).is("TABLE") || !declaresASortedSet(open)) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED,
          "Every table has the columns (member, score, rank), and INSERT or ZADD creates one");
    }
    expectation = lenient ? KeyExpectation.EITHER : KeyExpectation.ABSENT;
    Token verb = at(0);
    remove(open, tokens.size());
    remove(0, name);
    tokens.addAll(0, List.of(verb.replacedBy("DELETE"), verb.replacedBy("FROM")));
    tokens.add(verb.replacedBy("WHERE FALSE"));
  }

  private boolean declaresASortedSet(int open) {
    if (!at(open).is('(') || closing(open, '(', ')') != tokens.size() - 1) {
      return false;
    }
    Set<String> columns = new HashSet<>();
    for (int i = open;
        i < tokens.size();
        i = i > open && at(i).is('(') ? closing(i, '(', ')') : i + 1) {
      if (i == open || at(i).is(',')) {
        columns.add(at(i + 1).bareName());
      }
    }
    columns.removeAll(List.of("rank", "primary", "constraint"));
    return columns.equals(Set.of("member", "score"));
  }

  /** The parser reads {fn}, {d}, {t} and {ts} itself. The others are plain SQL inside braces. */
  private void unwrapEscape(int open) {
    Token keyword = at(open + 1);
    if (keyword.is("call") || keyword.kind() == Token.Kind.PARAMETER) {
      throw new SqlFailure(SqlState.UNSUPPORTED, "Stored procedures are not supported");
    }
    if (keyword.isAny("oj", "escape", "limit")) {
      int close = closing(open, '{', '}');
      remove(close, close + 1);
      remove(open, keyword.is("oj") ? open + 2 : open + 1);
    }
  }

  /** {@code SELECT TOP n ...} becomes {@code SELECT ... LIMIT n}. */
  private void moveTopToLimit(int top) {
    boolean bracketed = at(top + 1).is('(') && at(top + 3).is(')');
    Token count = at(bracketed ? top + 2 : top + 1);
    if (!at(top).is("TOP")
        || (count.kind() != Token.Kind.NUMBER && count.kind() != Token.Kind.PARAMETER)) {
      return;
    }
    Token limit = at(top).replacedBy("LIMIT");
    remove(top, top + (bracketed ? 4 : 2));
    if (at(top).is("PERCENT") || (at(top).is("WITH") && at(top + 1).is("TIES"))) {
      throw failure(SqlState.UNSUPPORTED, "TOP takes only a number of rows", top);
    }
    int end = top;
    while (end < tokens.size() && !at(end).is(')') && !at(end).is(';')) {
      if (at(end).isAny("UNION", "INTERSECT", "EXCEPT", "MINUS", "SELECT")) {
        throw failure(SqlState.SYNTAX, "Put a SELECT with TOP in parentheses before this", end);
      }
      end = at(end).is('(') ? closing(end, '(', ')') + 1 : end + 1;
    }
    tokens.addAll(end, List.of(limit, count.withSpace()));
  }

  /** Redis has no empty sets, so emptying a table and dropping it are the same. */
  private void respellAsDelete() {
    Token verb = at(0);
    if (verb.is("DROP") && !at(1).is("TABLE")) {
      throw failure(SqlState.SYNTAX, "Expected TABLE after DROP", 1);
    }
    remove(0, at(1).is("TABLE") ? 2 : 1);
    if (verb.is("DROP") && at(0).is("IF") && at(1).is("EXISTS")) {
      expectation = KeyExpectation.EITHER;
      remove(0, 2);
    }
    int end = at(1).is('.') ? 3 : 1;
    if (!at(end - 1).isName()) {
      throw failure(SqlState.SYNTAX, "Expected the name of a table", end - 1);
    }
    if (at(end).isAny("CASCADE", "RESTRICT")) {
      remove(end, end + 1);
    }
    if (end < tokens.size()) {
      throw failure(SqlState.SYNTAX, "Expected the end of the statement", end);
    }
    tokens.addAll(0, List.of(verb.replacedBy("DELETE"), verb.replacedBy("FROM")));
  }

  /** H2's {@code MERGE INTO k [(columns)] [KEY (member)] VALUES ...} is an UPSERT. */
  private void respellMerge() {
    int next = at(3).is('.') ? 5 : 3;
    if (at(next).is('(')) {
      next = closing(next, '(', ')') + 1;
    }
    if (at(next).is("KEY") && at(next + 1).is('(')) {
      if (!at(next + 2).bareName().equals("member") || !at(next + 3).is(')')) {
        throw failure(SqlState.SYNTAX, "The key of a sorted set is (member)", next + 2);
      }
      remove(next, next + 4);
    } else if (!at(next).isAny("VALUES", "SELECT", "WITH")) {
      MergeClause.respell(tokens, (message, index) -> failure(SqlState.SYNTAX, message, index));
      return;
    }
    tokens.set(0, at(0).replacedBy("UPSERT"));
  }

  private int closing(int open, char opener, char closer) {
    for (int i = open, depth = 0; i < tokens.size(); i++) {
      if (at(i).is(opener)) {
        depth++;
      } else if (at(i).is(closer) && --depth == 0) {
        return i;
      }
    }
    throw failure(SqlState.SYNTAX, "Unclosed " + opener, open);
  }

  private void remove(int from, int to) {
    // Each edit moves all that follows it.
    if (++edits > SqlLimits.MAX_OPERATORS) {
      throw failure(
          SqlState.TOO_COMPLEX, "The statement has too many escapes and TOP clauses", from);
    }
    tokens.subList(from, to).clear();
    if (from < tokens.size()) {
      tokens.set(from, at(from).withSpace());
    }
  }

  private Token at(int index) {
    return Token.at(tokens, index);
  }

  private SqlFailure failure(SqlState state, String message, int index) {
    return Positions.failure(
        state, message, sql, index < tokens.size() ? at(index).offset() : sql.length());
  }
}
