package dev.zset.engine.internal.data;

/** A scratch map from member to score, for unions, differences and distinct samples. */
public final class ScoreMap {
  private final HashIndex index;

  public ScoreMap(int expectedSize) {
    index = new HashIndex(HashPage.Payload.SCORE, expectedSize, Value.UNOWNED);
  }

  public int size() {
    return index.size();
  }

  /** Sets a member's score, and returns the one that it had, or NaN. */
  public double put(byte[] member, double score) {
    return index.putScore(member, score);
  }

  public void remove(byte[] member) {
    if (index.contains(member)) {
      index.remove(member);
    }
  }

  /** Returns the entries, in no order. */
  public Entries entries() {
    Entries entries = new Entries(size());
    index.forEach((page, slot) -> entries.visit(page.keys[slot], page.scores[slot]));
    return entries;
  }
}
