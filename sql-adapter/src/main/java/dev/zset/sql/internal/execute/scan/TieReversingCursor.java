package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import dev.zset.sql.internal.execute.Page;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads scores in one direction and members in the other, as {@code score DESC, member ASC} asks.
 *
 * <p>A run of ties is sorted already, only backwards. A short run that lies wholly on the page is
 * buffered and reversed. A run that the page cuts, or a long one, is read again from its other end.
 * So a page costs O(log n + rows) however many members tie, and one scan if its ends cut no run.
 */
final class TieReversingCursor extends ChainedCursor {
  private static final int MAX_BUFFERED_RUN = 1000;

  private final SetReader reader;
  private final boolean descending;
  private Selection rest;
  private long offset;
  private @Nullable EntryCursor ahead;
  private @Nullable Entry pending;

  TieReversingCursor(SetReader reader, Selection selection, boolean descending, Page page) {
    super(page.limit());
    this.reader = reader;
    this.descending = descending;
    this.rest = selection;
    this.offset = page.offset();
  }

  @Override
  @Nullable EntryCursor nextPart(long wanted) {
    EntryCursor cursor = ahead;
    if (cursor == null) {
      // One entry on each side of the page shows whether that end cuts a run.
      long behind = Math.min(offset, 1);
      cursor =
          reader.readStraight(
              rest,
              descending,
              new Page(offset - behind, LongMath.saturatedAdd(wanted, behind + 1)));
      Entry before = behind > 0 ? take(cursor) : null;
      pending = take(cursor);
      if (before != null && pending != null && before.score() == pending.score()) {
        long earlier =
            reader.count(reader.restrict(rest, Places.beyond(before.score(), descending)));
        return rereadRun(before.score(), Math.max(0, offset - earlier), wanted);
      }
      ahead = cursor;
    }
    if (pending == null) {
      return null;
    }
    double score = pending.score();
    List<Entry> run = new ArrayList<>();
    for (; pending != null && pending.score() == score; pending = take(cursor)) {
      if (run.size() >= Math.min(wanted, MAX_BUFFERED_RUN)) {
        return rereadRun(score, 0, wanted);
      }
      run.add(pending);
    }
    return new ListCursor(Lists.reverse(run));
  }

  private EntryCursor rereadRun(double score, long skip, long wanted) {
    Selection run = reader.restrict(rest, new Span(Cut.below(score), Cut.above(score)));
    rest = reader.restrict(rest, Places.beyond(score, !descending));
    offset = 0;
    ahead = null;
    return reader.readStraight(run, !descending, new Page(skip, wanted));
  }

  private @Nullable Entry take(EntryCursor cursor) {
    return cursor.next() ? reader.set().entryOf(cursor) : null;
  }
}
