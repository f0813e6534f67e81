package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.GeoFunctions;
import dev.zset.sql.internal.execute.scan.Condition;
import java.util.EnumSet;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Narrows a scan to the cells around a circle. The distance itself is still tested above it. */
final class CircleConditions {
  private CircleConditions() {}

  /** Returns what {@code GEO_DISTANCE(score, ...) <= r} implies, or null. */
  static @Nullable Condition coverOf(RexNode conjunct, ConditionTranslator scan) {
    int side =
        conjunct.isA(EnumSet.of(SqlKind.LESS_THAN, SqlKind.LESS_THAN_OR_EQUAL))
            ? 0
            : conjunct.isA(EnumSet.of(SqlKind.GREATER_THAN, SqlKind.GREATER_THAN_OR_EQUAL))
                ? 1
                : -1;
    if (side < 0
        || !(((RexCall) conjunct).getOperands().get(side) instanceof RexCall distance)
        || !distance.getOperator().getName().equals(GeoFunctions.DISTANCE)
        || scan.roleOf(distance.getOperands().get(0)) != ColumnRole.SCORE) {
      return null;
    }
    RexNode metres = ((RexCall) conjunct).getOperands().get(1 - side);
    RexNode cover =
        scan.rex()
            .makeCall(
                GeoFunctions.COVER,
                distance.getOperands().get(1),
                distance.getOperands().get(2),
                metres);
    return ZsetScan.canBeOperand(cover) ? new Condition.InSpans(scan.add(cover)) : null;
  }
}
