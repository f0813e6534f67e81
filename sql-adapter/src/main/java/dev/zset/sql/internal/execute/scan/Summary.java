package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnType;
import java.util.function.IntFunction;

/** A column of an aggregate that a scan answers itself. Numbers are indexes of its operands. */
public sealed interface Summary {
  /** Returns the entries that count, among those that the scan selects. */
  default Condition filter() {
    return Condition.always();
  }

  /** Writes this as SQL, without its filter. */
  String describe(IntFunction<String> operands);

  /** A key of GROUP BY. */
  sealed interface Group extends Summary {}

  /** Each set is a group. */
  record Key() implements Group {
    @Override
    public String describe(IntFunction<String> operands) {
      return "key";
    }
  }

  /** A monotone formula of the score, so that each group is one range. */
  record Bucket(Formula value) implements Group {
    @Override
    public String describe(IntFunction<String> operands) {
      return value.describe(operands);
    }
  }

  /** A step function, so that each group is a few ranges which are known beforehand. */
  record Tier(Formula value) implements Group {
    @Override
    public String describe(IntFunction<String> operands) {
      return value.describe(operands);
    }
  }

  record Count(@Override Condition filter) implements Summary {
    @Override
    public String describe(IntFunction<String> operands) {
      return "COUNT(*)";
    }
  }

  /** MIN or MAX of a monotone formula. */
  record Extreme(Formula value, boolean greatest, @Override Condition filter) implements Summary {
    @Override
    public String describe(IntFunction<String> operands) {
      return (greatest ? "MAX(" : "MIN(") + value.describe(operands) + ")";
    }
  }

  /** The member with the highest or the lowest score; of several, the first in the scan's order. */
  record Holder(boolean greatest, @Override Condition filter) implements Summary {
    @Override
    public String describe(IntFunction<String> operands) {
      return greatest ? "MAX_BY(member, score)" : "MIN_BY(member, score)";
    }
  }

  /** A percentile of a monotone formula, counted along its column as that rises, or falls. */
  record Percentile(
      Formula value, boolean falling, int fraction, boolean continuous, @Override Condition filter)
      implements Summary {
    @Override
    public String describe(IntFunction<String> operands) {
      return (continuous ? "PERCENTILE_CONT(" : "PERCENTILE_DISC(")
          + operands.apply(fraction)
          + ", "
          + value.describe(operands)
          + (falling ? " DESC)" : ")");
    }
  }

  /**
   * SUM or AVG of the bare score, or of a step function.
   *
   * @param type the result's: DOUBLE, DECIMAL or BIGINT
   * @param zeroElsewhere whether the entries that the filter leaves out count as zeros
   */
  record Sum(
      Formula value,
      boolean mean,
      ColumnType type,
      @Override Condition filter,
      boolean zeroElsewhere)
      implements Summary {
    @Override
    public String describe(IntFunction<String> operands) {
      return (mean ? "AVG(" : "SUM(")
          + value.describe(operands)
          + (zeroElsewhere ? " ELSE 0)" : ")");
    }
  }
}
