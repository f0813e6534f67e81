package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Optimizes the queries of one statement.
 *
 * <p>Pushing down is always better than not, so rules run in a fixed order in a fraction of the
 * time that Calcite's cost-based search takes.
 */
public final class Optimizer {

  private static final List<RelOptRule> SCANNING = List.of(PushDownRules.SCAN);

  private static final List<RelOptRule> ABSORBING =
      ImmutableList.copyOf(
          Iterables.concat(
              PushDownRules.ALL, List.of(PushDownRules.SORT_PAST_FILTER), ReshapingRules.TIDYING));
  private static final List<RelOptRule> PUSHING =
      ImmutableList.copyOf(Iterables.concat(ABSORBING, ReshapingRules.DOWNWARDS, WindowRules.ALL));

  private final boolean pushDown;
  private final int statementSlots;
  private final List<SubQuery> subQueries = new ArrayList<>();
  private final Cancellation cancellation;
  private int nextSlot;

  public Optimizer(boolean pushDown, int statementSlots, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.pushDown = pushDown;
    this.statementSlots = statementSlots;
    this.nextSlot = statementSlots;
  }

  /** {@code streamed} says that the rows go to the client as they come. */
  public RelNode optimize(RelNode query, boolean streamed) {
    RelNode rel = ReadModes.assign(rewrite(query), query, streamed);
    return pushDown ? LateLookups.place(rel) : rel;
  }

  private RelNode rewrite(RelNode query) {
    RelNode chosen =
        pushDown
            ? new SubQuerySides(trial -> apply(PUSHING, apply(SCANNING, trial))).choose(query)
            : query;
    RelNode rel = apply(SCANNING, new Correlations(this).replaceIn(chosen));
    if (!pushDown) {
      return rel;
    }
    if (nextSlot > statementSlots) {
      rel = new SubQueryIndexes(this).insertInto(rel);
    }
    rel =
        apply(
            ImmutableList.<RelOptRule>builder()
                .addAll(PUSHING)
                .add(BoundsOfEachSet.rule(this))
                .build(),
            rel);
    if (rel instanceof ZsetScan) {
      return rel; // Wholly pushed down, so the other rules need not even be loaded.
    }
    rel = apply(NarrowingRules.ALL, apply(LeadingRows.RULES, rel));
    // One layer of joins at a time, since each look-up makes the joins below it cheaper.
    for (int joins = countJoins(rel), before = joins + 1;
        joins > 0 && joins < before;
        before = joins, joins = countJoins(rel)) {
      rel = RuleRunner.topmost(LookupJoinRule.create(this), apply(PUSHING, rel), cancellation);
      rel = apply(NarrowingRules.ALL, apply(PUSHING, rel));
    }
    return apply(SummaryRules.GROUPED, apply(ABSORBING, rel));
  }

  /** Returns the statement's sub-queries, the innermost first. */
  public List<SubQuery> subQueries() {
    return subQueries;
  }

  /** Reserves neighbouring slots, and returns the first. */
  public int allocateSlots(int count) {
    nextSlot += count;
    return nextSlot - count;
  }

  /** Tells whether a slot has one value for the whole statement. */
  public boolean isStatementSlot(int slot) {
    return slot < statementSlots;
  }

  SubQuery planSubQuery(
      SubQuery.Result result, RelNode rel, int firstSlot, @Nullable List<RexNode> dependencies) {
    RelNode optimized = optimize(rel, false);
    SubQuery subQuery =
        new SubQuery(subQueries.size() + 1, result, optimized, firstSlot, dependencies);
    subQueries.add(subQuery);
    return subQuery;
  }

  private static int countJoins(RelNode rel) {
    return (rel instanceof Join ? 1 : 0)
        + rel.getInputs().stream().mapToInt(Optimizer::countJoins).sum();
  }

  private RelNode apply(List<RelOptRule> rules, RelNode rel) {
    return RuleRunner.bottomUp(rules, rel, cancellation);
  }
}
