package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.write.WritePlan;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A statement ready to run with values of some types. It is immutable and belongs to no store.
 *
 * @param query null for a write
 * @param write null for a query
 * @param tables the keys read as tables, whose existence is checked on each run
 * @param sizes the table sizes by which joins were planned; they bear on speed, never on answers
 */
record Plan(
    @Nullable Operator query,
    @Nullable WritePlan write,
    List<Column> columns,
    List<KeySlot> tables,
    List<TableKey> keys,
    Map<KeySlot, Long> sizes) {

  /** How far a table may grow or shrink before its joins are planned again. */
  private static final long DRIFT = 4;

  private static final long TOO_SMALL_TO_MATTER = 100;

  /** {@code sizesOf} asks the store, once and only for a plan that depends on sizes. */
  boolean suits(Function<Plan, Map<KeySlot, Long>> sizesOf) {
    Map<KeySlot, Long> current = sizes.isEmpty() ? sizes : sizesOf.apply(this);
    for (Map.Entry<KeySlot, Long> planned : sizes.entrySet()) {
      long then = planned.getValue() + TOO_SMALL_TO_MATTER;
      long now = current.getOrDefault(planned.getKey(), 0L) + TOO_SMALL_TO_MATTER;
      if (now > then * DRIFT || then > now * DRIFT) {
        return false;
      }
    }
    return true;
  }
}
