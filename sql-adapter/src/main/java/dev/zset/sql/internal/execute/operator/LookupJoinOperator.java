package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.BatchingView;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.store.internal.StoreView;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs its right input once for each left row, with that row's values in slots.
 *
 * <p>Left rows are taken in batches that grow, so that a remote store answers many look-ups in one
 * round trip, while a LIMIT above still stops the join early.
 */
public final class LookupJoinOperator implements Operator {

  private final Operator left;
  private final Operator right;
  private final @Nullable ScanOperator rightScan;
  private final int firstSlot;
  private final boolean outer;
  private final JoinedRows layout;

  /** {@code rightScan} is the scan that {@code right} reads, if it reads just one. */
  public LookupJoinOperator(
      Operator left,
      Operator right,
      @Nullable ScanOperator rightScan,
      int firstSlot,
      boolean outer,
      JoinedRows layout) {
    this.left = left;
    this.right = right;
    this.rightScan = rightScan;
    this.firstSlot = firstSlot;
    this.outer = outer;
    this.layout = layout;
  }

  @Override
  public RowCursor open(Run run) {
    return left.open(run).inChunks(batch -> joinBatch(run, batch));
  }

  private RowCursor joinBatch(Run run, List<@Nullable Object[]> batch) {
    List<Run> runs = batch.stream().map(row -> run.with(firstSlot, row)).toList();
    StoreView view =
        rightScan == null ? run.view() : BatchingView.prefetch(run.view(), rightScan, runs);
    return RowCursor.concat(
        IntStream.range(0, batch.size()).iterator(),
        i -> joinRow(runs.get(i).withView(view), batch.get(i)));
  }

  private RowCursor joinRow(Run outerRun, @Nullable Object[] leftRow) {
    Run run = outerRun.nested();
    RowCursor matches = right.open(run);
    @Nullable Object[] first = matches.next();
    if (first == null) {
      run.close();
      return outer ? RowCursor.ofOne(layout.join(leftRow, null)) : RowCursor.EMPTY;
    }
    return RowCursor.startingWith(
        layout.join(leftRow, first),
        () -> {
          @Nullable Object[] match = matches.next();
          if (match == null) {
            run.close();
          }
          return match == null ? null : layout.join(leftRow, match);
        });
  }
}
