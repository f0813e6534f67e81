package dev.zset.sql.internal.execute.operator;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.aggregate.Aggregation;
import dev.zset.sql.internal.execute.aggregate.GroupOperator;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.KeyTable;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** UNION, INTERSECT, EXCEPT and WITH RECURSIVE. */
public final class SetOperators {
  private SetOperators() {}

  public static Operator union(List<Operator> inputs, boolean all) {
    Operator chained = run -> RowCursor.concat(inputs.iterator(), input -> input.open(run));
    return all ? chained : Operators.distinct(chained);
  }

  public static Operator intersect(List<Operator> inputs, int width, boolean all) {
    return fold(inputs, width, (left, right) -> Math.min(all ? left : 1, Math.min(left, right)));
  }

  public static Operator except(List<Operator> inputs, int width, boolean all) {
    return fold(inputs, width, (left, right) -> all ? left - right : right == 0 ? 1 : 0);
  }

  /** Counts each row on both sides, by grouping, and gives it as often as {@code copies} says. */
  private static Operator fold(List<Operator> inputs, int width, LongBinaryOperator copies) {
    List<Aggregation> counts =
        List.of(
            Aggregation.count(new Expression.ColumnRef(width)),
            Aggregation.count(new Expression.ColumnRef(width + 1)));
    Operator result = inputs.get(0);
    for (Operator right : inputs.subList(1, inputs.size())) {
      Operator both =
          union(List.of(marked(result, width, true, null), marked(right, width, null, true)), true);
      Operator counted = new GroupOperator(both, Expression.columns(width), counts);
      result = run -> repeat(counted.open(run), width, copies);
    }
    return result;
  }

  private static Operator marked(
      Operator input, int width, @Nullable Object left, @Nullable Object right) {
    Expression[] columns = Expression.columns(width + 2);
    columns[width] = new Expression.Fixed(left);
    columns[width + 1] = new Expression.Fixed(right);
    return Operators.project(input, columns);
  }

  private static RowCursor repeat(RowCursor counted, int width, LongBinaryOperator copies) {
    return new RowCursor() {
      private @Nullable Object @Nullable [] row;
      private long left;

      @Override
      public @Nullable Object @Nullable [] next() {
        while (row == null || left-- <= 0) {
          row = counted.next();
          if (row == null) {
            return null;
          }
          left =
              copies.applyAsLong(
                  (Long) requireNonNull(row[width]), (Long) requireNonNull(row[width + 1]));
        }
        return Arrays.copyOf(row, width);
      }
    };
  }

  /** Runs {@code step} on the previous round's rows, which it finds in a slot, until none come. */
  public static Operator recursiveUnion(Operator seed, Operator step, int slot, boolean all) {
    return run ->
        RowCursor.concat(
            new Supplier<>() {
              private final KeyTable seen = new KeyTable(run.memory());
              private final KeyBatch key = new KeyBatch();
              private final ByteWriter record = new ByteWriter();
              private @Nullable RowBuffer round;

              @Override
              public @Nullable RowCursor get() {
                run.tick();
                RowBuffer next = new RowBuffer(run.memory());
                try (Run reading = run.nested();
                    RowBuffer previous = round) {
                  RowCursor rows =
                      previous == null
                          ? seed.open(reading)
                          : step.open(reading.with(slot, new Object[] {previous}));
                  (all ? rows : rows.filter(this::isNew)).forEach(next::add);
                }
                round = next;
                return next.size() == 0 ? null : RowCursor.of(next);
              }

              private boolean isNew(@Nullable Object[] row) {
                seen.load(key.set(row));
                if (seen.find(0) >= 0) {
                  return false;
                }
                key.startRecord(0, record);
                seen.add(key, 0, record, 0, "the rows of a recursive UNION");
                return true;
              }
            });
  }

  /** Reads the previous round of the enclosing {@link #recursiveUnion}. */
  public static Operator previousRound(int slot) {
    return run -> RowCursor.of((RowBuffer) requireNonNull(run.slot(slot)));
  }
}
