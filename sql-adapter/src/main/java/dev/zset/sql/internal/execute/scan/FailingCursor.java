package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fails on reaching an entry that a condition could not be evaluated for. So a LIMIT that is full
 * before then still answers, as it does over a filter.
 */
final class FailingCursor extends ChainedCursor {
  private final EntryCursor source;
  private final SetView set;
  private final Intervals<Cut> untested;
  private final RuntimeException failure;

  FailingCursor(
      EntryCursor source, SetView set, Intervals<Cut> untested, RuntimeException failure) {
    super(Scan.NO_LIMIT);
    this.source = source;
    this.set = set;
    this.untested = untested;
    this.failure = failure;
  }

  @Override
  @Nullable EntryCursor nextPart(long wanted) {
    if (!source.next()) {
      return null;
    }
    if (untested.contains(Cut.below(source.score(), source.member()))) {
      throw failure;
    }
    return new ListCursor(List.of(set.entryOf(source)));
  }
}
