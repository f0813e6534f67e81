package dev.zset.sql.internal.parse;

import java.util.List;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Makes the parts of the queries that other syntax stands for. */
public final class Queries {
  private Queries() {}

  public static SqlSelect select(
      List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode where, SqlParserPos place) {
    return new SqlSelect(
        place,
        null,
        new SqlNodeList(items, place),
        from,
        where,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** {@code on} is null for a cross join. */
  public static SqlJoin join(SqlNode left, JoinType type, SqlNode right, @Nullable SqlNode on) {
    SqlParserPos place = right.getParserPosition();
    return new SqlJoin(
        place,
        left,
        SqlLiteral.createBoolean(false, place),
        type.symbol(place),
        right,
        (on == null ? JoinConditionType.NONE : JoinConditionType.ON).symbol(place),
        on);
  }
}
