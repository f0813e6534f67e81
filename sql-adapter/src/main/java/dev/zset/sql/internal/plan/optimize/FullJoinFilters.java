package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Moves a condition on {@code COALESCE(a.key, b.key)} into both sides of a join on those keys. That
 * is the column which FULL JOIN with USING gives. Each row of the join has one value for it, that
 * of whichever sides it has.
 */
final class FullJoinFilters {
  static final RelOptRule RULE =
      Rewrite.of(
          "FilterIntoBothSides", LogicalFilter.class, LogicalJoin.class, FullJoinFilters::rewrite);

  private FullJoinFilters() {}

  private static @Nullable RelNode rewrite(Filter filter, Join join) {
    if (join.getJoinType() != JoinRelType.FULL) {
      return null;
    }
    RexBuilder rex = join.getCluster().getRexBuilder();
    JoinKeys keys = JoinKeys.of(join);
    int leftWidth = join.getLeft().getRowType().getFieldCount();
    List<RexNode> conjuncts = RelOptUtil.conjunctions(filter.getCondition());
    for (int key = 0; key < keys.left().size(); key++) {
      RexNode left = keys.left().get(key);
      RexNode right = keys.right().get(key);
      List<RexNode> both = List.of(left, RexUtil.shift(right, leftWidth));
      List<List<String>> pair = List.of(choicesOf(both), choicesOf(Lists.reverse(both)));
      for (RexNode conjunct : conjuncts) {
        RexNode onLeft = new Substitution(pair, left, join.getLeft()).in(conjunct);
        RexNode onRight = new Substitution(pair, right, join.getRight()).in(conjunct);
        if (onLeft != null && onRight != null) {
          RelNode narrowed =
              join.copy(
                  join.getTraitSet(),
                  List.of(
                      ReshapingRules.filter(join.getLeft(), onLeft),
                      ReshapingRules.filter(join.getRight(), onRight)));
          conjuncts.remove(conjunct);
          return conjuncts.isEmpty()
              ? narrowed
              : LogicalFilter.create(narrowed, RexUtil.composeConjunction(rex, conjuncts));
        }
      }
    }
    return null;
  }

  /**
   * Returns the values of which the first that is not NULL is taken, with nested choices opened.
   */
  private static List<String> choicesOf(List<RexNode> values) {
    List<String> choices = new ArrayList<>();
    for (RexNode value : values) {
      List<RexNode> inner = value instanceof RexCall call ? coalesced(call) : List.of();
      choices.addAll(inner.isEmpty() ? List.of(bare(value)) : choicesOf(inner));
    }
    return choices;
  }

  /** Returns the arguments of a COALESCE, which may be spelled as a CASE, or else none. */
  private static List<RexNode> coalesced(RexCall call) {
    List<RexNode> operands = call.getOperands();
    if (!call.isA(SqlKind.CASE)) {
      return call.isA(SqlKind.COALESCE) ? operands : List.of();
    }
    List<RexNode> values = new ArrayList<>();
    for (int i = 0; i + 1 < operands.size(); i += 2) {
      if (!(operands.get(i) instanceof RexCall test
          && test.isA(SqlKind.IS_NOT_NULL)
          && bare(test.getOperands().get(0)).equals(bare(operands.get(i + 1))))) {
        return List.of();
      }
      values.add(operands.get(i + 1));
    }
    values.add(operands.get(operands.size() - 1));
    return values;
  }

  /** Returns an expression's text without the casts that only change whether it may be NULL. */
  private static String bare(RexNode node) {
    return node.accept(
            new RexShuttle() {
              @Override
              public RexNode visitCall(RexCall call) {
                boolean idle =
                    call.isA(SqlKind.CAST)
                        && SqlTypeUtil.equalSansNullability(
                            call.getType(), call.getOperands().get(0).getType());
                return idle ? call.getOperands().get(0).accept(this) : super.visitCall(call);
              }
            })
        .toString();
  }

  /** Puts one side's key in the place of the first of two keys that is not NULL. */
  private static final class Substitution extends RexShuttle {
    private final List<List<String>> pair;
    private final RexNode key;
    private boolean found;
    private boolean readsOthers;

    Substitution(List<List<String>> pair, RexNode key, RelNode side) {
      this.pair = pair;
      this.key =
          key.accept(
              new RexShuttle() {
                @Override
                public RexNode visitInputRef(RexInputRef column) {
                  return RexInputRef.of(column.getIndex(), side.getRowType());
                }
              });
    }

    @Nullable RexNode in(RexNode condition) {
      RexNode result = condition.accept(this);
      return found && !readsOthers && RexUtil.isDeterministic(condition) ? result : null;
    }

    @Override
    public RexNode visitInputRef(RexInputRef column) {
      readsOthers = true;
      return column;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      if (call.getType().getSqlTypeName() == key.getType().getSqlTypeName()
          && pair.contains(choicesOf(coalesced(call)))) {
        found = true;
        return key;
      }
      return super.visitCall(call);
    }
  }
}
