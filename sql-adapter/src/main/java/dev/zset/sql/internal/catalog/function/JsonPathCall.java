package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Json;
import dev.zset.sql.internal.value.JsonPath;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** A call of JSON_VALUE, JSON_QUERY or JSON_EXISTS, with the arguments that JsonClauses adds. */
final class JsonPathCall implements Expression {
  enum Kind {
    VALUE,
    QUERY,
    EXISTS
  }

  private enum Fallback {
    ABSENT,
    ERROR,
    DEFAULT
  }

  private enum Wrapper {
    WITHOUT,
    CONDITIONAL,
    UNCONDITIONAL
  }

  private record Clause(Fallback kind, Expression value) {
    @Nullable Object apply(Supplier<SqlFailure> failure, Run run, @Nullable Object[] row) {
      if (kind == Fallback.ERROR) {
        throw failure.get();
      }
      return value.evaluate(run, row);
    }
  }

  private final Kind kind;
  private final Expression json;
  private final Expression path;
  private final Clause onEmpty;
  private final Clause onError;
  private final Wrapper wrapper;
  private final UnaryOperator<Object> cast;

  JsonPathCall(Kind kind, RexCall call, Expression[] arguments) {
    this.kind = kind;
    json = arguments[0];
    path = Strict.unary(arguments[1], text -> new JsonPath((String) text));
    boolean plain = arguments.length == 2;
    Clause absent = new Clause(Fallback.ABSENT, new Constant(null));
    onEmpty = plain ? absent : new Clause(word(Fallback.class, arguments[2]), arguments[3]);
    onError = plain ? absent : new Clause(word(Fallback.class, arguments[4]), arguments[5]);
    wrapper = plain ? Wrapper.WITHOUT : word(Wrapper.class, arguments[6]);
    RelDataType text =
        new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT).createSqlType(SqlTypeName.VARCHAR);
    UnaryOperator<Object> fromText = Casts.between(text, call.getType());
    if (fromText == null || SqlTypeUtil.isArray(call.getType())) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED,
          "JSON_" + kind + " cannot return " + call.getType().getSqlTypeName());
    }
    cast = fromText;
  }

  private static <E extends Enum<E>> E word(Class<E> words, Expression argument) {
    for (E word : words.getEnumConstants()) {
      if (argument instanceof Constant constant && word.name().equals(constant.value())) {
        return word;
      }
    }
    throw new SqlFailure(SqlState.SYNTAX, "After a JSON path come clauses, not more arguments");
  }

  @Override
  public @Nullable Object evaluate(Run run, @Nullable Object[] row) {
    if (!(json.evaluate(run, row) instanceof String text
        && path.evaluate(run, row) instanceof JsonPath steps)) {
      return null;
    }
    try {
      List<Json> found = steps.find(Json.parse(text));
      if (kind == Kind.EXISTS) {
        return !found.isEmpty();
      } else if (kind == Kind.VALUE && !found.isEmpty()) {
        String scalar = scalarOf(found);
        return scalar == null ? null : cast.apply(scalar);
      }
      Json structure = kind == Kind.QUERY ? structureOf(found, steps) : null;
      if (structure != null) {
        return cast.apply(structure.compact());
      }
    } catch (SqlFailure e) {
      if (e.state() == SqlState.LIMIT || e.state() == SqlState.BAD_ARGUMENT) {
        throw e;
      }
      if (kind == Kind.EXISTS && onError.kind == Fallback.ABSENT) {
        return false;
      }
      return onError.apply(() -> e, run, row);
    }
    // Calcite's paths are strict by default, so programs say ON ERROR for a missing value.
    Clause clause = onEmpty.kind == Fallback.ABSENT && !steps.saysLax() ? onError : onEmpty;
    return clause.apply(
        () -> new SqlFailure(SqlState.BAD_VALUE, "The JSON has nothing at the path"), run, row);
  }

  private static @Nullable String scalarOf(List<Json> found) {
    if (found.size() > 1 || !found.get(0).isScalar()) {
      throw new SqlFailure(SqlState.BAD_VALUE, "The JSON path does not lead to one scalar");
    }
    return found.get(0).text();
  }

  /** Returns null if ON EMPTY applies. */
  private @Nullable Json structureOf(List<Json> found, JsonPath steps) {
    if (found.isEmpty()) {
      return steps.isPlural() && onEmpty.kind == Fallback.ABSENT ? Json.arrayOf(found) : null;
    }
    boolean single = found.size() == 1 && !found.get(0).isScalar();
    if (steps.isPlural()
        || wrapper == Wrapper.UNCONDITIONAL
        || (wrapper == Wrapper.CONDITIONAL && !single)) {
      return Json.arrayOf(found);
    } else if (!single && !steps.saysLax()) {
      throw new SqlFailure(
          SqlState.BAD_VALUE,
          "The JSON path does not lead to one object or array; use JSON_VALUE, or WITH WRAPPER");
    }
    return single ? found.get(0) : null;
  }
}
