package dev.zset.sql.internal.execute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rows, pulled one at a time. Each row is a new array that nobody changes afterwards. */
@FunctionalInterface
public interface RowCursor {
  RowCursor EMPTY = () -> null;

  /** Returns the next row, or null at the end. After that it is not called again. */
  @Nullable Object @Nullable [] next();

  default List<@Nullable Object[]> toList() {
    return take(Integer.MAX_VALUE);
  }

  /** Reads up to {@code most} rows. Fewer mean that the end was reached. */
  default List<@Nullable Object[]> take(int most) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (rows.size() < most) {
      @Nullable Object[] row = next();
      if (row == null) {
        break;
      }
      rows.add(row);
    }
    return rows;
  }

  default RowCursor filter(Predicate<@Nullable Object[]> keep) {
    return () -> {
      @Nullable Object[] row = next();
      while (row != null && !keep.test(row)) {
        row = next();
      }
      return row;
    };
  }

  default RowCursor map(UnaryOperator<@Nullable Object[]> change) {
    return () -> {
      @Nullable Object[] row = next();
      return row == null ? null : change.apply(row);
    };
  }

  /** Puts back a row that was read ahead. */
  static RowCursor startingWith(@Nullable Object[] first, RowCursor rest) {
    return new RowCursor() {
      private boolean started;

      @Override
      public @Nullable Object @Nullable [] next() {
        if (started) {
          return rest.next();
        }
        started = true;
        return first;
      }
    };
  }

  static RowCursor of(Iterable<@Nullable Object[]> rows) {
    Iterator<@Nullable Object[]> iterator = rows.iterator();
    return () -> iterator.hasNext() ? iterator.next() : null;
  }

  static RowCursor ofOne(@Nullable Object[] row) {
    return of(Collections.singletonList(row));
  }

  /** Chains cursors, opening each only when it is needed. The supplier ends with null. */
  static RowCursor concat(Supplier<@Nullable RowCursor> cursors) {
    return new RowCursor() {
      private @Nullable RowCursor current = EMPTY;

      @Override
      public @Nullable Object @Nullable [] next() {
        for (; current != null; current = cursors.get()) {
          @Nullable Object[] row = current.next();
          if (row != null) {
            return row;
          }
        }
        return null;
      }
    };
  }

  static <T> RowCursor concat(Iterator<T> sources, Function<T, RowCursor> open) {
    return concat(() -> sources.hasNext() ? open.apply(sources.next()) : null);
  }
}
