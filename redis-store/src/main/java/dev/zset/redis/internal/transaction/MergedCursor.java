package dev.zset.redis.internal.transaction;

import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.read.PagedCursor;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.StoreView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A scan of the server's entries merged with a transaction's changes, as they were when it opened.
 *
 * <p>A deep offset still goes by rank. The server skips as many entries as is safe if every pending
 * entry of the span came first, and the first entry that it returns tells how many really did.
 */
final class MergedCursor implements EntryCursor {
  private final boolean descending;
  private final Set<Cut> removed;

  /** By name, since a rival may have moved such a member, or the commit may have happened. */
  private final Predicate<byte[]> written;

  private final Deque<Cut> added;
  private final EntryCursor server;
  private final long setSize;
  private @Nullable Cut serverHead;
  private Cut current = Cut.BOTTOM;
  private long position;
  private long remaining;

  /** Opens one; {@code entriesBefore} counts the merged entries before the span, for ranks. */
  MergedCursor(StoreView view, PendingSet set, Scan scan, long entriesBefore) {
    descending = scan.descending();
    removed = new TreeSet<>(set.removed(scan.span()));
    added = new ArrayDeque<>(inOrder(set.added(scan.span())));
    written = set.writtenSoFar();
    setSize = set.size();
    remaining = scan.limit();
    position = entriesBefore + scan.offset() - 1;

    long skipped = Math.max(0, scan.offset() - added.size());
    long needed = PagedCursor.saturatedSum(scan.limit(), scan.offset() - skipped + removed.size());
    server =
        view.scan(
            new Scan(
                scan.key(),
                scan.span(),
                descending,
                skipped,
                set.isCleared() ? 0 : needed,
                false,
                scan.pageSize()));
    serverHead = nextFromServer();
    long passed = skipped == 0 ? 0 : skipped + passChangesBefore(serverHead);
    while (passed < scan.offset() && advance()) {
      passed++;
    }
  }

  /** Returns by how much the changes before an entry shift it; null stands for the span's end. */
  private long passChangesBefore(@Nullable Cut entry) {
    long shift = 0;
    for (; !added.isEmpty() && comesFirst(added.element(), entry); added.remove()) {
      shift++;
    }
    return shift - removed.stream().filter(each -> comesFirst(each, entry)).count();
  }

  @Override
  public boolean next() {
    if (remaining <= 0 || !advance()) {
      return false;
    }
    remaining--;
    position++;
    return true;
  }

  private boolean advance() {
    while (serverHead != null && written.test(requireNonNull(serverHead.member()))) {
      serverHead = nextFromServer();
    }
    if (!added.isEmpty() && comesFirst(added.element(), serverHead)) {
      current = added.remove();
    } else if (serverHead != null) {
      current = serverHead;
      serverHead = nextFromServer();
    } else {
      return false;
    }
    return true;
  }

  private @Nullable Cut nextFromServer() {
    return server.next() ? Cut.below(server.score(), server.member()) : null;
  }

  private boolean comesFirst(Cut entry, @Nullable Cut other) {
    return other == null || (descending ? entry.compareTo(other) > 0 : entry.compareTo(other) < 0);
  }

  private Set<Cut> inOrder(NavigableSet<Cut> entries) {
    return descending ? entries.descendingSet() : entries;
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
    return descending ? setSize - 1 - position : position;
  }

  @Override
  public long reverseRank() {
    return setSize - 1 - rank();
  }
}
