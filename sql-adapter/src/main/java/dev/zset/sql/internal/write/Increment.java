package dev.zset.sql.internal.write;

import dev.zset.engine.internal.store.Write;
import dev.zset.engine.internal.text.Text;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.compile.Compilation;
import dev.zset.sql.internal.plan.ZsetScan;
import dev.zset.sql.internal.run.Expression;
import dev.zset.sql.internal.run.Run;
import dev.zset.sql.internal.scan.Condition;
import dev.zset.sql.internal.value.Casts;
import java.util.function.Function;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Recognises {@code SET score = score + amount}, which for one member is ZADD XX INCR. */
final class Increment {
  private Increment() {}

  /** {@code query} selects the old member, the new member and the new score. */
  static Function<Run, @Nullable Write> shortcutFor(Target target, Compilation.Query query) {
    if (!(query.rel() instanceof Project project && project.getInput() instanceof ZsetScan scan)
        || !target.compilation().subQueries().isEmpty()
        || !(project.getProjects().get(2) instanceof RexCall sum)) {
      return run -> null;
    }
    RexNode amount = amountOf(sum, scan.spec().fields().indexOf(Field.SCORE));
    if (amount == null) {
      return run -> null;
    }
    Expression amountValue = query.builder().compile(amount);
    double sign = sum.isA(SqlKind.MINUS) ? -1 : 1;
    Condition where = scan.spec().entries();
    int memberOperand = where.requiredValue(Field.MEMBER);
    boolean renames = !project.getProjects().get(0).equals(project.getProjects().get(1));
    Expression member =
        memberOperand < 0 || where.conjuncts().size() > 1 || renames
            ? null
            : query.builder().compile(scan.operands().get(memberOperand));
    byte[] key = Text.encode(target.key());
    return run -> {
      // The amount is checked for any number of members, since the sum would round it unseen.
      Object value = amountValue.evaluate(run);
      double checked = value == null ? 0 : StoredValues.score(value);
      Object name = member == null || value == null ? null : member.evaluate(run);
      return name == null
          ? null
          : new Write.Increment(key, Text.encode(Casts.toText(name)), sign * checked);
    };
  }

  private static @Nullable RexNode amountOf(RexCall sum, int scoreColumn) {
    int sides = sum.isA(SqlKind.PLUS) ? 2 : sum.isA(SqlKind.MINUS) ? 1 : 0;
    for (int side = 0; side < sides; side++) {
      RexNode other = sum.getOperands().get(1 - side);
      if (sum.getOperands().get(side) instanceof RexInputRef column
          && column.getIndex() == scoreColumn
          && ZsetScan.canBeOperand(other)) {
        return other;
      }
    }
    return null;
  }
}
