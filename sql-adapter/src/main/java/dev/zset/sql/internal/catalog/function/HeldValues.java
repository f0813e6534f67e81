package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;

import dev.zset.sql.internal.execute.Run;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a volatile operand once, where Calcite repeats it for each test. Otherwise {@code CASE
 * FLOOR(RAND() * 2) WHEN 0 ... WHEN 1 ...} would draw twice, and could match neither.
 */
public final class HeldValues {
  /** The latest value of each held operand of a statement, by its place in the text. */
  private static final class Held {
    final Map<@Nullable Object, @Nullable Object> values = new HashMap<>();
  }

  /** Evaluates its operand and keeps the value. It is always true. */
  private static final FunctionDefinition HOLD =
      FunctionDefinition.internal("HOLD", "HOLD(x, place)")
          .of(
              List.of(ANY, INTEGER),
              BOOLEAN,
              (call, arguments) ->
                  (run, row) -> {
                    Object value = arguments[0].evaluate(run, row);
                    heldIn(run).put(arguments[1].evaluate(run, row), value);
                    return true;
                  })
          .nulls(Overload.Nulls.POSSIBLE)
          .nondeterministic();

  /** Gives the kept value. Its first operand serves only for its type. */
  private static final FunctionDefinition HELD =
      FunctionDefinition.internal("HELD", "HELD(x, place)")
          .of(
              List.of(ANY, INTEGER),
              ANY,
              (call, arguments) -> (run, row) -> heldIn(run).get(arguments[1].evaluate(run, row)))
          .nulls(Overload.Nulls.POSSIBLE)
          .nondeterministic();

  private HeldValues() {}

  private static Map<@Nullable Object, @Nullable Object> heldIn(Run run) {
    return run.memo(HeldValues.class, Held.class, Held::new).values;
  }

  /** Returns the node as it is, unless it would repeat a volatile operand. */
  public static SqlNode evaluatingOnce(SqlNode node) {
    List<SqlCall> readers = readersOfOneOperand(node);
    if (readers.isEmpty()
        || !SqlUtil.containsCall(
            readers.get(0).operand(0), call -> !call.getOperator().isDeterministic())) {
      return node;
    }
    SqlNode operand = readers.get(0).operand(0);
    SqlParserPos place = operand.getParserPosition();
    SqlNode id =
        SqlLiteral.createExactNumeric(Integer.toString(place.getColumnNum()), SqlParserPos.ZERO);
    readers.forEach(reader -> reader.setOperand(0, Calls.of(HELD, place, reader.operand(0), id)));
    return SqlCase.createSwitched(
        node.getParserPosition(),
        null,
        SqlNodeList.of(Calls.of(HOLD, place, SqlNode.clone(operand), id)),
        SqlNodeList.of(node),
        null);
  }

  /** Returns the calls whose first operand is one and the same in the text, and is read twice. */
  private static List<SqlCall> readersOfOneOperand(SqlNode node) {
    if (node instanceof SqlCase choice) {
      List<SqlCall> tests =
          choice.getWhenOperands().stream()
              .filter(
                  test ->
                      test.isA(
                          EnumSet.of(SqlKind.EQUALS, SqlKind.IN, SqlKind.IS_NOT_DISTINCT_FROM)))
              .map(SqlCall.class::cast)
              .toList();
      return tests.size() > 1
              && tests.stream().map(test -> test.operand(0).getParserPosition()).distinct().count()
                  == 1
          ? tests
          : List.of();
    }
    return node instanceof SqlCall call
            && (call.getKind() == SqlKind.BETWEEN
                || call.getOperator().getName().equalsIgnoreCase("NULLIF")
                || (call.getOperator() instanceof SqlInOperator
                    && call.operand(0).getKind() != SqlKind.ROW
                    && call.operand(1) instanceof SqlNodeList))
            && call.operandCount() > 1
        ? List.of(call)
        : List.of();
  }
}
