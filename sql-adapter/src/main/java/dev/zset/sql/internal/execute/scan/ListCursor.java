package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.List;

/** A cursor over entries that are already in memory. */
final class ListCursor implements EntryCursor {
  private final List<Entry> entries;
  private int index = -1;

  ListCursor(List<Entry> entries) {
    this.entries = entries;
  }

  @Override
  public boolean next() {
    index = Math.min(index + 1, entries.size());
    return index < entries.size();
  }

  @Override
  public byte[] member() {
    return entries.get(index).member();
  }

  @Override
  public double score() {
    return entries.get(index).score();
  }

  @Override
  public long rank() {
    return entries.get(index).rank();
  }

  @Override
  public long reverseRank() {
    return entries.get(index).reverseRank();
  }
}
