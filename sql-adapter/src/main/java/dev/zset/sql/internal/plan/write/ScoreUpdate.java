package dev.zset.sql.internal.plan.write;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.write.StoredValues;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.plan.physical.OperatorBuilder;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Recognises {@code SET score = value} and {@code SET score = score + value}. For one member each
 * is a ZADD XX, which needs no read, and so cannot lose to other writers of a busy set.
 */
final class ScoreUpdate {
  private interface MemberWrite {
    Write of(byte[] key, byte[] member, double number);
  }

  private ScoreUpdate() {}

  /** {@code query} selects the old member, the new member and the new score. */
  static Function<Run, @Nullable Write> shortcutFor(Target target, Compilation.Query query) {
    if (!(query.rel() instanceof Project project && project.getInput() instanceof ZsetScan scan)
        || target.compilation().hasReadingExpressions()) {
      return run -> null;
    }
    RexNode newScore = project.getProjects().get(2);
    Expression member = onlyMember(project, scan, query.builder());
    int key = target.key().number();
    if (member != null && ZsetScan.canBeOperand(newScore)) {
      return forMember(member, query.builder().compileResult(newScore), key, Write.Replace::new);
    }
    RexNode amount = amountOf(newScore, scan.spec().roles().indexOf(ColumnRole.SCORE));
    if (amount == null) {
      return run -> null;
    }
    boolean integer = ExpressionCompiler.addsInteger(newScore);
    double sign = newScore.isA(SqlKind.MINUS) ? -1 : 1;
    // The amount is checked for any number of members, since the sum would round it unseen.
    return forMember(
        member == null ? (run, row) -> null : member,
        query.builder().compileResult(amount),
        key,
        (set, name, step) -> increment(set, name, sign * step, false, integer));
  }

  /** An {@code integer} amount is refused if a double would lose it. */
  static Write increment(byte[] key, byte[] member, double amount, boolean adds, boolean integer) {
    return new Write.Increment(
        key, member, amount, adds, integer ? (old, sum) -> Numbers.checkSum(old, amount) : null);
  }

  /** A NULL takes the long way, on which it is an error only if the member exists. */
  private static Function<Run, @Nullable Write> forMember(
      Expression member, Expression number, int key, MemberWrite write) {
    return run -> {
      Object value = number.evaluate(run);
      if (value == null) {
        return null;
      }
      double checked = StoredValues.score(value);
      Object name = member.evaluate(run);
      return name == null
          ? null
          : write.of(run.key(key).bytes(), Text.encode(Casts.toText(name)), checked);
    };
  }

  /** Returns the member that is the whole WHERE and keeps its name, if there is one. */
  private static @Nullable Expression onlyMember(
      Project project, ZsetScan scan, OperatorBuilder builder) {
    Condition where = scan.spec().entries();
    int operand = where.requiredValue(ColumnRole.MEMBER);
    boolean renames = !project.getProjects().get(0).equals(project.getProjects().get(1));
    return operand < 0 || where.conjuncts().size() > 1 || renames
        ? null
        : builder.compile(scan.operands().get(operand));
  }

  private static @Nullable RexNode amountOf(RexNode newScore, int scoreColumn) {
    int sides = newScore.isA(SqlKind.PLUS) ? 2 : newScore.isA(SqlKind.MINUS) ? 1 : 0;
    for (int side = 0; side < sides; side++) {
      List<RexNode> terms = ((RexCall) newScore).getOperands();
      if (terms.get(side) instanceof RexInputRef column
          && column.getIndex() == scoreColumn
          && ZsetScan.canBeOperand(terms.get(1 - side))) {
        return terms.get(1 - side);
      }
    }
    return null;
  }
}
