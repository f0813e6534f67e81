package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.catalog.function.Calls;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Changes, in place, the comparisons in which Calcite would leave text beside other types. */
final class MixedComparisons {
  private MixedComparisons() {}

  static void prepare(SqlNode node, Function<SqlNode, RelDataType> typeOf) {
    if (!(node instanceof SqlBasicCall call) || call.operandCount() != 2) {
      return;
    }
    if ((call.getKind() == SqlKind.IN || call.getKind() == SqlKind.NOT_IN)
        && call.operand(1) instanceof SqlNodeList items) {
      if (!splitList(call, items, typeOf)) {
        for (int i = 0; i < items.size(); i++) {
          call.setOperand(0, beside(items.get(i), call.operand(0), typeOf));
          items.set(i, beside(call.operand(0), items.get(i), typeOf));
        }
      }
    } else if (call.isA(SqlKind.BINARY_COMPARISON)) {
      call.setOperand(0, beside(call.operand(1), call.operand(0), typeOf));
      call.setOperand(1, beside(call.operand(0), call.operand(1), typeOf));
    }
  }

  /**
   * One text in a list would make all its items text, and 70 would then differ from '70'. So the
   * texts get a list of their own.
   */
  private static boolean splitList(
      SqlBasicCall in, SqlNodeList items, Function<SqlNode, RelDataType> typeOf) {
    SqlNode tested = in.operand(0);
    boolean ids = SqlTypeUtil.isCharacter(typeOf.apply(tested));
    List<SqlNode> texts = new ArrayList<>();
    List<SqlNode> typed = new ArrayList<>();
    for (SqlNode item : items) {
      RelDataType type = typeOf.apply(item);
      ((ids ? standsForText(type) : !isTyped(type)) ? texts : typed).add(item);
    }
    if (typed.isEmpty()
        || texts.stream().noneMatch(item -> SqlTypeUtil.isCharacter(typeOf.apply(item)))) {
      return false;
    }
    SqlParserPos place = in.getParserPosition();
    in.setOperand(0, in.getOperator().createCall(place, tested, new SqlNodeList(texts, place)));
    in.setOperand(1, in.getOperator().createCall(place, tested, new SqlNodeList(typed, place)));
    in.setOperator(in.getKind() == SqlKind.IN ? SqlStdOperatorTable.OR : SqlStdOperatorTable.AND);
    return true;
  }

  /** Tells whether an item is read as text when text is tested: members are often numeric ids. */
  static boolean standsForText(RelDataType item) {
    return SqlTypeUtil.isExactNumeric(item) || !isTyped(item);
  }

  private static boolean isTyped(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isDatetime(type)
        || SqlTypeUtil.isInterval(type)
        || SqlTypeUtil.isBoolean(type);
  }

  /** Reads text beside an interval as one. Calcite cannot write the cast that this takes. */
  private static SqlNode beside(
      SqlNode other, SqlNode operand, Function<SqlNode, RelDataType> typeOf) {
    return SqlTypeUtil.isInterval(typeOf.apply(other))
            && SqlTypeUtil.isCharacter(typeOf.apply(operand))
        ? Calls.castToInterval(operand, false)
        : operand;
  }
}
