package dev.zset.redis.internal.transaction;

import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Span;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/** A transaction's own entries, and then those of an unordered scan that it has not written. */
final class UnorderedMergedCursor implements EntryCursor {
  private final Iterator<Cut> added;
  private final Predicate<byte[]> written;
  private final EntryCursor server;
  private Cut current = Cut.BOTTOM;

  UnorderedMergedCursor(PendingSet set, EntryCursor server) {
    added = List.copyOf(set.added(Span.ALL)).iterator();
    written = set.writtenSoFar();
    this.server = server;
  }

  @Override
  public boolean next() {
    if (added.hasNext()) {
      current = added.next();
      return true;
    }
    while (server.next()) {
      if (!written.test(server.member())) {
        current = Cut.below(server.score(), server.member());
        return true;
      }
    }
    return false;
  }

  @Override
  public byte[] member() {
    return requireNonNull(current.member());
  }

  @Override
  public double score() {
    return current.score();
  }

  @Override
  public long rank() {
    return Entry.UNRANKED;
  }

  @Override
  public long reverseRank() {
    return Entry.UNRANKED;
  }
}
