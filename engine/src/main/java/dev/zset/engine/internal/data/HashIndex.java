package dev.zset.engine.internal.data;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from byte strings, each an object, to scores, to objects or to nothing. Methods that
 * change it may be called only on the result of {@link #editable(long)}.
 */
final class HashIndex extends LinearHashTable<HashPage> {
  /** Receives an occupied slot. */
  interface SlotVisitor {
    void visit(HashPage page, int slot);
  }

  HashIndex(HashPage.Payload payload, int expectedSize, long generation) {
    super(pagesFor(expectedSize), 0, generation);
    for (int number = 0; number < pageCount(); number++) {
      setPage(number, new HashPage(payload, expectedSize >> bitsOf(number), generation));
    }
  }

  private HashIndex(HashIndex original, long generation) {
    super(original, generation);
  }

  HashIndex editable(long writer) {
    return generation == writer ? this : new HashIndex(this, writer);
  }

  boolean contains(byte[] key) {
    long hash = SipHash.of(key);
    return page(pageOf(hash)).find(hash, key) != HashPage.ABSENT;
  }

  /** Returns the table's own array for a key that is present, and otherwise the one given. */
  byte[] storedKey(byte[] key) {
    long hash = SipHash.of(key);
    HashPage page = page(pageOf(hash));
    int slot = page.find(hash, key);
    return slot == HashPage.ABSENT ? key : page.keys[slot];
  }

  /** Returns the key's score, or NaN. */
  double score(byte[] key) {
    long hash = SipHash.of(key);
    HashPage page = page(pageOf(hash));
    int slot = page.find(hash, key);
    return slot == HashPage.ABSENT ? Double.NaN : page.scores[slot];
  }

  @Nullable Object object(byte[] key) {
    long hash = SipHash.of(key);
    HashPage page = page(pageOf(hash));
    int slot = page.find(hash, key);
    return slot == HashPage.ABSENT ? null : page.objects[slot];
  }

  void add(byte[] key) {
    slotFor(SipHash.of(key), key);
  }

  /** Returns the score that the key had, or NaN. */
  double putScore(byte[] key, double score) {
    long hash = SipHash.of(key);
    int sizeBefore = size();
    int slot = slotFor(hash, key);
    HashPage page = page(pageOf(hash));
    double old = size() == sizeBefore ? page.scores[slot] : Double.NaN;
    page.scores[slot] = score;
    return old;
  }

  void putObject(byte[] key, Object object) {
    long hash = SipHash.of(key);
    int slot = slotFor(hash, key);
    page(pageOf(hash)).objects[slot] = object;
  }

  /** Finds or adds a key, and leaves its page editable. */
  private int slotFor(long hash, byte[] key) {
    int slot = editablePage(pageOf(hash)).find(hash, key);
    if (slot == HashPage.ABSENT) {
      beforeAdding();
      slot = page(pageOf(hash)).insert(hash, key);
      afterAdding();
    }
    return slot;
  }

  @Override
  void remove(byte[] key) {
    long hash = SipHash.of(key);
    HashPage page = editablePage(pageOf(hash));
    page.remove(page.find(hash, key));
    afterRemoving();
  }

  void forEach(SlotVisitor visitor) {
    for (int number = 0; number < pageCount(); number++) {
      forEachIn(page(number), visitor);
    }
  }

  /** Lists the keys lazily, a page at a time. The table must not change meanwhile. */
  Iterator<byte[]> keys() {
    return IntStream.range(0, pageCount())
        .boxed()
        .flatMap(number -> Arrays.stream(page(number).keys).filter(Objects::nonNull))
        .iterator();
  }

  static void forEachIn(HashPage page, SlotVisitor visitor) {
    for (int slot = 0; slot < page.capacity; slot++) {
      if (page.isOccupied(slot)) {
        visitor.visit(page, slot);
      }
    }
  }

  /** Visits about {@code count} keys, and returns the cursor to go on from, or 0 at the end. */
  long scan(long cursor, long count, SlotVisitor visitor) {
    ScanRange range = ScanRange.of(cursor, count, size());
    scan(range, visitor);
    return range.nextCursor();
  }

  void scan(ScanRange range, SlotVisitor visitor) {
    SlotVisitor inRange =
        (page, slot) -> {
          if (range.contains(page.keys[slot])) {
            visitor.visit(page, slot);
          }
        };
    forEachPageIn(range, page -> forEachIn(page, inRange));
  }

  /** Picks a page by its share of the hashes, then a key in it, which is close to uniform. */
  byte[] randomKey() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    while (true) {
      HashPage page = page(pageOf(random.nextInt()));
      int slot = random.nextInt(page.capacity);
      if (page.isOccupied(slot)) {
        return page.keys[slot];
      }
    }
  }

  @Override
  HashPage editable(HashPage page) {
    return page.generation == generation ? page : new HashPage(page, generation);
  }

  @Override
  List<HashPage> split(HashPage page, int bit) {
    boolean[] moves = new boolean[page.capacity];
    int moving = 0;
    Slots.prefetch(page.keys);
    for (int slot = 0; slot < page.capacity; slot++) {
      moves[slot] = page.isOccupied(slot) && (SipHash.of(page.keys[slot]) & bit) != 0;
      moving += moves[slot] ? 1 : 0;
    }
    HashPage lower = page.blank(page.size - moving, generation);
    HashPage upper = page.blank(moving, generation);
    for (int slot = 0; slot < page.capacity; slot++) {
      if (page.isOccupied(slot)) {
        (moves[slot] ? upper : lower).take(page, slot);
      }
    }
    return List.of(lower, upper);
  }

  @Override
  HashPage merge(HashPage first, HashPage second) {
    HashPage merged = first.blank(first.size + second.size, generation);
    merged.takeAll(first);
    merged.takeAll(second);
    return merged;
  }
}
