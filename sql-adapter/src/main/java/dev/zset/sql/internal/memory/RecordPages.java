package dev.zset.sql.internal.memory;

import dev.zset.store.internal.StoreException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records in pages on the heap, numbered in the order in which they came. Each follows its number.
 */
final class RecordPages {
  private static final int OFFSET_BITS = 16;
  private static final int MAX_PAGE_BYTES = 1 << OFFSET_BITS;
  private static final int FIRST_PAGE_BYTES = 512;
  private static final int MAX_PAGES = 1 << (Integer.SIZE - 1 - OFFSET_BITS);

  /** Covers a record's address, and its share of the arrays that sort or hash the records. */
  private static final int OVERHEAD = 40;

  private static final int TOUCHED_BYTES = 30;

  private final MemoryContext memory;
  private final ByteWriter header = new ByteWriter();
  private final RecordView view = new RecordView();
  private byte[][] pages = {};
  private int pageCount;
  private int pageUsed;
  private int[] addresses = {};
  private int size;
  private long reserved;

  RecordPages(MemoryContext memory) {
    this.memory = memory;
  }

  int size() {
    return size;
  }

  /** Adds a key and its payload if the budget allows. The first record is always taken. */
  boolean tryAdd(ByteWriter content, int keyLength, long extraBytes) {
    long bytes = content.size() + extraBytes + OVERHEAD;
    if (size == 0) {
      add(content, keyLength, extraBytes, "one row");
    } else if (pageCount < MAX_PAGES && memory.tryReserve(bytes)) {
      append(content, keyLength, bytes);
    } else {
      return false;
    }
    return true;
  }

  /** Adds a record that cannot spill. */
  void add(ByteWriter content, int keyLength, long extraBytes, String what) {
    long bytes = content.size() + extraBytes + OVERHEAD;
    if (pageCount == MAX_PAGES) {
      throw new StoreException(StoreException.Kind.LIMIT, "More than 2 GB are needed for " + what);
    }
    memory.reserve(bytes, what);
    append(content, keyLength, bytes);
  }

  private void append(ByteWriter content, int keyLength, long bytes) {
    reserved += bytes;
    header.clear();
    header.writeInt(size);
    header.writeLength(keyLength);
    header.writeLength(content.size() - keyLength);
    int length = header.size() + content.size();
    if (pageCount == 0 || length > pages[pageCount - 1].length - pageUsed) {
      addPage(length);
    }
    if (size == addresses.length) {
      addresses = Arrays.copyOf(addresses, size + (size >> 1) + 16);
    }
    addresses[size++] = (pageCount - 1) << OFFSET_BITS | pageUsed;
    byte[] page = pages[pageCount - 1];
    Bytes.copyOver(header.array(), 0, page, pageUsed, header.size());
    System.arraycopy(content.array(), 0, page, pageUsed + header.size(), content.size());
    pageUsed += length;
  }

  /** A long record gets a page of its own size, so that no page is left half empty. */
  private void addPage(int length) {
    int usual = FIRST_PAGE_BYTES << Math.min(pageCount, OFFSET_BITS);
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount + 1);
    }
    pages[pageCount++] =
        new byte
            [length > MAX_PAGE_BYTES / 8
                ? length
                : Math.max(length, Math.min(usual, MAX_PAGE_BYTES))];
    pageUsed = 0;
  }

  RecordView get(int number, RecordView target) {
    return at(addresses[number], target);
  }

  RecordView at(int address, RecordView target) {
    return target.moveTo(
        pages[address >>> OFFSET_BITS], (address & (MAX_PAGE_BYTES - 1)) + Integer.BYTES);
  }

  /** Returns a record's number, and -1 for the address -1. */
  int numberAt(int address) {
    return address < 0
        ? -1
        : Bytes.getInt(pages[address >>> OFFSET_BITS], address & (MAX_PAGE_BYTES - 1));
  }

  boolean hasKey(int address, KeyBatch keys, int index) {
    byte[] page = pages[address >>> OFFSET_BITS];
    int at = (address & (MAX_PAGE_BYTES - 1)) + Integer.BYTES;
    int from = keys.start(index);
    int to = keys.end(index);
    // Moving a view stores a reference, which costs a write barrier. Short records need none.
    return (page[at] | page[at + 1]) >= 0
        ? Bytes.compare(page, at + 2, at + 2 + page[at], keys.array(), from, to) == 0
        : at(address, view).hasKey(keys.array(), from, to);
  }

  int addressOf(int number) {
    return addresses[number];
  }

  /** Reads the start of some records, to bring them into the processor's cache. */
  int touch(int[] some, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      if (some[i] >= 0) {
        byte[] page = pages[some[i] >>> OFFSET_BITS];
        int at = some[i] & (MAX_PAGE_BYTES - 1);
        sum += page[at] + page[Math.min(at + TOUCHED_BYTES, page.length - 1)];
      }
    }
    return sum;
  }

  /** Reads records in the order of some numbers, or with none as they came. */
  RecordCursor read(int @Nullable [] numbers) {
    return new RecordCursor() {
      private final RecordView current = new RecordView();
      private int done;

      @Override
      public @Nullable RecordView next() {
        if (done >= size) {
          return null;
        }
        return get(numbers == null ? done++ : numbers[done++], current);
      }
    };
  }

  /** Drops the records, and gives back their memory. */
  void clear() {
    memory.release(reserved);
    reserved = 0;
    pages = new byte[0][];
    pageCount = 0;
    addresses = new int[0];
    size = 0;
  }
}
