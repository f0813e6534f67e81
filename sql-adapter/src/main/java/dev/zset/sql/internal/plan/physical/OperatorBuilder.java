package dev.zset.sql.internal.plan.physical;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.operator.HashJoin;
import dev.zset.sql.internal.execute.operator.JoinedRows;
import dev.zset.sql.internal.execute.operator.LookupJoinOperator;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.operator.SetOperators;
import dev.zset.sql.internal.execute.scan.BucketOperator;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import dev.zset.sql.internal.plan.optimize.BucketCounts;
import dev.zset.sql.internal.plan.optimize.JoinKeys;
import dev.zset.sql.internal.plan.optimize.LookupJoin;
import dev.zset.sql.internal.plan.optimize.QuantifiedComparison;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** Builds the operators and expressions that run an optimized query. */
public final class OperatorBuilder {
  private final ExpressionCompiler expressions;
  private final ExpressionCompiler results;
  private final IntSupplier newSlot;
  private final Map<String, Integer> recursionSlots = new HashMap<>();
  private final Map<SubQuery, Operator> subQueries = new HashMap<>();

  /** Creates a builder for scans alone. */
  public OperatorBuilder(RexBuilder rexBuilder) {
    this(
        rexBuilder,
        () -> {
          throw new IllegalStateException("A scan needs no slot of its own");
        },
        false);
  }

  /** {@code stored} says that the rows are for a write. */
  public OperatorBuilder(RexBuilder rexBuilder, IntSupplier newSlot, boolean stored) {
    this.expressions = new ExpressionCompiler(rexBuilder, this::subQueryCall);
    this.results = stored ? expressions.exact() : expressions;
    this.newSlot = newSlot;
  }

  public Expression compile(RexNode node) {
    return expressions.compile(node);
  }

  /** Compiles a value that the query returns. */
  public Expression compileResult(RexNode node) {
    return results.compile(node);
  }

  public Operator build(RelNode rel) {
    if (rel instanceof ZsetScan scan) {
      return scan(scan);
    } else if (rel instanceof Project project) {
      return AggregateBuilder.projectWithWindows(build(project.getInput()), project, results);
    } else if (rel instanceof Filter filter) {
      return Operators.filter(build(filter.getInput()), compile(filter.getCondition()));
    } else if (rel instanceof Sort sort) {
      return Operators.sort(
          build(sort.getInput()),
          AggregateBuilder.order(sort.getCollation()),
          compileIfAny(sort.offset),
          compileIfAny(sort.fetch));
    } else if (rel instanceof Aggregate aggregate) {
      return aggregate(aggregate);
    } else if (rel instanceof BucketCounts buckets) {
      return new BucketOperator(
          (SortedSetScan) scan((ZsetScan) buckets.getInput()),
          expressions.compileAll(buckets.keys()),
          buckets.getRowType().getFieldCount());
    } else if (rel instanceof LookupJoin join) {
      return lookupJoin(join);
    } else if (rel instanceof LogicalJoin join && join.getJoinType().projectsRight()) {
      return hashJoin(join);
    } else if (rel instanceof SetOp set) {
      return setOperation(set);
    } else if (rel instanceof LogicalValues values) {
      List<Expression[]> rows = values.getTuples().stream().map(expressions::compileAll).toList();
      return Operators.values(rows);
    } else if (rel instanceof RepeatUnion union) {
      return SetOperators.recursiveUnion(
          build(union.getSeedRel()),
          build(union.getIterativeRel()),
          recursionSlot(requireNonNull(union.getTransientTable())),
          union.all);
    } else if (rel instanceof Spool spool) {
      return build(spool.getInput());
    } else if (rel instanceof TableScan previous) {
      return SetOperators.previousRound(recursionSlot(previous.getTable()));
    } else if (rel instanceof Uncollect unnest
        && unnest.getRowType().getFieldCount() == (unnest.withOrdinality ? 2 : 1)) {
      return Operators.unnest(build(unnest.getInput()), unnest.withOrdinality);
    }
    throw new SqlFailure(
        SqlState.UNSUPPORTED, rel.getRelTypeName().replace("Logical", "") + " is not supported");
  }

  public ScanOperator scan(ZsetScan scan) {
    return scan.table().kind().scan(scan.spec(), List.of(expressions.compileAll(scan.operands())));
  }

  /** A projection below is evaluated in place, which spares building a row for each input row. */
  private Operator aggregate(Aggregate aggregate) {
    if (aggregate.getInput() instanceof Project project
        && !project.containsOver()
        && project.getProjects().stream().allMatch(RexUtil::isDeterministic)) {
      return AggregateBuilder.group(
          build(project.getInput()), aggregate, expressions.compileAll(project.getProjects()));
    }
    RelNode input = aggregate.getInput();
    return AggregateBuilder.group(
        build(input),
        aggregate,
        expressions.compileAll(
            input.getCluster().getRexBuilder().identityProjects(input.getRowType())));
  }

  private Operator lookupJoin(LookupJoin join) {
    RelNode bottom = join.getRight();
    while (bottom instanceof Project || bottom instanceof Filter) {
      bottom = bottom.getInput(0);
    }
    ScanOperator scan = bottom instanceof ZsetScan only ? scan(only) : null;
    return new LookupJoinOperator(
        build(join.getLeft()),
        build(join.getRight()),
        scan,
        join.firstSlot(),
        join.isOuter(),
        layout(join));
  }

  private Operator hashJoin(Join join) {
    JoinKeys keys = JoinKeys.of(join);
    JoinRelType type = join.getJoinType();
    return new HashJoin(
        new HashJoin.Side(
            build(join.getLeft()),
            List.of(expressions.compileAll(keys.left())),
            type.generatesNullsOnRight()),
        new HashJoin.Side(
            build(join.getRight()),
            List.of(expressions.compileAll(keys.right())),
            type.generatesNullsOnLeft()),
        compileIfAny(
            RexUtil.composeConjunction(join.getCluster().getRexBuilder(), keys.remainder(), true)),
        layout(join));
  }

  private static JoinedRows layout(BiRel join) {
    return new JoinedRows(
        join.getLeft().getRowType().getFieldCount(), join.getRight().getRowType().getFieldCount());
  }

  private Operator setOperation(SetOp set) {
    RexBuilder rex = set.getCluster().getRexBuilder();
    List<Operator> inputs = new ArrayList<>();
    for (RelNode input : set.getInputs()) {
      List<RexNode> casts =
          RexUtil.generateCastExpressions(rex, set.getRowType(), input.getRowType());
      inputs.add(Operators.project(build(input), results.compileAll(casts)));
    }
    return switch (set.kind) {
      case UNION -> SetOperators.union(inputs, set.all);
      case INTERSECT -> SetOperators.intersect(inputs, set.all);
      default -> SetOperators.except(inputs, set.all);
    };
  }

  private int recursionSlot(RelOptTable table) {
    return recursionSlots.computeIfAbsent(
        String.join(".", table.getQualifiedName()), name -> newSlot.getAsInt());
  }

  private @Nullable Expression compileIfAny(@Nullable RexNode node) {
    return node == null ? null : compile(node);
  }

  private @Nullable Expression subQueryCall(RexCall call) {
    if (call.getOperator() instanceof QuantifiedComparison some) {
      return SubQueryCalls.some(
          compile(call.getOperands().get(0)),
          some.comparison(),
          compile(call.getOperands().get(1)));
    }
    if (!(call.getOperator() instanceof SubQuery subQuery)) {
      return null;
    }
    if (!subQueries.containsKey(subQuery)) {
      subQueries.put(subQuery, build(subQuery.rel()));
    }
    return SubQueryCalls.call(
        subQuery, subQueries.get(subQuery), expressions.compileAll(call.getOperands()));
  }
}
