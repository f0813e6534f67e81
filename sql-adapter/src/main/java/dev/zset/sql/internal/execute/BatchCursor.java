package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.execute.vector.Batch;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows, pulled a batch at a time. A batch is valid until the next one is asked for. */
@FunctionalInterface
public interface BatchCursor {
  /** Returns the next batch, or null at the end. After that it is not called again. */
  @Nullable Batch next();

  /** Returns the same rows one by one. Asked for its batches, that cursor gives these. */
  default RowCursor rows() {
    return new RowCursor() {
      private @Nullable Batch batch;
      private int index;

      @Override
      public @Nullable Object @Nullable [] next() {
        if (batch == null || index == batch.size()) {
          batch = BatchCursor.this.next();
          index = 0;
        }
        return batch == null ? null : batch.row(index++);
      }

      @Override
      public BatchCursor batches() {
        return BatchCursor.this;
      }
    };
  }

  /** Changes each batch, and drops those that become null. */
  default BatchCursor map(Function<Batch, @Nullable Batch> change) {
    return () -> {
      for (Batch batch = next(); batch != null; batch = next()) {
        Batch changed = change.apply(batch);
        if (changed != null) {
          return changed;
        }
      }
      return null;
    };
  }

  default void forEach(Consumer<Batch> action) {
    for (Batch batch = next(); batch != null; batch = next()) {
      action.accept(batch);
    }
  }

  /** Chains cursors, opening each only when it is needed. The supplier ends with null. */
  static BatchCursor concat(Supplier<@Nullable BatchCursor> cursors) {
    return new BatchCursor() {
      private @Nullable BatchCursor current = () -> null;

      @Override
      public @Nullable Batch next() {
        for (; current != null; current = cursors.get()) {
          Batch batch = current.next();
          if (batch != null) {
            return batch;
          }
        }
        return null;
      }
    };
  }
}
