package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join with no equal keys, which tries every pair. The right side is read only as far as the
 * first left row needs it, and kept for the others, so a LIMIT above stops both sides.
 */
public record NestedLoopJoin(
    HashJoin.Side left, HashJoin.Side right, @Nullable Expression condition) implements Operator {
  @Override
  public RowCursor open(Run run) {
    return new Pairs(run.nested());
  }

  private final class Pairs implements RowCursor {
    private final Run run;
    private final JoinedRows layout = new JoinedRows(left.width(), right.width());
    private final RowCursor leftRows;
    private final RowBuffer kept;
    private final RowBuffer.Reader reader;
    private final BitSet rightMatched = new BitSet();
    private RowCursor unread;
    private @Nullable Object @Nullable [] leftRow;
    private int position;
    private boolean matched;

    Pairs(Run run) {
      this.run = run;
      this.leftRows = left.input().open(run);
      this.kept = new RowBuffer(run.memory());
      this.reader = kept.reader();
      this.unread = RowCursor.concat(List.of(right.input()).iterator(), input -> input.open(run));
      this.leftRow = leftRows.next();
    }

    @Override
    public @Nullable Object @Nullable [] next() {
      while (leftRow != null) {
        @Nullable Object[] current = leftRow;
        @Nullable Object[] rightRow = nextRight();
        if (rightRow == null) {
          boolean padded = left.preserved() && !matched;
          leftRow = leftRows.next();
          position = 0;
          matched = false;
          if (padded) {
            return layout.join(current, null);
          }
          continue;
        }
        @Nullable Object[] pair = layout.join(current, rightRow);
        if (condition == null || condition.isTrue(run, pair)) {
          matched = true;
          rightMatched.set(position - 1);
          return pair;
        }
      }
      return nextUnmatchedRight();
    }

    private @Nullable Object @Nullable [] nextUnmatchedRight() {
      for (@Nullable Object[] row; right.preserved() && (row = nextRight()) != null; ) {
        if (!rightMatched.get(position - 1)) {
          return layout.join(null, row);
        }
      }
      run.close();
      return null;
    }

    private @Nullable Object @Nullable [] nextRight() {
      run.tick();
      if (position == kept.size()) {
        @Nullable Object[] row = unread.next();
        if (row == null) {
          unread = RowCursor.EMPTY;
          return null;
        }
        kept.add(row);
      }
      return reader.get(position++);
    }
  }
}
