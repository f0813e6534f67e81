package dev.zset.redis.internal.transaction;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.Precondition;
import dev.zset.redis.internal.write.WriteCommands;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction has done to one sorted set, as the difference from the server's copy.
 *
 * <p>The server's score of each written member is enough to correct the server's counts, ranks and
 * ranges. Other clients can change those scores unless the key is watched, so they are read again
 * through {@link #refresh}. NaN stands for "no such member".
 */
final class PendingSet {
  private static final long NO_EXPIRY = -1;

  private final byte[] key;
  private Map<ByteString, PendingMember> members = new HashMap<>();

  /** The members that were read since the last {@link #forgetUnused}. */
  private final List<ByteString> learned = new ArrayList<>();

  /** Members whose removal emptied the set, which ends its expiry even if they come back. */
  private final Set<ByteString> emptiedBy = new LinkedHashSet<>();

  /** The preconditions of members that a {@link #clear} has dropped. */
  private List<Precondition> settled = List.of();

  private long serverSize;
  private long growth;
  private long version;
  private boolean watched;
  private boolean cleared;
  private boolean dirty;
  private long expiryMillis = NO_EXPIRY;

  /** Built on the first read that needs an order, which a bulk load never makes. */
  private @Nullable Order order;

  /** The changed members by their old and by their new place, each as the cut just below it. */
  private record Order(NavigableSet<Cut> removed, NavigableSet<Cut> added) {
    void note(byte[] member, PendingMember state, BiConsumer<Set<Cut>, Cut> action) {
      if (state.isWritten() && !Double.isNaN(state.onServer())) {
        action.accept(removed, Cut.below(state.onServer(), member));
      }
      if (state.isWritten() && !Double.isNaN(state.score())) {
        action.accept(added, Cut.below(state.score(), member));
      }
    }
  }

  PendingSet(byte[] key, long serverSize, boolean watched) {
    this.key = key;
    this.serverSize = serverSize;
    this.watched = watched;
  }

  byte[] key() {
    return key;
  }

  long size() {
    return Math.max(0, (cleared ? 0 : serverSize) + growth);
  }

  /** Tells whether a read from the server alone could be wrong. */
  boolean isDirty() {
    return dirty;
  }

  /** Tells whether none of the server's entries is left. */
  boolean isCleared() {
    return cleared || (watched && serverSize == 0);
  }

  boolean knows(byte[] member) {
    return members.containsKey(new ByteString(member));
  }

  /** Notes the server's score for a member, which reading and writing it need first. */
  void learn(byte[] member, double score) {
    ByteString name = new ByteString(member);
    if (members.putIfAbsent(name, new PendingMember(score)) == null) {
      learned.add(name);
    }
  }

  /** Drops the scores that nothing rests on, so that a later statement reads newer ones. */
  void forgetUnused(Consumer<byte[]> forgotten) {
    for (ByteString name : learned) {
      PendingMember state = members.get(name);
      if (state != null && !state.isNeeded()) {
        members.remove(name);
        forgotten.accept(name.bytes());
      }
    }
    learned.clear();
  }

  int membersKnown() {
    return members.size();
  }

  boolean isWatched() {
    return watched;
  }

  /** Reads the set's size again, and if asked the scores of all members known. */
  void refresh(StoreView server, boolean withMembers) {
    serverSize = server.count(key, List.of(Span.ALL))[0];
    List<byte[]> names =
        withMembers ? members.keySet().stream().map(ByteString::bytes).toList() : List.of();
    Iterator<@Nullable Entry> found = server.lookUp(key, names, false).iterator();
    for (byte[] name : names) {
      update(name, state -> state.refresh(Precondition.scoreOf(found.next())));
    }
  }

  /** Notes that the key is watched now, so what is read from here on stays true. */
  void becomeWatched(StoreView server) {
    refresh(server, true);
    watched = true;
  }

  boolean isChanged(byte[] member) {
    PendingMember state = members.get(new ByteString(member));
    return state != null && state.isWritten();
  }

  /** Returns a test for the members written so far, which later writes leave as it is. */
  Predicate<byte[]> writtenSoFar() {
    Map<ByteString, PendingMember> known = members;
    long now = ++version;
    return member -> {
      PendingMember state = known.get(new ByteString(member));
      return state != null && state.isWrittenBefore(now);
    };
  }

  double score(byte[] member) {
    return stateOf(member).score();
  }

  /** Makes a change to the member by another client a conflict. */
  void dependOn(byte[] member) {
    if (!watched) {
      stateOf(member).check();
    }
  }

  /** Gives a member a score, or with NaN removes it. Call {@link #endStatement} after the last. */
  void set(byte[] member, double score) {
    dependOn(member);
    if (Double.compare(score(member), score + 0.0) != 0) {
      write(member, state -> state.set(score, version));
    }
  }

  /** Removes a member whatever its score, and tells whether it was there. */
  boolean remove(byte[] member) {
    boolean present = !Double.isNaN(score(member));
    if (present) {
      write(member, state -> state.set(Double.NaN, version));
    }
    return present;
  }

  /** Adds to a member's score, and tells whether there is such a member now. */
  boolean increment(byte[] member, double amount, boolean adds) {
    double score = score(member);
    if (Double.isNaN(score) && !adds) {
      return false;
    }
    double sum = Double.isNaN(score) ? amount : score + amount;
    if (Double.isNaN(sum)) {
      throw new StoreException(
          StoreException.Kind.BAD_VALUE, "ERR resulting score is not a number (NaN)");
    }
    // Only an infinite amount can fail on a score that is not known yet.
    if (!watched && Double.isFinite(amount) && stateOf(member).canDeferIncrement()) {
      write(member, state -> state.increment(amount, adds, version));
    } else if (stateOf(member).isOverwritten()) {
      write(member, state -> state.set(sum, version));
    } else {
      set(member, sum);
    }
    return true;
  }

  private void write(byte[] member, Consumer<PendingMember> change) {
    update(member, change);
    dirty = true;
  }

  private void update(byte[] member, Consumer<PendingMember> change) {
    PendingMember state = stateOf(member);
    growth -= state.growth();
    if (order != null) {
      order.note(member, state, Set::remove);
    }
    change.accept(state);
    growth += state.growth();
    if (order != null) {
      order.note(member, state, Set::add);
    }
  }

  private PendingMember stateOf(byte[] member) {
    return requireNonNull(members.get(new ByteString(member)));
  }

  /** Redis has no empty sets: one that became empty is gone, and its expiry with it. */
  void endStatement() {
    if (dirty && size() == 0) {
      expiryMillis = NO_EXPIRY;
      members.forEach(
          (member, state) -> {
            if (state.growth() < 0) {
              emptiedBy.add(member);
            }
          });
    }
  }

  /** Removes every member of a key that is watched. */
  void clear() {
    settled = preconditions();
    members = new HashMap<>();
    emptiedBy.clear();
    order = null;
    growth = 0;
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
    return cleared || !emptiedBy.isEmpty() || expiryMillis != NO_EXPIRY ? expiryMillis : serverTtl;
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

  /** Returns what must still hold of single members at the commit. */
  List<Precondition> preconditions() {
    List<Precondition> all = new ArrayList<>(settled);
    members.forEach(
        (member, state) -> {
          Precondition precondition = state.precondition(key, member.bytes());
          if (precondition != null) {
            all.add(precondition);
          }
        });
    return all;
  }

  /** Tells whether the first command is an UNLINK. */
  boolean unlinks() {
    return cleared && serverSize >= WriteCommands.LARGE_SET;
  }

  /** Returns the commands that make the server's copy equal to this one. */
  List<List<byte[]>> commands() {
    List<List<byte[]>> commands = new ArrayList<>();
    if (cleared && serverSize > 0) {
      commands.add(unlinks() ? words("UNLINK", key) : words("ZREMRANGEBYRANK", key, 0, -1));
    }
    commands.addAll(WriteCommands.remove(key, emptiedBy.stream().map(ByteString::bytes).toList()));
    List<byte[]> removed = new ArrayList<>();
    List<ScoredMember> put = new ArrayList<>();
    members.forEach(
        (member, state) -> {
          if (!state.isOverwritten()) {
            commands.addAll(state.incrementCommands(key, member.bytes()));
          } else if (!Double.isNaN(state.score())) {
            put.add(new ScoredMember(member.bytes(), state.score()));
          } else if (!emptiedBy.contains(member)) {
            removed.add(member.bytes());
          }
        });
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
