package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.execute.vector.VectorBuilder;
import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.Bytes;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.memory.KeyTable;
import dev.zset.sql.internal.memory.RecordView;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups on the heap, with their aggregates' states, in the order in which they first appeared. */
final class GroupTable {
  private static final int CACHE_BITS = 13;

  private final Run run;
  private final Expression[] keyValues;
  private final List<GroupedCall> calls;
  private final GroupStates[] states;
  private final KeyTable table;
  private final KeyBatch keys = new KeyBatch();
  private final ByteWriter record = new ByteWriter();
  private final int bytesPerGroup;
  private int capacity;
  private int longestRecord = 1;
  private boolean full;

  /** Recent keys of one number, and their groups' numbers plus one: a direct-mapped cache. */
  private long[] cachedKeys = {};

  private int[] cachedGroups = {};

  /** Takes the rows for whose groups there is no room. */
  interface Overflow {
    void add(KeyBatch keys, int index, Batch batch, int row);
  }

  /** The table closes {@code run} after its last result. */
  GroupTable(Run run, Expression[] keyValues, List<Aggregation> aggregations) {
    this.run = run;
    this.keyValues = keyValues;
    this.calls = aggregations.stream().map(call -> new GroupedCall(call, run)).toList();
    this.table = new KeyTable(run.memory());
    this.states = calls.stream().map(GroupedCall::states).toArray(GroupStates[]::new);
    this.bytesPerGroup = Arrays.stream(states).mapToInt(GroupStates::bytesPerGroup).sum();
  }

  /** Adds rows. With no overflow, all their groups are taken whatever the budget. */
  void add(Batch batch, @Nullable Overflow overflow) {
    run.tick(batch.size());
    int[] groups = new int[batch.size()];
    if (keyValues.length > 0) {
      findGroups(batch, groups, overflow);
    }
    int[] kept =
        full ? IntStream.range(0, groups.length).filter(row -> groups[row] >= 0).toArray() : null;
    if (kept != null && kept.length == 0) {
      return;
    }
    makeRoom();
    int[] keptGroups =
        kept == null ? groups : Arrays.stream(kept).map(row -> groups[row]).toArray();
    Batch rows = kept == null ? batch : batch.keep(kept, kept.length);
    calls.forEach(call -> call.add(keptGroups, rows));
  }

  private void findGroups(Batch batch, int[] groups, @Nullable Overflow overflow) {
    Batch values = Expression.evaluateAll(keyValues, run, batch);
    long[] words = batch.size() == Batch.MAX_ROWS || cachedKeys.length > 0 ? wordsOf(values) : null;
    int[] missed = new int[groups.length];
    int count = words == null ? groups.length : findCached(words, groups, missed);
    if (words == null) {
      Arrays.setAll(missed, row -> row);
    }
    if (count == 0) {
      return;
    }
    Batch missing = values.keep(missed, count);
    table.load(missing.toKeys(keys));
    for (int i = 0; i < count; i++) {
      int group = table.find(i);
      if (group < 0) {
        group = newGroup(missing, i, overflow == null);
      }
      groups[missed[i]] = group;
      if (group < 0) {
        requireNonNull(overflow).add(keys, i, batch, missed[i]);
      } else if (words != null) {
        cachedKeys[slotOf(words[missed[i]])] = words[missed[i]];
        cachedGroups[slotOf(words[missed[i]])] = group + 1;
      }
    }
  }

  /** Returns the bits of a key that is one primitive column. A column's type never changes. */
  private long @Nullable [] wordsOf(Batch values) {
    ColumnVector column = values.width() == 1 ? values.column(0) : null;
    long[] words = column instanceof ColumnVector.Longs longs ? longs.values() : null;
    if (column instanceof ColumnVector.Doubles doubles) {
      words = new long[values.size()];
      for (int row = 0; row < words.length; row++) {
        words[row] = Double.doubleToRawLongBits(doubles.values()[row]);
      }
    }
    if (words != null && cachedKeys.length == 0) {
      cachedKeys = new long[1 << CACHE_BITS];
      cachedGroups = new int[1 << CACHE_BITS];
    }
    return words;
  }

  /** Returns how many rows missed the cache, and puts their indexes in an array. */
  private int findCached(long[] words, int[] groups, int[] missed) {
    int count = 0;
    for (int row = 0; row < groups.length; row++) {
      int slot = slotOf(words[row]);
      groups[row] = cachedGroups[slot] - 1;
      if (cachedKeys[slot] != words[row] || groups[row] < 0) {
        missed[count++] = row;
      }
    }
    return count;
  }

  private static int slotOf(long word) {
    return Bytes.hash(word) >>> (Integer.SIZE - CACHE_BITS);
  }

  /**
   * Once a group was refused all new ones are, so that no group is both here and in the overflow.
   */
  private int newGroup(Batch values, int index, boolean forced) {
    if (full) {
      return -1;
    }
    keys.startRecord(index, record);
    // Text can be read back from its key, unless it had to be escaped.
    if (!(values.width() == 1
        && values.column(0) instanceof ColumnVector.Texts texts
        && KeyFormat.isPlainText(
            record.size(), texts.offsets()[index + 1] - texts.offsets()[index]))) {
      values.writeRow(index, record);
    }
    longestRecord = Math.max(longestRecord, record.size());
    if (forced) {
      table.add(keys, index, record, bytesPerGroup, "a batch of groups");
    } else {
      full = !table.tryAdd(keys, index, record, bytesPerGroup);
    }
    return full ? -1 : table.size() - 1;
  }

  private int size() {
    return keyValues.length == 0 ? 1 : table.size();
  }

  private void makeRoom() {
    if (size() > capacity) {
      capacity = Math.max(size(), 2 * capacity);
      Arrays.stream(states).forEach(state -> state.resize(capacity));
    }
  }

  /** Ends the input. Each row of the result holds the keys, then the calls' results. */
  BatchCursor results() {
    makeRoom();
    calls.forEach(GroupedCall::finish);
    int[] next = {0};
    return () -> {
      if (next[0] == size()) {
        table.close();
        run.close();
        return null;
      }
      Batch batch = resultsFrom(next[0]);
      next[0] += batch.size();
      run.tick(batch.size());
      return batch;
    };
  }

  private Batch resultsFrom(int first) {
    int most =
        Math.min(Math.min(Batch.MAX_ROWS, 1 + Batch.MAX_BYTES / longestRecord), size() - first);
    VectorBuilder[] results = new VectorBuilder[calls.size()];
    Arrays.setAll(results, i -> new VectorBuilder(most));
    int count = 0;
    for (boolean large = false; count < most && !large; count++) {
      for (int i = 0; i < results.length; i++) {
        states[i].writeResult(first + count, results[i]);
        large |= results[i].boxedBytes() > Batch.MAX_BYTES;
      }
    }
    int size = count;
    // Under ORDER BY and LIMIT, most batches lose without their keys being read.
    Supplier<Batch> keyColumns = Suppliers.memoize(() -> keysFrom(first, size));
    return new Batch(
        size,
        keyValues.length + results.length,
        i ->
            i < keyValues.length
                ? keyColumns.get().column(i)
                : results[i - keyValues.length].build());
  }

  private Batch keysFrom(int first, int count) {
    BatchBuilder columns = new BatchBuilder(count);
    ByteReader reader = new ByteReader();
    for (int group = first; group < first + count; group++) {
      RecordView stored = table.get(group);
      if (stored.hasPayload()) {
        columns.readRow(stored.payload());
      } else {
        record.clear();
        record.writeLength(1);
        KeyFormat.copyPlainText(stored, record);
        columns.readRow(reader.moveTo(record.array(), 0));
      }
    }
    return columns.build();
  }
}
