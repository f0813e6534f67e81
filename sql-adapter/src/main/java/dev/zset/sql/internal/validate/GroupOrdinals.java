package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.parse.RowValues;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SelectScope;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the positions in GROUP BY that Calcite gets wrong. It counts the star of {@code SELECT
 * t.*, COUNT(*)} as one item, and takes the numbers of {@code ROLLUP ((1, 2), 3)} for constants.
 */
final class GroupOrdinals {
  private static final Set<SqlKind> GROUPINGS =
      EnumSet.of(
          SqlKind.ROLLUP,
          SqlKind.CUBE,
          SqlKind.GROUPING_SETS,
          SqlKind.GROUP_BY_DISTINCT,
          SqlKind.ROW);

  private GroupOrdinals() {}

  static void resolve(SqlNodeList groups, SqlSelect select, SelectScope scope) {
    boolean inSets = groups.stream().anyMatch(group -> group.isA(GROUPINGS));
    if (!inSets
        && select.getSelectList().stream()
            .noneMatch(item -> item instanceof SqlIdentifier name && name.isStar())) {
      return;
    }
    List<SqlNode> items = new ArrayList<>();
    for (SqlNode item : select.getSelectList()) {
      if (!(item instanceof SqlIdentifier star && star.isStar())) {
        items.add(item);
      } else if (star.names.size() > 1 || !sharesColumns(select.getFrom())) {
        items.addAll(columnsOf(star, scope));
      } else {
        return;
      }
    }
    if (inSets) {
      // Calcite forgets that a star's columns become NULL in a subtotal.
      select.getSelectList().clear();
      select.getSelectList().addAll(items);
    }
    List<SqlNode> values = items.stream().map(SqlUtil::stripAs).toList();
    groups.replaceAll(group -> resolve(group, values));
  }

  private static SqlNode resolve(SqlNode group, List<SqlNode> items) {
    if (group instanceof SqlCall call && call.isA(GROUPINGS)) {
      return call.getOperator()
          .createCall(
              call.getParserPosition(),
              call.getOperandList().stream().map(inner -> resolve(inner, items)).toList());
    }
    return group instanceof SqlNumericLiteral number
            && number.isInteger()
            && number.longValue(false) >= 1
            && number.longValue(false) <= items.size()
            && !(items.get(number.intValue(false) - 1) instanceof SqlLiteral)
        ? RowValues.copy(items.get(number.intValue(false) - 1))
        : group;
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
