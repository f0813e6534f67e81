package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A scalar expression, ready to run. */
@FunctionalInterface
public interface Expression {
  /** Returns the value for a row, with null for NULL and UNKNOWN. */
  @Nullable Object evaluate(Run run, @Nullable Object[] row);

  /** Returns the value of an expression that reads no column. */
  default @Nullable Object evaluate(Run run) {
    return evaluate(run, new Object[0]);
  }

  /** Returns the values for all the rows of a batch. */
  default ColumnVector evaluateBatch(Run run, Batch batch) {
    return ColumnVector.of(batch.size(), row -> evaluate(run, batch.row(row)));
  }

  default boolean isTrue(Run run, @Nullable Object[] row) {
    return evaluate(run, row) instanceof Boolean truth && truth;
  }

  static @Nullable Object[] evaluateAll(Expression[] expressions, Run run, @Nullable Object[] row) {
    @Nullable Object[] values = new Object[expressions.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = expressions[i].evaluate(run, row);
    }
    return values;
  }

  static Batch evaluateAll(Expression[] expressions, Run run, Batch batch) {
    @Nullable ColumnVector[] columns = new ColumnVector[expressions.length];
    // A column that is only passed on cannot fail, so it is not made until it is read.
    Arrays.setAll(
        columns,
        i -> expressions[i] instanceof ColumnRef ? null : expressions[i].evaluateBatch(run, batch));
    return new Batch(
        batch.size(),
        columns.length,
        i -> columns[i] != null ? columns[i] : expressions[i].evaluateBatch(run, batch));
  }

  /** Returns the expressions that read the first columns of a row. */
  static Expression[] columns(int count) {
    Expression[] columns = new Expression[count];
    Arrays.setAll(columns, ColumnRef::new);
    return columns;
  }

  /** One column of the row. */
  record ColumnRef(int index) implements Expression {
    @Override
    public @Nullable Object evaluate(Run run, @Nullable Object[] row) {
      return row[index];
    }

    @Override
    public ColumnVector evaluateBatch(Run run, Batch batch) {
      return batch.column(index);
    }
  }

  /** A value that is fixed when the plan is made. */
  record Fixed(@Nullable Object value) implements Expression {
    @Override
    public @Nullable Object evaluate(Run run, @Nullable Object[] row) {
      return value;
    }

    @Override
    public ColumnVector evaluateBatch(Run run, Batch batch) {
      return new ColumnVector.Constant(value);
    }
  }
}
