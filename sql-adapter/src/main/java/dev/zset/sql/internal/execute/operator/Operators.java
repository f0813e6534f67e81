package dev.zset.sql.internal.execute.operator;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.DistinctRows;
import dev.zset.sql.internal.memory.KeyBatch;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operators that take one input. */
public final class Operators {

  private Operators() {}

  public static Operator values(List<Expression[]> rows) {
    return run ->
        RowCursor.of(Lists.transform(rows, row -> Expression.evaluateAll(row, run, new Object[0])));
  }

  public static Operator filter(Operator input, Expression condition) {
    return run -> {
      RowCursor rows = input.open(run);
      return rows.filter(row -> condition.isTrue(run, row))
          .orBatches(
              () -> rows.batches().map(batch -> batch.where(condition.evaluateBatch(run, batch))));
    };
  }

  public static Operator project(Operator input, Expression[] columns) {
    return run -> {
      RowCursor rows = input.open(run);
      return rows.map(row -> Expression.evaluateAll(columns, run, row))
          .orBatches(
              () -> rows.batches().map(batch -> Expression.evaluateAll(columns, run, batch)));
    };
  }

  /** Drops repeated rows. Until it has to spill, it gives each row as soon as it has come. */
  public static Operator distinct(Operator input) {
    return outer -> {
      Run run = outer.nested();
      DistinctRows seen = new DistinctRows(run.memory(), run.cancellation());
      KeyBatch keys = new KeyBatch();
      Iterator<Supplier<BatchCursor>> parts =
          List.<Supplier<BatchCursor>>of(
                  () -> input.open(run).batches().map(batch -> batch.firsts(seen, keys)),
                  () -> RowCursor.of(seen.rest(), run).batches())
              .iterator();
      return BatchCursor.concat(() -> parts.hasNext() ? parts.next().get() : null).rows();
    };
  }

  /** UNNEST of the one array in each input row. */
  public static Operator unnest(Operator input, boolean withOrdinality) {
    return run -> {
      RowCursor arrays = input.open(run);
      return RowCursor.concat(
          () -> {
            @Nullable Object[] array = arrays.next();
            if (array == null) {
              return null;
            }
            // A series makes its items as they are read.
            ListIterator<?> items =
                (array[0] instanceof List<?> list ? list : List.of()).listIterator();
            return () -> {
              run.tick();
              if (!items.hasNext()) {
                return null;
              }
              return withOrdinality
                  ? new Object[] {items.next(), items.nextIndex()}
                  : new Object[] {items.next()};
            };
          });
    };
  }
}
