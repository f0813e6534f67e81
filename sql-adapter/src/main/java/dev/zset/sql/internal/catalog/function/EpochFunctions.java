package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Epoch times to and from TIMESTAMP, in UTC. Calcite's own take integers, and scores are not. */
public final class EpochFunctions {
  private static final Map<String, Integer> TO_TIMESTAMP =
      Map.of(
          "TIMESTAMP_SECONDS",
          1000,
          "FROM_UNIXTIME",
          1000,
          "TO_TIMESTAMP",
          1000,
          "TIMESTAMP_MILLIS",
          1);
  private static final Map<String, Integer> FROM_TIMESTAMP =
      Map.of("UNIX_SECONDS", 1000, "UNIX_TIMESTAMP", 1000, "UNIX_MILLIS", 1);

  /** The years 1 to 9999, which are SQL's. */
  private static final double FIRST_MILLIS = -62_135_596_800_000.0;

  private static final double LAST_MILLIS = 253_402_300_799_999.0;

  private EpochFunctions() {}

  public static List<SqlOperator> operators() {
    List<SqlOperator> operators = new ArrayList<>();
    for (String name : TO_TIMESTAMP.keySet()) {
      operators.add(
          SqlBasicFunction.create(
                  name,
                  ReturnTypes.TIMESTAMP_NULLABLE,
                  OperandTypes.NUMERIC,
                  SqlFunctionCategory.TIMEDATE)
              .withOperandTypeInference(expecting(SqlTypeName.DOUBLE)));
    }
    for (String name : FROM_TIMESTAMP.keySet()) {
      operators.add(
          SqlBasicFunction.create(
                  name,
                  ReturnTypes.BIGINT_NULLABLE,
                  OperandTypes.TIMESTAMP,
                  SqlFunctionCategory.TIMEDATE)
              .withOperandTypeInference(expecting(SqlTypeName.TIMESTAMP)));
    }
    operators.add(
        SqlBasicFunction.create(
            "NOW", ReturnTypes.TIMESTAMP, OperandTypes.NILADIC, SqlFunctionCategory.TIMEDATE));
    return operators;
  }

  /** Says what type a parameter has before it is bound. */
  private static SqlOperandTypeInference expecting(SqlTypeName type) {
    return (binding, returnType, operands) ->
        Arrays.fill(operands, binding.getTypeFactory().createSqlType(type));
  }

  public static boolean makesTimestamp(RexCall call) {
    return TO_TIMESTAMP.containsKey(call.getOperator().getName()) && call.getOperands().size() == 1;
  }

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    String name = call.getOperator().getName();
    if (call.getOperator().equals(TimeDifference.OPERATOR)) {
      return TimeDifference.compile(call, operands);
    }
    if (name.equals("NOW")) {
      return (run, row) -> run.startMillis();
    }
    Integer toMillis = TO_TIMESTAMP.get(name);
    if (toMillis != null && operands.length == 1) {
      return Strict.unary(operands[0], time -> timestamp(name, (Number) time, toMillis));
    }
    Integer fromMillis = FROM_TIMESTAMP.get(name);
    return fromMillis == null
        ? null
        : Strict.unary(operands[0], time -> Math.floorDiv((Long) time, fromMillis));
  }

  private static long timestamp(String function, Number time, int millisPerUnit) {
    double millis = time.doubleValue() * millisPerUnit;
    if (!(millis >= FIRST_MILLIS && millis <= LAST_MILLIS)) {
      throw new SqlFailure(
          SqlState.BAD_DATETIME,
          function
              + "("
              + time
              + ") is outside the years 1 to 9999"
              + (millisPerUnit > 1 ? "; for milliseconds use TIMESTAMP_MILLIS" : ""));
    }
    return Math.round(millis);
  }
}
