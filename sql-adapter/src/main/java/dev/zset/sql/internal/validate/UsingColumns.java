package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the columns that {@code JOIN ... USING} shares, where Calcite does not. Each becomes one
 * side's column if the join's type allows, so that a condition on it can be pushed down.
 */
final class UsingColumns extends SqlShuttle {
  private final SqlJoin from;
  private final List<String> aliases;

  private UsingColumns(SqlJoin from, List<String> aliases) {
    this.aliases = aliases;
    this.from = from;
  }

  /**
   * Calcite calls a bare shared column ambiguous in WHERE (CALCITE-4915), and elsewhere sees only
   * two tables.
   */
  static void resolveIn(SqlSelect select) {
    if (!(select.getFrom() instanceof SqlJoin join)) {
      return;
    }
    UsingColumns resolver = new UsingColumns(join, List.of());
    select.getSelectList().replaceAll(resolver::selectItem);
    select.setWhere(select.getWhere() == null ? null : select.getWhere().accept(resolver));
    select.setGroupBy(
        select.getGroup() == null ? null : (SqlNodeList) select.getGroup().accept(resolver));
    select.setHaving(select.getHaving() == null ? null : select.getHaving().accept(resolver));
  }

  private SqlNode selectItem(SqlNode item) {
    SqlNode resolved = requireNonNull(item.accept(this));
    return item instanceof SqlIdentifier && resolved instanceof SqlCall
        ? SqlStdOperatorTable.AS.createCall(item.getParserPosition(), resolved, item)
        : resolved;
  }

  /** In ORDER BY it calls one ambiguous unless it is selected (CALCITE-4922). */
  static SqlNode resolveInOrder(SqlNode item, SqlSelect select, RelDataType selected) {
    if (!(select.getFrom() instanceof SqlJoin join)) {
      return item;
    }
    return requireNonNull(item.accept(new UsingColumns(join, selected.getFieldNames())));
  }

  /**
   * Returns a chained USING as an ON, or null if there is no need. Calcite would compare with the
   * first table's column, which an outer join before this one may have made NULL.
   */
  static @Nullable SqlNode chainedCondition(SqlJoin join) {
    if (!(join.getLeft() instanceof SqlJoin && join.getCondition() instanceof SqlNodeList using)) {
      return null;
    }
    List<SqlNode> equalities = new ArrayList<>();
    for (SqlNode column : using) {
      SqlNode left = columnOf((SqlIdentifier) column, join.getLeft());
      SqlNode right = columnOf((SqlIdentifier) column, join.getRight());
      if (left == null || right == null) {
        return null;
      }
      equalities.add(
          SqlStdOperatorTable.EQUALS.createCall(column.getParserPosition(), left, right));
    }
    return equalities.stream().reduce(SqlUtil::andExpressions).orElse(null);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.getKind() == SqlKind.AS) {
      call.setOperand(0, call.operand(0).accept(this));
      return call;
    }
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    return name.isSimple() && aliases.stream().noneMatch(name.getSimple()::equalsIgnoreCase)
        ? Objects.requireNonNullElse(shared(name, from), name)
        : name;
  }

  /** Returns what a name stands for if a join shares it, and else null. */
  private static @Nullable SqlNode shared(SqlIdentifier name, SqlNode source) {
    if (!(source instanceof SqlJoin join)) {
      return null;
    }
    if (!(join.getCondition() instanceof SqlNodeList using
        && using.stream()
            .anyMatch(column -> column.toString().equalsIgnoreCase(name.getSimple())))) {
      return shared(name, join.getLeft());
    }
    SqlNode left = columnOf(name, join.getLeft());
    SqlNode right = columnOf(name, join.getRight());
    return switch (join.getJoinType()) {
      case RIGHT -> right;
      case FULL -> left == null || right == null ? null : firstKnown(left, right);
      default -> left;
    };
  }

  /** One flat COALESCE serves a chain of joins, since nested ones would repeat their operands. */
  private static SqlNode firstKnown(SqlNode left, SqlNode right) {
    List<SqlNode> sides =
        new ArrayList<>(left instanceof SqlCall earlier ? earlier.getOperandList() : List.of(left));
    sides.add(right);
    return SqlStdOperatorTable.COALESCE.createCall(right.getParserPosition(), sides);
  }

  private static @Nullable SqlNode columnOf(SqlIdentifier name, SqlNode side) {
    String table = SqlValidatorUtil.alias(side);
    return table == null ? shared(name, side) : name.add(0, table, name.getParserPosition());
  }
}
