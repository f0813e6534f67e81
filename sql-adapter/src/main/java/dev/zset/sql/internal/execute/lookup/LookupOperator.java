package dev.zset.sql.internal.execute.lookup;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A filter and a projection that make look-ups.
 *
 * <p>Rows go in batches that grow, so that a remote store answers many in one round trip while a
 * LIMIT above still stops the reading early. Each step reads only for the rows that are left.
 */
public record LookupOperator(Operator input, List<Step> conditions, Step columns)
    implements Operator {
  private static final int FIRST_FILTERED_BATCH = 32;
  private static final int FIRST_BATCH = 128;
  private static final int LARGEST_BATCH = 1024;
  private static final long BATCH_BYTES = 4 << 20;

  /** One condition, or all the columns, with the look-ups that they make. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Step(Expression[] expressions, LookupCalls calls) {}

  @Override
  public RowCursor open(Run run) {
    RowCursor rows = input.open(run);
    if (run.view().isDetached()) {
      for (Step condition : conditions) {
        rows = rows.filter(row -> condition.expressions[0].isTrue(run, row));
      }
      return project(run, rows);
    }
    return RowCursor.concat(new Batches(run, rows)::next);
  }

  private RowCursor project(Run run, RowCursor rows) {
    return rows.map(row -> Expression.evaluateAll(columns.expressions, run, row));
  }

  private final class Batches {
    private final Run run;
    private final RowCursor rows;
    private int size;

    Batches(Run run, RowCursor rows) {
      this.run = run;
      this.rows = rows;
      long maxRows = run.execution().maxRows();
      size =
          !conditions.isEmpty()
              ? FIRST_FILTERED_BATCH
              : (int) (maxRows > 0 ? Math.min(maxRows, LARGEST_BATCH) : FIRST_BATCH);
    }

    @Nullable RowCursor next() {
      List<@Nullable Object[]> batch = rows.take(size);
      if (batch.isEmpty()) {
        return null;
      }
      boolean last = batch.size() < size;
      ProbedView view = new ProbedView(run.view());
      Run batched = run.withView(view);
      for (Step condition : conditions) {
        condition.calls.fetch(view, Collections.nCopies(batch.size(), batched), batch);
        batch.removeIf(row -> !condition.expressions[0].isTrue(batched, row));
      }
      columns.calls.fetch(view, Collections.nCopies(batch.size(), batched), batch);
      long fitting = Math.max(1, size * BATCH_BYTES / Math.max(1, view.bytes()));
      size = last ? 0 : (int) Math.min(fitting, Math.min(2 * size, LARGEST_BATCH));
      return project(batched, RowCursor.of(batch));
    }
  }
}
