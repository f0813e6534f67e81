package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.ARRAY;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;
import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.ArrayText;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.ValueList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;

/** {@code x = ANY (array)} and its kin, where the array may be quoted: <code>'{a,b}'</code>. */
public final class Quantifiers {
  /** Makes a {@link ValueList}. Text that is no array is one value, as in H2. */
  private static final FunctionDefinition ELEMENTS =
      FunctionDefinition.internal("ELEMENTS", "x = ANY (array or query)")
          .of(List.of(TEXT), ANY, Quantifiers::elements)
          .nulls(Overload.Nulls.NEVER)
          .of(List.of(ARRAY), ANY, Quantifiers::elements)
          .nulls(Overload.Nulls.NEVER);

  /** Takes a value, a comparison's name and a {@link ValueList}. */
  static final SqlOperator SOME =
      new InternalFunction("SOME_OF", ReturnTypes.BOOLEAN_FORCE_NULLABLE);

  /** The list made for the last array, which is nearly always the only one. */
  private static final class Last {
    @Nullable Object array;
    @Nullable ValueList list;
  }

  private Quantifiers() {}

  /** Spells a quantified comparison with an array. Any other is returned as it is. */
  public static SqlNode respell(SqlCall call) {
    if (!(call.getOperator() instanceof SqlQuantifyOperator operator
            && call.operand(1) instanceof SqlNodeList list
            && list.size() == 1)
        || call.operand(0).getKind() == SqlKind.ROW) {
      return call;
    }
    SqlParserPos place = call.getParserPosition();
    SqlNode array = list.get(0);
    boolean all = call.getKind() == SqlKind.ALL;
    if (array instanceof SqlCall items && items.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
      if (items.operandCount() == 0) {
        array = Calls.text("{}", place);
      } else if (!items.getOperandList().stream()
          .allMatch(
              item -> item instanceof SqlNumericLiteral || item instanceof SqlCharStringLiteral)) {
        // Each item meets the value by the rules of a plain comparison.
        SqlOperator comparison = RelOptUtil.op(operator.comparisonKind, operator);
        return SqlUtil.createCall(
            all ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR,
            place,
            items.getOperandList().stream()
                .<SqlNode>map(
                    item -> comparison.createCall(place, SqlNode.clone(call.operand(0)), item))
                .toList());
      }
    }
    Comparison written = requireNonNull(Comparison.of(operator.comparisonKind));
    Comparison some = all ? written.negated() : written;
    SqlNode elements = Calls.of(ELEMENTS, place, array);
    SqlNode test =
        some == Comparison.EQUAL
            ? Predicates.IN_LIST.createCall(place, call.operand(0), elements)
            : SOME.createCall(place, call.operand(0), Calls.text(some.name(), place), elements);
    return all ? SqlStdOperatorTable.NOT.createCall(place, test) : test;
  }

  private static Expression elements(RexCall call, Expression[] arguments) {
    RelDataType type = call.getOperands().get(0).getType().getComponentType();
    // Each goes as text, which is then read as the tested value's type.
    Function<Object, String> plain = type == null ? Casts::toText : Casts.printer(type);
    return (run, row) -> {
      Object array = arguments[0].evaluate(run, row);
      Last last = run.memo(arguments, Last.class, Last::new);
      if (last.list == null || !Objects.equals(last.array, array)) {
        List<?> elements =
            array instanceof List<?> list
                ? list
                : array instanceof String text && ArrayText.looksLikeOne(text)
                    ? ArrayText.parse(text)
                    : Collections.singletonList(array);
        last.array = array;
        last.list = new ValueList();
        for (Object element : elements) {
          last.list.add(element == null ? null : plain.apply(element));
        }
      }
      return last.list;
    };
  }
}
