package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.DistinctRows;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds one aggregate call's {@link GroupStates}, through its FILTER and DISTINCT. */
final class GroupedCall {
  private final Aggregation call;
  private final Run run;
  private final GroupStates states;
  private final Expression[] arguments;
  private final KeyBatch keys = new KeyBatch();
  private @Nullable DistinctRows seen;

  GroupedCall(Aggregation call, Run run) {
    this.call = call;
    this.run = run;
    this.states = GroupStates.of(call, run);
    List<Expression> values =
        new ArrayList<>(
            List.of(call.first, call.second == null ? new Expression.Fixed(null) : call.second));
    if (call.order != null) {
      call.order.keys().forEach(key -> values.add(key.value()));
    }
    this.arguments = values.toArray(new Expression[0]);
    this.seen = call.distinct ? new DistinctRows(run.memory(), run.cancellation()) : null;
  }

  GroupStates states() {
    return states;
  }

  void add(int[] groups, Batch batch) {
    if (call.filter == null) {
      addPassed(groups, batch);
      return;
    }
    int[] passed = new int[batch.size()];
    int count = call.filter.evaluateBatch(run, batch).findTrue(batch.size(), passed);
    if (count > 0) {
      addPassed(pick(groups, passed, count), batch.keep(passed, count));
    }
  }

  private void addPassed(int[] groups, Batch batch) {
    Batch rows = Expression.evaluateAll(arguments, run, batch);
    if (seen == null) {
      states.add(groups, rows);
      return;
    }
    keys.clear();
    for (int row = 0; row < rows.size(); row++) {
      keys.writer().writeInt(groups[row]);
      rows.column(0).writeKey(row, keys.writer());
      keys.endKey();
    }
    seen.load(keys);
    DistinctRows.Payloads payloads =
        (row, out) -> {
          out.writeInt(groups[row]);
          rows.writeRow(row, out);
        };
    int[] firsts = new int[rows.size()];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (seen.offer(row, payloads)) {
        firsts[count++] = row;
      }
    }
    if (count > 0) {
      states.add(pick(groups, firsts, count), rows.keep(firsts, count));
    }
  }

  /** Ends the input. */
  void finish() {
    if (seen == null) {
      return;
    }
    RecordCursor rest = seen.rest();
    for (RecordView record = rest.next(); record != null; ) {
      BatchBuilder rows = new BatchBuilder(Batch.MAX_ROWS);
      int[] groups = new int[Batch.MAX_ROWS];
      for (; record != null && !rows.isFull(); record = rest.next()) {
        ByteReader payload = record.payload();
        groups[rows.size()] = payload.readInt();
        rows.readRow(payload);
      }
      run.tick(rows.size());
      states.add(groups, rows.build());
    }
    seen.close();
    seen = null;
  }

  private static int[] pick(int[] groups, int[] rows, int count) {
    int[] picked = new int[count];
    Arrays.setAll(picked, i -> groups[rows[i]]);
    return picked;
  }
}
