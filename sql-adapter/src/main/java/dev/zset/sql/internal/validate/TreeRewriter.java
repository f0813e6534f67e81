package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.catalog.function.HeldValues;
import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.catalog.function.IntervalFields;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.value.SlotType;
import dev.zset.store.internal.Cancellation;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Prepares a parse tree for validation. */
final class TreeRewriter extends SqlShuttle {
  /** Wraps a bound slot, since Calcite refuses to coerce a bare one. It converts to its operand. */
  static final SqlOperator BOUND = new InternalFunction("BOUND", ReturnTypes.ARG0);

  /**
   * Wraps a window call. Calcite overlooks many ways for one to be NULL, such as an empty frame.
   */
  static final SqlOperator NULLABLE =
      new InternalFunction("NULLABLE", ReturnTypes.ARG0_FORCE_NULLABLE);

  private static final Pattern NEVER_NULL_IN_A_WINDOW =
      Pattern.compile("(?i)COUNT|(DENSE_|PERCENT_)?RANK|ROW_NUMBER|CUME_DIST|NTILE");

  private static final Set<SqlKind> DIRECTIONS =
      EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private final SlotTypes slots;
  private final boolean write;
  private final Cancellation cancellation;

  TreeRewriter(SlotTypes slots, boolean write, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.write = write;
    this.slots = slots;
  }

  /** A bound NULL has no type to validate with, just like the literal. */
  @Override
  public SqlNode visit(SqlDynamicParam slot) {
    return switch (slots.boundType(slot.getIndex()).kind()) {
      case NULL -> SqlLiteral.createNull(slot.getParserPosition());
      case LIST, UNKNOWN -> slot;
      default -> BOUND.createCall(slot.getParserPosition(), slot);
    };
  }

  @Override
  public SqlNode visit(SqlLiteral literal) {
    return TimeLiterals.resolve(literal);
  }

  @Override
  public SqlNode visit(SqlCall original) {
    cancellation.check();
    SqlNode respelled = AggregateForms.respell(original);
    if (respelled != null) {
      return requireNonNull(respelled.accept(this));
    }
    AggregateForms.placeNulls(original);
    prepare(original);
    SqlIntervalQualifier castFrom = IntervalFields.castFrom(original);

    SqlCall call = (SqlCall) requireNonNull(super.visit(original));
    SqlParserPos place = call.getParserPosition();
    if (original instanceof SqlOrderBy page) {
      slots.expect(page.offset, ColumnType.BIGINT);
      slots.expect(page.fetch, ColumnType.BIGINT);
      // Plain counts stay bare, and are checked when the statement runs.
      SqlCall counts = RowSelection.arePlain(page.offset, page.fetch) ? page : call;
      return new SqlOrderBy(
          place,
          call.operand(0),
          call.operand(1),
          counts.getOperandList().get(2),
          counts.getOperandList().get(3));
    } else if (call.isA(EnumSet.of(SqlKind.IN, SqlKind.NOT_IN))
        && !isRow(call.operand(0))
        && call.operand(1) instanceof SqlNodeList items
        && (isListSlot(items) || items.stream().allMatch(TreeRewriter::isPlainLiteral))) {
      SqlNode list =
          isListSlot(items) ? items.get(0) : Predicates.LIST_OF.createCall(place, items.getList());
      SqlCall in = Predicates.IN_LIST.createCall(place, call.operand(0), list);
      return call.getKind() == SqlKind.IN ? in : SqlStdOperatorTable.NOT.createCall(place, in);
    } else if (castFrom != null) {
      return CastResolver.ofInterval(call, castFrom);
    } else if (RowComparison.isOne(call)) {
      return RowComparison.spellOut(call);
    } else if (call.getKind() == SqlKind.OVER && call.operand(0) instanceof SqlCall function) {
      boolean neverNull =
          NEVER_NULL_IN_A_WINDOW.matcher(function.getOperator().getName()).matches();
      return neverNull ? call : NULLABLE.createCall(place, call);
    }
    return HeldValues.evaluatingOnce(CallResolver.resolve(call));
  }

  /** Makes the changes that are made in place, before a call's operands are visited. */
  private void prepare(SqlCall call) {
    if (call instanceof SqlOrderBy sorted) {
      keepConstants(sorted.orderList);
    } else if (call instanceof SqlSelect select) {
      keepConstants(select.getGroup());
      ResultColumns.nameItems(select);
      TableNames.dropDual(select);
      SeriesTables.resolveIn(select);
      UsingColumns.resolveIn(select);
    } else if (call instanceof SqlWith with) {
      TableNames.matchCtesInAnyCase(with);
    } else if (call instanceof SqlWindow || call.getKind() == SqlKind.OVER) {
      // Calcite matches a window's name in its exact letter case only.
      for (SqlNode operand : call.getOperandList().subList(call instanceof SqlWindow ? 0 : 1, 2)) {
        if (operand instanceof SqlIdentifier name) {
          name.setNames(List.of(name.getSimple().toLowerCase(Locale.ROOT)), null);
        }
      }
    } else if (write
        && call.getKind() == SqlKind.CAST
        && call.operand(1) instanceof SqlDataTypeSpec type
        && type.getTypeName().toString().matches("DOUBLE|REAL")
        && !SqlUtil.isNull(call.operand(0))) {
      call.setOperand(
          0,
          ExpressionCompiler.MAY_ROUND.createCall(
              call.getParserPosition(), call.<SqlNode>operand(0)));
    }
  }

  /** Calcite would cut a number such as 2.5 down to an int, and take that for a position. */
  private static void keepConstants(@Nullable SqlNodeList keys) {
    for (int i = 0; keys != null && i < keys.size(); i++) {
      keys.set(i, keepConstant(keys.get(i)));
    }
  }

  private static SqlNode keepConstant(SqlNode key) {
    if (key instanceof SqlCall call && call.isA(DIRECTIONS)) {
      call.setOperand(0, keepConstant(call.operand(0)));
    }
    return key instanceof SqlNumericLiteral number
            && !(number.isExact() && Ints.tryParse(number.toValue()) != null)
        ? BOUND.createCall(key.getParserPosition(), key)
        : key;
  }

  /** A list of these means the same whether it was lifted or not, since both are one value. */
  private static boolean isPlainLiteral(SqlNode node) {
    return node instanceof SqlNumericLiteral
        || node instanceof SqlCharStringLiteral
        || SqlUtil.isNullLiteral(node, false);
  }

  private boolean isListSlot(SqlNodeList list) {
    return list.size() == 1
        && list.get(0) instanceof SqlDynamicParam slot
        && slots.boundType(slot.getIndex()).kind() == SlotType.Kind.LIST;
  }

  private static boolean isRow(SqlNode node) {
    return node.getKind() == SqlKind.ROW;
  }
}
