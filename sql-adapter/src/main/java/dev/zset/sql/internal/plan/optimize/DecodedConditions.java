package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.CodecFunctions;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.execute.scan.Condition;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Keeps {@code member = ?} a look-up under a codec: of every name that decodes to the value. */
final class DecodedConditions {
  private DecodedConditions() {}

  static @Nullable Condition lookUp(RexCall test, ConditionTranslator scan) {
    int sides =
        test.isA(SqlKind.EQUALS) ? 2 : test.getOperator().equals(Predicates.IN_LIST) ? 1 : 0;
    for (int side = 0; side < sides; side++) {
      RexNode value = test.getOperands().get(1 - side);
      if (withoutNullabilityCast(test.getOperands().get(side)) instanceof RexCall decoded
          && decoded.getOperator().getName().equals(CodecFunctions.DECODE_NAME.getName())
          && scan.roleOf(decoded.getOperands().get(0)) == ColumnRole.MEMBER
          && ZsetScan.canBeOperand(value)) {
        return new Condition.In(
            ColumnRole.MEMBER,
            scan.add(scan.rex().makeCall(CodecFunctions.SPELLINGS, value)),
            false);
      }
    }
    return null;
  }

  private static RexNode withoutNullabilityCast(RexNode node) {
    return node instanceof RexCall cast
            && cast.isA(SqlKind.CAST)
            && SqlTypeUtil.equalSansNullability(cast.getType(), cast.getOperands().get(0).getType())
        ? cast.getOperands().get(0)
        : node;
  }
}
