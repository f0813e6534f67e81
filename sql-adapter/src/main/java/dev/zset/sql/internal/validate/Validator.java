package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.Calls;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.catalog.function.TimeOperators;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.Conformance;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.SlotType;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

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

  private static final Set<SqlKind> MEET_AS_DOUBLES =
      Sets.union(
              SqlKind.BINARY_COMPARISON, EnumSet.of(SqlKind.BETWEEN, SqlKind.PLUS, SqlKind.MINUS))
          .immutableCopy();

  private final ParsedStatement statement;
  private final SlotTypes slots;
  private final Cancellation cancellation;
  private final Set<SqlJoin> joins = new LinkedHashSet<>();
  private final Set<SqlNode> setOperations = Sets.newIdentityHashSet();
  private final Set<KeySlot> tables = new LinkedHashSet<>();

  Validator(
      SqlValidatorCatalogReader catalog,
      RelDataTypeFactory types,
      ParsedStatement statement,
      SlotTypes slots,
      Cancellation cancellation) {
    super(OperatorTable.INSTANCE, catalog, types, CONFIG);
    this.statement = statement;
    this.slots = slots;
    this.cancellation = cancellation;
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    cancellation.check();
    assignBoundType(node);
    takeSlotsAsDoubles(scope, node);
    if (getValidatedNodeTypeIfKnown(node) == null) {
      if (node.getKind() == SqlKind.CAST || node.getKind() == SqlKind.SAFE_CAST) {
        return CastResolver.typeOf((SqlCall) node, this, scope);
      }
      QuotedBranches.readInChoice(node, operand -> deriveType(scope, operand));
      MixedComparisons.prepare(node, operand -> deriveType(scope, operand));
      TimeOperators.claim(node, operand -> deriveType(scope, operand));
    }
    RelDataType type = super.deriveType(scope, node);
    if (node.getKind() == SqlKind.BETWEEN) {
      checkComparable(scope, ((SqlCall) node).operand(0), ((SqlCall) node).getOperandList());
    } else if (node instanceof SqlCall in
        && in.getOperator() instanceof SqlInOperator
        && in.operand(1) instanceof SqlNodeList items) {
      checkComparable(scope, in.operand(0), items);
    }
    return type;
  }

  /**
   * Where Calcite finds no type common to three or more operands, it lets them meet as they are.
   */
  private void checkComparable(SqlValidatorScope scope, SqlNode tested, List<SqlNode> others) {
    RelDataType left = deriveType(scope, tested);
    for (SqlNode other : others) {
      RelDataType right = deriveType(scope, other);
      if (SqlTypeUtil.isAtomic(left)
          && SqlTypeUtil.isAtomic(right)
          && left.getFamily() != right.getFamily()) {
        throw CalciteErrors.at(
            other,
            SqlState.SYNTAX,
            "Cannot compare "
                + Casts.nameOf(left)
                + " with "
                + Casts.nameOf(right)
                + "; CAST one to the type of the other",
            statement);
      }
    }
  }

  /** Beside a double every number becomes one, so one plan serves decimals of all sizes. */
  private void takeSlotsAsDoubles(SqlValidatorScope scope, SqlNode node) {
    if (!(node instanceof SqlCall call) || !call.isA(MEET_AS_DOUBLES)) {
      return;
    }
    for (SqlNode operand : call.getOperandList().subList(1, call.operandCount())) {
      if (SqlUtil.isCallTo(operand, TreeRewriter.BOUND)
          && getValidatedNodeTypeIfKnown(operand) == null
          && deriveType(scope, call.operand(0)).getSqlTypeName() == SqlTypeName.DOUBLE) {
        slots.takeAsDouble(((SqlCall) operand).<SqlDynamicParam>operand(0).getIndex());
      }
    }
  }

  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    cancellation.check();
    if (!(node instanceof SqlDynamicParam slot)) {
      takeSlotsAsDoubles(scope, node);
      TimeOperators.claim(node, operand -> deriveType(scope, operand));
      super.inferUnknownTypes(inferred, scope, node);
    } else if (!assignBoundType(slot)) {
      boolean open = inferred.equals(unknownType) || SqlTypeUtil.isNull(inferred);
      super.inferUnknownTypes(
          open ? typeFactory.createSqlType(slots.openType()) : inferred, scope, node);
      slots.describe(slot.getIndex(), ResultColumns.typeOf(getValidatedNodeType(node)));
    }
  }

  void checkCancelled() {
    cancellation.check();
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    cancellation.check();
    if (!(node instanceof SqlOrderBy paged)) {
      return super.performUnconditionalRewrites(node, underFrom);
    }
    // Calcite fails to replace the query under an ORDER BY, which it must if that is no SELECT.
    SqlNode query =
        paged.query.isA(EnumSet.of(SqlKind.ORDER_BY, SqlKind.EXPLICIT_TABLE))
            ? requireNonNull(performUnconditionalRewrites(paged.query, false))
            : paged.query;
    SqlParserPos place = paged.getParserPosition();
    SqlNode merged =
        requireNonNull(
            super.performUnconditionalRewrites(
                new SqlOrderBy(place, query, paged.orderList, null, null), underFrom));
    SqlSelect select = (SqlSelect) (merged instanceof SqlWith with ? with.body : merged);
    select.setOffset(performUnconditionalRewrites(paged.offset, false));
    select.setFetch(performUnconditionalRewrites(paged.fetch, false));
    RowSelection.carryCounts(select);
    return merged;
  }

  @Override
  protected void validateWhereClause(SqlSelect select) {
    super.validateWhereClause(select);
    for (SqlNode count : RowSelection.carriedCounts(select)) {
      SqlNode column =
          OuterReferences.firstOwnColumn(count, requireNonNull(getRawSelectScope(select)));
      if (column != null) {
        throw CalciteErrors.at(
            column,
            SqlState.SYNTAX,
            "LIMIT and OFFSET cannot read a column of their own query; use a sub-query",
            statement);
      }
    }
  }

  @Override
  protected void validateGroupClause(SqlSelect select) {
    SqlNodeList groups = select.getGroup();
    if (groups != null) {
      GroupOrdinals.resolve(groups, select, requireNonNull(getRawSelectScope(select)));
      SqlNodeList resolved =
          new SqlNodeList(
              Lists.transform(
                  groups, group -> extendedExpandGroupBy(group, getGroupScope(select), select)),
              groups.getParserPosition());
      GroupingSets.keepRepeats(groups, resolved);
      int written = resolved.size();
      DependentColumns.addTo(resolved, select, requireNonNull(getRawSelectScope(select)));
      select.setGroupBy(
          new SqlNodeList(
              ImmutableList.copyOf(Iterables.concat(groups, Util.skip(resolved, written))),
              groups.getParserPosition()));
    }
    super.validateGroupClause(select);
  }

  /**
   * Calcite works out whether a column rises anew for each use, in time exponential in the nesting.
   * Only streams need it.
   */
  @Override
  protected SelectNamespace createSelectNamespace(SqlSelect select, SqlNode enclosingNode) {
    return new SelectNamespace(this, select, enclosingNode) {
      @Override
      public SqlMonotonicity getMonotonicity(String column) {
        return SqlMonotonicity.NOT_MONOTONIC;
      }
    };
  }

  /** Returns the keys named as tables, even those that planning will find it need not read. */
  Set<KeySlot> tables() {
    return tables;
  }

  /** USING has to stay until the end of validation, since it also decides what a star selects. */
  @Override
  public SqlNode validate(SqlNode query) {
    SqlNode valid = super.validate(query);
    Map<SqlJoin, SqlNode> conditions = new LinkedHashMap<>();
    joins.forEach(join -> conditions.computeIfAbsent(join, UsingColumns::chainedCondition));
    conditions.forEach(
        (join, condition) -> {
          // A join has no setters, so each part is replaced where it stands among the operands.
          List<SqlNode> parts = join.getOperandList();
          join.setOperand(
              parts.indexOf(join.getConditionTypeNode()),
              JoinConditionType.ON.symbol(condition.getParserPosition()));
          join.setOperand(parts.indexOf(join.getCondition()), condition);
          deriveType(getJoinScope(join), condition);
        });
    return valid;
  }

  /** Calcite drops the frame from {@code OVER (w ROWS 1 PRECEDING)} when it merges in {@code w}. */
  @Override
  public SqlWindow resolveWindow(SqlNode windowOrName, SqlValidatorScope scope) {
    SqlWindow merged = super.resolveWindow(windowOrName, scope);
    SqlWindow own =
        windowOrName instanceof SqlIdentifier name
            ? getWindowByName(name, scope)
            : (SqlWindow) windowOrName;
    if (own.getRefName() == null) {
      return merged;
    }
    SqlParserPos place = own.getParserPosition();
    return SqlWindow.create(
        null,
        null,
        merged.getPartitionList(),
        merged.getOrderList(),
        SqlLiteral.createBoolean(own.isRows(), place),
        own.getLowerBound(),
        own.getUpperBound(),
        null,
        own.getExclude(),
        place);
  }

  /** Calcite would read a column named {@code user} or {@code pi} as the function. */
  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
    return name.isSimple()
            && !name.isComponentQuoted(0)
            && FunctionTable.isKeyword(name.getSimple())
        ? Calls.of(name.getSimple(), name.getParserPosition())
        : null;
  }

  @Override
  protected void validateJoin(SqlJoin join, SqlValidatorScope scope) {
    super.validateJoin(join, scope);
    joins.add(join);
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    cancellation.check();
    SqlNode query = namespace.getNode();
    if (query != null && query.isA(SqlKind.SET_QUERY) && !setOperations.contains(query)) {
      List<SqlNode> branches = new ArrayList<>();
      addBranches(query, branches);
      QuotedBranches.readInSetOperation(branches, this, requireNonNull(scopes.get(query)));
    }
    super.validateNamespace(namespace, targetRowType);
    SqlValidatorTable found = namespace.getTable();
    ZsetTable table = found == null ? null : found.unwrap(ZsetTable.class);
    if (table != null && table.wholeScan().named() != null) {
      tables.add(table.wholeScan().named());
    }
  }

  @Override
  protected void validateValues(SqlCall values, RelDataType target, SqlValidatorScope scope) {
    QuotedBranches.readInValues(values, cell -> deriveType(scope, cell));
    super.validateValues(values, target, scope);
  }

  /** A tree of set operations is read as one, so that its shape decides no type. */
  private void addBranches(SqlNode query, List<SqlNode> branches) {
    if (query.isA(SqlKind.SET_QUERY)) {
      setOperations.add(query);
      ((SqlCall) query).getOperandList().forEach(operand -> addBranches(operand, branches));
    } else {
      branches.add(query);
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
      SqlNode item =
          UsingColumns.resolveInOrder(
              order.get(i), select, requireNonNull(getNamespace(select)).getRowType());
      order.set(i, ColumnsBeforeAliases.resolve(item, select, this));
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
    if (!(node instanceof SqlDynamicParam slot)) {
      return false;
    }
    SlotType type = slots.boundType(slot.getIndex());
    switch (type.kind()) {
      case UNKNOWN -> {
        return false;
      }
      case LIST -> setValidatedNodeType(node, typeFactory.createSqlType(SqlTypeName.ANY));
      case DECIMAL ->
          setValidatedNodeType(
              node, typeFactory.createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale()));
      default ->
          setValidatedNodeType(
              node, typeFactory.createSqlType(SqlTypeName.valueOf(type.kind().name())));
    }
    return true;
  }

  /** Calcite lets PERCENTILE_DISC sort only what can be subtracted, so it is shown a number. */
  @Override
  public void validateAggregateParams(
      SqlCall call,
      @Nullable SqlNode filter,
      @Nullable SqlNodeList distinct,
      @Nullable SqlNodeList order,
      SqlValidatorScope scope) {
    SqlNodeList shown =
        call.getKind() == SqlKind.PERCENTILE_DISC && order != null && order.size() == 1
            ? SqlNodeList.of(
                new InternalFunction("AS_NUMBER", ReturnTypes.DOUBLE)
                    .createCall(order.getParserPosition(), order.get(0)))
            : order;
    super.validateAggregateParams(call, filter, distinct, shown, scope);
  }
}
