package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Write;
import org.jspecify.annotations.Nullable;

/** Removes a page of a whole set by its ranks, as in {@code DELETE ... ORDER BY score LIMIT 2}. */
public final class EndRemoval {
  private EndRemoval() {}

  /** Returns the one command that removes a scan's rows, or null if they must be read first. */
  public static @Nullable Write of(SortedSetScan scan, Run run) {
    ScanSpec spec = scan.spec();
    KeySlot named = spec.named();
    if (named == null
        || spec.pages().isEmpty()
        || !spec.summaries().isEmpty()
        || !spec.entries().equals(Condition.always())
        || spec.order().reversesTies()) {
      return null;
    }
    byte[] key = run.key(named.number()).bytes();
    Page page = scan.reader(run, key).page();
    if (page.limit() == 0 || page.offset() == Long.MAX_VALUE) {
      return null;
    }
    boolean toTheEnd = page.end() == Long.MAX_VALUE;
    return spec.order().isDescending()
        ? new Write.RemoveByRank(key, toTheEnd ? 0 : -page.end(), -page.offset() - 1)
        : new Write.RemoveByRank(key, page.offset(), toTheEnd ? -1 : page.end() - 1);
  }
}
