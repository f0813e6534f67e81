package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import java.util.StringJoiner;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The text operations whose Calcite versions differ from H2's. */
final class TextFunctions {
  private TextFunctions() {}

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    if (!SqlTypeUtil.isCharacter(call.getType())) {
      return null;
    }
    if (call.getOperator().equals(SqlStdOperatorTable.CONCAT)) {
      return Strict.binary(operands[0], operands[1], (a, b) -> Casts.toText(a) + Casts.toText(b));
    }
    if (call.getOperator().equals(SqlLibraryOperators.CONCAT_WS)) {
      return (run, row) -> joinWithSeparator(Expression.evaluateAll(operands, run, row));
    }
    if (!call.getOperator().equals(SqlStdOperatorTable.SUBSTRING)) {
      return null;
    }
    return (run, row) -> {
      Object text = operands[0].evaluate(run, row);
      Object start = operands[1].evaluate(run, row);
      Object length =
          operands.length > 2 ? operands[2].evaluate(run, row) : Double.POSITIVE_INFINITY;
      return text == null || start == null || length == null
          ? null
          : substring(
              Casts.toText(text),
              Numbers.toLong(Numbers.of(start)),
              Numbers.of(length).doubleValue());
    };
  }

  /** The separator comes first. NULLs are left out, and so is the separator before a last one. */
  private static String joinWithSeparator(@Nullable Object[] values) {
    Object separator = values[0];
    StringJoiner text = new StringJoiner(separator == null ? "" : Casts.toText(separator));
    for (int i = 1; i < values.length; i++) {
      Object value = values[i];
      if (value != null) {
        text.add(Casts.toText(value));
      }
    }
    return text.toString();
  }

  /** A start of 0 counts as 1, and a negative one counts from the end. */
  private static String substring(String text, long start, double length) {
    long from = start < 0 ? text.length() + start : Math.max(0, start - 1);
    double to = Math.min(text.length(), (double) from + length);
    return to <= (double) Math.max(0, from)
        ? ""
        : text.substring((int) Math.max(0, from), (int) to);
  }
}
