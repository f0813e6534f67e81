package dev.zset.engine.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A hash table of byte strings in small pages of type {@code P}, chosen by the hash's low bits.
 *
 * <p>It grows and shrinks by linear hashing, one page at a time, so no write stalls to rehash the
 * whole table. Pages hang in a directory of two levels, so the first write after a snapshot copies
 * the top level, one chunk and one page.
 *
 * <p>Only the writer of the table's generation may change it. A change that runs out of memory
 * leaves the contents as they were.
 */
abstract sealed class LinearHashTable<P> permits HashIndex, PackedIndex {
  private static final int MAX_MEAN_PAGE_SIZE = 128;
  private static final int MIN_MEAN_PAGE_SIZE = 96;
  private static final int CHUNK_BITS = 8;
  private static final int CHUNK_SIZE = 1 << CHUNK_BITS;

  final long generation;
  private Object[][] chunks;
  private long[] chunkGenerations;
  private int pageCount;
  private int size;

  /** Creates a table whose pages, which hold {@code size} keys, are yet to be set. */
  LinearHashTable(int pageCount, int size, long generation) {
    this.generation = generation;
    this.pageCount = pageCount;
    this.size = size;
    chunks = new Object[(pageCount + CHUNK_SIZE - 1) >>> CHUNK_BITS][];
    for (int i = 0; i < chunks.length; i++) {
      chunks[i] = new Object[Math.min(CHUNK_SIZE, pageCount - i * CHUNK_SIZE)];
    }
    chunkGenerations = new long[chunks.length];
    Arrays.fill(chunkGenerations, generation);
  }

  /** Creates a table that shares another's pages. */
  LinearHashTable(LinearHashTable<P> original, long generation) {
    this.generation = generation;
    chunks = original.chunks.clone();
    chunkGenerations = original.chunkGenerations.clone();
    pageCount = original.pageCount;
    size = original.size;
  }

  static int pagesFor(int size) {
    return size / MAX_MEAN_PAGE_SIZE + 1;
  }

  /** Returns the page if it is of this generation, and otherwise a copy. */
  abstract P editable(P page);

  /** Returns two new pages: the keys whose hashes lack the bit, and those that have it. */
  abstract List<P> split(P page, int bit);

  abstract P merge(P first, P second);

  /** Removes a key that is present. It needs no memory after {@link #prepareToChange}. */
  abstract void remove(byte[] key);

  final int size() {
    return size;
  }

  final int pageCount() {
    return pageCount;
  }

  @SuppressWarnings("unchecked") // Only setPage fills the directory.
  final P page(int number) {
    return (P) chunks[number >>> CHUNK_BITS][number & (CHUNK_SIZE - 1)];
  }

  /** A hash that names a page not yet split off belongs to the page it will be split from. */
  final int pageOf(long hash) {
    int half = Integer.highestOneBit(pageCount);
    int number = (int) hash & (2 * half - 1);
    return number < pageCount ? number : number - half;
  }

  /** Returns how many low bits the hashes of one page share. */
  final int bitsOf(int number) {
    int half = Integer.highestOneBit(pageCount);
    boolean split = number >= half || number < pageCount - half;
    return Integer.numberOfTrailingZeros(half) + (split ? 1 : 0);
  }

  final void forEachPageIn(ScanRange range, Consumer<P> visitor) {
    for (long position = range.from(); position < range.to(); ) {
      int number = pageOf(Integer.reverse((int) position));
      visitor.accept(page(number));
      position = (position | ((ScanRange.POSITIONS >>> bitsOf(number)) - 1)) + 1;
    }
  }

  /** Makes the key's page editable. */
  final void prepareToChange(byte[] key) {
    editablePage(pageOf(SipHash.of(key)));
  }

  /** Makes room for a further key. It may move any key to another page. */
  final void beforeAdding() {
    if (size >= (long) pageCount * MAX_MEAN_PAGE_SIZE) {
      int half = Integer.highestOneBit(pageCount);
      int number = pageCount - half;
      List<P> halves = split(page(number), half);
      editableChunk(number);
      resizeDirectory(pageCount + 1);
      setPage(number, halves.get(0));
      setPage(pageCount - 1, halves.get(1));
    }
  }

  final void afterAdding() {
    size++;
  }

  final void afterRemoving() {
    size--;
    if (size < (pageCount - 1L) * MIN_MEAN_PAGE_SIZE) {
      try {
        int last = pageCount - 1;
        int number = last - Integer.highestOneBit(last);
        P merged = merge(page(number), page(last));
        editableChunk(number);
        resizeDirectory(last);
        setPage(number, merged);
      } catch (OutOfMemoryError e) {
        // The key is gone, and the next removal tries again.
      }
    }
  }

  /** Adds or drops one place at the end of the directory. */
  private void resizeDirectory(int pages) {
    int last = (pages - 1) >>> CHUNK_BITS;
    int length = pages - last * CHUNK_SIZE;
    Object[] chunk =
        last < chunks.length ? Arrays.copyOf(chunks[last], length) : new Object[length];
    if (chunks.length != last + 1) {
      long[] generations = Arrays.copyOf(chunkGenerations, last + 1);
      chunks = Arrays.copyOf(chunks, last + 1);
      chunkGenerations = generations;
    }
    chunks[last] = chunk;
    chunkGenerations[last] = generation;
    pageCount = pages;
  }

  final P editablePage(int number) {
    P page = page(number);
    P editable = editable(page);
    if (editable != page) {
      setPage(number, editable);
    }
    return editable;
  }

  final void setPage(int number, P page) {
    editableChunk(number)[number & (CHUNK_SIZE - 1)] = page;
  }

  private Object[] editableChunk(int pageNumber) {
    int chunk = pageNumber >>> CHUNK_BITS;
    if (chunkGenerations[chunk] != generation) {
      chunks[chunk] = chunks[chunk].clone();
      chunkGenerations[chunk] = generation;
    }
    return chunks[chunk];
  }
}
