package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a JSON_VALUE, JSON_QUERY or JSON_EXISTS. If there are any, five arguments follow
 * the path: for ON EMPTY and then ON ERROR, a word (ABSENT, ERROR or DEFAULT) and a value of the
 * result's type; and a word for the wrapper.
 */
final class JsonClauses {
  private record Fallback(String kind, @Nullable SqlNode value) {
    static final Fallback ABSENT = new Fallback("ABSENT", null);

    static Fallback of(@Nullable SqlNode value) {
      return new Fallback(value == null ? "ERROR" : "DEFAULT", value);
    }
  }

  private final String function;
  private final SqlParserPos start;
  private @Nullable SqlDataTypeSpec type;
  private @Nullable String wrapper;
  private Fallback onEmpty = Fallback.ABSENT;
  private Fallback onError = Fallback.ABSENT;

  JsonClauses(String function, SqlParserPos start) {
    this.function = function.toUpperCase(Locale.ROOT);
    this.start = start;
  }

  void returning(SqlDataTypeSpec type) {
    require(!isTest(), "RETURNING");
    this.type = type;
  }

  void wrapper(String wrapper) {
    require(function.equals("JSON_QUERY"), "WRAPPER");
    this.wrapper = wrapper;
  }

  /** Here and in {@link #onError}, null stands for ERROR. */
  void onEmpty(@Nullable SqlNode value) {
    require(!isTest(), "ON EMPTY");
    onEmpty = Fallback.of(value);
  }

  void onError(@Nullable SqlNode value) {
    onError = Fallback.of(value);
  }

  private boolean isTest() {
    return function.equals("JSON_EXISTS");
  }

  private void require(boolean allowed, String clause) {
    if (!allowed) {
      throw new SqlFailure(SqlState.SYNTAX, function + " does not take " + clause);
    }
  }

  SqlNode call(List<SqlNode> jsonAndPath, SqlParserPos place) {
    List<SqlNode> arguments = new ArrayList<>(jsonAndPath);
    List<Fallback> fallbacks = List.of(onEmpty, onError);
    if (type != null || wrapper != null || !fallbacks.stream().allMatch(Fallback.ABSENT::equals)) {
      SqlTypeName usual = isTest() ? SqlTypeName.BOOLEAN : SqlTypeName.VARCHAR;
      SqlDataTypeSpec result =
          type != null ? type : new SqlDataTypeSpec(new SqlBasicTypeNameSpec(usual, start), start);
      for (Fallback fallback : fallbacks) {
        SqlNode value = fallback.value != null ? fallback.value : SqlLiteral.createNull(place);
        arguments.add(SqlLiteral.createCharString(fallback.kind, place));
        arguments.add(SqlStdOperatorTable.CAST.createCall(place, value, result));
      }
      arguments.add(SqlLiteral.createCharString(wrapper != null ? wrapper : "WITHOUT", place));
    }
    return Nodes.function(function, arguments, place);
  }
}
