package dev.zset.sql.internal.execute.aggregate;

import com.google.common.base.Enums;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate functions of sorted values. Calcite takes no WITHIN GROUP before OVER, nor after
 * MODE, so each has a function whose first argument is the value and whose second is the fraction.
 */
public enum OrderedSet {
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  MODE;

  public SqlAggFunction function(boolean descending) {
    return new Plain(this, descending);
  }

  public static boolean isDescending(SqlAggFunction function) {
    return function instanceof Plain plain && plain.descending;
  }

  private static final class Plain extends SqlAggFunction {
    final OrderedSet set;
    final boolean descending;

    Plain(OrderedSet set, boolean descending) {
      super(
          set + (descending ? "_DESC" : ""),
          null,
          SqlKind.OTHER_FUNCTION,
          (set == PERCENTILE_CONT ? ReturnTypes.DOUBLE : ReturnTypes.ARG0)
              .andThen(SqlTypeTransforms.FORCE_NULLABLE),
          null,
          set == MODE
              ? OperandTypes.ANY
              : set == PERCENTILE_CONT
                  ? OperandTypes.NUMERIC_NUMERIC
                  : OperandTypes.family(SqlTypeFamily.ANY, SqlTypeFamily.NUMERIC),
          SqlFunctionCategory.SYSTEM,
          false,
          false,
          Optionality.FORBIDDEN);
      this.set = set;
      this.descending = descending;
    }

    /** Calcite would look the name up, and find the function that takes WITHIN GROUP. */
    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
      return validateOperands(validator, scope, call);
    }
  }

  /** Returns the kind of one of these functions, or of Calcite's own, or null for any other. */
  public static @Nullable OrderedSet of(SqlAggFunction function) {
    if (function.equals(Accumulators.MEDIAN)) {
      return PERCENTILE_CONT;
    }
    return function instanceof Plain plain
        ? plain.set
        : Enums.getIfPresent(OrderedSet.class, function.getKind().name()).orNull();
  }
}
