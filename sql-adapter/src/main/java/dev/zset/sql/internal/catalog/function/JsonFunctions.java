package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.FunctionDefinition.operator;
import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Json;
import dev.zset.sql.internal.value.JsonPath;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The functions that read JSON from text. */
final class JsonFunctions {
  /**
   * After JSON_VALUE's text and path, each ON clause gives whether it is ERROR, and its default.
   */
  private static final int ON_EMPTY = 2;

  private static final int ON_ERROR = 4;

  private JsonFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("JSON_QUERY(json, path)", "The value at a path, as JSON")
            .of(
                List.of(TEXT, TEXT),
                TEXT,
                atPath(found -> found.size() == 1 ? found.get(0).source() : null))
            .nulls(Overload.Nulls.POSSIBLE),
        define("JSON_EXISTS(json, path)", "Whether a path leads to a value")
            .of(List.of(TEXT, TEXT), BOOLEAN, atPath(found -> !found.isEmpty())),
        arrow(
            operator(
                "->",
                "json -> key",
                "A member of an object, or by a number an element of an array, as JSON"),
            Json::source),
        arrow(
            operator("->>", "json ->> key", "The same as text: a string without its quotes"),
            Json::text),
        define(
                "JSON_VALUE(json, path [RETURNING type] [DEFAULT value ON EMPTY] [DEFAULT value ON ERROR])",
                "The scalar at a path such as `$.items[0].price`; NULL if there is none or the text is not JSON")
            .of(List.of(TEXT, TEXT), TEXT, JsonFunctions::value)
            .nulls(Overload.Nulls.POSSIBLE)
            .of(List.of(TEXT, TEXT, BOOLEAN, ANY, BOOLEAN, ANY), ANY, JsonFunctions::value)
            .nulls(Overload.Nulls.POSSIBLE));
  }

  private static FunctionDefinition arrow(
      FunctionDefinition row, Function<Json, @Nullable String> show) {
    Function<@Nullable Json, @Nullable String> showIfAny =
        found -> found == null ? null : show.apply(found);
    return row.of(TEXT, TEXT, TEXT, (json, name) -> showIfAny.apply(Json.parse(json).member(name)))
        .nulls(Overload.Nulls.POSSIBLE)
        .of(TEXT, BIGINT, TEXT, (json, index) -> showIfAny.apply(Json.parse(json).element(index)))
        .nulls(Overload.Nulls.POSSIBLE);
  }

  /** Text that is not JSON, and a strict path that does not fit, lead to nothing. */
  private static Overload.Implementation atPath(Function<List<Json>, @Nullable Object> result) {
    return (call, arguments) ->
        Strict.binary(
            arguments[0],
            pathOf(arguments),
            (json, path) -> {
              try {
                return result.apply(((JsonPath) path).find(Json.parse((String) json)));
              } catch (SqlFailure e) {
                if (e.state() == SqlState.LIMIT) {
                  throw e;
                }
                return result.apply(List.of());
              }
            });
  }

  private static Expression pathOf(Expression[] arguments) {
    return Strict.unary(arguments[1], text -> new JsonPath((String) text));
  }

  private static Expression value(RexCall call, Expression[] arguments) {
    Expression path = pathOf(arguments);
    RelDataType text =
        new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT).createSqlType(SqlTypeName.VARCHAR);
    UnaryOperator<Object> cast = Casts.between(text, call.getType());
    if (cast == null) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED, "JSON_VALUE cannot return " + call.getType().getSqlTypeName());
    }
    return (run, row) -> {
      if (!(arguments[0].evaluate(run, row) instanceof String json
          && path.evaluate(run, row) instanceof JsonPath steps)) {
        return null;
      }
      try {
        List<Json> found = steps.find(Json.parse(json));
        if (!found.isEmpty()) {
          String scalar = scalarOf(found);
          return scalar == null ? null : cast.apply(scalar);
        }
      } catch (SqlFailure e) {
        if (e.state() == SqlState.LIMIT || isError(arguments, ON_ERROR, run, row)) {
          throw e;
        }
        return defaultOf(arguments, ON_ERROR, run, row);
      }
      if (isError(arguments, ON_EMPTY, run, row)) {
        throw new SqlFailure(SqlState.BAD_VALUE, "The JSON has nothing at the path");
      }
      return defaultOf(arguments, ON_EMPTY, run, row);
    };
  }

  private static @Nullable String scalarOf(List<Json> found) {
    Json value = found.get(0);
    if (found.size() > 1 || value.isObject() || value.isArray()) {
      throw new SqlFailure(SqlState.BAD_VALUE, "The JSON path does not lead to one scalar");
    }
    return value.text();
  }

  private static boolean isError(
      Expression[] arguments, int clause, Run run, @Nullable Object[] row) {
    return clause < arguments.length && arguments[clause].isTrue(run, row);
  }

  private static @Nullable Object defaultOf(
      Expression[] arguments, int clause, Run run, @Nullable Object[] row) {
    return clause < arguments.length ? arguments[clause + 1].evaluate(run, row) : null;
  }
}
