package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement with no plan, parameters or rows, such as CREATE VIEW. */
interface DefinitionStatement extends SqlStatement {
  @Override
  default boolean isQuery() {
    return false;
  }

  @Override
  default int parameterCount() {
    return 0;
  }

  @Override
  default List<Column> parameters(Cancellation cancellation) {
    return List.of();
  }

  @Override
  default List<Column> columns(Cancellation cancellation) {
    return List.of();
  }

  @Override
  default Rows query(List<@Nullable Object> arguments, Execution execution) {
    throw new SqlFailure(SqlState.NOT_A_QUERY, "The statement returns no rows");
  }

  @Override
  default List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    return batch.stream().map(arguments -> Outcome.of(() -> update(arguments, execution))).toList();
  }
}
