package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Json;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.JsonFunctions;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The standard's ways to make and test JSON text. */
final class JsonConstructors {
  private JsonConstructors() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("JSON_OBJECT(KEY name VALUE x, ...)", "A JSON object, as text")
            .validatedAs(SqlStdOperatorTable.JSON_OBJECT),
        define("JSON_ARRAY(value, ...)", "A JSON array, as text")
            .validatedAs(SqlStdOperatorTable.JSON_ARRAY));
  }

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    String name = call.getOperator().getName();
    if (name.matches("IS (NOT )?JSON .*")) {
      Predicate<Json> test =
          switch (name.substring(name.lastIndexOf(' ') + 1)) {
            case "OBJECT" -> Json::isObject;
            case "ARRAY" -> Json::isArray;
            case "SCALAR" -> Json::isScalar;
            default -> json -> true;
          };
      return Strict.unary(
          operands[0],
          text -> {
            Json json = Json.parseOrNull(Casts.toText(text));
            return (json != null && test.test(json)) != name.contains("NOT");
          });
    } else if (name.equals("FORMAT JSON")) {
      return operands[0];
    }
    boolean object = call.getOperator().equals(SqlStdOperatorTable.JSON_OBJECT);
    if (!object && !call.getOperator().equals(SqlStdOperatorTable.JSON_ARRAY)) {
      return null;
    }
    var nulls = (SqlJsonConstructorNullClause) requireNonNull(((Constant) operands[0]).value());
    Expression[] values = new Expression[operands.length - 1];
    Arrays.setAll(values, i -> valueOf(call.getOperands().get(i + 1), operands[i + 1]));
    return (run, row) -> {
      @Nullable Object[] given = Expression.evaluateAll(values, run, row);
      for (int i = 0; object && i < given.length; i += 2) {
        if (given[i] == null) {
          throw new SqlFailure(SqlState.NULL_VALUE, "A key of JSON_OBJECT cannot be NULL");
        }
      }
      return object
          ? JsonFunctions.jsonObject(nulls, given)
          : JsonFunctions.jsonArray(nulls, given);
    };
  }

  /** A constructor inside another, or FORMAT JSON, gives JSON, not a string that holds it. */
  private static Expression valueOf(RexNode node, Expression value) {
    RelDataType type = node.getType();
    if (node instanceof RexCall inner
        && inner.getOperator().getName().matches("JSON_(OBJECT|ARRAY)|FORMAT JSON")) {
      return Strict.unary(value, text -> Json.parse(Casts.toText(text)).toJava());
    }
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      // A whole score is 90, as in PostgreSQL, and not 90.0.
      return Strict.unary(
          value,
          x ->
              x instanceof Double d && d == Math.rint(d) && Math.abs(d) < 0x1p63
                  ? (Object) d.longValue()
                  : x);
    }
    return SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isBoolean(type) || SqlTypeUtil.isArray(type)
        ? value
        : Strict.unary(value, Casts.printer(type)::apply);
  }
}
