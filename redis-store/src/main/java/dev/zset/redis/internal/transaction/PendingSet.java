package dev.zset.redis.internal.transaction;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.WriteCommands;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction has done to one sorted set, as the difference from the server's copy.
 *
 * <p>The key is watched, so either the server's copy stays as it was first read or the commit
 * fails. Knowing the old score of each changed member is therefore enough to correct the server's
 * counts, ranks and ranges. NaN stands for "no such member".
 */
final class PendingSet {
  private static final long NO_EXPIRY = -1;

  private final byte[] key;
  private final long serverSize;
  private final Map<ByteString, State> members = new HashMap<>();
  private long size;
  private boolean cleared;
  private boolean dirty;
  private long expiryMillis = NO_EXPIRY;

  /** Built on the first read that needs an order, which a bulk load never makes. */
  private @Nullable Order order;

  private record State(double before, double now) {
    boolean isChanged() {
      return Double.compare(before, now) != 0;
    }
  }

  /** The changed members by their old and by their new place, each as the cut just below it. */
  private record Order(NavigableSet<Cut> removed, NavigableSet<Cut> added) {
    void note(byte[] member, State state, BiConsumer<Set<Cut>, Cut> action) {
      if (state.isChanged() && !Double.isNaN(state.before())) {
        action.accept(removed, Cut.below(state.before(), member));
      }
      if (state.isChanged() && !Double.isNaN(state.now())) {
        action.accept(added, Cut.below(state.now(), member));
      }
    }
  }

  PendingSet(byte[] key, long serverSize) {
    this.key = key;
    this.serverSize = serverSize;
    size = serverSize;
    cleared = serverSize == 0;
  }

  byte[] key() {
    return key;
  }

  long size() {
    return size;
  }

  /** Tells whether a read from the server alone could be wrong. */
  boolean isDirty() {
    return dirty;
  }

  /** Tells whether none of the server's entries is left. */
  boolean isCleared() {
    return cleared;
  }

  boolean knows(byte[] member) {
    return members.containsKey(new ByteString(member));
  }

  /** Notes the server's score for a member, which {@link #score} and {@link #set} need first. */
  void learn(byte[] member, double score) {
    members.putIfAbsent(new ByteString(member), new State(score, score));
  }

  boolean isChanged(byte[] member) {
    State state = members.get(new ByteString(member));
    return state != null && state.isChanged();
  }

  double score(byte[] member) {
    return requireNonNull(members.get(new ByteString(member))).now();
  }

  /** Gives a member a score, or with NaN removes it. Call {@link #endStatement} after the last. */
  void set(byte[] member, double score) {
    ByteString name = new ByteString(member);
    State old = requireNonNull(members.get(name));
    State state = new State(old.before(), score + 0.0);
    members.put(name, state);
    size += (Double.isNaN(score) ? 0 : 1) - (Double.isNaN(old.now()) ? 0 : 1);
    dirty |= state.isChanged();
    if (order != null) {
      order.note(member, old, Set::remove);
      order.note(member, state, Set::add);
    }
  }

  /** Redis has no empty sets: one that became empty is gone, and its expiry with it. */
  void endStatement() {
    if (size <= 0) {
      clear();
    }
  }

  void clear() {
    members.clear();
    order = null;
    size = 0;
    cleared = true;
    dirty |= serverSize > 0;
    expiryMillis = NO_EXPIRY;
  }

  /** Sets a time to live, which starts at the commit. */
  void expireIn(long millis) {
    expiryMillis = millis;
    dirty = true;
  }

  /** Returns the time to live that the key will have, given the server's. */
  long ttlMillis(long serverTtl) {
    return cleared || expiryMillis != NO_EXPIRY ? expiryMillis : serverTtl;
  }

  /** Returns the server's entries in a span that are removed or moved. */
  NavigableSet<Cut> removed(Span span) {
    return within(order().removed(), span);
  }

  /** Returns the entries in a span that are new or moved there. */
  NavigableSet<Cut> added(Span span) {
    return within(order().added(), span);
  }

  /** Returns how many more entries a span has than on the server. */
  long growth(Span span) {
    return (long) added(span).size() - removed(span).size();
  }

  /** Returns the commands that make the server's copy equal to this one. */
  List<List<byte[]>> commands() {
    List<byte[]> removed = new ArrayList<>();
    List<ScoredMember> put = new ArrayList<>();
    members.forEach(
        (member, state) -> {
          if (state.isChanged() && Double.isNaN(state.now())) {
            removed.add(member.bytes());
          } else if (state.isChanged()) {
            put.add(new ScoredMember(member.bytes(), state.now()));
          }
        });
    List<List<byte[]>> commands = new ArrayList<>();
    if (cleared && serverSize > 0) {
      commands.add(
          serverSize < WriteCommands.LARGE_SET
              ? words("ZREMRANGEBYRANK", key, 0, -1)
              : words("UNLINK", key));
    }
    commands.addAll(WriteCommands.put(key, put));
    commands.addAll(WriteCommands.remove(key, removed));
    if (expiryMillis != NO_EXPIRY) {
      commands.add(words("PEXPIRE", key, expiryMillis));
    }
    return commands;
  }

  private Order order() {
    if (order == null) {
      Order built = new Order(new TreeSet<>(), new TreeSet<>());
      members.forEach((member, state) -> built.note(member.bytes(), state, Set::add));
      order = built;
    }
    return order;
  }

  private static NavigableSet<Cut> within(NavigableSet<Cut> entries, Span span) {
    return span.isEmpty()
        ? Collections.emptyNavigableSet()
        : entries.subSet(span.low(), true, span.high(), false);
  }
}
