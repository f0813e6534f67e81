package dev.zset.sql.internal.memory;

/**
 * Finds records by key, with linear probing. A slot holds a record's hash and number, so that a
 * record is read only when it very likely matches.
 */
final class HashSlots {
  /** Below this many slots, all that a look-up reads is in the processor's cache anyway. */
  private static final int MIN_PREFETCHED = 1 << 14;

  private final RecordPages records;
  private final RecordView view = new RecordView();
  private final RecordView otherView = new RecordView();
  private long[] slots;
  private boolean hasRepeats;
  private int size;
  private int[] addresses = {};

  @SuppressWarnings("UnusedVariable") // Written so that the compiler keeps the prefetching reads.
  private long touched;

  HashSlots(RecordPages records, int expected) {
    this.records = records;
    this.slots = new long[Integer.highestOneBit(expected + expected / 2 + 8) * 2];
  }

  /** Returns the number of the record with a key, or -1. */
  int find(KeyBatch keys, int index) {
    return numberIn(
        slots[slotOf(keys.hash(index), keys.array(), keys.start(index), keys.end(index))]);
  }

  /** Makes a record the one that its key finds, and returns the one that was, or -1. */
  int put(int hash, int number) {
    int at = home(hash);
    while (slots[at] != 0
        && !(hashIn(slots[at]) == hash
            && records.get(numberIn(slots[at]), view).compareKey(records.get(number, otherView))
                == 0)) {
      at = (at + 1) & (slots.length - 1);
    }
    int previous = numberIn(slots[at]);
    hasRepeats |= previous >= 0;
    slots[at] = (long) hash << Integer.SIZE | (number + 1L);
    if (previous < 0 && ++size > slots.length - slots.length / 3) {
      grow();
    }
    return previous;
  }

  /**
   * Reads what looking up some hashes will read. Reads that do not wait for each other miss the
   * cache together, where each look-up alone would miss it three times in a row.
   */
  void prefetch(int[] hashes, int count) {
    if (slots.length < MIN_PREFETCHED) {
      return;
    }
    if (addresses.length < count) {
      addresses = new int[count];
    }
    prefetchSlots(hashes, 0, count);
    long sum = 0;
    int found = 0;
    for (int i = 0; i < count; i++) {
      int at = home(hashes[i]);
      while (slots[at] != 0 && hashIn(slots[at]) != hashes[i]) {
        at = (at + 1) & (slots.length - 1);
      }
      if (slots[at] != 0) {
        addresses[found++] = numberIn(slots[at]);
      }
    }
    for (int i = 0; i < found; i++) {
      addresses[i] = records.addressOf(addresses[i]);
    }
    for (int i = 0; i < found; i++) {
      sum += records.touch(addresses[i]);
    }
    touched = sum;
  }

  void prefetchSlots(int[] hashes, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += slots[home(hashes[i])];
    }
    touched = sum;
  }

  /** Tells whether any key was put twice. */
  boolean hasRepeats() {
    return hasRepeats;
  }

  /** Returns the slot that holds a key, or else the empty one where it belongs. */
  private int slotOf(int hash, byte[] key, int from, int to) {
    for (int at = home(hash); ; at = (at + 1) & (slots.length - 1)) {
      long slot = slots[at];
      if (slot == 0
          || (hashIn(slot) == hash && records.get(numberIn(slot), view).hasKey(key, from, to))) {
        return at;
      }
    }
  }

  /** Takes a hash's high bits, so that growing walks both tables in order. */
  private int home(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long slot : old) {
      if (slot != 0) {
        int at = home(hashIn(slot));
        while (slots[at] != 0) {
          at = (at + 1) & (slots.length - 1);
        }
        slots[at] = slot;
      }
    }
  }

  private static int hashIn(long slot) {
    return (int) (slot >>> Integer.SIZE);
  }

  private static int numberIn(long slot) {
    return (int) slot - 1;
  }
}
