package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.result.ResultOptions;
import dev.zset.jdbc.internal.result.ZsetResultSetMetaData;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is checked once and run with arguments. Its base class holds the setters. */
public final class ZsetPreparedStatement extends ConvertingStatement {
  private static final Object UNSET = new Object();

  private final SqlStatement prepared;
  private final @Nullable Object[] values;
  private final PendingBatch<List<@Nullable Object>> batch = new PendingBatch<>();

  public ZsetPreparedStatement(
      Connection connection, Session session, ResultOptions resultOptions, String text)
      throws SQLException {
    super(connection, session, resultOptions);
    prepared = session.call(() -> Router.prepare(session, text, true, new Cancellation()));
    values = new Object[prepared.parameterCount()];
    Arrays.fill(values, UNSET);
  }

  @Override
  void bind(int index, @Nullable Object argument) throws SQLException {
    checkOpen();
    Errors.requireIndex("parameter", index, values.length);
    values[index - 1] = argument;
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, UNSET);
  }

  /** Copies the values, since a lazy result or a batch reads them after the user has moved on. */
  private List<@Nullable Object> arguments() throws SQLException {
    @Nullable Object[] arguments = values.clone();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == UNSET) {
        throw Errors.of(SqlState.PARAMETER_NOT_SET, "Parameter " + (i + 1) + " is not set");
      }
    }
    return Arrays.asList(arguments);
  }

  private boolean execute(Expect expect) throws SQLException {
    StatementRun run = start();
    List<@Nullable Object> arguments = arguments();
    return run.call(() -> perform(run, prepared, arguments, expect));
  }

  @Override
  public boolean execute() throws SQLException {
    return execute(Expect.EITHER);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    execute(Expect.ROWS);
    return rows();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    execute(Expect.COUNT);
    return count();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return saturate(executeLargeUpdate());
  }

  @Override
  public void addBatch() throws SQLException {
    checkOpen();
    batch.add(arguments());
  }

  @Override
  public void addBatch(String text) throws SQLException {
    throw takesNoText();
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.take();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<List<@Nullable Object>> rows = batch.take();
    return performBatch(
        rows.size(),
        (execution, result) -> {
          requireUpdate(prepared);
          result.addAll(prepared.updateAll(rows, execution));
        });
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    List<Column> columns = describe(prepared::columns);
    return columns.isEmpty() ? null : new ZsetResultSetMetaData(columns, session);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    return new ZsetParameterMetaData(describe(prepared::parameters));
  }

  @Override
  boolean executeText(String text, Expect expect) throws SQLException {
    throw takesNoText();
  }

  private static SQLException takesNoText() {
    return Errors.of(
        SqlState.BAD_ARGUMENT, "A PreparedStatement runs only the text that it was prepared with");
  }
}
