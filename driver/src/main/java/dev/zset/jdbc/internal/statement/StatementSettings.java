package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.SelfWrapper;
import dev.zset.jdbc.internal.result.ResultOptions;
import dev.zset.sql.internal.SqlSessions;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The limits and hints that a user sets on a statement. */
abstract class StatementSettings extends SelfWrapper implements Statement {
  final ResultOptions resultOptions;
  long maxRows;
  int maxFieldSize;
  int timeoutSeconds;
  int fetchSize;
  boolean closeOnCompletion;
  private int fetchDirection = ResultSet.FETCH_FORWARD;
  private boolean poolable;

  StatementSettings(ResultOptions resultOptions) {
    this.resultOptions = resultOptions;
    this.poolable = this instanceof PreparedStatement;
  }

  abstract void checkOpen() throws SQLException;

  /** Narrows a count for the methods that are older than JDBC's large counts. */
  static int saturate(long count) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(count, Integer.MAX_VALUE));
  }

  private void checkSetting(String name, long value) throws SQLException {
    checkOpen();
    Errors.requireNotNegative(name, value);
  }

  @Override
  public int getMaxRows() throws SQLException {
    return saturate(getLargeMaxRows());
  }

  @Override
  public void setMaxRows(int max) throws SQLException {
    setLargeMaxRows(max);
  }

  @Override
  public long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long max) throws SQLException {
    checkSetting("maximum of rows", max);
    maxRows = max;
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldSize;
  }

  @Override
  public void setMaxFieldSize(int max) throws SQLException {
    checkSetting("maximum field size", max);
    maxFieldSize = max;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkSetting("query timeout", seconds);
    timeoutSeconds = seconds;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkSetting("fetch size", rows);
    fetchSize = rows;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    ResultOptions.requireFetchDirection(direction);
    fetchDirection = direction;
  }

  @Override
  public int getResultSetType() throws SQLException {
    checkOpen();
    return resultOptions.type();
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    checkOpen();
    return resultOptions.holdability();
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    checkOpen();
    this.poolable = poolable;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  /** Changes nothing, since escapes are part of the SQL grammar. */
  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }

  /** Does nothing, as JDBC asks of a database without positioned updates. */
  @Override
  public void setCursorName(String name) throws SQLException {
    checkOpen();
  }

  /** A reserved word is no simple identifier, since it does not work without quotes. */
  @Override
  public boolean isSimpleIdentifier(String name) throws SQLException {
    return Statement.super.isSimpleIdentifier(name) && !SqlSessions.isReserved(name);
  }

  /** Quotes any key; JDBC's own version refuses long names and names with quotes in them. */
  @Override
  public String enquoteIdentifier(@Nullable String name, boolean alwaysQuote) throws SQLException {
    if (name == null || name.isEmpty()) {
      throw Errors.badArgument("identifier", name);
    }
    return (!alwaysQuote && isSimpleIdentifier(name)) || isQuoted(name)
        ? name
        : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static boolean isQuoted(String name) {
    return name.length() > 2
        && name.startsWith("\"")
        && name.endsWith("\"")
        && !name.substring(1, name.length() - 1).replace("\"\"", "").contains("\"");
  }
}
