package dev.zset.sql.internal.parse;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;

/**
 * Feeds a statement to the lexer. The generated stream would copy it, keep ten bytes for each
 * character, and take quadratic time over a long token.
 */
final class StatementCharacters extends SimpleCharStream {
  /** The lexer learns of the end by this, once or twice in every statement. */
  private static final class End extends EOFException {
    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private final String sql;
  private int tokenStart;
  private int next;

  StatementCharacters(String sql) {
    super(Reader.nullReader(), 1, 1, 1);
    this.sql = sql;
  }

  @Override
  public char BeginToken() throws IOException {
    tokenStart = next;
    return readChar();
  }

  @Override
  public char readChar() throws IOException {
    if (next == sql.length()) {
      throw new End();
    }
    return sql.charAt(next++);
  }

  @Override
  public void backup(int amount) {
    next -= amount;
  }

  @Override
  public String GetImage() {
    return sql.substring(tokenStart, next);
  }

  @Override
  public char[] GetSuffix(int length) {
    return sql.substring(next - length, next).toCharArray();
  }

  @Override
  public int getBeginLine() {
    return 1;
  }

  @Override
  public int getEndLine() {
    return 1;
  }

  @Override
  public int getBeginColumn() {
    return tokenStart + 1;
  }

  @Override
  public int getEndColumn() {
    return next;
  }
}
