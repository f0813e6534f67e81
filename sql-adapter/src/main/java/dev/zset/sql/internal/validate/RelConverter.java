package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.parse.PagingClauses;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Calcite's conversion to relational algebra, with our own for VALUES and for choosing rows. */
final class RelConverter extends SqlToRelConverter {
  private final Validator scopes;

  private final IdentityHashMap<SqlWithItem, Object> sharedRows = new IdentityHashMap<>();

  /** The keys of each DISTINCT ON, from when its sort keys are gathered until it is sorted. */
  private final IdentityHashMap<SqlSelect, List<RelFieldCollation>> distinctKeys =
      new IdentityHashMap<>();

  RelConverter(
      Validator validator,
      Prepare.CatalogReader catalog,
      RelOptCluster cluster,
      SqlRexConvertletTable convertlets,
      Config config) {
    super(null, validator, catalog, cluster, convertlets, config);
    this.scopes = validator;
  }

  @Override
  public RelNode convertValues(SqlCall values, @Nullable RelDataType targetRowType) {
    return values.operandCount() == 1
        ? super.convertValues(values, targetRowType)
        : rowsOf(values, scopes.getOverScope(values));
  }

  @Override
  protected void convertFrom(
      Blackboard bb, @Nullable SqlNode from, @Nullable List<String> fieldNames) {
    if (from instanceof SqlCall values
        && values.getKind() == SqlKind.VALUES
        && values.operandCount() > 1) {
      RelBuilder rel = newBuilder().push(rowsOf(values, bb.scope));
      bb.setRoot((fieldNames == null ? rel : rel.rename(fieldNames)).build(), true);
    } else if (from instanceof SqlWithItem item && SharedRows.isVolatile(item)) {
      RelNode rows = convertQueryRecursive(item.query, false, null).project();
      bb.setRoot(
          SharedRows.of(item, rows, sharedRows.computeIfAbsent(item, unused -> new Object())),
          true);
    } else {
      super.convertFrom(bb, from, fieldNames);
    }
  }

  private RelNode rowsOf(SqlCall values, SqlValidatorScope scope) {
    RelDataType type =
        SqlTypeUtil.promoteToRowType(typeFactory, scopes.getValidatedNodeType(values), null);
    List<List<RexNode>> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      rows.add(
          ((SqlCall) row)
              .getOperandList().stream().map(cell -> convertRowless(cell, scope)).toList());
    }
    return ValueRows.of(newBuilder(), type, rows);
  }

  /** Converts an expression that reads no row of its own query. */
  private RexNode convertRowless(SqlNode expression, SqlValidatorScope scope) {
    scopes.checkCancelled();
    return createBlackboard(scope, null, false).convertExpression(expression);
  }

  /** Calcite prepares an IN list ahead of its expression, but only where there are rows to read. */
  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard bb) {
    if (bb.root == null
        && node.isA(EnumSet.of(SqlKind.IN, SqlKind.NOT_IN))
        && ((SqlCall) node).operand(1) instanceof SqlNodeList items) {
      RelBuilder rel = newBuilder();
      RexNode tested = bb.convertExpression(((SqlCall) node).operand(0));
      RexNode found =
          rel.or(
              items.stream().map(item -> rel.equals(tested, bb.convertExpression(item))).toList());
      return node.getKind() == SqlKind.IN ? found : rel.not(found);
    }
    return null;
  }

  @Override
  protected void gatherOrderExprs(
      Blackboard bb,
      SqlSelect select,
      @Nullable SqlNodeList orderList,
      List<SqlNode> extraColumns,
      List<RelFieldCollation> order) {
    scopes.checkCancelled();
    super.gatherOrderExprs(bb, select, orderList, extraColumns, order);
    long count =
        orderList == null
            ? 0
            : orderList.stream()
                .filter(key -> SqlUtil.isCallTo(key, PagingClauses.DISTINCT_ON))
                .count();
    if (count > 0) {
      List<RelFieldCollation> keys = order.subList(order.size() - (int) count, order.size());
      distinctKeys.put(select, List.copyOf(keys));
      // With no ORDER BY the keys stay as one, as in PostgreSQL: Calcite expects to find a sort.
      if (order.size() > count) {
        keys.clear();
      }
    }
  }

  @Override
  protected void convertOrder(
      SqlSelect select,
      Blackboard bb,
      RelCollation order,
      List<SqlNode> extraColumns,
      @Nullable SqlNode offset,
      @Nullable SqlNode fetch) {
    List<RelFieldCollation> distinctOn = distinctKeys.remove(select);
    SqlCall carrier =
        RowSelection.carriedCounts(select).isEmpty() ? null : (SqlCall) select.getWhere();
    if (distinctOn == null && carrier == null) {
      super.convertOrder(select, bb, order, extraColumns, offset, fetch);
      return;
    }
    RelBuilder rel = newBuilder().push(requireNonNull(bb.root));
    RowSelection rows = new RowSelection(rel, order.getFieldCollations());
    if (distinctOn != null) {
      rows.keepFirstOfEach(distinctOn);
    }
    if (carrier != null) {
      rows.keepPage(carrier, count -> convertRowless(count, scopes.getWhereScope(select)));
    } else if (!order.getFieldCollations().isEmpty() || offset != null || fetch != null) {
      rel.push(
          LogicalSort.create(
              rel.build(),
              order,
              offset == null ? null : convertExpression(offset),
              fetch == null ? null : convertExpression(fetch)));
    }
    bb.setRoot(rel.project(Util.skipLast(rel.fields(), extraColumns.size())).build(), false);
  }

  private RelBuilder newBuilder() {
    return QueryTranslator.REL_BUILDER
        .create(cluster, null)
        .transform(config -> config.withBloat(-1));
  }
}
