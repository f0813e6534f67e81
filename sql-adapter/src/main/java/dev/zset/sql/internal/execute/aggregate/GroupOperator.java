package dev.zset.sql.internal.execute.aggregate;

import com.google.common.collect.Iterables;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** GROUP BY, for one grouping set. Groups come out in the order in which they first appeared. */
public final class GroupOperator implements Operator {
  private final Operator input;
  private final Expression[] keys;
  private final List<AggregateCallRunner> calls;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Group(@Nullable Object[] keyValues, AggregateCallRunner.State[] states) {}

  /** Each row of the result holds the keys, then the calls' results. */
  public GroupOperator(Operator input, Expression[] keys, List<AggregateCallRunner> calls) {
    this.input = input;
    this.keys = keys;
    this.calls = calls;
  }

  @Override
  public RowCursor open(Run run) {
    Map<@Nullable Object, Group> groups = new LinkedHashMap<>();
    @Nullable Object[] keyValues = new Object[keys.length];
    Group group = keys.length == 0 ? groupOf(keyValues, groups, run) : null;
    RowCursor rows = input.open(run);
    for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
      // Input in score order often stays in one group for long, which spares the hashing.
      boolean sameGroup = true;
      for (int i = 0; i < keys.length; i++) {
        Object value = keys[i].evaluate(run, row);
        if (!Objects.equals(value, keyValues[i])) {
          keyValues[i] = value;
          sameGroup = false;
        }
      }
      if (group == null || !sameGroup) {
        group = groupOf(keyValues, groups, run);
      }
      for (AggregateCallRunner.State state : group.states) {
        state.add(row);
      }
    }
    return RowCursor.of(Iterables.transform(groups.values(), this::toRow));
  }

  private Group groupOf(
      @Nullable Object[] keyValues, Map<@Nullable Object, Group> groups, Run run) {
    Object key = keyValues.length == 1 ? Values.key(keyValues[0]) : Values.key(keyValues);
    Group group = groups.get(key);
    if (group == null) {
      AggregateCallRunner.State[] states = new AggregateCallRunner.State[calls.size()];
      Arrays.setAll(states, i -> calls.get(i).start(run));
      group = new Group(keyValues.clone(), states);
      groups.put(key, group);
    }
    return group;
  }

  private @Nullable Object[] toRow(Group group) {
    @Nullable Object[] row = Arrays.copyOf(group.keyValues, keys.length + calls.size());
    for (int i = 0; i < calls.size(); i++) {
      row[keys.length + i] = group.states[i].result();
    }
    return row;
  }
}
