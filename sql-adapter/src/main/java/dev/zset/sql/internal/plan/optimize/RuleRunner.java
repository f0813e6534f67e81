package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Sets;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelHintsPropagator;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptRuleOperand;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * Applies rules to a tree until none matches.
 *
 * <p>Calcite's HepPlanner walks the whole plan again after each rewrite, which is quadratic, and
 * cannot be cancelled. This remembers which sub-trees are finished, so it visits only new nodes.
 */
final class RuleRunner {
  /** Every rewrite gives a right plan, so stopping early can only cost speed. */
  private static final int BASE_REWRITES = 5000;

  private static final int REWRITES_PER_NODE = 50;

  private final List<RelOptRule> rules;
  private final Cancellation cancellation;
  private final Set<RelNode> finished = Sets.newIdentityHashSet();
  private long rewritesLeft;

  private RuleRunner(List<RelOptRule> rules, RelNode root, Cancellation cancellation) {
    this.rules = rules;
    this.cancellation = cancellation;
    this.rewritesLeft = BASE_REWRITES + REWRITES_PER_NODE * countNodes(root);
  }

  /** Rewrites inputs before the node that reads them, and each result again. */
  static RelNode bottomUp(List<RelOptRule> rules, RelNode root, Cancellation cancellation) {
    return new RuleRunner(rules, root, cancellation).finish(root);
  }

  /** Rewrites once each node that matches and has no match above it. */
  static RelNode topmost(List<RelOptRule> rules, RelNode root, Cancellation cancellation) {
    return new RuleRunner(rules, root, cancellation).rewriteTopmost(root);
  }

  /** Returns the node over changed inputs, or the node itself if none changed. */
  static RelNode mapInputs(RelNode rel, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = new ArrayList<>(rel.getInputs().size());
    for (RelNode input : rel.getInputs()) {
      inputs.add(change.apply(input));
    }
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  private static long countNodes(RelNode rel) {
    long nodes = 1;
    for (RelNode input : rel.getInputs()) {
      nodes += countNodes(input);
    }
    return nodes;
  }

  private RelNode finish(RelNode start) {
    RelNode rel = start;
    while (!finished.contains(rel)) {
      rel = mapInputs(rel, this::finish);
      RelNode rewritten = rewrite(rel);
      if (rewritten == null) {
        finished.add(rel);
      } else {
        rel = rewritten;
      }
    }
    return rel;
  }

  private RelNode rewriteTopmost(RelNode rel) {
    RelNode rewritten = rewrite(rel);
    return rewritten != null ? rewritten : mapInputs(rel, this::rewriteTopmost);
  }

  private @Nullable RelNode rewrite(RelNode rel) {
    cancellation.check();
    List<RelNode> matched = new ArrayList<>();
    for (int i = 0; i < rules.size() && rewritesLeft > 0; i++) {
      RelOptRule rule = rules.get(i);
      matched.clear();
      if (match(rule.getOperand(), rel, matched)) {
        Call call = new Call(rule, matched);
        if (rule.matches(call)) {
          rule.onMatch(call);
        }
        if (call.result != null) {
          RelOptUtil.verifyTypeEquivalence(rel, call.result, rule);
          rewritesLeft--;
          return call.result;
        }
      }
    }
    return null;
  }

  private static boolean match(RelOptRuleOperand operand, RelNode rel, List<RelNode> matched) {
    List<RelOptRuleOperand> children = operand.getChildOperands();
    if (!operand.matches(rel) || children.size() > rel.getInputs().size()) {
      return false;
    }
    matched.add(rel);
    for (int i = 0; i < children.size(); i++) {
      if (!match(children.get(i), rel.getInput(i), matched)) {
        return false;
      }
    }
    return true;
  }

  private static final class Call extends RelOptRuleCall {
    @Nullable RelNode result;

    Call(RelOptRule rule, List<RelNode> matched) {
      super(
          matched.get(0).getCluster().getPlanner(),
          rule.getOperand(),
          matched.toArray(new RelNode[0]),
          Map.of());
    }

    @Override
    public void transformTo(
        RelNode rel, Map<RelNode, RelNode> equivalents, RelHintsPropagator hints) {
      result = rel;
    }
  }
}
