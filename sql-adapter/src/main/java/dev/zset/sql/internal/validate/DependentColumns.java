package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Lets a query use the columns that follow from those it groups by. A member has one score, so
 * {@code GROUP BY member} means the same with {@code score} added to it.
 */
final class DependentColumns extends SqlBasicVisitor<@Nullable Void> {
  private final SelectScope scope;
  private final SqlNodeList groups;

  private DependentColumns(SelectScope scope, SqlNodeList groups) {
    this.scope = scope;
    this.groups = groups;
  }

  /** Call it once the GROUP BY's own names, aliases and ordinals have been resolved. */
  static void addTo(SqlNodeList groups, SqlSelect select, SelectScope scope) {
    DependentColumns finder = new DependentColumns(scope, groups);
    Stream.of(
            select.getSelectList(),
            select.getHaving(),
            select.getWindowList(),
            select.getQualify(),
            select.getOrderList())
        .filter(Objects::nonNull)
        .forEach(clause -> clause.accept(finder));
  }

  @Override
  public @Nullable Void visit(SqlCall call) {
    // The arguments of a window function are read after grouping, and an aggregate's before.
    if (call.getKind() == SqlKind.OVER) {
      call.<SqlCall>operand(0).getOperandList().forEach(argument -> argument.accept(this));
      return call.operand(1).accept(this);
    }
    boolean aggregated =
        call.getOperator().isAggregator()
            || call.isA(EnumSet.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP));
    return aggregated ? null : super.visit(call);
  }

  @Override
  public @Nullable Void visit(SqlIdentifier name) {
    String column = Util.last(name.names);
    for (Source source : Source.of(name, scope)) {
      TableKind kind = source.kind();
      if (kind != null
          && !kind.primaryKey().isEmpty()
          && kind.primaryKey().stream().allMatch(part -> isGrouped(source, part))) {
        for (TableColumn dependent : kind.columns()) {
          if ((name.isStar() || dependent.name().equalsIgnoreCase(column))
              && !isGrouped(source, dependent)) {
            groups.add(source.column(dependent.name(), name.getParserPosition()));
          }
        }
      }
    }
    return null;
  }

  private boolean isGrouped(Source source, TableColumn column) {
    return groups.stream()
        .anyMatch(
            group ->
                group instanceof SqlIdentifier name
                    && name.names.equals(List.of(source.alias(), column.name())));
  }
}
