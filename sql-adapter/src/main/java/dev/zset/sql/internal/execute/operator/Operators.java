package dev.zset.sql.internal.execute.operator;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.RowOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.linq4j.EnumerableDefaults;
import org.jspecify.annotations.Nullable;

/** The operators that take one input. */
public final class Operators {
  /** Past this many rows, keeping the best in order costs more than sorting them all. */
  private static final int MAX_KEPT_IN_ORDER = 100_000;

  private Operators() {}

  public static Operator values(List<Expression[]> rows) {
    return run ->
        RowCursor.of(Lists.transform(rows, row -> Expression.evaluateAll(row, run, new Object[0])));
  }

  public static Operator filter(Operator input, Expression condition) {
    return run -> input.open(run).filter(row -> condition.isTrue(run, row));
  }

  public static Operator project(Operator input, Expression[] columns) {
    return run -> input.open(run).map(row -> Expression.evaluateAll(columns, run, row));
  }

  /** ORDER BY, OFFSET and LIMIT. With a LIMIT, only the rows that can still win are kept. */
  public static Operator sort(
      Operator input, RowOrder order, @Nullable Expression offset, @Nullable Expression limit) {
    return run -> {
      Page page = Page.of(run, offset, limit);
      if (page.limit() == 0) {
        return RowCursor.EMPTY;
      }
      RowCursor rows = input.open(run);
      return page(
          order.keys().isEmpty() ? rows : sorted(rows, order.comparator(run), page.end()), page);
    };
  }

  private static RowCursor sorted(
      RowCursor rows, Comparator<@Nullable Object[]> comparator, long needed) {
    if (needed <= MAX_KEPT_IN_ORDER) {
      return Enumerables.cursor(
          EnumerableDefaults.orderBy(
              Enumerables.of(() -> rows), row -> row, comparator, 0, (int) needed));
    }
    List<@Nullable Object[]> all = rows.toList();
    all.sort(comparator);
    return RowCursor.of(all);
  }

  private static RowCursor page(RowCursor rows, Page page) {
    return new RowCursor() {
      private long read;

      @Override
      public @Nullable Object @Nullable [] next() {
        while (read < page.end()) {
          @Nullable Object[] row = rows.next();
          if (row == null || read++ >= page.offset()) {
            return row;
          }
        }
        return null;
      }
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
            List<@Nullable Object[]> rows = new ArrayList<>();
            for (Object item : array[0] instanceof List<?> items ? items : List.of()) {
              rows.add(withOrdinality ? new Object[] {item, rows.size() + 1} : new Object[] {item});
            }
            return RowCursor.of(rows);
          });
    };
  }
}
