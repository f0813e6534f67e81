package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.raw.RawStatement;
import dev.zset.jdbc.internal.result.ResultOptions;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A plain statement: SQL or a raw command, given as text each time. */
public final class ZsetStatement extends TextStatement {
  private final PendingBatch<String> batch = new PendingBatch<>();

  public ZsetStatement(Connection connection, Session session, ResultOptions resultOptions) {
    super(connection, session, resultOptions);
  }

  @Override
  boolean executeText(String text, Expect expect) throws SQLException {
    StatementRun run = start();
    return run.call(() -> perform(run, prepare(text, run.cancellation()), List.of(), expect));
  }

  private SqlStatement prepare(String text, Cancellation cancellation) {
    SqlStatement statement = Router.prepare(session, text, false, cancellation);
    if (statement.parameterCount() > 0) {
      throw new SqlFailure(
          SqlState.PARAMETER_NOT_SET, "A statement with parameters needs a PreparedStatement");
    }
    return statement;
  }

  @Override
  public void addBatch(String text) throws SQLException {
    checkOpen();
    batch.add(text);
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.take();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<String> texts = batch.take();
    return performBatch(texts.size(), (execution, result) -> runBatch(texts, execution, result));
  }

  /** Neighbouring raw commands go to the store together. */
  private void runBatch(List<String> texts, Execution execution, BatchResult result) {
    List<RawStatement> commands = new ArrayList<>();
    for (String text : texts) {
      Outcome<SqlStatement> prepared = Outcome.of(() -> prepare(text, execution.cancellation()));
      if (prepared instanceof Outcome.Success<SqlStatement> success
          && success.value() instanceof RawStatement command) {
        commands.add(command);
        continue;
      }
      send(commands, execution, result);
      if (result.isRolledBack()) {
        return;
      }
      execution.cancellation().check();
      result.add(Outcome.of(() -> update(prepared, execution)));
    }
    send(commands, execution, result);
  }

  private void send(List<RawStatement> commands, Execution execution, BatchResult result) {
    if (!commands.isEmpty() && !result.isRolledBack()) {
      result.addAll(RawStatement.updateEach(session.store(), commands, execution));
      commands.clear();
    }
  }

  private static long update(Outcome<SqlStatement> prepared, Execution execution) {
    if (prepared instanceof Outcome.Success<SqlStatement> success) {
      requireUpdate(success.value());
      return success.value().update(List.of(), execution);
    }
    throw ((Outcome.Failure<SqlStatement>) prepared).error();
  }
}
