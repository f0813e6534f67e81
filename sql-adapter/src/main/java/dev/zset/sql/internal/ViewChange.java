package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.view.Views;
import dev.zset.store.internal.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CREATE VIEW or DROP VIEW. It never reaches the store, so it is part of no transaction. */
record ViewChange(Views views, ParsedStatement statement, Schema defaultSchema)
    implements SqlStatement {
  @Override
  public boolean isQuery() {
    return false;
  }

  @Override
  public int parameterCount() {
    return 0;
  }

  @Override
  public List<Column> parameters() {
    return List.of();
  }

  @Override
  public List<Column> columns() {
    return List.of();
  }

  @Override
  public Rows query(List<@Nullable Object> arguments, Execution execution) {
    throw new SqlFailure(SqlState.NOT_A_QUERY, "The statement returns no result set");
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    views.change(
        statement.asWritten(execution.cancellation()), defaultSchema, execution.cancellation());
    return 0;
  }

  @Override
  public List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    return batch.stream().map(arguments -> Outcome.of(() -> update(arguments, execution))).toList();
  }
}
