package dev.zset.engine.internal.data;

/** A set with no scores and no order. It starts as an {@link IntSet} and converts as it must. */
public abstract sealed class PlainSet extends MemberSet permits IntSet, PackedSet, HashedSet {
  /** The score that every member has as an input of ZUNION and its kin. */
  static final double SCORE = 1;

  PlainSet() {}

  public static PlainSet empty() {
    return IntSet.EMPTY;
  }

  /** Builds a set from members, ignoring their scores. */
  public static PlainSet of(Entries entries) {
    return empty().addAll(entries, UNOWNED);
  }

  abstract PlainSet add(byte[] member, long generation);

  final PlainSet addAll(Entries entries, long generation) {
    PlainSet set = this;
    for (int i = 0; i < entries.size(); i++) {
      set = set.add(entries.member(i), generation);
    }
    return set;
  }

  @Override
  abstract PlainSet remove(byte[] member, long generation);

  @Override
  public final String type() {
    return "set";
  }

  @Override
  public final void describe(byte[] key, Effects effects) {
    forEach((member, score) -> effects.addMember(key, member));
  }
}
