package dev.zset.engine.internal.data;

import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.Cut;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One version of all keys, their values and their deadlines.
 *
 * <p>Every tree node, hash page and large set carries the generation that made it. A writer changes
 * in place what is of its own generation, and copies what is older. {@link #fork} starts a new
 * generation, so it takes constant time, and nothing done to the fork shows in the original.
 *
 * <p>Never change a keyspace after forking it or showing it to another thread. From then on it is a
 * snapshot, which any number of threads may read.
 *
 * <p>A keyspace has no clock. An expired key stays until it is deleted; methods that take {@code
 * now} pass over it. An effect that does not fit the contents throws {@link
 * IllegalArgumentException} and changes nothing. One that runs out of memory changes nothing
 * either, except that {@link #removeRanks} may have removed some of its members.
 */
public final class Keyspace implements Effects {
  public static final long NO_DEADLINE = -1;

  private static final int MAX_REMOVED_AT_ONCE = 128;

  /** Stands in the table for the value of a key with a deadline, so that others pay nothing. */
  private record Expiring(Value value, long deadline) {}

  private long generation;
  private HashIndex keys;

  /** The keys that have a deadline, with the deadline as their score. */
  private ZSet deadlines;

  private long arrivals;

  /** Creates an empty keyspace. */
  public Keyspace() {
    this(Value.UNOWNED + 1, emptyTable(), ZSet.empty());
  }

  private Keyspace(long generation, HashIndex keys, ZSet deadlines) {
    this.generation = generation;
    this.keys = keys;
    this.deadlines = deadlines;
  }

  private static HashIndex emptyTable() {
    return new HashIndex(HashPage.Payload.OBJECT, 0, Value.UNOWNED);
  }

  /** Returns a keyspace with the same contents, to be changed instead of this one. */
  public Keyspace fork() {
    Keyspace fork = new Keyspace(generation + 1, keys, deadlines);
    fork.arrivals = arrivals;
    return fork;
  }

  /** Returns the key's value, or null if it is missing or expired. */
  public @Nullable Value find(byte[] key, long now) {
    Object entry = keys.object(key);
    return isExpired(entry, now) ? null : valueOf(entry);
  }

  public long deadline(byte[] key) {
    return deadlineOf(keys.object(key));
  }

  public boolean hasDeadlines() {
    return deadlines.size() > 0;
  }

  public boolean isExpired(byte[] key, long now) {
    return hasDeadlines() && isExpired(keys.object(key), now);
  }

  public int countExpired(long now) {
    return deadlines.countBelow(Cut.below((double) now));
  }

  /** Returns up to {@code limit} expired keys, as members. */
  public Entries expiredKeys(long now, int limit) {
    return deadlines.range(0, Math.min(limit, countExpired(now)), false);
  }

  /** Counts the keys that are not expired. */
  public int size(long now) {
    return keys.size() - countExpired(now);
  }

  /** Returns a number that grows whenever a key may have gone from missing to present. */
  public long arrivals() {
    return arrivals;
  }

  /** Tells whether nothing was done to a key between two snapshots. */
  public boolean sharesKeyWith(Keyspace other, byte[] key) {
    return keys.object(key) == other.keys.object(key);
  }

  /** Tells whether nothing at all was done between two snapshots. */
  public boolean sharesAllWith(Keyspace other) {
    return keys == other.keys;
  }

  /**
   * Visits about {@code count} keys, expired ones too, as {@link MemberSet#scan} visits members.
   */
  public long scan(long cursor, long count, Consumer<byte[]> visitor) {
    return keys.scan(cursor, count, (page, slot) -> visitor.accept(page.keys[slot]));
  }

  /** Lists every key lazily, expired ones too. */
  public Iterator<byte[]> keys() {
    return keys.keys();
  }

  /** Emits the effects that build these contents from nothing, one key after another. */
  public void describe(Effects effects) {
    keys.forEach(
        (page, slot) -> {
          byte[] key = page.keys[slot];
          if (page.objects[slot] instanceof Expiring expiring) {
            expiring.value.describe(key, effects);
            effects.setDeadline(key, expiring.deadline);
          } else {
            ((Value) page.objects[slot]).describe(key, effects);
          }
        });
  }

  @Override
  public void putScore(byte[] key, byte[] member, double score) {
    Object entry = keys.object(key);
    Value value = entry == null ? ZSet.empty() : valueOf(entry);
    if (!(value instanceof ZSet set) || Double.isNaN(score)) {
      throw misfit("putScore");
    }
    update(key, entry, set.put(member, score + 0.0, generation));
  }

  @Override
  public void addMember(byte[] key, byte[] member) {
    Object entry = keys.object(key);
    if (!((entry == null ? PlainSet.empty() : valueOf(entry)) instanceof PlainSet set)) {
      throw misfit("addMember");
    }
    update(key, entry, set.add(member, generation));
  }

  @Override
  public void removeMember(byte[] key, byte[] member) {
    Object entry = keys.object(key);
    if (!(valueOf(entry) instanceof MemberSet value)) {
      throw misfit("removeMember");
    }
    if (value.size() == 1 && value.contains(member)) {
      delete(key);
    } else {
      update(key, entry, value.remove(member, generation));
    }
  }

  @Override
  public void removeRanks(byte[] key, int from, int to) {
    int size = valueOf(keys.object(key)) instanceof ZSet set ? set.size() : -1;
    if (from < 0 || from > to || to > size) {
      throw misfit("removeRanks");
    }
    if (to - from == size) {
      delete(key);
      return;
    }
    // In short runs, so that neither a list of members nor the set's old version piles up.
    for (int end = to; end > from; end -= MAX_REMOVED_AT_ONCE) {
      Object entry = keys.object(key);
      ZSet set = (ZSet) requireNonNull(valueOf(entry));
      update(
          key, entry, set.removeRanks(Math.max(from, end - MAX_REMOVED_AT_ONCE), end, generation));
    }
  }

  @Override
  public void putField(byte[] key, byte[] field, byte[] value) {
    Object entry = keys.object(key);
    if (!((entry == null ? Hash.empty() : valueOf(entry)) instanceof Hash hash)) {
      throw misfit("putField");
    }
    update(key, entry, hash.put(field, value, generation));
  }

  @Override
  public void removeField(byte[] key, byte[] field) {
    Object entry = keys.object(key);
    if (!(valueOf(entry) instanceof Hash hash) || hash.get(field) == null) {
      throw misfit("removeField");
    }
    if (hash.size() == 1) {
      delete(key);
    } else {
      update(key, entry, hash.remove(field, generation));
    }
  }

  @Override
  public void putString(byte[] key, byte[] value) {
    store(key, new StringValue(value), NO_DEADLINE);
  }

  @Override
  public void copy(byte[] source, byte[] target) {
    Object entry = keys.object(source);
    Value value = valueOf(entry);
    if (value == null) {
      throw misfit("copy");
    }
    // Both keys now share the value, so it must count as older than any write to either.
    generation++;
    store(target, value, deadlineOf(entry));
  }

  /** Gives a key a value that nothing else holds and that is not empty, with no deadline. */
  public void replace(byte[] key, Value value) {
    store(key, value, NO_DEADLINE);
  }

  @Override
  public void setDeadline(byte[] key, long deadline) {
    Value value = valueOf(keys.object(key));
    if (value == null) {
      throw misfit("setDeadline");
    }
    store(key, value, deadline);
  }

  @Override
  public void delete(byte[] key) {
    if (keys.contains(key)) {
      editableKeys().prepareToChange(key);
      deadlines = deadlines.remove(key, generation);
      keys.remove(key);
    }
  }

  @Override
  public void clear() {
    keys = emptyTable();
    deadlines = ZSet.empty();
  }

  private void update(byte[] key, @Nullable Object entry, Value changed) {
    if (changed != valueOf(entry)) {
      editableKeys().putObject(key, entryOf(changed, deadlineOf(entry)));
      arrivals += entry == null ? 1 : 0;
    }
  }

  /** Running out of memory must not leave the table and the deadlines at odds. */
  private void store(byte[] key, Value value, long deadline) {
    Object entry = entryOf(value, deadline);
    Object old = keys.object(key);
    editableKeys().putObject(key, entry);
    try {
      deadlines =
          deadline == NO_DEADLINE
              ? deadlines.remove(key, generation)
              : deadlines.put(key, (double) deadline, generation);
    } catch (OutOfMemoryError e) {
      if (old == null) {
        keys.remove(key);
      } else {
        keys.putObject(key, old);
      }
      throw e;
    }
    arrivals++;
  }

  private HashIndex editableKeys() {
    keys = keys.editable(generation);
    return keys;
  }

  private static Object entryOf(Value value, long deadline) {
    return deadline == NO_DEADLINE ? value : new Expiring(value, deadline);
  }

  private static @Nullable Value valueOf(@Nullable Object entry) {
    return entry instanceof Expiring expiring ? expiring.value : (Value) entry;
  }

  private static long deadlineOf(@Nullable Object entry) {
    return entry instanceof Expiring expiring ? expiring.deadline : NO_DEADLINE;
  }

  private static boolean isExpired(@Nullable Object entry, long now) {
    return entry instanceof Expiring expiring && expiring.deadline < now;
  }

  private static IllegalArgumentException misfit(String effect) {
    return new IllegalArgumentException(effect + " does not fit what the key holds");
  }
}
