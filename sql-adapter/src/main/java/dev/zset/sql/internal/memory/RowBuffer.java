package dev.zset.sql.internal.memory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of rows that only grows. Its pages stay on the heap while the budget lasts, and go to a
 * file after that. Reading near the last read is cheap either way.
 */
public final class RowBuffer implements AutoCloseable {
  private static final long MAX_PAGE_BYTES = 32 * 1024;
  private static final int PAGE_ENTRY_BYTES = 48;

  private final MemoryContext memory;
  private final long pageBytes;
  private final List<Page> pages = new ArrayList<>();
  private List<@Nullable Object[]> tail = new ArrayList<>();
  private long tailBytes;
  private long size;
  private @Nullable TempFile file;

  /** {@code rows} is null if they are in the file. */
  private record Page(
      long firstRow, @Nullable List<@Nullable Object[]> rows, long position, int length) {}

  public RowBuffer(MemoryContext parent) {
    this.memory = parent.child();
    this.pageBytes = Math.min(MAX_PAGE_BYTES, memory.assuredBytes());
  }

  public long size() {
    return size;
  }

  /** Takes a row, which nobody may change afterwards. */
  public void add(@Nullable Object[] row) {
    tail.add(row);
    size++;
    tailBytes += RowFormat.heapBytes(row);
    if (tailBytes >= pageBytes) {
      long firstRow = size - tail.size();
      boolean fits = memory.tryReserve(tailBytes + PAGE_ENTRY_BYTES);
      pages.add(fits ? new Page(firstRow, tail, 0, 0) : spill(firstRow));
      tail = new ArrayList<>();
      tailBytes = 0;
    }
  }

  private Page spill(long firstRow) {
    memory.reserve(PAGE_ENTRY_BYTES, "the directory of a temporary file");
    if (file == null) {
      file = memory.newFile();
    }
    ByteWriter bytes = new ByteWriter();
    tail.forEach(row -> RowFormat.writeRow(row, bytes));
    Page page = new Page(firstRow, null, file.size(), bytes.size());
    file.append(bytes);
    return page;
  }

  /** Returns a reader with a page of its own, for one position that moves through the rows. */
  public Reader reader() {
    return new Reader();
  }

  @Override
  public void close() {
    memory.close();
  }

  /** Reads rows by number, those added after it was made too. */
  public final class Reader {
    private List<@Nullable Object[]> rows = List.of();
    private long firstRow;

    /** The page before, so that stepping to and fro across a border reads nothing again. */
    private List<@Nullable Object[]> otherRows = List.of();

    private long otherFirstRow;

    private Reader() {}

    public @Nullable Object[] get(long index) {
      if (!holds(index)) {
        List<@Nullable Object[]> left = rows;
        long leftFirstRow = firstRow;
        rows = otherRows;
        firstRow = otherFirstRow;
        otherRows = left;
        otherFirstRow = leftFirstRow;
        if (!holds(index)) {
          turnTo(index);
        }
      }
      return rows.get((int) (index - firstRow));
    }

    private boolean holds(long index) {
      return index >= firstRow && index - firstRow < rows.size();
    }

    private void turnTo(long index) {
      if (index >= size - tail.size()) {
        rows = tail;
        firstRow = size - tail.size();
        return;
      }
      int low = 0;
      for (int high = pages.size() - 1; low < high; ) {
        int middle = (low + high + 1) >>> 1;
        if (pages.get(middle).firstRow <= index) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      Page page = pages.get(low);
      rows = page.rows == null ? load(page) : page.rows;
      firstRow = page.firstRow;
    }

    private List<@Nullable Object[]> load(Page page) {
      byte[] bytes = new byte[page.length];
      requireNonNull(file).read(page.position, bytes, 0, bytes.length);
      List<@Nullable Object[]> loaded = new ArrayList<>();
      for (ByteReader in = new ByteReader().moveTo(bytes, 0); in.position() < bytes.length; ) {
        loaded.add(RowFormat.readRow(in));
      }
      return loaded;
    }
  }
}
