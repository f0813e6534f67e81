package dev.zset.engine.internal.data;

/**
 * Every way in which a keyspace can change. Effects depend on no clock and no chance, so the same
 * effects in the same order give the same contents. A journal records them; a {@link Keyspace}
 * applies them.
 *
 * <p>A key that loses its last member or field is deleted, with its deadline.
 */
public interface Effects {
  /** Adds a member to a sorted set or changes its score. Creates the key if it is missing. */
  void putScore(byte[] key, byte[] member, double score);

  /** Adds a member to a plain set. Creates the key if it is missing. */
  void addMember(byte[] key, byte[] member);

  /** Removes a member from a sorted or plain set. */
  void removeMember(byte[] key, byte[] member);

  /** Removes the ranks of a sorted set from {@code from} up to but not including {@code to}. */
  void removeRanks(byte[] key, int from, int to);

  /** Sets a field of a hash. Creates the key if it is missing. */
  void putField(byte[] key, byte[] field, byte[] value);

  /** Removes a field that a hash has. */
  void removeField(byte[] key, byte[] field);

  /** Gives a key, whatever it held, a string and no deadline. */
  void putString(byte[] key, byte[] value);

  /** Gives the target, whatever it held, the source's value and deadline. */
  void copy(byte[] source, byte[] target);

  /** Sets the epoch millisecond after which a key is expired, or {@link Keyspace#NO_DEADLINE}. */
  void setDeadline(byte[] key, long deadline);

  /** Deletes a key, if it exists. */
  void delete(byte[] key);

  /** Deletes every key. */
  void clear();
}
