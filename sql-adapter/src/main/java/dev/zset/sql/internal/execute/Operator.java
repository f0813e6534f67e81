package dev.zset.sql.internal.execute;

/**
 * A step of a plan. It is shared between threads and holds no state: that is in its cursors.
 *
 * <p><b>Open.</b> {@link #open} starts one pass over the rows, and may already do any amount of the
 * work. An operator may be opened many times in a statement, as the inner side of a join is.
 *
 * <p><b>Next.</b> One thread at a time pulls from the cursor, and stops after the end or a failure.
 * Each loop that is not bounded by rows pulled from an input calls {@link Run#tick}, so that a
 * cancel or a timeout is noticed.
 *
 * <p><b>Batches.</b> An operator that reads all of its input asks for {@link RowCursor#batches},
 * and so works on primitive columns from the scan up. One that may stop early pulls rows, and so
 * does a plan that is one scan. Either way can be had from the other, so an operator supplies only
 * one.
 *
 * <p><b>Memory.</b> State that grows with the input is reserved from {@link Run#memory} before it
 * is allocated. The containers of the {@code memory} package do that, and spill when refused.
 *
 * <p><b>Close.</b> A cursor is closed by {@linkplain Run#close closing the run} that it was opened
 * with, which frees all that it and its inputs hold. The statement does that at the last row, and
 * on close, cancel and error, so an operator need not. One that opens an input again and again, or
 * leaves it early, opens it with a {@link Run#nested} run and closes that.
 *
 * <p>So the simplest operator is a lambda: {@code run -> input.open(run).filter(...)}.
 */
@FunctionalInterface
public interface Operator {
  RowCursor open(Run run);
}
