package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Effects;
import dev.zset.engine.internal.data.Hash;
import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.PlainSet;
import dev.zset.engine.internal.data.StringValue;
import dev.zset.engine.internal.data.Value;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Cancellation;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * A keyspace as one statement sees it: at one moment, with expired keys hidden.
 *
 * <p>Every change passes through here, which is how it reaches the journal. A value read before a
 * change to its key is out of date after it.
 */
public final class Workspace {
  private static final long UNREAD = Long.MIN_VALUE;
  private static final int STEPS_BETWEEN_CHECKS = 4096;
  private static final int TYPICAL_ENTRY_BYTES = 128;

  private final InstantSource clock;
  private final Cancellation cancellation;
  private final @Nullable Effects journal;
  private Keyspace keyspace;
  private long now;
  private int steps;
  private boolean changed;

  public Workspace(
      Keyspace keyspace,
      InstantSource clock,
      Cancellation cancellation,
      @Nullable Effects journal) {
    this.keyspace = keyspace;
    this.clock = clock;
    this.cancellation = cancellation;
    this.journal = journal;
    // Reading the clock costs as much as a look-up, and matters only if a key can expire.
    now = keyspace.hasDeadlines() ? clock.millis() : UNREAD;
  }

  /** Returns the current contents, which {@link #snapshot} replaces by a fork. */
  public Keyspace keyspace() {
    return keyspace;
  }

  public boolean hasChanged() {
    return changed;
  }

  /** Returns a workspace that keeps the present contents, whatever is done to this one. */
  public Workspace snapshot() {
    Workspace frozen = new Workspace(keyspace, clock, cancellation, null);
    frozen.now = now;
    keyspace = keyspace.fork();
    return frozen;
  }

  long now() {
    if (now == UNREAD) {
      now = clock.millis();
    }
    return now;
  }

  /** Counts one step of a long loop that has changed nothing yet, and ends it if cancelled. */
  void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      cancellation.check();
    }
  }

  @Nullable Value find(byte[] key) {
    return keyspace.find(key, now);
  }

  /** Returns the key's type as TYPE names it. */
  String typeOf(byte[] key) {
    Value value = find(key);
    return value == null ? "none" : value.type();
  }

  /** Returns the key's sorted set, which is empty if the key is missing. */
  ZSet zset(byte[] key) {
    return findOr(key, ZSet.class, ZSet.empty());
  }

  PlainSet plainSet(byte[] key) {
    return findOr(key, PlainSet.class, PlainSet.empty());
  }

  /** Returns the key's sorted or plain set. */
  MemberSet memberSet(byte[] key) {
    return findOr(key, MemberSet.class, ZSet.empty());
  }

  Hash hash(byte[] key) {
    return findOr(key, Hash.class, Hash.empty());
  }

  /** Returns the key's string, or null if the key is missing. */
  byte @Nullable [] string(byte[] key) {
    Value value = find(key);
    return value == null ? null : as(StringValue.class, value).bytes();
  }

  private <V extends Value> V findOr(byte[] key, Class<V> type, V ifMissing) {
    Value value = find(key);
    return value == null ? ifMissing : as(type, value);
  }

  private static <V extends Value> V as(Class<V> type, Value value) {
    if (!type.isInstance(value)) {
      throw RedisErrors.wrongType();
    }
    return type.cast(value);
  }

  void putScore(byte[] key, byte[] member, double score) {
    prepareToAdd(key, member.length);
    if (journal != null) {
      journal.putScore(key, member, score);
    }
    keyspace.putScore(key, member, score);
  }

  void addMember(byte[] key, byte[] member) {
    prepareToAdd(key, member.length);
    if (journal != null) {
      journal.addMember(key, member);
    }
    keyspace.addMember(key, member);
  }

  /** Removes a member if the key has it, and tells whether it had. */
  boolean removeMember(byte[] key, byte[] member) {
    if (!memberSet(key).contains(member)) {
      return false;
    }
    changed = true;
    if (journal != null) {
      journal.removeMember(key, member);
    }
    keyspace.removeMember(key, member);
    return true;
  }

  void putField(byte[] key, byte[] field, byte[] value) {
    prepareToAdd(key, (long) field.length + value.length);
    if (journal != null) {
      journal.putField(key, field, value);
    }
    keyspace.putField(key, field, value);
  }

  /** Removes a field if the key has it, and tells whether it had. */
  boolean removeField(byte[] key, byte[] field) {
    if (hash(key).get(field) == null) {
      return false;
    }
    changed = true;
    if (journal != null) {
      journal.removeField(key, field);
    }
    keyspace.removeField(key, field);
    return true;
  }

  void putString(byte[] key, byte[] value) {
    prepareToAdd(key, value.length);
    if (journal != null) {
      journal.putString(key, value);
    }
    keyspace.putString(key, value);
  }

  /** Returns the number removed. */
  int removeRanks(byte[] key, Ranks ranks) {
    if (ranks.size() > 0) {
      changed = true;
      if (journal != null) {
        journal.removeRanks(key, ranks.from(), ranks.to());
      }
      keyspace.removeRanks(key, ranks.from(), ranks.to());
    }
    return ranks.size();
  }

  /** Gives a key a newly built value and no deadline, or deletes it if the value is empty. */
  void replace(byte[] key, MemberSet value) {
    if (value.size() > 0) {
      reserve((long) value.size() * TYPICAL_ENTRY_BYTES);
    }
    delete(key);
    if (value.size() > 0) {
      if (journal != null) {
        value.describe(key, journal);
      }
      keyspace.replace(key, value);
    }
  }

  void copy(byte[] source, byte[] target) {
    changed = true;
    if (journal != null) {
      journal.copy(source, target);
    }
    keyspace.copy(source, target);
  }

  void setDeadline(byte[] key, long deadline) {
    changed = true;
    if (journal != null) {
      journal.setDeadline(key, deadline);
    }
    keyspace.setDeadline(key, deadline);
  }

  void delete(byte[] key) {
    changed = true;
    if (journal != null) {
      journal.delete(key);
    }
    keyspace.delete(key);
  }

  void clear() {
    changed = true;
    if (journal != null) {
      journal.clear();
    }
    keyspace.clear();
  }

  private void prepareToAdd(byte[] key, long bytes) {
    reserve(key.length + bytes);
    // Replay has no clock, so expiry must be an effect of its own before a key is made anew.
    if (keyspace.isExpired(key, now)) {
      delete(key);
    }
    changed = true;
  }

  /** A statement is refused for want of memory only before its first change. */
  void reserve(long bytes) {
    HeapGuard.spend(bytes);
    if (!changed) {
      HeapGuard.require();
    }
  }
}
