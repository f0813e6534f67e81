package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.util.SqlVisitor;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.jspecify.annotations.Nullable;

/**
 * Lets a grouped sub-query use its outer row, as in {@code (SELECT MAX(b.score) - a.score FROM b)}.
 * Such a value is the same for every group, but Calcite takes it for a column that is not grouped.
 */
final class OuterReferences extends SqlShuttle {
  /** Hides its operand from the check for ungrouped columns, and converts to that operand. */
  static final SqlOperator OUTER =
      new InternalFunction("OUTER_VALUE", ReturnTypes.ARG0) {
        @Override
        public <R> void acceptCall(
            SqlVisitor<R> visitor,
            SqlCall call,
            boolean onlyExpressions,
            SqlBasicVisitor.ArgHandler<R> handler) {
          if (visitor instanceof SqlShuttle) {
            super.acceptCall(visitor, call, onlyExpressions, handler);
          }
        }
      };

  private final SelectScope scope;

  private OuterReferences(SelectScope scope) {
    this.scope = scope;
  }

  static void mark(SqlSelect select, SelectScope scope) {
    OuterReferences marker = new OuterReferences(scope);
    select.getSelectList().replaceAll(item -> item.accept(marker));
    SqlNode having = select.getHaving();
    if (having != null) {
      select.setHaving(having.accept(marker));
    }
  }

  /**
   * Returns a column of the scope's own tables that a validated expression reads outside
   * sub-queries, if there is one.
   */
  static @Nullable SqlNode firstOwnColumn(@Nullable SqlNode expression, SelectScope scope) {
    if (expression instanceof SqlIdentifier name) {
      return new OuterReferences(scope).visit(name) instanceof SqlCall ? null : name;
    }
    List<SqlNode> parts =
        expression instanceof SqlNodeList list
            ? list
            : expression instanceof SqlCall call && !call.isA(SqlKind.QUERY)
                ? call.getOperandList()
                : List.of();
    return parts.stream()
        .map(part -> firstOwnColumn(part, scope))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.getKind() == SqlKind.AS) {
      call.setOperand(0, call.operand(0).accept(this));
      return call;
    }
    return call.isA(SqlKind.QUERY)
            || call.getOperator().isAggregator()
            || call.getOperator().equals(OUTER)
        ? call
        : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    try {
      SqlValidatorNamespace table = name.isStar() ? null : scope.fullyQualify(name).namespace;
      return table == null || scope.getChildren().contains(table)
          ? name
          : OUTER.createCall(name.getParserPosition(), name);
    } catch (CalciteContextException noSuchColumn) {
      return name;
    }
  }
}
