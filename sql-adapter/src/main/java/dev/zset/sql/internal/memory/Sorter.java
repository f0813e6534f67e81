package dev.zset.sql.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stable external merge sort of records, by keys in the {@link KeyFormat}.
 *
 * <p>Records gather on the heap while the budget lasts, and then go to a file as a sorted run. If
 * only the first few are wanted, the rest are dropped as soon as they are known to lose.
 */
public final class Sorter implements AutoCloseable {
  private static final int MAX_RUNS_MERGED = 64;
  private static final int BUFFER_BYTES = 16 * 1024;
  private static final int MIN_DROPPED_TOGETHER = 128;

  private final MemoryContext memory;
  private final Cancellation cancellation;
  private final long wanted;

  private RecordPages records;
  private List<SortedRun> runs = new ArrayList<>();
  private @Nullable TempFile file;
  private @Nullable RecordView cutoff;
  private int longestRecord;

  private record SortedRun(long from, long to) {}

  public Sorter(MemoryContext parent, Cancellation cancellation) {
    this(parent, cancellation, Long.MAX_VALUE);
  }

  /** Creates a sorter of which only the first {@code wanted} records will be read. */
  public Sorter(MemoryContext parent, Cancellation cancellation, long wanted) {
    this.memory = parent.child();
    this.cancellation = cancellation;
    this.wanted = wanted;
    this.records = new RecordPages(memory);
  }

  /** Adds a record, of which the first bytes are the key and the rest the payload. */
  public void add(ByteWriter content, int keyLength) {
    if (cutoff != null && cutoff.compareKey(content.array(), 0, keyLength) <= 0) {
      return;
    }
    longestRecord = Math.max(longestRecord, content.size());
    while (!records.tryAdd(content, keyLength, 0)) {
      spill();
    }
    if (records.size() - wanted >= Math.max(wanted, MIN_DROPPED_TOGETHER)) {
      dropLosers();
    }
  }

  /** Returns a record that any further one must beat to be wanted, once there is such a one. */
  public @Nullable RecordView cutoff() {
    return cutoff;
  }

  /** Ends the input, and returns the records in order. */
  public RecordCursor sorted() {
    if (file == null) {
      return sortedInMemory();
    }
    spill();
    int bufferBytes = Math.max(BUFFER_BYTES, longestRecord);
    int fanIn = Math.max(2, MAX_RUNS_MERGED / (bufferBytes / BUFFER_BYTES));
    memory.reserve(
        (long) Math.min(fanIn, runs.size()) * bufferBytes, "the rows that a sort merges");
    while (runs.size() > fanIn) {
      TempFile input = file;
      List<SortedRun> inputRuns = runs;
      file = memory.newFile();
      runs = new ArrayList<>();
      for (int i = 0; i < inputRuns.size(); i += fanIn) {
        writeRun(merge(input, inputRuns.subList(i, Math.min(i + fanIn, inputRuns.size()))), file);
      }
      input.close();
    }
    return merge(file, runs);
  }

  @Override
  public void close() {
    records.clear();
    memory.close();
  }

  private RecordCursor sortedInMemory() {
    return records.read(KeySort.order(records, cancellation));
  }

  private void dropLosers() {
    RecordCursor best = sortedInMemory();
    RecordPages kept = new RecordPages(memory);
    ByteWriter content = new ByteWriter();
    for (long i = 1; i <= wanted; i++) {
      RecordView record = requireNonNull(best.next());
      content.clear();
      record.writeContent(content);
      if (!kept.tryAdd(content, record.keyLength(), 0)) {
        kept.clear();
        spill();
        return;
      }
      if (i == wanted) {
        cutOffAt(record);
      }
    }
    records.clear();
    records = kept;
  }

  private void cutOffAt(RecordView record) {
    ByteWriter copy = new ByteWriter();
    record.writeWhole(copy);
    cutoff = new RecordView().moveTo(copy.array(), 0);
  }

  private void spill() {
    if (file == null) {
      file = memory.newFile();
    }
    writeRun(sortedInMemory(), file);
    records.clear();
  }

  private void writeRun(RecordCursor sorted, TempFile target) {
    long from = target.size();
    ByteWriter buffer = new ByteWriter();
    long count = 0;
    for (RecordView record = sorted.next(); record != null; record = sorted.next()) {
      record.writeWhole(buffer);
      if (++count == wanted) {
        cutOffAt(record);
        break;
      }
      if (buffer.size() >= 4 * BUFFER_BYTES) {
        cancellation.check();
        target.append(buffer);
      }
    }
    target.append(buffer);
    runs.add(new SortedRun(from, target.size()));
  }

  private static RecordCursor merge(TempFile source, List<SortedRun> some) {
    List<RecordCursor> cursors = new ArrayList<>();
    for (SortedRun run : some) {
      int bufferBytes = (int) Math.min(BUFFER_BYTES, run.to - run.from);
      cursors.add(new FileRecords(source, bufferBytes).seek(run.from, run.to));
    }
    return new MergedRecords(cursors);
  }
}
