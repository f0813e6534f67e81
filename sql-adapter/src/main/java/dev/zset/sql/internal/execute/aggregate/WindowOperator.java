package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Appends one window function's value to each row, and keeps the rows in their order. */
public final class WindowOperator implements Operator {
  private final Operator input;
  private final Expression[] partitionKeys;
  private final RowOrder order;
  private final WindowFunctions.WindowFunction function;
  private final UnaryOperator<Object> toResultType;

  public WindowOperator(
      Operator input,
      RexOver call,
      List<Expression> arguments,
      Expression[] partitionKeys,
      Frame frame) {
    this.input = input;
    this.partitionKeys = partitionKeys;
    this.order = frame.order();
    this.function = WindowFunctions.of(call, arguments, frame);
    // LAG's default, for one, may be a number of another type than its column.
    this.toResultType =
        SqlTypeUtil.isNumeric(call.getType()) ? Casts.toNumber(call.getType()) : value -> value;
  }

  @Override
  public RowCursor open(Run run) {
    List<@Nullable Object[]> rows = input.open(run).toList();
    rows.replaceAll(row -> Arrays.copyOf(row, row.length + 1));
    Map<@Nullable Object, List<@Nullable Object[]>> partitions = new HashMap<>();
    for (@Nullable Object[] row : rows) {
      Object key = Values.key(Expression.evaluateAll(partitionKeys, run, row));
      partitions.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    for (List<@Nullable Object[]> members : partitions.values()) {
      Partition partition = new Partition(run, members, order);
      IntFunction<@Nullable Object> values = function.over(partition);
      for (int i = 0; i < partition.size(); i++) {
        @Nullable Object[] row = partition.rows.get(i);
        Object value = values.apply(i);
        row[row.length - 1] = value == null ? null : toResultType.apply(value);
      }
    }
    return RowCursor.of(rows);
  }
}
