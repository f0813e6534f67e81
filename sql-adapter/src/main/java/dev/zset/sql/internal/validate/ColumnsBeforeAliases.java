package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Set;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.AggregatingScope;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads a name inside an ORDER BY or HAVING expression as a column if there is one, as H2 does.
 *
 * <p>Calcite reads it as a select alias first. After {@code SUM(score) AS score}, that makes {@code
 * ORDER BY SUM(score)} a sum of sums (CALCITE-7744).
 */
final class ColumnsBeforeAliases extends SqlShuttle {
  private static final Set<SqlKind> SORT_MODIFIERS =
      EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private final SqlValidatorScope from;

  private ColumnsBeforeAliases(SqlValidatorScope from) {
    this.from = from;
  }

  /** Returns the expression with its columns qualified, unless they are then not grouped. */
  static SqlNode resolve(SqlNode expression, SqlSelect select, SqlValidator validator) {
    if (expression instanceof SqlIdentifier name && isSelectedTwice(name, select)) {
      return new ColumnsBeforeAliases(validator.getWhereScope(select)).visit(name);
    }
    if (!(expression instanceof SqlCall call)) {
      return expression;
    }
    if (call.isA(SORT_MODIFIERS)) {
      return call.getOperator()
          .createCall(call.getParserPosition(), resolve(call.operand(0), select, validator));
    }
    SqlNode qualified =
        requireNonNull(call.accept(new ColumnsBeforeAliases(validator.getWhereScope(select))));
    try {
      if (validator.getSelectScope(select) instanceof AggregatingScope grouped) {
        // Calcite compares with the groups before it adds the casts that they already have.
        validator.deriveType(grouped, qualified);
        grouped.checkAggregateExpr(qualified, true);
      }
      return qualified;
    } catch (CalciteContextException notGrouped) {
      // An alias is meant somewhere. Inside an aggregate function it cannot be.
      return call.getOperator().isAggregator()
          ? qualified
          : withResolvedOperands(call, select, validator);
    }
  }

  /** As in {@code SELECT *, score}, after which Calcite cannot tell which score to sort by. */
  private static boolean isSelectedTwice(SqlIdentifier name, SqlSelect select) {
    return name.isSimple()
        && select.getSelectList().stream()
                .filter(item -> name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item)))
                .count()
            > 1;
  }

  private static SqlNode withResolvedOperands(
      SqlCall call, SqlSelect select, SqlValidator validator) {
    for (int i = 0; i < call.operandCount() && call instanceof SqlBasicCall; i++) {
      if (call.getOperandList().get(i) instanceof SqlCall operand) {
        call.setOperand(i, resolve(operand, select, validator));
      }
    }
    return call;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    try {
      return name.isSimple() ? from.fullyQualify(name).identifier : name;
    } catch (CalciteContextException noSuchColumn) {
      return name;
    }
  }
}
