package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlState;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Gathers a query's TOP, LIMIT, OFFSET and FETCH, which may come in any order but only once. */
final class PagingClauses {
  private final SqlNode query;
  private @Nullable SqlNode offset;
  private @Nullable SqlNode fetch;

  PagingClauses(SqlNode query) {
    this.query = query;
    if ((query instanceof SqlWith with ? with.body : query) instanceof SqlSelect select) {
      fetch = select.getFetch();
      select.setFetch(null);
    }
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
    if (order.isEmpty() && offset == null && fetch == null) {
      return query;
    }
    Nodes.checkContext(query, true, false);
    return new SqlOrderBy(query.getParserPosition().plus(end), query, order, offset, fetch);
  }
}
