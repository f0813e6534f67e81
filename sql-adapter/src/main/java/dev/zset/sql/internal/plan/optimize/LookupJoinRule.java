package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a join into look-ups, when its condition can be pushed into a scan on one side once the
 * other side's row is known. That covers joins on member, and ranges such as "around me".
 */
final class LookupJoinRule {

  /**
   * Look-ups by rank or score are not batched, so they must be much fewer than the table's rows.
   */
  private static final double UNBATCHED_COST = 16;

  /** A look-up by member opens a scan, where a hash join only probes a table. */
  private static final double BY_MEMBER = 6;

  private final Optimizer optimizer;

  /** One way round: {@code target} is {@code filtered} by the driver's values in slots. */
  private record Candidate(
      RelNode driver,
      RelNode target,
      RelNode filtered,
      int firstSlot,
      boolean swapped,
      double costPerRow) {}

  private LookupJoinRule(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  static List<RelOptRule> create(Optimizer optimizer) {
    LookupJoinRule rule = new LookupJoinRule(optimizer);
    return List.of(
        Rewrite.of("ZsetPagedLookupJoin", LogicalSort.class, LogicalJoin.class, rule::underPage),
        Rewrite.of(
            "ZsetPagedDetailJoin", LogicalSort.class, LogicalJoin.class, rule::detailsUnderPage),
        Rewrite.of("ZsetLookupJoin", LogicalJoin.class, rule::bySize));
  }

  /** Each left row of a left join gives a row, so a page in their order needs only that many. */
  private @Nullable RelNode underPage(Sort sort, Join join) {
    boolean stopsEarly =
        sort.fetch != null
            && join.getJoinType() == JoinRelType.LEFT
            && SortKeys.comeFree(join.getLeft(), sort.getCollation());
    Candidate candidate = stopsEarly ? candidate(join, false) : null;
    return candidate == null
        ? null
        : sort.copy(sort.getTraitSet(), List.of(toLookups(join, candidate)));
  }

  /**
   * A hash or plain set that has many of a board's members soon fills a page in the board's order.
   */
  private @Nullable RelNode detailsUnderPage(Sort sort, Join join) {
    RelNode target = join.getRight().stripped();
    while (target instanceof Filter || target instanceof Project) {
      target = target.getInput(0).stripped();
    }
    boolean paged =
        sort.fetch != null
            && join.getJoinType() == JoinRelType.INNER
            && target instanceof ZsetScan scan
            && !scan.spec().table().hasScores()
            && SortKeys.comeFree(join.getLeft(), sort.getCollation());
    Candidate candidate = paged ? candidate(join, false) : null;
    return candidate == null
            || RowEstimates.estimate(candidate.driver)
                > UNBATCHED_COST * RowEstimates.estimate(candidate.target)
        ? null
        : sort.copy(sort.getTraitSet(), List.of(toLookups(join, candidate)));
  }

  private @Nullable RelNode bySize(Join join) {
    Candidate best =
        choose(
            Stream.of(candidate(join, false), candidate(join, true))
                .filter(Objects::nonNull)
                .toList());
    return best == null ? null : toLookups(join, best);
  }

  private static RelNode toLookups(Join join, Candidate best) {
    RelNode lookups =
        new LookupJoin(
            best.driver, best.filtered, best.firstSlot, join.getJoinType() != JoinRelType.INNER);
    List<RexNode> columns =
        new ArrayList<>(join.getCluster().getRexBuilder().identityProjects(lookups.getRowType()));
    Collections.rotate(columns, best.swapped ? -width(best.driver) : 0);
    return LogicalProject.create(lookups, List.of(), columns, join.getRowType(), Set.of());
  }

  private static @Nullable Candidate choose(List<Candidate> candidates) {
    Optional<Candidate> small =
        candidates.stream()
            .filter(candidate -> RowEstimates.isSmall(candidate.driver))
            .min(Comparator.comparingDouble(candidate -> RowEstimates.bound(candidate.driver)));
    return small
        .or(
            () ->
                candidates.stream()
                    .filter(
                        candidate ->
                            RowEstimates.estimate(candidate.driver) * candidate.costPerRow
                                <= RowEstimates.estimate(candidate.target))
                    .min(
                        Comparator.comparingDouble(
                            candidate -> RowEstimates.estimate(candidate.driver))))
        .orElse(null);
  }

  private @Nullable Candidate candidate(Join join, boolean swapped) {
    JoinRelType type = swapped ? join.getJoinType().swap() : join.getJoinType();
    if (type != JoinRelType.INNER && type != JoinRelType.LEFT) {
      return null;
    }
    RelNode driver = swapped ? join.getRight() : join.getLeft();
    RelNode target = swapped ? join.getLeft() : join.getRight();
    int firstSlot = optimizer.allocateSlots(width(driver));
    int driverStart = swapped ? width(target) : 0;
    RexNode condition =
        join.getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef column) {
                    int inDriver = column.getIndex() - driverStart;
                    return inDriver >= 0 && inDriver < width(driver)
                        ? new RexDynamicParam(column.getType(), firstSlot + inDriver)
                        : RexInputRef.of(
                            column.getIndex() - (swapped ? 0 : width(driver)), target.getRowType());
                  }
                });
    double cost = costPerRow(condition, target, JoinKeys.of(join).left().isEmpty());
    return Double.isNaN(cost)
        ? null
        : new Candidate(
            driver, target, ReshapingRules.filter(target, condition), firstSlot, swapped, cost);
  }

  /** Returns the cost of a look-up, in rows of a hash join; NaN if the scan gains nothing. */
  private double costPerRow(RexNode condition, RelNode rel, boolean cannotHash) {
    if (rel instanceof Filter filter) {
      return costPerRow(condition, filter.getInput(), cannotHash);
    }
    if (rel instanceof Project project && ReshapingRules.isTransparent(project)) {
      return costPerRow(
          RelOptUtil.pushPastProject(condition, project), project.getInput(), cannotHash);
    }
    if (rel instanceof Aggregate groups
        && Aggregate.isSimple(groups)
        && RelOptUtil.InputFinder.bits(condition).length() <= groups.getGroupCount()) {
      RexNode below =
          condition.accept(
              new RexShuttle() {
                @Override
                public RexNode visitInputRef(RexInputRef key) {
                  return RexInputRef.of(
                      groups.getGroupSet().nth(key.getIndex()), groups.getInput().getRowType());
                }
              });
      return costThrough(List.of(groups.getInput()), below);
    }
    if (rel instanceof Union) {
      return costThrough(rel.getInputs(), condition);
    }
    if (rel instanceof LogicalJoin inner) {
      return costThrough(inner, condition);
    }
    if (!(rel instanceof ZsetScan scan)) {
      return Double.NaN;
    }
    // Without what was pushed before, the trial shows just what the join condition adds.
    RelNode trial =
        PushDownRules.filter(
            condition,
            scan.with(scan.spec().withConditions(scan.spec().keys(), Condition.always())),
            true);
    if (trial == null) {
      return Double.NaN;
    }
    ScanSpec pushed =
        ((ZsetScan) (trial instanceof Filter filter ? filter.getInput() : trial)).spec();
    boolean byKey = !pushed.keys().equals(scan.spec().keys());
    boolean listsKeys =
        pushed.named() == null
            && pushed.keys().requiredValue(ColumnRole.KEY) < 0
            && !(pushed.keys() instanceof Condition.In);
    if (listsKeys || (!byKey && pushed.entries().roles().isEmpty())) {
      return Double.NaN;
    }
    if (cannotHash || byKey) {
      return 0;
    }
    return pushed.entries().requiredValue(ColumnRole.MEMBER) >= 0 ? BY_MEMBER : UNBATCHED_COST;
  }

  /** Only a look-up of a member is known to be cheap in all inputs. These are not batched. */
  private double costThrough(List<RelNode> inputs, RexNode condition) {
    double cost =
        inputs.stream()
            .mapToDouble(input -> costPerRow(condition, input, false))
            .min()
            .orElse(Double.NaN);
    return cost >= BY_MEMBER && equatesMember(condition, inputs)
        ? UNBATCHED_COST * inputs.size()
        : Double.NaN;
  }

  private static boolean equatesMember(RexNode condition, List<RelNode> inputs) {
    return RelOptUtil.conjunctions(condition).stream()
        .filter(part -> part.isA(SqlKind.EQUALS))
        .flatMap(part -> ((RexCall) part).getOperands().stream())
        .anyMatch(
            side ->
                inputs.stream()
                    .allMatch(input -> SubQueryIndexes.roleOf(side, input) == ColumnRole.MEMBER));
  }

  /** A member found on one side of another join can drive that join by look-ups in turn. */
  private double costThrough(Join inner, RexNode condition) {
    ImmutableBitSet columns = RelOptUtil.InputFinder.bits(condition);
    int leftWidth = width(inner.getLeft());
    boolean onRight = columns.length() > leftWidth;
    if (onRight && columns.nth(0) < leftWidth) {
      return Double.NaN;
    }
    double cost =
        onRight
            ? costPerRow(RexUtil.shift(condition, -leftWidth), inner.getRight(), false)
            : costPerRow(condition, inner.getLeft(), false);
    return cost == BY_MEMBER && candidate(inner, onRight) != null ? UNBATCHED_COST : Double.NaN;
  }

  private static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }
}
