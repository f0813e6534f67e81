package dev.zset.sql.internal.validate;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/**
 * How text meets other types. Where a number is due it is read as a DOUBLE, so '2.5' stays whole.
 */
final class Coercion extends TypeCoercionImpl {
  Coercion(RelDataTypeFactory types, SqlValidator validator) {
    super(types, validator);
  }

  /** Members are often numeric ids, so {@code member = 42} looks up '42' and casts no member. */
  @Override
  public boolean binaryComparisonCoercion(SqlCallBinding binding) {
    if (binding.getOperator().getKind().belongsTo(SqlKind.BINARY_EQUALITY)) {
      for (int i = 0; i < 2; i++) {
        if (isValue(binding.operand(i))
            && !isValue(binding.operand(1 - i))
            && SqlTypeUtil.isIntType(binding.getOperandType(i))
            && SqlTypeUtil.isCharacter(binding.getOperandType(1 - i))) {
          return coerceOperandType(
              binding.getScope(), binding.getCall(), i, factory.createSqlType(SqlTypeName.VARCHAR));
        }
      }
    }
    return super.binaryComparisonCoercion(binding);
  }

  @Override
  public boolean inOperationCoercion(SqlCallBinding binding) {
    SqlValidatorScope scope = binding.getScope();
    if (binding.operand(1) instanceof SqlNodeList items
        && SqlTypeUtil.isCharacter(binding.getOperandType(0))
        && items.stream()
            .allMatch(
                item ->
                    isValue(item)
                        && MixedComparisons.standsForText(validator.deriveType(scope, item)))) {
      RelDataType text = factory.createSqlType(SqlTypeName.VARCHAR);
      for (int i = 0; i < items.size(); i++) {
        coerceColumnType(scope, items, i, text);
      }
      updateInferredType(items, text);
      return true;
    }
    return super.inOperationCoercion(binding);
  }

  @Override
  protected boolean booleanEquality(SqlCallBinding binding, RelDataType left, RelDataType right) {
    // Calcite would read any literal but 0 as TRUE, and a slot as the number that it is.
    int truth = SqlTypeUtil.isBoolean(left) ? 0 : 1;
    return SqlTypeUtil.isBoolean(truth == 0 ? left : right)
        && SqlTypeUtil.isNumeric(truth == 0 ? right : left)
        && coerceOperandType(
            binding.getScope(),
            binding.getCall(),
            truth,
            factory.createSqlType(SqlTypeName.INTEGER));
  }

  @Override
  protected boolean binaryArithmeticWithStrings(
      SqlCallBinding binding, RelDataType left, RelDataType right) {
    RelDataType real = factory.createSqlType(SqlTypeName.DOUBLE);
    return super.binaryArithmeticWithStrings(
        binding,
        SqlTypeUtil.isNumeric(left) ? real : left,
        SqlTypeUtil.isNumeric(right) ? real : right);
  }

  private static boolean isValue(SqlNode node) {
    return node instanceof SqlLiteral || SqlUtil.isCallTo(node, TreeRewriter.BOUND);
  }

  @Override
  public @Nullable RelDataType commonTypeForBinaryComparison(
      @Nullable RelDataType a, @Nullable RelDataType b) {
    if (a != null && b != null && SqlTypeUtil.isCharacter(a) != SqlTypeUtil.isCharacter(b)) {
      RelDataType other = SqlTypeUtil.isCharacter(a) ? b : a;
      if (SqlTypeUtil.isNumeric(other) || SqlTypeUtil.isBinary(other)) {
        RelDataType common =
            factory.createSqlType(
                SqlTypeUtil.isNumeric(other) ? SqlTypeName.DOUBLE : SqlTypeName.VARCHAR);
        return factory.createTypeWithNullability(common, a.isNullable() || b.isNullable());
      }
    }
    return super.commonTypeForBinaryComparison(a, b);
  }
}
