package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.value.SlotSignature;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement ready to run with values of some types. It is immutable and belongs to no store.
 *
 * @param query null for a write
 * @param write null for a query
 * @param keys those of the statement that was planned, which others replace by their own
 * @param tables the keys read as tables, whose existence is checked on each run
 * @param sizes the table sizes by which joins were planned; they bear on speed, never on answers
 */
record Plan(
    @Nullable Operator query,
    @Nullable WritePlan write,
    List<Column> columns,
    SlotSignature signature,
    List<KeySlot> tables,
    List<TableKey> keys,
    Map<KeySlot, Long> sizes) {

  /** How far a table may grow or shrink before its joins are planned again. */
  private static final long DRIFT = 4;

  private static final long TOO_SMALL_TO_MATTER = 100;

  /** Returns the keys for a run of another statement: its own, and any that planning added. */
  List<TableKey> keysFor(List<TableKey> own) {
    return own.size() == keys.size()
        ? own
        : Stream.concat(own.stream(), keys.stream().skip(own.size())).toList();
  }

  /** Returns the columns, with their origins in the tables of another statement. */
  List<Column> columnsFor(List<TableKey> own) {
    Column[] renamed = null;
    for (int key = 0; key < own.size(); key++) {
      String planned = keys.get(key).name();
      String name = own.get(key).name();
      for (int i = 0; !name.equals(planned) && i < columns.size(); i++) {
        Column.Origin origin = columns.get(i).origin();
        if (origin != null && origin.table().equals(planned)) {
          renamed = renamed == null ? columns.toArray(new Column[0]) : renamed;
          renamed[i] = columns.get(i).inTable(name);
        }
      }
    }
    return renamed == null ? columns : Arrays.asList(renamed);
  }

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
