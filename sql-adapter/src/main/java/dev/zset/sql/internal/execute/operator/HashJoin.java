package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.linq4j.EnumerableDefaults;
import org.apache.calcite.linq4j.function.Function2;
import org.jspecify.annotations.Nullable;

/** A join by Calcite's hash join. With no keys every pair is tried, which is a nested loop. */
public final class HashJoin implements Operator {
  private final Side left;
  private final Side right;
  private final @Nullable Expression remainder;
  private final JoinedRows layout;

  /**
   * One input of a join.
   *
   * @param keys values that must equal the other side's
   * @param preserved whether its rows are kept when they match nothing
   */
  public record Side(Operator input, List<Expression> keys, boolean preserved) {
    /** Returns null if a key is NULL, which matches nothing. */
    private @Nullable Object keyOf(Run run, @Nullable Object[] row) {
      List<@Nullable Object> values = new ArrayList<>(keys.size());
      for (Expression key : keys) {
        values.add(Values.key(key.evaluate(run, row)));
      }
      return values.contains(null) ? null : values;
    }
  }

  public HashJoin(Side left, Side right, @Nullable Expression remainder, JoinedRows layout) {
    this.left = left;
    this.right = right;
    this.remainder = remainder;
    this.layout = layout;
  }

  @Override
  public RowCursor open(Run run) {
    // Calcite streams one side and hashes the other. Preserving the streamed one is cheaper.
    boolean swap = right.preserved && !left.preserved;
    Side streamed = swap ? right : left;
    Side hashed = swap ? left : right;
    Function2<@Nullable Object[], @Nullable Object[], @Nullable Object[]> join =
        (a, b) -> {
          run.tick();
          return swap ? layout.join(b, a) : layout.join(a, b);
        };
    Expression test = remainder;
    return Enumerables.cursor(
        EnumerableDefaults.hashJoin(
            Enumerables.of(() -> streamed.input.open(run)),
            Enumerables.of(() -> hashed.input.open(run)),
            row -> streamed.keyOf(run, row),
            row -> hashed.keyOf(run, row),
            join,
            null,
            hashed.preserved,
            streamed.preserved,
            test == null ? null : (a, b) -> test.isTrue(run, join.apply(a, b))));
  }
}
