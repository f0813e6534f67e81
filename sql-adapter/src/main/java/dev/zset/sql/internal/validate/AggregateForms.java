package dev.zset.sql.internal.validate;

import static org.apache.calcite.sql.fun.SqlStdOperatorTable.AND;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.COUNT;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NOT_NULL;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NULL;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.OR;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.PLUS;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.aggregate.OrderedSet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Spells the calls of aggregates that Calcite does not take in terms that it does: FILTER or WITHIN
 * GROUP before OVER, MODE() WITHIN GROUP, and the rank that a row would have if it were added.
 */
final class AggregateForms {
  private static final Set<String> RANKS =
      Set.of("RANK", "DENSE_RANK", "PERCENT_RANK", "CUME_DIST");
  private static final Set<String> TEST_THEIR_SECOND =
      Set.of("ARG_MIN", "ARG_MAX", "MIN_BY", "MAX_BY");

  private final SqlParserPos place;
  private SqlCall function;
  private @Nullable SqlNode window;
  private @Nullable SqlNode filter;
  private @Nullable SqlNodeList order;

  private record SortKey(SqlNode value, boolean descending, boolean nullsFirst) {
    static SortKey of(SqlNode item) {
      boolean explicit =
          item.getKind() == SqlKind.NULLS_FIRST || item.getKind() == SqlKind.NULLS_LAST;
      SqlNode key = explicit ? ((SqlCall) item).operand(0) : item;
      boolean descending = key.getKind() == SqlKind.DESCENDING;
      return new SortKey(
          descending ? ((SqlCall) key).operand(0) : key,
          descending,
          explicit ? item.getKind() == SqlKind.NULLS_FIRST : !descending);
    }
  }

  private AggregateForms(SqlCall call) {
    place = call.getParserPosition();
    function = call;
    window = peel(SqlKind.OVER);
    filter = peel(SqlKind.FILTER);
    order = (SqlNodeList) peel(SqlKind.WITHIN_GROUP);
  }

  private @Nullable SqlNode peel(SqlKind kind) {
    if (function.getKind() != kind || !(function.operand(0) instanceof SqlCall inner)) {
      return null;
    }
    SqlNode clause = function.operand(1);
    function = inner;
    return clause;
  }

  /**
   * Says where NULLs go in an aggregate's ORDER BY. Calcite would take them to be highest there.
   */
  static void placeNulls(SqlCall call) {
    boolean ordered =
        call.isA(EnumSet.of(SqlKind.WITHIN_GROUP, SqlKind.STRING_AGG, SqlKind.GROUP_CONCAT));
    for (SqlNode operand : ordered ? call.getOperandList() : List.<SqlNode>of()) {
      if (operand instanceof SqlNodeList keys
          && !(call.operand(0) instanceof SqlCall inner
              && inner
                  .getOperator()
                  .getName()
                  .toUpperCase(Locale.ROOT)
                  .startsWith("PERCENTILE_"))) {
        for (int i = 0; i < keys.size(); i++) {
          SqlNode key = keys.get(i);
          if (key.getKind() != SqlKind.NULLS_FIRST && key.getKind() != SqlKind.NULLS_LAST) {
            keys.set(
                i,
                (SortKey.of(key).nullsFirst
                        ? SqlStdOperatorTable.NULLS_FIRST
                        : SqlStdOperatorTable.NULLS_LAST)
                    .createCall(key.getParserPosition(), key));
          }
        }
      }
    }
  }

  /** Returns the other spelling, which needs no further one, or null if the call needs none. */
  static @Nullable SqlNode respell(SqlCall call) {
    return call.isA(EnumSet.of(SqlKind.OVER, SqlKind.FILTER, SqlKind.WITHIN_GROUP))
        ? new AggregateForms(call).respell()
        : null;
  }

  private @Nullable SqlNode respell() {
    String name = function.getOperator().getName().toUpperCase(Locale.ROOT);
    List<SortKey> keys = order == null ? List.of() : order.stream().map(SortKey::of).toList();
    if (RANKS.contains(name) && !keys.isEmpty()) {
      return hypotheticalRank(name, keys);
    }
    boolean isMode = name.equals("MODE") && function.operandCount() == 0;
    if (!keys.isEmpty()
        && (isMode
            || ((window != null || filter != null)
                && name.startsWith("PERCENTILE_")
                && function.operandCount() == 1))) {
      if (keys.size() > 1) {
        throw refusal(name + " takes one expression in WITHIN GROUP (ORDER BY ...)");
      }
      List<SqlNode> arguments = new ArrayList<>(function.getOperandList());
      arguments.add(0, keys.get(0).value);
      return withClauses(
          OrderedSet.valueOf(name).function(keys.get(0).descending).createCall(place, arguments),
          name);
    } else if (!keys.isEmpty() && window != null) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED,
          name + " takes no WITHIN GROUP before OVER; put the ORDER BY in the window");
    }
    if (name.equals("COUNTIF") && window != null && function.operandCount() == 1) {
      return count(onlyIf(function.operand(0), one()));
    }
    return window != null && filter != null ? withClauses(function, name) : null;
  }

  /** In a window, FILTER becomes a NULL for the argument by which the function skips rows. */
  private SqlNode withClauses(SqlCall call, String name) {
    if (window == null) {
      return filter == null ? call : call(SqlStdOperatorTable.FILTER, call, filter);
    } else if (filter == null) {
      return call(SqlStdOperatorTable.OVER, call, window);
    }
    int tested = TEST_THEIR_SECOND.contains(name) ? 1 : 0;
    if (call.operandCount() <= tested
        || !(call.getOperator() instanceof SqlFunction)
        || name.matches("LAG|LEAD|NTILE|.*_VALUE(?<!ANY_VALUE)")) {
      throw refusal("FILTER can only follow an aggregate function, which " + name + " is not");
    }
    List<SqlNode> arguments = new ArrayList<>(call.getOperandList());
    SqlNode value = arguments.get(tested);
    arguments.set(
        tested, onlyIf(filter, value instanceof SqlIdentifier all && all.isStar() ? one() : value));
    return call(
        SqlStdOperatorTable.OVER,
        call.getOperator().createCall(call.getFunctionQuantifier(), place, arguments),
        window);
  }

  private SqlNode hypotheticalRank(String name, List<SortKey> keys) {
    if (function.operandCount() != keys.size()) {
      throw refusal(
          name + " takes one argument for each expression in WITHIN GROUP (ORDER BY ...)");
    }
    SqlNode ahead = onlyIf(precedes(keys, 0, name.equals("CUME_DIST")), one());
    if (name.equals("DENSE_RANK")) {
      // COUNT skips NULLs, and a row of NULLs is none.
      SqlNode row =
          SqlStdOperatorTable.ROW.createCall(place, keys.stream().map(SortKey::value).toList());
      return call(
          PLUS,
          withClauses(
              COUNT.createCall(SqlSelectKeyword.DISTINCT.symbol(place), place, ahead, row),
              "COUNT"),
          one());
    }
    SqlNode rank = call(PLUS, count(ahead), one());
    return switch (name) {
      case "RANK" -> rank;
      case "CUME_DIST" -> quotient(rank, call(PLUS, count(one()), one()));
      default ->
          quotient(
              count(ahead),
              SqlCase.createSwitched(
                  place,
                  count(one()),
                  SqlNodeList.of(SqlLiteral.createExactNumeric("0", place)),
                  SqlNodeList.of(one()),
                  count(one())));
    };
  }

  /** Whether a row sorts before the function's arguments, by the keys from one on. */
  private SqlNode precedes(List<SortKey> keys, int index, boolean orTies) {
    if (index == keys.size()) {
      return SqlLiteral.createBoolean(orTies, place);
    }
    SortKey key = keys.get(index);
    SqlNode given = function.operand(index);
    SqlNode byValue =
        call(
            key.descending ? SqlStdOperatorTable.GREATER_THAN : SqlStdOperatorTable.LESS_THAN,
            key.value,
            given);
    SqlNode byNull =
        call(
            AND,
            call(key.nullsFirst ? IS_NULL : IS_NOT_NULL, key.value),
            call(key.nullsFirst ? IS_NOT_NULL : IS_NULL, given));
    SqlNode tied =
        call(
            OR,
            call(SqlStdOperatorTable.EQUALS, key.value, given),
            call(AND, call(IS_NULL, key.value), call(IS_NULL, given)));
    return call(OR, call(OR, byValue, byNull), call(AND, tied, precedes(keys, index + 1, orTies)));
  }

  private SqlNode count(SqlNode value) {
    return withClauses(call(COUNT, value), "COUNT");
  }

  private SqlNode quotient(SqlNode dividend, SqlNode divisor) {
    SqlNode type = new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.DOUBLE, place), place);
    return call(
        SqlStdOperatorTable.DIVIDE, call(SqlStdOperatorTable.CAST, dividend, type), divisor);
  }

  private SqlNode onlyIf(SqlNode condition, SqlNode value) {
    return SqlCase.createSwitched(
        place, null, SqlNodeList.of(condition), SqlNodeList.of(value), null);
  }

  private SqlNode one() {
    return SqlLiteral.createExactNumeric("1", place);
  }

  private SqlCall call(SqlOperator operator, SqlNode... operands) {
    return operator.createCall(place, operands);
  }

  private SqlFailure refusal(String message) {
    return new SqlFailure(SqlState.SYNTAX, message);
  }
}
