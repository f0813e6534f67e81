package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.parse.RowValues;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SelectScope;
import org.jspecify.annotations.Nullable;

/**
 * Resolves {@code SELECT t.*, COUNT(*) ... GROUP BY 1, 2}, where Calcite counts a star as one item.
 */
final class GroupOrdinals {
  private GroupOrdinals() {}

  static void resolve(SqlNodeList groups, SqlSelect select, SelectScope scope) {
    if (select.getSelectList().stream()
        .noneMatch(item -> item instanceof SqlIdentifier name && name.isStar())) {
      return;
    }
    List<SqlNode> items = new ArrayList<>();
    for (SqlNode item : select.getSelectList()) {
      if (!(item instanceof SqlIdentifier star && star.isStar())) {
        items.add(SqlUtil.stripAs(item));
      } else if (star.names.size() > 1 || !sharesColumns(select.getFrom())) {
        items.addAll(columnsOf(star, scope));
      } else {
        return;
      }
    }
    groups.replaceAll(
        group ->
            group instanceof SqlNumericLiteral number
                    && number.isInteger()
                    && number.longValue(false) >= 1
                    && number.longValue(false) <= items.size()
                    && !(items.get(number.intValue(false) - 1) instanceof SqlLiteral)
                ? RowValues.copy(items.get(number.intValue(false) - 1))
                : group);
  }

  private static List<SqlNode> columnsOf(SqlIdentifier star, SelectScope scope) {
    List<SqlNode> columns = new ArrayList<>();
    for (Source source : Source.of(star, scope)) {
      source
          .rows()
          .getRowType()
          .getFieldNames()
          .forEach(name -> columns.add(source.column(name, star.getParserPosition())));
    }
    return columns;
  }

  /** Such a join lists its shared columns first, and once. */
  private static boolean sharesColumns(@Nullable SqlNode from) {
    return from instanceof SqlJoin join
        && (join.isNatural()
            || join.getCondition() instanceof SqlNodeList
            || sharesColumns(join.getLeft())
            || sharesColumns(join.getRight()));
  }
}
