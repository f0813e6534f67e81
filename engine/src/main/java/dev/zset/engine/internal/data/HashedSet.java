package dev.zset.engine.internal.data;

/** A large plain set. */
final class HashedSet extends PlainSet {
  final HashIndex index;

  HashedSet(long generation) {
    this(new HashIndex(HashPage.Payload.NONE, 0, generation));
  }

  private HashedSet(HashIndex index) {
    this.index = index;
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public String encoding() {
    return "hashtable";
  }

  @Override
  public double score(byte[] member) {
    return index.contains(member) ? SCORE : Double.NaN;
  }

  @Override
  public void forEach(Visitor visitor) {
    index.forEach((page, slot) -> visitor.visit(page.keys[slot], SCORE));
  }

  @Override
  public long scan(long cursor, long count, Visitor visitor) {
    return index.scan(cursor, count, (page, slot) -> visitor.visit(page.keys[slot], SCORE));
  }

  @Override
  public void visitRandom(Visitor visitor) {
    visitor.visit(index.randomKey(), SCORE);
  }

  @Override
  PlainSet add(byte[] member, long generation) {
    HashedSet set = editable(generation);
    set.index.add(member);
    return set;
  }

  @Override
  PlainSet remove(byte[] member, long generation) {
    if (!index.contains(member)) {
      return this;
    }
    HashedSet set = editable(generation);
    set.index.remove(member);
    return set;
  }

  private HashedSet editable(long generation) {
    HashIndex editable = index.editable(generation);
    return editable == index ? this : new HashedSet(editable);
  }
}
