package dev.zset.store.internal;

/**
 * What the changes of a {@link Write.Computed} rest on. The less that is, the fewer writes of other
 * clients conflict with it. A store whose writers take turns has no use for this.
 */
public sealed interface Dependency {
  Dependency READS = new Reads();
  Dependency OWN_ROWS = new OwnRows();

  /** All that the plan read: the members that it found by name, or else the whole key. */
  record Reads() implements Dependency {}

  /**
   * Each change follows from that member's own entry, and the plan would make it again if the set
   * held only the members that its {@link Changes} name.
   */
  record OwnRows() implements Dependency {}

  /**
   * As {@link OwnRows}, and each change stands while its member's score stays in a range. No member
   * is renamed, and each changed member counts as one row. A new score either has its increment in
   * the {@link Changes}, or does not follow from the old score.
   *
   * @param scores a span that {@link Span#isByScore}
   * @param adds whether an increment adds a member that is absent; only with {@link Span#ALL}
   */
  record InRange(Span scores, boolean adds) implements Dependency {
    /** Tells whether the changes can be made whatever has become of their members. */
    public boolean isUnconditional(Changes changes) {
      return scores.equals(Span.ALL) && changes.increments().size() == changes.put().size();
    }
  }
}
