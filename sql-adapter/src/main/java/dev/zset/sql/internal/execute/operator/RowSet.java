package dev.zset.sql.internal.execute.operator;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.memory.RowIndex;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sub-query, for IN.
 *
 * <p>With no equal row, the answer is UNKNOWN if some row is equal wherever neither side is NULL.
 * So rows are indexed apart for each pattern of NULLs, and again on fewer columns when a tested row
 * with NULLs of its own first asks for that.
 */
public final class RowSet {
  private final Run run;
  private final Map<BitSet, RowIndex> byKnownColumns = new HashMap<>();
  private final Map<List<BitSet>, RowIndex.Matches> lookUps = new HashMap<>();
  private final KeyBatch key = new KeyBatch();
  private final ByteWriter record = new ByteWriter();

  /** Reads all the rows. The set lasts as long as {@code run}. */
  public RowSet(RowCursor rows, Run run) {
    this.run = run;
    rows.batches()
        .rows()
        .forEach(
            row -> {
              BitSet known = knownColumns(row);
              add(byKnownColumns.computeIfAbsent(known, unused -> newIndex()), row, known);
            });
    byKnownColumns.values().forEach(RowIndex::finish);
  }

  /** Evaluates IN, with null for UNKNOWN. */
  public @Nullable Boolean contains(@Nullable Object[] row) {
    BitSet known = knownColumns(row);
    boolean unknown = false;
    for (BitSet theirs : byKnownColumns.keySet()) {
      BitSet compared = (BitSet) known.clone();
      compared.and(theirs);
      if (compared.isEmpty() || hasMatch(row, theirs, compared)) {
        if (compared.cardinality() == row.length) {
          return true;
        }
        unknown = true;
      }
    }
    return unknown ? null : Boolean.FALSE;
  }

  private boolean hasMatch(@Nullable Object[] row, BitSet theirs, BitSet compared) {
    RowIndex.Matches matches =
        lookUps.computeIfAbsent(
            List.of(theirs, compared), unused -> indexOn(theirs, compared).matches());
    return matches.seek(keyOf(row, compared)).next() != null;
  }

  private RowIndex indexOn(BitSet theirs, BitSet compared) {
    RowIndex whole = requireNonNull(byKnownColumns.get(theirs));
    if (compared.equals(theirs)) {
      return whole;
    }
    RowIndex narrower = newIndex();
    RecordCursor all = whole.all();
    for (RecordView next = all.next(); next != null; next = all.next()) {
      add(narrower, next.row(), compared);
    }
    return narrower.finish();
  }

  private void add(RowIndex index, @Nullable Object[] row, BitSet columns) {
    run.tick();
    keyOf(row, columns).startRecord(0, record);
    if (columns.cardinality() > 1) {
      RowFormat.writeRow(row, record);
    }
    index.add(key, 0, record);
  }

  private KeyBatch keyOf(@Nullable Object[] row, BitSet columns) {
    key.clear();
    for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
      KeyFormat.write(row[i], key.writer());
    }
    key.endKey();
    return key;
  }

  private RowIndex newIndex() {
    return new RowIndex(run.memory(), run.cancellation());
  }

  private static BitSet knownColumns(@Nullable Object[] row) {
    BitSet known = new BitSet(row.length);
    for (int i = 0; i < row.length; i++) {
      known.set(i, row[i] != null);
    }
    return known;
  }
}
