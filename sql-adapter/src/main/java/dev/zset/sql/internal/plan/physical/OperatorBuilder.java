package dev.zset.sql.internal.plan.physical;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.operator.HashJoin;
import dev.zset.sql.internal.execute.operator.IndexLookup;
import dev.zset.sql.internal.execute.operator.JoinedRows;
import dev.zset.sql.internal.execute.operator.KeyColumns;
import dev.zset.sql.internal.execute.operator.LookupJoinOperator;
import dev.zset.sql.internal.execute.operator.NestedLoopJoin;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.operator.SetOperators;
import dev.zset.sql.internal.execute.operator.SharedRowsOperator;
import dev.zset.sql.internal.execute.operator.SortOperator;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.plan.optimize.IndexedRows;
import dev.zset.sql.internal.plan.optimize.JoinKeys;
import dev.zset.sql.internal.plan.optimize.Lookup;
import dev.zset.sql.internal.plan.optimize.LookupJoin;
import dev.zset.sql.internal.plan.optimize.Memoize;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.validate.SharedRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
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
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Builds the operators and expressions that run an optimized query. */
public final class OperatorBuilder {
  private final ExpressionCompiler expressions;
  private final ExpressionCompiler results;
  private final IntSupplier newSlot;
  private final Map<String, Integer> recursionSlots = new HashMap<>();
  private final VectorCompiler vectors;
  private final VectorCompiler resultVectors;
  private final SubQueryCalls subQueries = new SubQueryCalls(this);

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
    this.expressions = new ExpressionCompiler(rexBuilder, subQueries::compile);
    this.results = stored ? expressions.exact() : expressions;
    this.vectors = new VectorCompiler(expressions, true);
    this.resultVectors = new VectorCompiler(results, !stored);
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
      return project(project);
    } else if (rel instanceof Filter filter) {
      Expression condition = vectors.compile(filter.getCondition());
      return subQueries.batching(
          build(filter.getInput()),
          List.of(filter.getCondition()),
          input -> Operators.filter(input, condition));
    } else if (rel instanceof Memoize memo) {
      return subQueries.memoize(memo);
    } else if (rel instanceof IndexedRows index) {
      return new IndexLookup(
          build(index.getInput()),
          keyColumns(index.keys(), index.nullSafe()),
          keyColumns(index.sought(), index.nullSafe()));
    } else if (rel instanceof Sort sort) {
      return new SortOperator(
          build(sort.getInput()),
          AggregateBuilder.order(sort.getCollation()),
          compileIfAny(sort.offset),
          compileIfAny(sort.fetch));
    } else if (rel instanceof Aggregate aggregate) {
      return aggregate(aggregate);
    } else if (rel instanceof Lookup lookup) {
      return LookupBuilder.build(lookup, this);
    } else if (rel instanceof LookupJoin join) {
      return lookupJoin(join);
    } else if (rel instanceof LogicalJoin join && join.getJoinType().projectsRight()) {
      return join(join, ImmutableBitSet.range(join.getRowType().getFieldCount()));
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
    } else if (rel instanceof SharedRows shared) {
      return new SharedRowsOperator(build(shared.getInput()), shared.identity());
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

  private Operator project(Project project) {
    Operator input = buildInput(project);
    if (project.containsOver()) {
      return WindowBuilder.project(input, project, resultVectors);
    }
    Expression[] columns = resultVectors.compileAll(project.getProjects());
    return subQueries.batching(
        input, project.getProjects(), rows -> Operators.project(rows, columns));
  }

  /** A projection below is evaluated in place, so that a FILTER guards its call's arguments. */
  private Operator aggregate(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    if (input instanceof Project project
        && !project.containsOver()
        && project.getProjects().stream().allMatch(RexUtil::isDeterministic)
        && (SubQueryCalls.correlatedIn(project.getProjects()).isEmpty()
            || aggregate.getAggCallList().stream().anyMatch(AggregateCall::hasFilter))) {
      return AggregateBuilder.group(
          buildInput(project), aggregate, vectors.compileAll(project.getProjects()));
    }
    return AggregateBuilder.group(
        build(input), aggregate, Expression.columns(input.getRowType().getFieldCount()));
  }

  private Operator lookupJoin(LookupJoin join) {
    RelNode bottom = join.getRight();
    while (bottom instanceof SingleRel && !(bottom instanceof IndexedRows)) {
      bottom = bottom.getInput(0);
    }
    ScanOperator scan =
        bottom instanceof ZsetScan only ? LookupBuilder.joinedScan(only, this) : null;
    return new LookupJoinOperator(
        build(join.getLeft()),
        build(join.getRight()),
        scan,
        join.firstSlot(),
        join.isOuter(),
        layout(join));
  }

  private Operator buildInput(Project project) {
    return project.getInput() instanceof LogicalJoin join && join.getJoinType().projectsRight()
        ? join(join, RelOptUtil.InputFinder.bits(project.getProjects(), null))
        : build(project.getInput());
  }

  /**
   * {@code used} are the columns that are read above. A hash join keeps no others, such as keys.
   */
  private Operator join(Join join, ImmutableBitSet used) {
    JoinKeys keys = JoinKeys.of(join);
    JoinRelType type = join.getJoinType();
    JoinedRows widths = layout(join);
    HashJoin.Side left =
        new HashJoin.Side(
            build(join.getLeft()),
            widths.leftWidth(),
            keyColumns(keys.left(), keys.nullSafe()),
            type.generatesNullsOnRight());
    HashJoin.Side right =
        new HashJoin.Side(
            build(join.getRight()),
            widths.rightWidth(),
            keyColumns(keys.right(), keys.nullSafe()),
            type.generatesNullsOnLeft());
    RexNode rest =
        RexUtil.composeConjunction(join.getCluster().getRexBuilder(), keys.remainder(), true);
    Expression remainder = rest == null ? null : vectors.compile(rest);
    return keys.left().isEmpty()
        ? new NestedLoopJoin(left, right, remainder)
        : new HashJoin(
            left,
            right,
            remainder,
            type == JoinRelType.RIGHT,
            used.union(RelOptUtil.InputFinder.bits(keys.remainder(), null)).asSet());
  }

  private KeyColumns keyColumns(List<RexNode> keys, Set<Integer> nullSafe) {
    return new KeyColumns(vectors.compileAll(keys), nullSafe);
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
      inputs.add(Operators.project(build(input), resultVectors.compileAll(casts)));
    }
    return switch (set.kind) {
      case UNION -> SetOperators.union(inputs, set.all);
      case INTERSECT -> SetOperators.intersect(inputs, set.getRowType().getFieldCount(), set.all);
      default -> SetOperators.except(inputs, set.getRowType().getFieldCount(), set.all);
    };
  }

  private int recursionSlot(RelOptTable table) {
    return recursionSlots.computeIfAbsent(
        String.join(".", table.getQualifiedName()), name -> newSlot.getAsInt());
  }

  private @Nullable Expression compileIfAny(@Nullable RexNode node) {
    return node == null ? null : compile(node);
  }
}
