package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.Pair;

/** The operands of a scan that is being rewritten: those that it had, and those added since. */
final class ScanOperands {
  private final ZsetScan scan;
  private final List<RexNode> operands;
  private final List<ColumnRole> roles;

  ScanOperands(ZsetScan scan) {
    this.scan = scan;
    this.operands = new ArrayList<>(scan.operands());
    this.roles = scan.spec().roles();
  }

  ZsetScan scan() {
    return scan;
  }

  RexBuilder rex() {
    return scan.getCluster().getRexBuilder();
  }

  ColumnRole roleOf(int column) {
    return roles.get(column);
  }

  RexNode get(int index) {
    return operands.get(index);
  }

  int add(RexNode operand) {
    operands.add(operand);
    return operands.size() - 1;
  }

  /** Returns the scan with a spec that may refer to the new operands. */
  ZsetScan scanWith(ScanSpec spec) {
    return scan.with(spec, operands);
  }

  /** Makes a formula of an expression that reads one ordered column, or only constants. */
  Formula formula(RexNode node) {
    if (node instanceof RexInputRef column && roleOf(column.getIndex()).isOrdered()) {
      return Formula.of(roleOf(column.getIndex()));
    }
    return formula(node, List.of());
  }

  /** Each guide is a value and what it is compared with. */
  Formula formula(RexNode node, List<Pair<RexNode, RexNode>> guides) {
    List<ColumnRole> read =
        RelOptUtil.InputFinder.bits(node).asList().stream().map(roles::get).toList();
    List<Integer> constants = new ArrayList<>();
    RexShuttle hoisting =
        new ToFormulaRow() {
          @Override
          public RexNode visitCall(RexCall call) {
            if (!ZsetScan.canBeOperand(call)) {
              return super.visitCall(call);
            }
            constants.add(add(call));
            return new RexInputRef(Formula.FIRST_CONSTANT + constants.size() - 1, call.getType());
          }
        };
    List<Formula.Guide> hoisted = new ArrayList<>();
    for (Pair<RexNode, RexNode> guide : guides) {
      hoisted.add(
          new Formula.Guide(add(guide.left.accept(hoisting)), add(guide.right.accept(hoisting))));
    }
    return new Formula(
        read.stream().filter(ColumnRole::isOrdered).findFirst().orElse(ColumnRole.SCORE),
        add(inFormula(node)),
        hoisted,
        constants,
        read.stream().anyMatch(ColumnRole::isOfPartition));
  }

  /** Returns an expression over the scan's columns as one over a formula's row. */
  RexNode inFormula(RexNode node) {
    return node.accept(new ToFormulaRow());
  }

  private class ToFormulaRow extends RexShuttle {
    @Override
    public RexNode visitInputRef(RexInputRef column) {
      return new RexInputRef(
          1 + Formula.PARTITION.indexOf(roleOf(column.getIndex())), column.getType());
    }
  }
}
