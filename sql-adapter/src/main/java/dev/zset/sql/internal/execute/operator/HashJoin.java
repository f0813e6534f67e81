package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowIndex;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A join on equal keys. One side goes into a {@link RowIndex}, and the other streams past it. */
public final class HashJoin implements Operator {
  private final Side streamed;
  private final Side indexed;
  private final boolean swapped;
  private final Expression[] stored;
  private final @Nullable Expression remainder;

  /**
   * One input of a join.
   *
   * @param preserved whether its rows are kept when they match nothing
   */
  public record Side(Operator input, int width, KeyColumns keys, boolean preserved) {}

  /**
   * Creates a join.
   *
   * @param swapped says to index the left side and stream the right
   * @param used the columns of the result that anything reads; the others may come as NULL
   */
  public HashJoin(
      Side left, Side right, @Nullable Expression remainder, boolean swapped, Set<Integer> used) {
    this.streamed = swapped ? right : left;
    this.indexed = swapped ? left : right;
    this.swapped = swapped;
    this.remainder = remainder;
    this.stored = Expression.columns(indexed.width);
    for (int i = 0; i < stored.length; i++) {
      if (!used.contains(swapped ? i : left.width + i)) {
        stored[i] = new Expression.Fixed(null);
      }
    }
  }

  @Override
  public RowCursor open(Run run) {
    return new Probe(run.nested()).rows();
  }

  private Batch join(Batch streamedRows, Batch indexedRows) {
    return swapped ? indexedRows.beside(streamedRows) : streamedRows.beside(indexedRows);
  }

  private final class Probe implements BatchCursor {
    /** Stands for the NULLs that follow a preserved row's candidates, in case all of them fail. */
    private static final int PADDING = -1;

    private final Run run;
    private final RowIndex index;
    private final RowIndex.Matches matches;
    private final BatchCursor input;
    private final KeyBatch keys = new KeyBatch();
    private final BitSet indexedMatched = new BitSet();
    private BitSet unmatchable = new BitSet();
    private @Nullable Batch batch;
    private int row;
    private boolean sought;
    private boolean hasCandidate;
    private boolean matched;
    private @Nullable RecordCursor leftOver;

    Probe(Run run) {
      this.run = run;
      this.index =
          indexed.keys.index(indexed.input, rows -> Expression.evaluateAll(stored, run, rows), run);
      this.matches = index.matches();
      this.input = streamed.input.open(run).batches();
    }

    @Override
    public @Nullable Batch next() {
      while (leftOver == null) {
        if (batch == null || row == batch.size()) {
          readBatch();
        } else {
          Batch joined = probe(batch);
          if (joined != null) {
            return joined;
          }
        }
      }
      Batch rest = BatchBuilder.read(leftOver, Batch.MAX_ROWS);
      if (rest == null) {
        index.close();
        run.close();
        return null;
      }
      return join(Batch.ofNulls(rest.size(), streamed.width), rest);
    }

    private void readBatch() {
      batch = input.next();
      row = 0;
      if (batch != null) {
        unmatchable = streamed.keys.evaluate(run, batch, keys);
        matches.load(keys);
      } else {
        leftOver = indexed.preserved ? unmatchedRecords() : () -> null;
      }
    }

    /**
     * Pairs the next rows with their candidates, and returns the pairs that belong to the result.
     */
    private @Nullable Batch probe(Batch source) {
      int capacity = Math.min(Batch.MAX_ROWS, Math.max(64, 2 * source.size()));
      BatchBuilder others = new BatchBuilder(capacity);
      int[] rows = new int[capacity];
      int[] numbers = new int[capacity];
      while (row < source.size() && !others.isFull()) {
        RecordView candidate = nextCandidate();
        rows[others.size()] = row;
        if (candidate != null) {
          numbers[others.size()] = indexed.preserved ? matches.number() : 0;
          others.readRow(candidate.payload());
          hasCandidate = true;
          continue;
        }
        if (streamed.preserved && (remainder != null || !hasCandidate)) {
          numbers[others.size()] = PADDING;
          others.addNulls(indexed.width);
        }
        row++;
        sought = false;
        hasCandidate = false;
      }
      run.tick(others.size() + 1);
      if (others.size() == 0) {
        return null;
      }
      Batch pairs = join(source.select(rows, others.size()), others.build());
      return remainder == null && !indexed.preserved ? pairs : pairs.where(judge(pairs, numbers));
    }

    private @Nullable RecordView nextCandidate() {
      if (!sought) {
        if (unmatchable.get(row)) {
          return null;
        }
        matches.seek(row);
        sought = true;
      }
      return matches.next();
    }

    private ColumnVector judge(Batch pairs, int[] numbers) {
      int[] real = new int[pairs.size()];
      int count = 0;
      for (int i = 0; i < real.length; i++) {
        if (numbers[i] != PADDING) {
          real[count++] = i;
        }
      }
      ColumnVector passed =
          remainder == null || count == 0
              ? new ColumnVector.Constant(true)
              : remainder.evaluateBatch(run, pairs.keep(real, count));
      boolean[] kept = new boolean[pairs.size()];
      int tested = 0;
      for (int i = 0; i < kept.length; i++) {
        if (numbers[i] == PADDING) {
          kept[i] = remainder == null || !matched;
          matched = false;
        } else if (passed.get(tested++) instanceof Boolean truth && truth) {
          kept[i] = true;
          matched = true;
          if (indexed.preserved) {
            indexedMatched.set(numbers[i]);
          }
        }
      }
      return new ColumnVector.Booleans(kept);
    }

    private RecordCursor unmatchedRecords() {
      RecordCursor all = index.all();
      int[] number = {0};
      return () -> {
        RecordView record = all.next();
        while (record != null && indexedMatched.get(number[0]++)) {
          run.tick();
          record = all.next();
        }
        return record;
      };
    }
  }
}
