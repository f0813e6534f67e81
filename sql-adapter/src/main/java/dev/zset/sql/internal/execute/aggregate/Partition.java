package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one window partition, in the window's order. Each holds the window's operands, then
 * its place in the input, and then the number of its group of peers.
 */
final class Partition {
  final Run run;
  private final RowBuffer rows;

  Partition(Run run, RowBuffer rows) {
    this.run = run;
    this.rows = rows;
  }

  long size() {
    return rows.size();
  }

  /** Returns a reader for one position that moves through the rows. */
  RowBuffer.Reader reader() {
    return rows.reader();
  }

  RowCursor all() {
    return RowCursor.of(rows);
  }

  static long peerGroup(@Nullable Object[] row) {
    return (Long) requireNonNull(row[row.length - 1]);
  }

  /** Evaluates a count of rows, such as a frame's or LAG's. */
  long rowCount(Expression expression, @Nullable Object[] row, String what) {
    return Math.min(size() + 1, Page.rowCount(expression.evaluate(run, row), what));
  }

  /** Finds where a test that fails for the first rows and holds for the rest begins to hold. */
  final class Search {
    private final RowBuffer.Reader reader = reader();
    private long last;

    /** Gallops from the last answer, so that an answer near it costs a step or two. */
    long first(Predicate<@Nullable Object[]> test) {
      long low = last;
      long high = last;
      for (long step = 1; !holds(test, high); step *= 2) {
        low = high + 1;
        high = Math.min(size(), high + step);
      }
      for (long step = 1; low > 0 && holds(test, low - 1); step *= 2) {
        high = low - 1;
        low = Math.max(0, low - step);
      }
      while (low < high) {
        long middle = (low + high) >>> 1;
        if (holds(test, middle)) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      last = low;
      return low;
    }

    /** Returns the first row of a group of peers, or the size if there is none. */
    long startOfGroup(long group) {
      return first(row -> peerGroup(row) >= group);
    }

    private boolean holds(Predicate<@Nullable Object[]> test, long index) {
      run.tick();
      return index == size() || test.test(reader.get(index));
    }
  }
}
