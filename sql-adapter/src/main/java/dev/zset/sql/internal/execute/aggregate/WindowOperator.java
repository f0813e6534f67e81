package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowBuffer;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.memory.Sorter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends to each row the values of window functions that share a PARTITION BY and an ORDER BY, and
 * keeps the rows in their order.
 *
 * <p>The functions' operands are sorted, worked through a partition at a time, and the results are
 * sorted back. All three steps can spill.
 */
public final class WindowOperator implements Operator {
  private final Operator input;
  private final Expression[] operands;
  private final RowOrder partitioning;
  private final RowOrder order;
  private final List<WindowFunctions.WindowFunction> functions;

  /** Only {@code operands} read the input's rows. All else reads rows of their values. */
  public WindowOperator(
      Operator input,
      Expression[] operands,
      List<Expression> partitionKeys,
      RowOrder order,
      List<WindowFunctions.WindowFunction> functions) {
    this.input = input;
    this.operands = operands;
    this.partitioning =
        new RowOrder(
            partitionKeys.stream().map(key -> new RowOrder.Key(key, false, true)).toList());
    this.order = order;
    this.functions = functions;
  }

  @Override
  public RowCursor open(Run outer) {
    Run run = outer.nested();
    // With no key, a sorter keeps its records in their order, and more tightly than rows are kept.
    Sorter rows = new Sorter(run.memory(), run.cancellation());
    Sorter results = new Sorter(run.memory(), run.cancellation());
    try (Sorter sorter = new Sorter(run.memory(), run.cancellation())) {
      try (Run reading = run.nested()) {
        read(reading, rows, sorter);
      }
      evaluate(run, sorter.sorted(), results);
    }
    RecordCursor originals = rows.sorted();
    RecordCursor values = results.sorted();
    BatchCursor joined =
        () -> {
          Batch batch = BatchBuilder.read(originals, Batch.MAX_ROWS);
          if (batch == null) {
            run.close();
            return null;
          }
          BatchBuilder appended = new BatchBuilder(batch.size());
          for (int row = 0; row < batch.size(); row++) {
            appended.readRow(requireNonNull(values.next()).payload());
          }
          run.tick(batch.size());
          return batch.beside(appended.build());
        };
    return joined.rows();
  }

  private void read(Run run, Sorter rows, Sorter sorter) {
    ByteWriter record = new ByteWriter();
    long[] place = {0};
    input
        .open(run)
        .batches()
        .forEach(
            batch -> {
              Batch values = Expression.evaluateAll(operands, run, batch);
              Batch partitionKeys = partitioning.keysOf(run, values);
              Batch sortKeys = order.keysOf(run, values);
              for (int row = 0; row < batch.size(); row++) {
                record.clear();
                batch.writeRow(row, record);
                rows.add(record, 0);
                record.clear();
                partitioning.writeKey(partitionKeys, row, record);
                int partitionLength = record.size();
                order.writeKey(sortKeys, row, record);
                int keyLength = record.size();
                record.writeLength(partitionLength);
                record.writeLong(place[0]++);
                values.writeRow(row, record);
                sorter.add(record, keyLength);
              }
              run.tick(batch.size());
            });
  }

  private void evaluate(Run outer, RecordCursor sorted, Sorter results) {
    for (RecordView record = sorted.next(); record != null; ) {
      try (Run run = outer.nested()) {
        RowBuffer rows = new RowBuffer(run.memory());
        byte[] peerKey = record.copyKey();
        int partitionLength = record.payload().readLength();
        long peerGroup = 0;
        for (;
            record != null && record.keyStartsWith(peerKey, partitionLength);
            record = sorted.next()) {
          if (!record.hasKey(peerKey, 0, peerKey.length)) {
            peerKey = record.copyKey();
            peerGroup++;
          }
          run.tick();
          rows.add(partitionRow(record.payload(), peerGroup));
        }
        evaluate(new Partition(run, rows), results);
      }
    }
  }

  private static @Nullable Object[] partitionRow(ByteReader payload, long peerGroup) {
    payload.readLength();
    long place = payload.readLong();
    @Nullable Object[] values = RowFormat.readRow(payload);
    @Nullable Object[] row = Arrays.copyOf(values, values.length + 2);
    row[values.length] = place;
    row[values.length + 1] = peerGroup;
    return row;
  }

  private void evaluate(Partition partition, Sorter results) {
    List<WindowFunctions.Results> columns =
        functions.stream().map(function -> function.over(partition)).toList();
    RowBuffer.Reader reader = partition.reader();
    ByteWriter record = new ByteWriter();
    for (long index = 0; index < partition.size(); index++) {
      partition.run.tick();
      @Nullable Object[] row = reader.get(index);
      record.clear();
      record.writeLong((Long) requireNonNull(row[operands.length]));
      record.writeLength(columns.size());
      for (WindowFunctions.Results column : columns) {
        RowFormat.write(column.at(index, row), record);
      }
      results.add(record, Long.BYTES);
    }
  }
}
