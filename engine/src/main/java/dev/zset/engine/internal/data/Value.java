package dev.zset.engine.internal.data;

/**
 * What a key holds.
 *
 * <p>A method that changes a value returns the value to use from then on, which may be a copy or
 * another representation. It takes the writer's generation: see {@link Keyspace}.
 */
public abstract sealed class Value permits MemberSet, Hash, StringValue {
  /** The generation of values built outside any keyspace. It is older than every writer's. */
  static final long UNOWNED = 0;

  Value() {}

  /** Returns the reply of TYPE. */
  public abstract String type();

  /** Returns the reply of OBJECT ENCODING: Redis's name for the form that it would use. */
  public abstract String encoding();

  /** Emits the effects that build this value under a key that is missing. */
  public abstract void describe(byte[] key, Effects effects);
}
