package dev.zset.sql.internal.execute.operator;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.RowCursor;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/** Bridges our cursors and the enumerables that Calcite's operators work on. */
public final class Enumerables {
  private Enumerables() {}

  public static Enumerable<@Nullable Object[]> of(Supplier<RowCursor> open) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object[]> enumerator() {
        return new CursorEnumerator(open);
      }
    };
  }

  static RowCursor cursor(Enumerable<@Nullable Object[]> rows) {
    Enumerator<@Nullable Object[]> enumerator = rows.enumerator();
    return () -> enumerator.moveNext() ? enumerator.current() : null;
  }

  private static final class CursorEnumerator implements Enumerator<@Nullable Object[]> {
    private final Supplier<RowCursor> open;
    private @Nullable RowCursor cursor;
    private @Nullable Object @Nullable [] current;

    CursorEnumerator(Supplier<RowCursor> open) {
      this.open = open;
    }

    @Override
    public boolean moveNext() {
      if (cursor == null) {
        cursor = open.get();
      }
      current = cursor.next();
      if (current == null) {
        cursor = RowCursor.EMPTY;
      }
      return current != null;
    }

    @Override
    public @Nullable Object[] current() {
      return requireNonNull(current);
    }

    @Override
    public void reset() {
      cursor = null;
    }

    @Override
    public void close() {
      cursor = RowCursor.EMPTY;
    }
  }
}
