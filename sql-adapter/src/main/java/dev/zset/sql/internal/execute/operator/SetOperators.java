package dev.zset.sql.internal.execute.operator;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.value.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.function.EqualityComparer;
import org.jspecify.annotations.Nullable;

/** UNION, INTERSECT, EXCEPT and WITH RECURSIVE. */
public final class SetOperators {
  /** Compares rows as SQL does, so that -0 equals 0 and 1.0 equals 1.00. */
  private static final EqualityComparer<@Nullable Object[]> NOT_DISTINCT =
      new EqualityComparer<>() {
        @Override
        public boolean equal(@Nullable Object[] a, @Nullable Object[] b) {
          return Objects.equals(Values.key(a), Values.key(b));
        }

        @Override
        public int hashCode(@Nullable Object[] row) {
          return Objects.hashCode(Values.key(row));
        }
      };

  private SetOperators() {}

  public static Operator union(List<Operator> inputs, boolean all) {
    return run -> {
      RowCursor rows = RowCursor.concat(inputs.iterator(), input -> input.open(run));
      return all ? rows : unseen(rows, new HashSet<>());
    };
  }

  public static Operator intersect(List<Operator> inputs, boolean all) {
    return fold(inputs, (a, b) -> a.intersect(b, NOT_DISTINCT, all));
  }

  public static Operator except(List<Operator> inputs, boolean all) {
    return fold(inputs, (a, b) -> a.except(b, NOT_DISTINCT, all));
  }

  private static Operator fold(
      List<Operator> inputs, BinaryOperator<Enumerable<@Nullable Object[]>> combine) {
    return run ->
        Enumerables.cursor(
            inputs.stream()
                .map(input -> Enumerables.of(() -> input.open(run)))
                .reduce(combine)
                .orElseThrow());
  }

  /** Runs {@code step} on the previous round's rows, which it finds in a slot, until none come. */
  public static Operator recursiveUnion(Operator seed, Operator step, int slot, boolean all) {
    return run ->
        RowCursor.concat(
            new Supplier<>() {
              private final Set<@Nullable Object> seen = new HashSet<>();
              private @Nullable List<@Nullable Object[]> round;

              @Override
              public @Nullable RowCursor get() {
                run.tick();
                RowCursor rows =
                    round == null
                        ? seed.open(run)
                        : step.open(run.with(slot, new Object[] {round}));
                round = (all ? rows : unseen(rows, seen)).toList();
                return round.isEmpty() ? null : RowCursor.of(round);
              }
            });
  }

  /** Reads the previous round of the enclosing {@link #recursiveUnion}. */
  @SuppressWarnings("unchecked") // Only recursiveUnion fills the slot.
  public static Operator previousRound(int slot) {
    return run -> RowCursor.of((List<@Nullable Object[]>) requireNonNull(run.slot(slot)));
  }

  private static RowCursor unseen(RowCursor rows, Set<@Nullable Object> seen) {
    return rows.filter(row -> seen.add(Values.key(row)));
  }
}
