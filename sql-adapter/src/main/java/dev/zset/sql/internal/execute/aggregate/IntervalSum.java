package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.interval.Interval;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** SUM or AVG of intervals. Calcite's own take only numbers. */
public final class IntervalSum extends SqlAggFunction {
  private final boolean mean;

  public IntervalSum(boolean mean) {
    super(
        mean ? "AVG" : "SUM",
        null,
        SqlKind.OTHER_FUNCTION,
        binding ->
            binding
                .getTypeFactory()
                .createTypeWithNullability(
                    binding
                        .getTypeFactory()
                        .createSqlIntervalType(
                            new SqlIntervalQualifier(
                                TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO)),
                    true),
        null,
        OperandTypes.INTERVAL,
        SqlFunctionCategory.TIMEDATE,
        false,
        false,
        Optionality.FORBIDDEN);
    this.mean = mean;
  }

  /** Calcite would look the name up, and find its own. */
  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    validator.deriveType(scope, call.operand(0));
    return validateOperands(validator, scope, call);
  }

  Accumulator newState() {
    return new State(mean);
  }

  private static final class State implements Accumulator.Mergeable {
    private final boolean mean;
    private Interval sum = Interval.ZERO;
    private long count;

    State(boolean mean) {
      this.mean = mean;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      sum = sum.plus((Interval) value);
      count++;
    }

    @Override
    public void merge(Mergeable later) {
      sum = sum.plus(((State) later).sum);
      count += ((State) later).count;
    }

    @Override
    public @Nullable Object result() {
      return count == 0 ? null : mean ? sum.dividedBy((double) count) : sum;
    }
  }
}
