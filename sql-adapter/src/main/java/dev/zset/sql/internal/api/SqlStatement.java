package dev.zset.sql.internal.api;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked SQL statement that can run many times, also while its earlier results are open.
 *
 * <p>An argument is null or of a {@link ColumnType#valueClass}. It need not be the parameter's own
 * type: text is read as a number where one is due, and bytes stand for a member or key. Failures
 * are {@link SqlFailure} or the store's {@code StoreException}, here and from {@link Rows#next}.
 */
public interface SqlStatement {
  /** Tells whether the statement returns rows. EXPLAIN does. */
  boolean isQuery();

  int parameterCount();

  /** Describes the parameters. This may plan the statement, so ask only when a user does. */
  List<Column> parameters(Cancellation cancellation);

  /** Describes the result before it runs; empty for a write. It costs as {@link #parameters}. */
  List<Column> columns(Cancellation cancellation);

  /** Runs a query as far as its first row, so that errors and warnings about keys come now. */
  Rows query(List<@Nullable Object> arguments, Execution execution);

  /** Runs a write and returns its row count. */
  long update(List<@Nullable Object> arguments, Execution execution);

  /** Runs a write once for each list of arguments. A failure does not stop the rest. */
  List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution);
}
