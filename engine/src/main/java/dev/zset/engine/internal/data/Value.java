package dev.zset.engine.internal.data;

/**
 * What a key holds: a {@link ZSet} or a {@link PlainSet}.
 *
 * <p>A method that changes a value returns the value to use from then on, which may be a copy or
 * another representation. It takes the writer's generation: see {@link Keyspace}.
 */
public abstract sealed class Value permits ZSet, PlainSet {
  /** The generation of values built outside any keyspace. It is older than every writer's. */
  static final long UNOWNED = 0;

  /** Receives members. Those of a plain set have the score 1, as they do in ZUNION. */
  public interface Visitor {
    void visit(byte[] member, double score);
  }

  Value() {}

  public abstract int size();

  /** Returns the member's score, or NaN if it is absent. */
  public abstract double score(byte[] member);

  public final boolean contains(byte[] member) {
    return !Double.isNaN(score(member));
  }

  /** Returns the reply of TYPE. */
  public abstract String type();

  /** Returns the reply of OBJECT ENCODING: Redis's name for the form that it would use. */
  public abstract String encoding();

  public abstract void forEach(Visitor visitor);

  /**
   * Visits about {@code count} members and returns the cursor to go on from, or 0 at the end. A
   * compact form visits all its members whatever the cursor, so no change of form can hide one.
   */
  public long scan(long cursor, long count, Visitor visitor) {
    forEach(visitor);
    return 0;
  }

  /** Visits one member, chosen at random. The value must not be empty. */
  public abstract void visitRandom(Visitor visitor);

  abstract Value remove(byte[] member, long generation);

  /** Returns every member, in the order of {@link #forEach}. */
  public final Entries entries() {
    Entries entries = new Entries(size());
    forEach(entries);
    return entries;
  }

  /** Emits the effects that build this value under a key that is missing. */
  public abstract void describe(byte[] key, Effects effects);
}
