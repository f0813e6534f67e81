package dev.zset.engine.internal.data;

/** A small plain set of strings: a packed sorted set whose scores are all the same. */
final class PackedSet extends PlainSet {
  static final PackedSet EMPTY = new PackedSet(PackedZSet.EMPTY);

  private final PackedZSet members;

  private PackedSet(PackedZSet members) {
    this.members = members;
  }

  @Override
  public int size() {
    return members.size();
  }

  @Override
  public String encoding() {
    return members.encoding();
  }

  @Override
  public double score(byte[] member) {
    return members.score(member);
  }

  @Override
  public void forEach(Visitor visitor) {
    members.forEach(visitor);
  }

  @Override
  public void visitRandom(Visitor visitor) {
    members.visitRandom(visitor);
  }

  @Override
  PlainSet add(byte[] member, long generation) {
    if (contains(member)) {
      return this;
    }
    return members.hasRoomFor(member)
        ? new PackedSet(members.insert(member, SCORE))
        : new HashedSet(generation).addAll(entries(), generation).add(member, generation);
  }

  @Override
  PlainSet remove(byte[] member, long generation) {
    return new PackedSet(members.remove(member, generation));
  }
}
