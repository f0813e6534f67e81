package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;

/** Gathers a query's TOP, LIMIT, OFFSET and FETCH, which may come in any order but only once. */
public final class PagingClauses {
  /** Marks a count of rows with two flags: PERCENT, and WITH TIES. */
  public static final SqlOperator QUALIFIED_COUNT =
      new SqlInternalOperator("FETCH", SqlKind.OTHER) {
        @Override
        public SqlSyntax getSyntax() {
          return SqlSyntax.FUNCTION;
        }
      };

  /**
   * Marks a key of DISTINCT ON. It follows the sort keys, since names and ordinals mean in it what
   * they do in them, and has the kind of a sort modifier so that Calcite looks through it.
   */
  public static final SqlOperator DISTINCT_ON =
      new SqlInternalOperator(
          "DISTINCT_ON", SqlKind.NULLS_LAST, 2, true, ReturnTypes.ARG0, null, OperandTypes.ANY) {
        @Override
        public SqlSyntax getSyntax() {
          return SqlSyntax.FUNCTION;
        }
      };

  private final SqlNode query;
  private final List<SqlNode> distinctOn = new ArrayList<>();
  private @Nullable SqlNode offset;
  private @Nullable SqlNode fetch;

  PagingClauses(SqlNode query) {
    this.query = query;
    if ((query instanceof SqlWith with ? with.body : query) instanceof SqlSelect select) {
      fetch = select.getFetch();
      select.setFetch(null);
      distinctOn.addAll(Objects.requireNonNullElse(select.getOrderList(), SqlNodeList.EMPTY));
      select.setOrderBy(null);
    }
  }

  static void markDistinctOn(SqlNodeList keys) {
    keys.replaceAll(key -> Nodes.call(DISTINCT_ON, key));
  }

  static SqlNode fetch(SqlNode count, boolean percent, boolean ties) {
    SqlParserPos place = count.getParserPosition();
    return percent || ties
        ? QUALIFIED_COUNT.createCall(
            place,
            count,
            SqlLiteral.createBoolean(percent, place),
            SqlLiteral.createBoolean(ties, place))
        : count;
  }

  void setOffset(SqlNode count) {
    offset = once(offset, count, "OFFSET");
  }

  void setFetch(SqlNode count) {
    fetch = once(fetch, count, "of TOP, LIMIT and FETCH");
  }

  private static SqlNode once(@Nullable SqlNode earlier, SqlNode count, String clause) {
    if (earlier != null) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "A query has at most one " + clause, count.getParserPosition());
    }
    return count;
  }

  SqlNode toQuery(SqlNodeList order, SqlParserPos end) {
    if (order.isEmpty() && distinctOn.isEmpty() && offset == null && fetch == null) {
      return query;
    }
    Nodes.checkContext(query, true, false);
    if (order.isEmpty()
        && fetch instanceof SqlCall count
        && count.getOperator().equals(QUALIFIED_COUNT)
        && count.<SqlLiteral>operand(2).booleanValue()) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "WITH TIES needs an ORDER BY", count.getParserPosition());
    }
    SqlNodeList keys = new SqlNodeList(order, order.getParserPosition());
    keys.addAll(distinctOn);
    return new SqlOrderBy(query.getParserPosition().plus(end), query, keys, offset, fetch);
  }
}
