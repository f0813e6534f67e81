package dev.zset.sql.internal.execute.aggregate;

import org.jspecify.annotations.Nullable;

/** The running state of an aggregate function over one group or window frame. */
interface Accumulator {
  /** Takes a row's first argument, which is never NULL, and its second, if the function has one. */
  void add(Object value, @Nullable Object second);

  /** Returns the result so far. More may be added afterwards. */
  @Nullable Object result();

  /** Takes back a value that was added. If it cannot, it returns false and is of no further use. */
  default boolean remove(Object value) {
    return false;
  }

  /** Estimates what the state holds on the heap beyond a fixed size. */
  default long heapBytes() {
    return 0;
  }

  /** A state of a fixed size that can take in another's rows. */
  interface Mergeable extends Accumulator {
    /** Adds the rows of a state of the same function, which come after this one's. */
    void merge(Mergeable later);
  }

  /** A state that, told that its values come sorted, keeps only the few that matter. */
  interface OfSorted extends Accumulator {
    void expect(long count);
  }
}
