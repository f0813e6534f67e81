package dev.zset.engine.internal.data;

import java.util.Arrays;

/**
 * One page of a {@link HashIndex}: a small open-addressing table with linear probing.
 *
 * <p>A slot's tag is 16 bits of its key's hash, or 0 if the slot is free. The tag also decides the
 * home slot, so probing, resizing and removal read no key but the one that is sought. The capacity
 * is no power of two: it follows the size closely, to keep the page about three quarters full.
 */
final class HashPage {
  /** What a page keeps beside each key. */
  enum Payload {
    NONE,
    SCORE,
    OBJECT
  }

  static final int ABSENT = -1;

  private static final double[] NO_SCORES = {};
  private static final Object[] NO_OBJECTS = {};
  private static final int SPARE_SLOTS = 2;
  private static final double MIN_LOAD = 0.68;
  private static final double RESIZED_LOAD = 0.72;
  private static final double MAX_LOAD = 0.86;

  final long generation;
  int size;

  /** Equals the arrays' length, but can be read without waiting for one of them to be fetched. */
  int capacity;

  char[] tags;
  byte[][] keys;
  double[] scores;
  Object[] objects;

  HashPage(Payload payload, int expectedSize, long generation) {
    this.generation = generation;
    capacity = (int) (expectedSize / RESIZED_LOAD) + SPARE_SLOTS;
    tags = new char[capacity];
    keys = new byte[capacity][];
    scores = payload == Payload.SCORE ? new double[capacity] : NO_SCORES;
    objects = payload == Payload.OBJECT ? new Object[capacity] : NO_OBJECTS;
  }

  /** Copies a page, slot for slot. */
  HashPage(HashPage original, long generation) {
    this.generation = generation;
    size = original.size;
    capacity = original.capacity;
    tags = original.tags.clone();
    keys = original.keys.clone();
    scores = original.scores.length == 0 ? NO_SCORES : original.scores.clone();
    objects = original.objects.length == 0 ? NO_OBJECTS : original.objects.clone();
  }

  /** Returns the key's slot, or {@link #ABSENT}. */
  int find(long hash, byte[] key) {
    char tag = tagOf(hash);
    // Testing the key rather than the tag for a free slot has both arrays fetched at once.
    for (int slot = home(tag); keys[slot] != null; slot = after(slot)) {
      if (tags[slot] == tag && Arrays.equals(keys[slot], key)) {
        return slot;
      }
    }
    return ABSENT;
  }

  boolean isOccupied(int slot) {
    return tags[slot] != 0;
  }

  /** Adds a key that is absent, and returns its slot. */
  int insert(long hash, byte[] key) {
    if (size + 1 > capacity * MAX_LOAD) {
      resize(size + 1);
    }
    char tag = tagOf(hash);
    int slot = freeSlot(tag);
    tags[slot] = tag;
    keys[slot] = key;
    size++;
    return slot;
  }

  /** Copies in one entry of another page. There must be room for it. */
  void take(HashPage source, int slot) {
    copySlot(source, slot, freeSlot(source.tags[slot]));
    size++;
  }

  void takeAll(HashPage source) {
    for (int slot = 0; slot < source.capacity; slot++) {
      if (source.isOccupied(slot)) {
        take(source, slot);
      }
    }
  }

  /** Frees a slot and moves later entries back towards their homes, so no tombstones pile up. */
  void remove(int slot) {
    int hole = slot;
    for (int next = after(hole); tags[next] != 0; next = after(next)) {
      if (distance(home(tags[next]), next) >= distance(hole, next)) {
        copySlot(this, next, hole);
        hole = next;
      }
    }
    tags[hole] = 0;
    Slots.clear(keys, hole);
    if (objects.length != 0) {
      Slots.clear(objects, hole);
    }
    size--;
    if (size < (capacity - 2 * SPARE_SLOTS) * MIN_LOAD) {
      try {
        // Fuller than after growing, since more removals are likely.
        resize(size - size / 12);
      } catch (OutOfMemoryError e) {
        // The key is gone, and the next removal tries again.
      }
    }
  }

  /** Returns an empty page with the same kind of payload. */
  HashPage blank(int expectedSize, long newGeneration) {
    Payload payload = objects.length != 0 ? Payload.OBJECT : Payload.NONE;
    return new HashPage(scores.length != 0 ? Payload.SCORE : payload, expectedSize, newGeneration);
  }

  private void resize(int expectedSize) {
    HashPage resized = blank(expectedSize, generation);
    resized.takeAll(this);
    capacity = resized.capacity;
    tags = resized.tags;
    keys = resized.keys;
    scores = resized.scores;
    objects = resized.objects;
  }

  private void copySlot(HashPage source, int from, int to) {
    tags[to] = source.tags[from];
    keys[to] = source.keys[from];
    if (scores.length != 0) {
      scores[to] = source.scores[from];
    } else if (objects.length != 0) {
      objects[to] = source.objects[from];
    }
  }

  private int freeSlot(char tag) {
    int slot = home(tag);
    while (tags[slot] != 0) {
      slot = after(slot);
    }
    return slot;
  }

  /** The index picks pages by the hash's low bits, so the tag takes the high ones. */
  private static char tagOf(long hash) {
    return (char) Math.max(1, hash >>> (Long.SIZE - Character.SIZE));
  }

  private int home(char tag) {
    return (int) (((long) tag * capacity) >>> Character.SIZE);
  }

  private int after(int slot) {
    return slot + 1 == capacity ? 0 : slot + 1;
  }

  private int distance(int from, int to) {
    return to >= from ? to - from : to - from + capacity;
  }
}
