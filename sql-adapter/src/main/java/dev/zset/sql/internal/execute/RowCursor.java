package dev.zset.sql.internal.execute;

import com.google.common.collect.AbstractIterator;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows, pulled one at a time. Each row is a new array that nobody changes afterwards. */
@FunctionalInterface
public interface RowCursor {
  RowCursor EMPTY = () -> null;

  /** Returns the next row, or null at the end. After that it is not called again. */
  @Nullable Object @Nullable [] next();

  /** As {@link #next}, but it may fill and return the caller's array of a row's length. */
  default @Nullable Object @Nullable [] nextInto(@Nullable Object[] target) {
    return next();
  }

  /**
   * Returns all the rows as batches, for a reader that has not called {@link #next} and will not. A
   * cursor that can fill columns without making rows overrides this.
   */
  default BatchCursor batches() {
    return new RowBatches(this);
  }

  /** Returns the rows of some records, and closes their owner at the end. */
  static RowCursor of(RecordCursor records, Run owner) {
    return new RowCursor() {
      @Override
      public @Nullable Object @Nullable [] next() {
        RecordView record = records.next();
        if (record == null) {
          owner.close();
          return null;
        }
        owner.tick();
        return record.row();
      }

      @Override
      public BatchCursor batches() {
        return () -> {
          Batch batch = BatchBuilder.read(records, Batch.MAX_ROWS);
          if (batch == null) {
            owner.close();
          } else {
            owner.tick(batch.size());
          }
          return batch;
        };
      }
    };
  }

  /** Returns this cursor, with another way to come by the same rows as batches. */
  default RowCursor orBatches(Supplier<BatchCursor> batches) {
    return new RowCursor() {
      @Override
      public @Nullable Object @Nullable [] next() {
        return RowCursor.this.next();
      }

      @Override
      public BatchCursor batches() {
        return batches.get();
      }
    };
  }

  /** Runs an action whenever rows come, whether one by one or in batches. */
  default RowCursor onRows(Runnable action) {
    return new RowCursor() {
      @Override
      public @Nullable Object @Nullable [] next() {
        @Nullable Object[] row = RowCursor.this.next();
        if (row != null) {
          action.run();
        }
        return row;
      }

      @Override
      public BatchCursor batches() {
        BatchCursor batches = RowCursor.this.batches();
        return () -> {
          Batch batch = batches.next();
          if (batch != null) {
            action.run();
          }
          return batch;
        };
      }
    };
  }

  default Iterator<@Nullable Object[]> iterator() {
    return new AbstractIterator<>() {
      @Override
      protected @Nullable Object @Nullable [] computeNext() {
        @Nullable Object[] row = RowCursor.this.next();
        return row == null ? endOfData() : row;
      }
    };
  }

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

  default void forEach(Consumer<@Nullable Object[]> action) {
    for (@Nullable Object[] row = next(); row != null; row = next()) {
      action.accept(row);
    }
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

  /**
   * Replaces the rows, a chunk at a time. Chunks start small, so that a LIMIT above wastes little.
   */
  default RowCursor inChunks(Function<List<@Nullable Object[]>, RowCursor> replace) {
    BatchCursor chunks = new RowBatches(this);
    return concat(
        () -> {
          Batch chunk = chunks.next();
          return chunk == null
              ? null
              : replace.apply(IntStream.range(0, chunk.size()).mapToObj(chunk::row).toList());
        });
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

  static RowCursor of(RowBuffer rows) {
    RowBuffer.Reader reader = rows.reader();
    long[] next = {0};
    return () -> next[0] < rows.size() ? reader.get(next[0]++) : null;
  }

  static RowCursor ofOne(@Nullable Object[] row) {
    return startingWith(row, EMPTY);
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

      @Override
      public BatchCursor batches() {
        return BatchCursor.concat(
            () -> {
              RowCursor next = cursors.get();
              return next == null ? null : next.batches();
            });
      }
    };
  }

  static <T> RowCursor concat(Iterator<T> sources, Function<T, RowCursor> open) {
    return concat(() -> sources.hasNext() ? open.apply(sources.next()) : null);
  }
}
