package dev.zset.engine.internal.data;

/**
 * The score of each member of a large sorted set, found without a look at the tree. Members that
 * the leaves pack are packed here too. Longer ones are objects that the two share.
 */
final class MemberIndex {
  private static final HashIndex NO_LONG_MEMBERS =
      new HashIndex(HashPage.Payload.SCORE, 0, Value.UNOWNED);

  private final long generation;
  PackedIndex shortMembers;
  HashIndex longMembers;

  private MemberIndex(long generation, PackedIndex shortMembers, HashIndex longMembers) {
    this.generation = generation;
    this.shortMembers = shortMembers;
    this.longMembers = longMembers;
  }

  static MemberIndex of(Entries distinct, long generation) {
    Entries packed = new Entries(distinct.size());
    HashIndex others = NO_LONG_MEMBERS;
    for (int i = 0; i < distinct.size(); i++) {
      if (Leaf.isPacked(distinct.member(i))) {
        packed.visit(distinct.member(i), distinct.score(i));
      } else {
        if (others == NO_LONG_MEMBERS) {
          others = new HashIndex(HashPage.Payload.SCORE, 0, generation);
        }
        others.putScore(distinct.member(i), distinct.score(i));
      }
    }
    return new MemberIndex(generation, new PackedIndex(packed, generation), others);
  }

  /** Returns an index that the writer may change. */
  MemberIndex copy(long writer) {
    return new MemberIndex(writer, shortMembers, longMembers);
  }

  int size() {
    return shortMembers.size() + longMembers.size();
  }

  /** Returns the member's score, or NaN. */
  double score(byte[] member) {
    return Leaf.isPacked(member) ? shortMembers.score(member) : longMembers.score(member);
  }

  /** Returns the array that a leaf should keep, so that a long member is stored once. */
  byte[] shared(byte[] member) {
    return Leaf.isPacked(member) ? member : longMembers.storedKey(member);
  }

  /** Returns the score that the member had, or NaN. */
  double put(byte[] member, double score) {
    return Leaf.isPacked(member)
        ? editableShort().put(member, score)
        : editableLong().putScore(member, score);
  }

  /** Makes the copies that {@link #remove} needs, so that it cannot run out of memory. */
  void prepareToRemove(byte[] member) {
    (Leaf.isPacked(member) ? editableShort() : editableLong()).prepareToChange(member);
  }

  /** Removes a member that is present. */
  void remove(byte[] member) {
    (Leaf.isPacked(member) ? editableShort() : editableLong()).remove(member);
  }

  /** Scans both tables over the same positions. */
  long scan(long cursor, long count, MemberSet.Visitor visitor) {
    ScanRange range = ScanRange.of(cursor, count, size());
    shortMembers.scan(range, visitor);
    longMembers.scan(range, (page, slot) -> visitor.visit(page.keys[slot], page.scores[slot]));
    return range.nextCursor();
  }

  private PackedIndex editableShort() {
    if (shortMembers.generation != generation) {
      shortMembers = new PackedIndex(shortMembers, generation);
    }
    return shortMembers;
  }

  private HashIndex editableLong() {
    longMembers = longMembers.editable(generation);
    return longMembers;
  }
}
