package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Numbers;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;

/** The sum of some bounds as a LIMIT: rounded down, and 0 for one that no row number can meet. */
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
        sum += value == null ? 0 : Numbers.of(value).doubleValue();
      }
      // NaN compares above every number.
      return Double.isNaN(sum) ? Long.MAX_VALUE : (long) Math.max(0, sum);
    };
  }
}
