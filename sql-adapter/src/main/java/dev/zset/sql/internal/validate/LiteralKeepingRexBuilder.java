package dev.zset.sql.internal.validate;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Leaves casts as they are. Calcite folds and respells them by other rules, and rounds doubles. */
final class LiteralKeepingRexBuilder extends RexBuilder {
  LiteralKeepingRexBuilder(RelDataTypeFactory types) {
    super(types);
  }

  @Override
  public RexNode makeCast(
      SqlParserPos place,
      RelDataType type,
      RexNode operand,
      boolean matchNullability,
      boolean safe,
      RexLiteral format) {
    boolean isNull = operand instanceof RexLiteral literal && literal.isNull();
    return !isNull && !SqlTypeUtil.equalSansNullability(operand.getType(), type)
        ? makeAbstractCast(place, type, operand, safe, format)
        : super.makeCast(place, type, operand, matchNullability, safe, format);
  }
}
