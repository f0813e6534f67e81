package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.validate.QueryTranslator;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.tools.RelBuilderFactory;
import org.jspecify.annotations.Nullable;

/** A Calcite rule made of a pattern and a function, which returns null to decline. */
public final class Rewrite extends RelRule<Rewrite.Pattern> {
  private final Function<RelOptRuleCall, @Nullable RelNode> rewrite;

  private Rewrite(
      String name, OperandTransform operands, Function<RelOptRuleCall, @Nullable RelNode> rewrite) {
    super(new Pattern(name, operands, QueryTranslator.REL_BUILDER));
    this.rewrite = rewrite;
  }

  /** Matches one node, whatever its inputs. */
  public static <A extends RelNode> RelOptRule of(
      String name, Class<A> node, Function<A, @Nullable RelNode> rewrite) {
    return new Rewrite(
        name, match -> match.operand(node).anyInputs(), call -> rewrite.apply(call.rel(0)));
  }

  /** Matches a node and its input. */
  static <A extends RelNode, B extends RelNode> RelOptRule of(
      String name, Class<A> top, Class<B> input, BiFunction<A, B, @Nullable RelNode> rewrite) {
    return new Rewrite(
        name,
        match -> match.operand(top).oneInput(below -> below.operand(input).anyInputs()),
        call -> rewrite.apply(call.rel(0), call.rel(1)));
  }

  /** Matches a node, its input, and a scan below that. */
  static <A extends RelNode, B extends RelNode> RelOptRule overScan(
      String name, Class<A> top, Class<B> middle, OverScan<A, B> rewrite) {
    return new Rewrite(
        name,
        match ->
            match
                .operand(top)
                .oneInput(
                    below ->
                        below
                            .operand(middle)
                            .oneInput(bottom -> bottom.operand(ZsetScan.class).noInputs())),
        call -> rewrite.apply(call.rel(0), call.rel(1), call.rel(2)));
  }

  interface OverScan<A, B> {
    @Nullable RelNode apply(A top, B middle, ZsetScan scan);
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    RelNode result = rewrite.apply(call);
    if (result != null) {
      call.transformTo(result);
    }
  }

  /** What Calcite's own rules generate with the Immutables library. */
  record Pattern(
      @Nullable String description,
      OperandTransform operandSupplier,
      RelBuilderFactory relBuilderFactory)
      implements RelRule.Config {
    @Override
    public RelOptRule toRule() {
      throw new UnsupportedOperationException("A pattern alone is no rule");
    }

    @Override
    public Pattern withRelBuilderFactory(RelBuilderFactory factory) {
      return new Pattern(description, operandSupplier, factory);
    }

    @Override
    public Pattern withDescription(@Nullable String text) {
      return new Pattern(text, operandSupplier, relBuilderFactory);
    }

    @Override
    public Pattern withOperandSupplier(OperandTransform transform) {
      return new Pattern(description, transform, relBuilderFactory);
    }
  }
}
