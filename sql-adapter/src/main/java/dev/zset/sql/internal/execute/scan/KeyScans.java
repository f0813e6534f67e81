package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.store.internal.StoreException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sys tables hold only sorted sets, so there a key of another type has no rows. */
final class KeyScans {
  private KeyScans() {}

  static RowCursor ifSortedSet(Supplier<RowCursor> open) {
    RowCursor rows = ifSortedSet(open, RowCursor.EMPTY);
    return new RowCursor() {
      @Override
      public @Nullable Object @Nullable [] next() {
        return ifSortedSet(
                () -> Optional.ofNullable(rows.next()), Optional.<@Nullable Object[]>empty())
            .orElse(null);
      }

      @Override
      public BatchCursor batches() {
        BatchCursor batches = rows.batches();
        return () ->
            ifSortedSet(() -> Optional.ofNullable(batches.next()), Optional.<Batch>empty())
                .orElse(null);
      }
    };
  }

  static <T> T ifSortedSet(Supplier<T> read, T otherwise) {
    try {
      return read.get();
    } catch (StoreException e) {
      if (e.kind() != StoreException.Kind.WRONG_TYPE) {
        throw e;
      }
      return otherwise;
    }
  }
}
