package dev.zset.sql.internal.frontend;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.scan.ScanSpec;
import dev.zset.sql.internal.schema.ZsetTable;
import dev.zset.sql.internal.value.SlotType;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;

/**
 * Types each {@code ?} by the value bound to it, not by its context. Otherwise 2.5 would be
 * truncated in {@code rank < ?}.
 */
final class Validator extends SqlValidatorImpl {
  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withConformance(Conformance.INSTANCE)
          .withDefaultNullCollation(NullCollation.LOW)
          .withIdentifierExpansion(true)
          .withTypeCoercionFactory(Coercion::new);

  private final SlotTypes slots;
  private final Set<ScanSpec.NamedSet> tables = new LinkedHashSet<>();

  Validator(SqlValidatorCatalogReader catalog, RelDataTypeFactory types, SlotTypes slots) {
    super(FunctionTable.INSTANCE, catalog, types, CONFIG);
    this.slots = slots;
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    assignBoundType(node);
    if (node.getKind() == SqlKind.PLUS || node.getKind() == SqlKind.MINUS) {
      countDays(scope, (SqlCall) node);
    }
    return super.deriveType(scope, node);
  }

  /** As in H2, a number that is added to a date or timestamp is a number of days. */
  private void countDays(SqlValidatorScope scope, SqlCall sum) {
    if (getValidatedNodeTypeIfKnown(sum) == null
        && SqlTypeUtil.isDatetime(deriveType(scope, sum.operand(0)))
        && SqlTypeUtil.isNumeric(deriveType(scope, sum.operand(1)))) {
      SqlParserPos place = sum.getParserPosition();
      sum.setOperand(
          1,
          SqlStdOperatorTable.INTERVAL.createCall(
              place, sum.operand(1), new SqlIntervalQualifier(TimeUnit.DAY, null, place)));
    }
  }

  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    if (!(node instanceof SqlDynamicParam slot)) {
      super.inferUnknownTypes(inferred, scope, node);
    } else if (!assignBoundType(slot)) {
      boolean open = inferred.equals(unknownType) || SqlTypeUtil.isNull(inferred);
      super.inferUnknownTypes(
          open ? typeFactory.createSqlType(slots.openType()) : inferred, scope, node);
      slots.describe(slot.getIndex(), ResultColumns.typeOf(getValidatedNodeType(node)));
    }
  }

  /** Returns the keys named as tables, even those that planning will find it need not read. */
  Set<ScanSpec.NamedSet> tables() {
    return tables;
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    super.validateNamespace(namespace, targetRowType);
    SqlValidatorTable found = namespace.getTable();
    ZsetTable table = found == null ? null : found.unwrap(ZsetTable.class);
    if (table != null && table.wholeScan().named() != null) {
      tables.add(table.wholeScan().named());
    }
  }

  @Override
  protected RelDataType validateSelectList(
      SqlNodeList items, SqlSelect select, RelDataType targetRowType) {
    markOuterReferences(select);
    return super.validateSelectList(items, select, targetRowType);
  }

  private void markOuterReferences(SqlSelect select) {
    if (isAggregate(select)) {
      OuterReferences.mark(select, requireNonNull(getRawSelectScope(select)));
    }
  }

  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList order = select.getOrderList();
    for (int i = 0; order != null && i < order.size(); i++) {
      order.set(i, ColumnsBeforeAliases.resolve(order.get(i), select, this));
    }
    super.validateOrderList(select);
  }

  @Override
  protected void validateHavingClause(SqlSelect select) {
    markOuterReferences(select);
    SqlNode having = select.getHaving();
    if (having != null) {
      select.setHaving(ColumnsBeforeAliases.resolve(having, select, this));
    }
    super.validateHavingClause(select);
  }

  private boolean assignBoundType(SqlNode node) {
    SlotType type =
        node instanceof SqlDynamicParam slot ? slots.boundType(slot.getIndex()) : SlotType.UNKNOWN;
    if (type == SlotType.UNKNOWN) {
      return false;
    }
    setValidatedNodeType(
        node,
        typeFactory.createSqlType(
            type == SlotType.LIST ? SqlTypeName.ANY : SqlTypeName.valueOf(type.name())));
    return true;
  }
}
