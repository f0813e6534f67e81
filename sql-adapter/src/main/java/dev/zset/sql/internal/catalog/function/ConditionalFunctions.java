package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlCoalesceFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/** The functions that choose among their arguments, and the casts. */
public final class ConditionalFunctions {
  private static final SqlOperator COALESCE = new WholeCoalesce();

  private ConditionalFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("CAST(x AS type)", "Converts a value; also written x::type")
            .validatedAs(SqlStdOperatorTable.CAST),
        define("TRY_CAST(x AS type)", "Converts a value, or gives NULL if it cannot")
            .alias("SAFE_CAST")
            .validatedAs(SqlLibraryOperators.TRY_CAST, SqlLibraryOperators.SAFE_CAST),
        define("CONVERT(x, type)", "The same as CAST").validatedAs(SqlStdOperatorTable.CAST),
        define("COALESCE(x, ...)", "The first value that is not NULL").validatedAs(COALESCE),
        define("IFNULL(x, fallback)", "x, unless it is NULL")
            .alias("NVL")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.size() == 2 ? COALESCE.createCall(place, arguments) : null),
        define("NULLIF(x, y)", "x, or NULL if it equals y").validatedAs(SqlStdOperatorTable.NULLIF),
        define("NVL2(x, then, else)", "Chooses by whether x has a value")
            .rewrittenBy(
                (arguments, place) ->
                    choice(
                        arguments,
                        place,
                        x -> SqlStdOperatorTable.IS_NOT_NULL.createCall(place, x))),
        define("IF(condition, then, else)", "Chooses by a condition")
            .rewrittenBy((arguments, place) -> choice(arguments, place, condition -> condition)),
        define(
                "DECODE(x, match, result, ...[, else])",
                "The result of the first match; NULL matches NULL")
            .rewrittenBy(ConditionalFunctions::decode),
        define("CURRENT_USER", "Empty text: SQL has no users, roles or catalogs here")
            .alias("USER", "CURRENT_ROLE", "CURRENT_CATALOG", "DATABASE")
            .of(List.of(), TEXT, (call, arguments) -> new Constant("")),
        extreme(define("GREATEST(x, ...)", "The greatest value; NULL if any is"), 1),
        extreme(define("LEAST(x, ...)", "The least value; NULL if any is"), -1));
  }

  /** Spells a cast to UUID, which gives the usual text of one. */
  public static SqlNode uuid(SqlNode value, boolean orNull) {
    FunctionDefinition cast =
        FunctionDefinition.internal(orNull ? "TRY_UUID" : "UUID", "CAST(text AS UUID)")
            .of(TEXT, TEXT, text -> uuid(text, orNull))
            .nulls(Overload.Nulls.POSSIBLE);
    return Calls.of(cast, value.getParserPosition(), value);
  }

  private static @Nullable String uuid(String text, boolean orNull) {
    String digits = text.replaceAll("[-{}]", "").toLowerCase(Locale.ROOT);
    if (!digits.matches("[0-9a-f]{32}")) {
      if (orNull) {
        return null;
      }
      throw new SqlFailure(SqlState.BAD_CAST, "Not a UUID: '" + text + "'");
    }
    return digits.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
  }

  private static FunctionDefinition extreme(FunctionDefinition row, int sign) {
    return row.of(
            List.of(ANY),
            ANY,
            (call, arguments) ->
                Strict.all(
                    arguments,
                    values -> {
                      Object best = values[0];
                      for (Object value : values) {
                        best = Integer.signum(Values.compare(value, best)) == sign ? value : best;
                      }
                      return best;
                    }))
        .variadic()
        .monotone();
  }

  private static @Nullable SqlNode choice(
      List<SqlNode> arguments, SqlParserPos place, UnaryOperator<SqlNode> test) {
    return arguments.size() != 3
        ? null
        : SqlCase.createSwitched(
            place,
            null,
            SqlNodeList.of(test.apply(arguments.get(0))),
            SqlNodeList.of(arguments.get(1)),
            arguments.get(2));
  }

  private static @Nullable SqlNode decode(List<SqlNode> arguments, SqlParserPos place) {
    SqlNodeList tests = new SqlNodeList(place);
    SqlNodeList results = new SqlNodeList(place);
    for (int i = 1; i + 1 < arguments.size(); i += 2) {
      tests.add(
          SqlStdOperatorTable.IS_NOT_DISTINCT_FROM.createCall(
              place, SqlNode.clone(arguments.get(0)), arguments.get(i)));
      results.add(arguments.get(i + 1));
    }
    return tests.isEmpty()
        ? null
        : SqlCase.createSwitched(
            place,
            null,
            tests,
            results,
            arguments.size() % 2 == 0 ? arguments.get(arguments.size() - 1) : null);
  }

  /** Calcite would spell COALESCE as a CASE that holds each argument twice, at every level. */
  private static final class WholeCoalesce extends SqlCoalesceFunction {
    /** The check of a whole COALESCE, unlike that of a CASE, keeps dates from timestamps. */
    @Override
    public boolean checkOperandTypes(SqlCallBinding binding, boolean throwOnFailure) {
      List<RelDataType> types = binding.collectOperandTypes();
      return types.stream()
              .allMatch(
                  type ->
                      SqlTypeUtil.isDate(type)
                          || SqlTypeUtil.isTimestamp(type)
                          || SqlTypeUtil.isNull(type))
          || super.checkOperandTypes(binding, throwOnFailure);
    }

    @Override
    public SqlNode rewriteCall(SqlValidator validator, SqlCall call) {
      return call;
    }
  }
}
