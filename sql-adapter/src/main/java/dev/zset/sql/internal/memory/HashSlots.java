package dev.zset.sql.internal.memory;

/**
 * Finds records by key, with linear probing. A slot holds a record's hash and address, so that a
 * record is read only when it very likely matches.
 */
final class HashSlots {
  /** Few enough that what they read is still in the nearest cache when it is read again. */
  private static final int FOUND_TOGETHER = 64;

  private final RecordPages records;
  private final RecordView view = new RecordView();
  private final RecordView otherView = new RecordView();
  private long[] slots;
  private int shift;
  private int size;

  @SuppressWarnings("UnusedVariable") // Written so that the compiler keeps the prefetching reads.
  private long touched;

  HashSlots(RecordPages records, int expected) {
    this.records = records;
    this.slots = new long[Integer.highestOneBit(expected + expected / 2 + 8) * 2];
    this.shift = Integer.numberOfLeadingZeros(slots.length) + 1;
  }

  /** Returns the address of the record with a key, or -1. */
  int find(KeyBatch keys, int index) {
    int hash = keys.hash(index);
    int at = candidate(hash, hash >>> shift);
    while (slots[at] != 0 && !records.hasKey(addressIn(slots[at]), keys, index)) {
      at = candidate(hash, next(at));
    }
    return addressIn(slots[at]);
  }

  /**
   * Finds a batch's keys in their order, some at a time. Reads that do not wait for each other miss
   * the cache together, where each look-up alone would miss it twice in a row.
   */
  final class Finder {
    private final int[] found = new int[FOUND_TOGETHER];
    private KeyBatch keys = new KeyBatch();
    private int from;
    private int to;

    void load(KeyBatch batch) {
      keys = batch;
      from = 0;
      to = 0;
    }

    /** Returns a key's address. It may be -1 for a key that was put after the batch was loaded. */
    int addressOf(int index) {
      if (index >= to) {
        findFrom(index);
      }
      return found[index - from];
    }

    private void findFrom(int index) {
      from = index;
      to = Math.min(keys.size(), from + found.length);
      int[] hashes = keys.hashes();
      prefetch(hashes, from, to);
      for (int i = from; i < to; i++) {
        found[i - from] = addressIn(slots[candidate(hashes[i], hashes[i] >>> shift)]);
      }
      touched = records.touch(found, to - from);
      for (int i = from; i < to; i++) {
        if (found[i - from] >= 0 && !records.hasKey(found[i - from], keys, i)) {
          found[i - from] = find(keys, i);
        }
      }
    }
  }

  /**
   * Makes a record the one that its key finds, and returns the address of the one that was, or -1.
   */
  int put(int hash, int address) {
    int at = candidate(hash, hash >>> shift);
    while (slots[at] != 0
        && records.at(addressIn(slots[at]), view).compareKey(records.at(address, otherView)) != 0) {
      at = candidate(hash, next(at));
    }
    int previous = addressIn(slots[at]);
    slots[at] = (long) hash << Integer.SIZE | (address + 1L);
    if (previous < 0 && ++size > slots.length - slots.length / 3) {
      grow();
    }
    return previous;
  }

  void prefetch(int[] hashes, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += slots[hashes[i] >>> shift];
    }
    touched = sum;
  }

  /** Returns the first slot from one on that has a hash or is empty. */
  private int candidate(int hash, int from) {
    int at = from;
    while (slots[at] != 0 && hashIn(slots[at]) != hash) {
      at = next(at);
    }
    return at;
  }

  private int next(int at) {
    return (at + 1) & (slots.length - 1);
  }

  /** A slot's home is its hash's high bits, so this walks both tables in order. */
  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    shift--;
    for (long slot : old) {
      if (slot != 0) {
        int at = hashIn(slot) >>> shift;
        while (slots[at] != 0) {
          at = next(at);
        }
        slots[at] = slot;
      }
    }
  }

  private static int hashIn(long slot) {
    return (int) (slot >>> Integer.SIZE);
  }

  private static int addressIn(long slot) {
    return (int) slot - 1;
  }
}
