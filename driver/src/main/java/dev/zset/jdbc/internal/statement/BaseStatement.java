package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.Warnings;
import dev.zset.jdbc.internal.raw.RawStatement;
import dev.zset.jdbc.internal.result.ListedRows;
import dev.zset.jdbc.internal.result.ResultOptions;
import dev.zset.jdbc.internal.result.ResultOwner;
import dev.zset.jdbc.internal.result.RowSource;
import dev.zset.jdbc.internal.result.ZsetResultSet;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What plain and prepared statements share: running, the current result, cancelling, closing. */
abstract class BaseStatement extends StatementSettings implements ResultOwner {
  private static final long NO_COUNT = -1;

  /** What the caller will take as a result. */
  enum Expect {
    ROWS,
    COUNT,
    EITHER
  }

  /** Runs a batch inside {@link Session#call}. */
  interface BatchWork {
    void run(Execution execution, BatchResult result);
  }

  final Session session;
  private final Connection connection;
  private final Warnings warnings = new Warnings();
  private volatile boolean closed;
  private volatile @Nullable Cancellation latest;
  private volatile @Nullable Cancellation describing;
  private @Nullable ZsetResultSet resultSet;
  private long updateCount = NO_COUNT;

  BaseStatement(Connection connection, Session session, ResultOptions resultOptions) {
    super(resultOptions);
    this.connection = connection;
    this.session = session;
  }

  /** Ends the last execution and starts one that {@link #cancel} will reach. */
  final StatementRun start() throws SQLException {
    StatementRun run = new StatementRun(session, timeoutSeconds);
    // In this order, a close from another thread either cancels this run or is seen by it.
    latest = run.cancellation();
    checkOpen();
    discardResult();
    warnings.clear();
    return run;
  }

  /** Plans for metadata, under the timeout and within reach of a cancel. The result stays open. */
  final List<Column> describe(Function<Cancellation, List<Column>> question) throws SQLException {
    StatementRun run = new StatementRun(session, timeoutSeconds);
    describing = run.cancellation();
    checkOpen();
    return run.call(() -> question.apply(run.cancellation()));
  }

  /** Runs a statement inside {@link StatementRun#call}, and tells whether it gave rows. */
  final boolean perform(
      StatementRun run, SqlStatement statement, List<@Nullable Object> arguments, Expect expect)
      throws SQLException {
    if (expect == Expect.COUNT) {
      requireUpdate(statement);
    } else if (expect == Expect.ROWS && !statement.isQuery()) {
      throw Errors.of(
          SqlState.NOT_A_QUERY, "The statement returns no rows; use executeUpdate or execute");
    }
    session.transactions().beginIfDue();
    if (expect == Expect.COUNT || !statement.isQuery()) {
      updateCount = statement.update(arguments, executionOf(run));
      return false;
    }
    resultSet = resultSetOf(run, statement.query(arguments, executionOf(run)), this);
    return true;
  }

  static void requireUpdate(SqlStatement statement) {
    if (statement.isQuery() && !(statement instanceof RawStatement)) {
      throw new SqlFailure(
          SqlState.NOT_AN_UPDATE, "The statement returns rows; use executeQuery or execute");
    }
  }

  final long[] performBatch(int size, BatchWork work) throws SQLException {
    StatementRun run = start();
    BatchResult result = new BatchResult(session, size);
    if (size > 0) {
      run.call(
          () -> {
            try {
              session.transactions().beginIfDue();
              work.run(executionOf(run), result);
            } catch (RuntimeException | Error e) {
              result.stop(e);
            }
            return result;
          });
    }
    try {
      return result.counts();
    } catch (OutOfMemoryError e) {
      throw BatchResult.outcomeUnknown(0, e);
    }
  }

  private Execution executionOf(StatementRun run) {
    return new Execution(run.cancellation(), maxRows, fetchSize, warnings, session.memory());
  }

  private ZsetResultSet resultSetOf(StatementRun run, Rows rows, @Nullable ResultOwner owner) {
    RowSource source = new RowSource(run, rows, maxRows, maxFieldSize);
    return new ZsetResultSet(source, resultOptions, fetchSize, owner);
  }

  /** Returns the rows of a run that expected them, unless another thread has closed them. */
  final ResultSet rows() throws SQLException {
    ResultSet current = resultSet;
    if (current == null) {
      throw Errors.closed("result set");
    }
    return current;
  }

  /** Returns the count of a run that expected one. A write that succeeded must not look failed. */
  final long count() {
    return updateCount;
  }

  private void discardResult() {
    ZsetResultSet current = resultSet;
    if (current != null) {
      current.discard();
      resultSet = null;
    }
    updateCount = NO_COUNT;
  }

  @Override
  public int[] executeBatch() throws SQLException {
    long[] counts = executeLargeBatch();
    try {
      return Arrays.stream(counts).mapToInt(StatementSettings::saturate).toArray();
    } catch (OutOfMemoryError e) {
      throw BatchResult.outcomeUnknown(0, e);
    }
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return saturate(getLargeUpdateCount());
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      throw Errors.unsupported("KEEP_CURRENT_RESULT");
    }
    if (current != CLOSE_CURRENT_RESULT && current != CLOSE_ALL_RESULTS) {
      throw Errors.badArgument("argument of getMoreResults", current);
    }
    ZsetResultSet last = resultSet;
    if (last != null) {
      // Unlike a new execution, this completes the statement, as closeOnCompletion means it.
      last.close();
    }
    discardResult();
    return false;
  }

  /** Returns no rows, since no statement generates a key. */
  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    Rows none = new ListedRows(List.of(), Collections.emptyIterator());
    return resultSetOf(new StatementRun(session, 0), none, null);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.first();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    stopLatest();
    ZsetResultSet current = resultSet;
    if (current != null) {
      current.cancelled();
    }
  }

  private void stopLatest() {
    stop(latest);
    stop(describing);
  }

  private static void stop(@Nullable Cancellation cancellation) {
    if (cancellation != null) {
      cancellation.cancel();
    }
  }

  @Override
  public void close() {
    closed = true;
    stopLatest();
    discardResult();
  }

  @Override
  public boolean isClosed() {
    return closed || session.isClosed();
  }

  @Override
  final void checkOpen() throws SQLException {
    session.checkOpen();
    if (closed) {
      throw Errors.closed("statement");
    }
  }

  @Override
  public Statement statement() {
    return this;
  }

  @Override
  public void resultClosed() {
    if (closeOnCompletion) {
      close();
    }
  }
}
