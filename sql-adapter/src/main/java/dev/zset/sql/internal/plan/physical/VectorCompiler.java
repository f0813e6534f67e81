package dev.zset.sql.internal.plan.physical;

import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.execute.vector.ComparisonKernel;
import dev.zset.sql.internal.execute.vector.Kernel;
import dev.zset.sql.internal.execute.vector.LikeKernel;
import dev.zset.sql.internal.execute.vector.NumberKernels;
import dev.zset.sql.internal.execute.vector.VectorBuilder;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions that can be evaluated for a batch as well as for a row. The commonest calls
 * have a {@link Kernel}. Any other is evaluated row by row, on just the columns that it reads.
 */
final class VectorCompiler {
  private final ExpressionCompiler scalars;
  private final boolean withKernels;

  private interface ForBatch {
    ColumnVector evaluate(Run run, Batch batch);
  }

  private record Both(Expression forRow, ForBatch forBatch) implements Expression {
    @Override
    public @Nullable Object evaluate(Run run, @Nullable Object[] row) {
      return forRow.evaluate(run, row);
    }

    @Override
    public ColumnVector evaluateBatch(Run run, Batch batch) {
      return forBatch.evaluate(run, batch);
    }
  }

  /** Values that are stored must do without kernels, which round integers unasked. */
  VectorCompiler(ExpressionCompiler scalars, boolean withKernels) {
    this.scalars = scalars;
    this.withKernels = withKernels;
  }

  Expression[] compileAll(List<? extends RexNode> nodes) {
    return nodes.stream().map(this::compile).toArray(Expression[]::new);
  }

  Expression compile(RexNode node) {
    if (node instanceof RexInputRef column) {
      return new Expression.ColumnRef(column.getIndex());
    }
    Expression forRow = scalars.compile(node);
    return new Both(forRow, forBatch(node, () -> forRow));
  }

  private ForBatch forBatch(RexNode node, Supplier<Expression> forRow) {
    if (node instanceof RexInputRef column) {
      int index = column.getIndex();
      return (run, batch) -> batch.column(index);
    }
    ImmutableBitSet columns = RelOptUtil.InputFinder.bits(node);
    if (columns.isEmpty() && RexUtil.isDeterministic(node)) {
      Expression value = forRow.get();
      return (run, batch) -> new ColumnVector.Constant(value.evaluate(run));
    }
    if (withKernels && node instanceof RexCall call) {
      if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
        return connect(operandsOf(call), call.isA(SqlKind.OR));
      }
      Kernel kernel = kernelOf(call);
      if (kernel != null) {
        return withKernel(kernel, call);
      }
    }
    return rowByRow(forRow.get(), columns.toArray());
  }

  private List<ForBatch> operandsOf(RexCall call) {
    return call.getOperands().stream()
        .map(operand -> forBatch(operand, () -> scalars.compile(operand)))
        .toList();
  }

  private static @Nullable Kernel kernelOf(RexCall call) {
    List<RelDataType> types = RexUtil.types(call.getOperands());
    boolean numbers = types.stream().allMatch(SqlTypeUtil::isNumeric);
    boolean texts = types.size() == 2 && types.stream().allMatch(SqlTypeUtil::isCharacter);
    Comparison comparison = Comparison.of(call.getKind());
    if (comparison != null) {
      return numbers || texts ? new ComparisonKernel(comparison) : null;
    }
    if (call.isA(SqlKind.LIKE) && call.getOperator() instanceof SqlLikeOperator like) {
      return texts && like.isCaseSensitive() ? new LikeKernel(like.isNegated()) : null;
    }
    SqlTypeName type = call.getType().getSqlTypeName();
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    if (numbers && arithmetic != null) {
      return type == SqlTypeName.DOUBLE
          ? NumberKernels.onDoubles(arithmetic)
          : type == SqlTypeName.BIGINT ? NumberKernels.onLongs(arithmetic) : null;
    }
    if (!numbers || type != SqlTypeName.DOUBLE || types.size() != 1) {
      return null;
    }
    return switch (call.getOperator().getName()) {
      case "CAST" -> NumberKernels.onDouble(value -> value);
      case "FLOOR" -> NumberKernels.onDouble(Math::floor);
      case "CEIL" -> NumberKernels.onDouble(Math::ceil);
      default -> null;
    };
  }

  private ForBatch withKernel(Kernel kernel, RexCall call) {
    List<ForBatch> operands = operandsOf(call);
    List<RexNode> values = new ArrayList<>();
    call.getOperands()
        .forEach(operand -> values.add(new RexInputRef(values.size(), operand.getType())));
    ForBatch otherwise =
        rowByRow(
            scalars.compile(call.clone(call.getType(), values)),
            IntStream.range(0, values.size()).toArray());
    return (run, batch) -> {
      ColumnVector[] columns = new ColumnVector[operands.size()];
      Arrays.setAll(columns, i -> operands.get(i).evaluate(run, batch));
      ColumnVector result = kernel.apply(columns, batch.size());
      return result != null ? result : otherwise.evaluate(run, new Batch(batch.size(), columns));
    };
  }

  private static ForBatch rowByRow(Expression expression, int[] columns) {
    return (run, batch) -> {
      @Nullable Object[] row = new Object[batch.width()];
      VectorBuilder results = new VectorBuilder(batch.size());
      for (int i = 0; i < batch.size(); i++) {
        for (int column : columns) {
          row[column] = batch.column(column).get(i);
        }
        results.add(expression.evaluate(run, row));
      }
      return results.build();
    };
  }

  /** Each operand sees only the rows that are still undecided, so a guard protects what follows. */
  private static ForBatch connect(List<ForBatch> operands, boolean decisive) {
    return (run, batch) -> {
      boolean[] results = new boolean[batch.size()];
      Arrays.fill(results, decisive);
      BitSet unknown = new BitSet();
      int[] open = new int[batch.size()];
      Arrays.setAll(open, row -> row);
      int count = open.length;
      for (int k = 0; k < operands.size() && count > 0; k++) {
        ColumnVector values = operands.get(k).evaluate(run, batch.keep(open, count));
        int before = count;
        count = 0;
        for (int i = 0; i < before; i++) {
          Object value = values.get(i);
          if (value == null) {
            unknown.set(open[i]);
          }
          if (value == null || (Boolean) value != decisive) {
            open[count++] = open[i];
          }
        }
      }
      for (int i = 0; i < count; i++) {
        results[open[i]] = !decisive;
      }
      return unknown.isEmpty()
          ? new ColumnVector.Booleans(results)
          : ColumnVector.of(
              results.length,
              row -> (results[row] != decisive && unknown.get(row)) ? null : results[row]);
    };
  }
}
