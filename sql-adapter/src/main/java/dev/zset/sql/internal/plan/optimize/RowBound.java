package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.ValueList;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The sum of some bounds as a LIMIT: rounded down, and never negative. A list counts as its
 * greatest.
 */
public final class RowBound {
  public static final SqlOperator OPERATOR = new InternalFunction("ROWS", ReturnTypes.BIGINT);

  private RowBound() {}

  static RexNode of(RexBuilder rex, List<RexNode> bounds) {
    return rex.makeCall(rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT), OPERATOR, bounds);
  }

  public static Expression compile(Expression[] bounds) {
    return (run, row) -> {
      double sum = 0;
      for (Expression bound : bounds) {
        Object value = bound.evaluate(run, row);
        List<Object> choices =
            value instanceof ValueList list
                ? list.values()
                : value == null ? List.of() : List.of(value);
        sum +=
            choices.stream()
                .mapToDouble(choice -> Numbers.of(choice).doubleValue())
                .max()
                .orElse(0);
      }
      // NaN compares above every number.
      return Double.isNaN(sum) ? Long.MAX_VALUE : (long) Math.max(0, sum);
    };
  }
}
