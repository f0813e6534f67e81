package dev.zset.engine.internal.data;

/** A sorted or plain set, which the commands that combine sets treat alike. */
public abstract sealed class MemberSet extends Value permits ZSet, PlainSet {
  /** Receives members. Those of a plain set have the score 1, as they do in ZUNION. */
  public interface Visitor {
    void visit(byte[] member, double score);
  }

  MemberSet() {}

  public abstract int size();

  /** Returns the member's score, or NaN if it is absent. */
  public abstract double score(byte[] member);

  public final boolean contains(byte[] member) {
    return !Double.isNaN(score(member));
  }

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

  abstract MemberSet remove(byte[] member, long generation);

  /** Returns every member, in the order of {@link #forEach}. */
  public final Entries entries() {
    Entries entries = new Entries(size());
    forEach(entries);
    return entries;
  }
}
