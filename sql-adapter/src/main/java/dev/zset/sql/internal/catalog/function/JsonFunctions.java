package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.FunctionDefinition.operator;
import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import dev.zset.sql.internal.value.Json;
import dev.zset.sql.internal.value.JsonPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.runtime.JsonFunctions.JsonValueContext;
import org.jspecify.annotations.Nullable;

/** The functions that read JSON from text. */
final class JsonFunctions {
  private JsonFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        arrow(
            operator(
                "->",
                "json -> key",
                "A member of an object, or by a number an element of an array, as JSON"),
            Json::source),
        arrow(
            operator("->>", "json ->> key", "The same as text: a string without its quotes"),
            Json::text),
        withClauses(
            define(
                "JSON_VALUE(json, path [RETURNING type] [DEFAULT value ON EMPTY] [DEFAULT value ON ERROR])",
                "The scalar at a path such as `$.items[0].price`; NULL if there is none or the text is not JSON"),
            JsonPathCall.Kind.VALUE,
            TEXT),
        withClauses(
            define(
                "JSON_QUERY(json, path [WITH [CONDITIONAL] WRAPPER] [EMPTY ARRAY ON EMPTY] [ERROR ON ERROR])",
                "The object or array at a path, or an array of what a wildcard or filter finds"),
            JsonPathCall.Kind.QUERY,
            TEXT),
        withClauses(
            define("JSON_EXISTS(json, path [TRUE ON ERROR])", "Whether a path leads to a value"),
            JsonPathCall.Kind.EXISTS,
            BOOLEAN),
        atOptionalPath(
            define(
                "JSON_LENGTH(json [, path])", "The number of members or elements; 1 for a scalar"),
            INTEGER,
            value -> value.isScalar() ? 1 : value.children().size()),
        atOptionalPath(
            define("JSON_KEYS(json [, path])", "An object's names, as a JSON array"),
            TEXT,
            value ->
                value.toJava() instanceof Map<?, ?> members
                    ? Json.fromJava(members.keySet()).source()
                    : null),
        ofDocument(
            define(
                "JSON_TYPE(json)", "OBJECT, ARRAY, STRING, INTEGER, LONG, DOUBLE, BOOLEAN or NULL"),
            TEXT,
            JsonFunctions::typeOf),
        ofDocument(
            define("JSON_DEPTH(json)", "The levels of nesting; 1 for a scalar"),
            INTEGER,
            value -> org.apache.calcite.runtime.JsonFunctions.jsonDepth(value.source())),
        ofDocument(
            define("JSON_PRETTY(json)", "The same JSON, indented"),
            TEXT,
            value ->
                org.apache.calcite.runtime.JsonFunctions.jsonPretty(
                    JsonValueContext.withJavaObj(value.toJava()))));
  }

  private static FunctionDefinition arrow(
      FunctionDefinition row, Function<Json, @Nullable String> show) {
    Function<@Nullable Json, @Nullable String> showIfAny =
        found -> found == null ? null : show.apply(found);
    return row.of(TEXT, TEXT, TEXT, (json, key) -> showIfAny.apply(atKey(Json.parse(json), key)))
        .nulls(Overload.Nulls.POSSIBLE)
        .of(TEXT, BIGINT, TEXT, (json, index) -> showIfAny.apply(Json.parse(json).element(index)))
        .nulls(Overload.Nulls.POSSIBLE);
  }

  /** MySQL and SQLite put a path after an arrow, where PostgreSQL puts a name. */
  private static @Nullable Json atKey(Json json, String key) {
    Json member = json.member(key);
    return member == null && (key.startsWith("$.") || key.startsWith("$["))
        ? atPath(json, key)
        : member;
  }

  private static @Nullable Json atPath(Json json, String text) {
    JsonPath path = new JsonPath(text);
    List<Json> found = path.find(json);
    return found.isEmpty()
        ? null
        : path.isPlural() || found.size() > 1 ? Json.arrayOf(found) : found.get(0);
  }

  private static FunctionDefinition withClauses(
      FunctionDefinition row, JsonPathCall.Kind kind, ValueType<?> result) {
    Overload.Implementation body = (call, arguments) -> new JsonPathCall(kind, call, arguments);
    return row.of(List.of(TEXT, TEXT), result, body)
        .nulls(Overload.Nulls.POSSIBLE)
        .of(List.of(TEXT, TEXT, TEXT, ANY, TEXT, ANY, TEXT), ANY, body)
        .nulls(Overload.Nulls.POSSIBLE);
  }

  /** Text that is not JSON gives NULL. */
  private static <R> FunctionDefinition ofDocument(
      FunctionDefinition row, ValueType<R> result, Function<Json, @Nullable R> body) {
    return row.of(
            TEXT,
            result,
            text -> Optional.ofNullable(Json.parseOrNull(text)).map(body).orElse(null))
        .nulls(Overload.Nulls.POSSIBLE);
  }

  private static <R> FunctionDefinition atOptionalPath(
      FunctionDefinition row, ValueType<R> result, Function<Json, @Nullable R> body) {
    Function<Json, @Nullable R> unlessNull =
        value -> value.source().equals("null") ? null : body.apply(value);
    return ofDocument(row, result, unlessNull)
        .of(
            TEXT,
            TEXT,
            result,
            (text, path) ->
                Optional.ofNullable(Json.parseOrNull(text))
                    .map(json -> atPath(json, path))
                    .map(unlessNull)
                    .orElse(null))
        .nulls(Overload.Nulls.POSSIBLE);
  }

  private static String typeOf(Json value) {
    return switch (value.source().charAt(0)) {
      case '{' -> "OBJECT";
      case '[' -> "ARRAY";
      case '"' -> "STRING";
      case 't', 'f' -> "BOOLEAN";
      case 'n' -> "NULL";
      default ->
          Ints.tryParse(value.source()) != null
              ? "INTEGER"
              : Longs.tryParse(value.source()) != null ? "LONG" : "DOUBLE";
    };
  }
}
