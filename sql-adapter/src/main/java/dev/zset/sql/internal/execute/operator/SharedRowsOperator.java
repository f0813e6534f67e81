package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.RowBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the same rows to every operator with its identity. It reads no further than any has asked.
 */
public record SharedRowsOperator(Operator input, Object identity) implements Operator {
  private static final class State {
    final RowBuffer rows;
    @Nullable RowCursor rest;

    State(Operator input, Run run) {
      rows = new RowBuffer(run.memory());
      rest = input.open(run);
    }

    /** Tells whether there is a row at an index, which is at most one past those read. */
    boolean reach(long index) {
      if (index == rows.size() && rest != null) {
        @Nullable Object[] row = rest.next();
        if (row == null) {
          rest = null;
        } else {
          rows.add(row);
        }
      }
      return index < rows.size();
    }
  }

  @Override
  public RowCursor open(Run run) {
    State state = run.memo(identity, State.class, () -> new State(input, run.lasting()));
    RowBuffer.Reader reader = state.rows.reader();
    return new RowCursor() {
      private long index;

      @Override
      public @Nullable Object @Nullable [] next() {
        run.tick();
        return state.reach(index) ? reader.get(index++) : null;
      }
    };
  }
}
