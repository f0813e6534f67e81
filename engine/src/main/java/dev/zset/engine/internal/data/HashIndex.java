package dev.zset.engine.internal.data;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from byte strings to scores, to objects or to nothing, in small pages.
 *
 * <p>It grows and shrinks by linear hashing, one page at a time, so no write stalls to rehash the
 * whole table. Pages hang in a directory of two levels, so the first write after a snapshot copies
 * the top level, one chunk and one page.
 *
 * <p>A scan cursor is a position among the hashes with their bits reversed. Each page covers one
 * run of positions, and a key's position never changes. So a scan meets each key that stays in the
 * table exactly once, however the table is resized or rebuilt between calls.
 *
 * <p>Methods that change the table may be called only on the result of {@link #editable}.
 */
final class HashIndex {
  /** Receives an occupied slot. */
  interface SlotVisitor {
    void visit(HashPage page, int slot);
  }

  private static final int MAX_MEAN_PAGE_SIZE = 128;
  private static final int MIN_MEAN_PAGE_SIZE = 96;
  private static final int CHUNK_BITS = 8;
  private static final int CHUNK_SIZE = 1 << CHUNK_BITS;
  private static final long POSITIONS = 1L << Integer.SIZE;

  private final long generation;
  private HashPage[][] chunks;
  private long[] chunkGenerations;
  private int pageCount;
  private int size;

  HashIndex(HashPage.Payload payload, int expectedSize, long generation) {
    this.generation = generation;
    chunks = new HashPage[0][];
    chunkGenerations = new long[0];
    int pages = expectedSize / MAX_MEAN_PAGE_SIZE + 1;
    for (int i = 0; i < pages; i++) {
      appendPage(new HashPage(payload, expectedSize >> bitsOf(i, pages), generation));
    }
  }

  private HashIndex(HashIndex original, long generation) {
    this.generation = generation;
    chunks = original.chunks.clone();
    chunkGenerations = original.chunkGenerations.clone();
    pageCount = original.pageCount;
    size = original.size;
  }

  HashIndex editable(long writer) {
    return generation == writer ? this : new HashIndex(this, writer);
  }

  int size() {
    return size;
  }

  int pageCount() {
    return pageCount;
  }

  HashPage page(int number) {
    return chunks[number >>> CHUNK_BITS][number & (CHUNK_SIZE - 1)];
  }

  boolean contains(byte[] key) {
    long hash = SipHash.of(key);
    return page(pageOf(hash)).find(hash, key) != HashPage.ABSENT;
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
    long hash = SipHash.of(key);
    slotFor(pageToFill(hash), hash, key);
  }

  /** Returns the score that the key had, or NaN. */
  double putScore(byte[] key, double score) {
    long hash = SipHash.of(key);
    HashPage page = pageToFill(hash);
    int sizeBefore = size;
    int slot = slotFor(page, hash, key);
    double old = size == sizeBefore ? page.scores[slot] : Double.NaN;
    page.scores[slot] = score;
    return old;
  }

  void putObject(byte[] key, Object object) {
    long hash = SipHash.of(key);
    HashPage page = pageToFill(hash);
    int slot = slotFor(page, hash, key);
    page.objects[slot] = object;
  }

  /** Removes a key that is present. */
  void remove(byte[] key) {
    long hash = SipHash.of(key);
    HashPage page = editablePage(pageOf(hash));
    page.remove(page.find(hash, key));
    size--;
    if (size < (pageCount - 1L) * MIN_MEAN_PAGE_SIZE) {
      mergeLastPage();
    }
  }

  void forEach(SlotVisitor visitor) {
    for (int number = 0; number < pageCount; number++) {
      forEachIn(page(number), visitor);
    }
  }

  static void forEachIn(HashPage page, SlotVisitor visitor) {
    for (int slot = 0; slot < page.capacity; slot++) {
      if (page.isOccupied(slot)) {
        visitor.visit(page, slot);
      }
    }
  }

  /** Visits a run of positions wide enough for about {@code count} keys. Returns its end, or 0. */
  long scan(long cursor, long count, SlotVisitor visitor) {
    long from = cursor & (POSITIONS - 1);
    long to = count >= size ? POSITIONS : Math.min(POSITIONS, from + POSITIONS / size * count);
    for (long position = from; position < to; ) {
      int number = pageOf(Integer.reverse((int) position));
      forEachIn(
          page(number),
          (page, slot) -> {
            long at = Integer.toUnsignedLong(Integer.reverse((int) SipHash.of(page.keys[slot])));
            if (at >= from && at < to) {
              visitor.visit(page, slot);
            }
          });
      position = (position | ((POSITIONS >>> bitsOf(number, pageCount)) - 1)) + 1;
    }
    return to == POSITIONS ? 0 : to;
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

  /** A hash that names a page not yet split off belongs to the page it will be split from. */
  private int pageOf(long hash) {
    int half = Integer.highestOneBit(pageCount);
    int number = (int) hash & (2 * half - 1);
    return number < pageCount ? number : number - half;
  }

  /** Returns how many low bits the hashes of one page share. */
  private static int bitsOf(int number, int pages) {
    int half = Integer.highestOneBit(pages);
    boolean split = number >= half || number < pages - half;
    return Integer.numberOfTrailingZeros(half) + (split ? 1 : 0);
  }

  private HashPage pageToFill(long hash) {
    if (size >= (long) pageCount * MAX_MEAN_PAGE_SIZE) {
      splitNextPage();
    }
    return editablePage(pageOf(hash));
  }

  private int slotFor(HashPage page, long hash, byte[] key) {
    int slot = page.find(hash, key);
    if (slot == HashPage.ABSENT) {
      slot = page.insert(hash, key);
      size++;
    }
    return slot;
  }

  private void splitNextPage() {
    int half = Integer.highestOneBit(pageCount);
    int number = pageCount - half;
    HashPage old = page(number);
    boolean[] moves = new boolean[old.capacity];
    int moving = 0;
    Slots.prefetch(old.keys, 0, old.capacity);
    for (int slot = 0; slot < old.capacity; slot++) {
      moves[slot] = old.isOccupied(slot) && (SipHash.of(old.keys[slot]) & half) != 0;
      moving += moves[slot] ? 1 : 0;
    }
    HashPage lower = old.blank(old.size - moving, generation);
    HashPage upper = old.blank(moving, generation);
    for (int slot = 0; slot < old.capacity; slot++) {
      if (old.isOccupied(slot)) {
        (moves[slot] ? upper : lower).take(old, slot);
      }
    }
    setPage(number, lower);
    appendPage(upper);
  }

  private void mergeLastPage() {
    int last = pageCount - 1;
    int number = last - Integer.highestOneBit(last);
    HashPage merged = page(last).blank(page(number).size + page(last).size, generation);
    merged.takeAll(page(number));
    merged.takeAll(page(last));
    setPage(number, merged);
    resizeDirectory(last);
  }

  private void appendPage(HashPage page) {
    resizeDirectory(pageCount + 1);
    setPage(pageCount - 1, page);
  }

  /** Adds or drops one place at the end of the directory. */
  private void resizeDirectory(int pages) {
    int last = (pages - 1) >>> CHUNK_BITS;
    int length = pages - last * CHUNK_SIZE;
    HashPage[] chunk =
        last < chunks.length ? Arrays.copyOf(chunks[last], length) : new HashPage[length];
    if (chunks.length != last + 1) {
      chunks = Arrays.copyOf(chunks, last + 1);
      chunkGenerations = Arrays.copyOf(chunkGenerations, last + 1);
    }
    chunks[last] = chunk;
    chunkGenerations[last] = generation;
    pageCount = pages;
  }

  private HashPage editablePage(int number) {
    HashPage page = page(number);
    if (page.generation != generation) {
      page = new HashPage(page, generation);
      setPage(number, page);
    }
    return page;
  }

  private void setPage(int number, HashPage page) {
    int chunk = number >>> CHUNK_BITS;
    if (chunkGenerations[chunk] != generation) {
      chunks[chunk] = chunks[chunk].clone();
      chunkGenerations[chunk] = generation;
    }
    chunks[chunk][number & (CHUNK_SIZE - 1)] = page;
  }
}
