package dev.zset.sql.internal.plan.optimize;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A join condition, split into the pairs of expressions that can be hashed and a remainder.
 *
 * @param nullSafe the positions of the pairs in which NULL equals NULL
 */
public record JoinKeys(
    List<RexNode> left, List<RexNode> right, Set<Integer> nullSafe, List<RexNode> remainder) {
  /** Each key is over its own side's row; the remainder is over the joined row. */
  public static JoinKeys of(Join join) {
    int leftWidth = join.getLeft().getRowType().getFieldCount();
    JoinKeys keys =
        new JoinKeys(new ArrayList<>(), new ArrayList<>(), new HashSet<>(), new ArrayList<>());
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      Equality equality = Equality.of(conjunct, join.getCluster().getRexBuilder());
      int first = equality == null ? 0 : sideOf(equality.left, leftWidth);
      if (equality == null || first == 0 || sideOf(equality.right, leftWidth) != -first) {
        keys.remainder.add(conjunct);
        continue;
      }
      if (equality.nullSafe) {
        keys.nullSafe.add(keys.left.size());
      }
      keys.left.add(first < 0 ? equality.left : equality.right);
      keys.right.add(RexUtil.shift(first < 0 ? equality.right : equality.left, -leftWidth));
    }
    return keys;
  }

  /** Tells whether values of two types are equal just when their keys are. */
  public static boolean hashAlike(RelDataType a, RelDataType b) {
    return !a.isStruct()
        && (a.getSqlTypeName() == b.getSqlTypeName()
            || (SqlTypeUtil.isExactNumeric(a) && SqlTypeUtil.isExactNumeric(b))
            || (SqlTypeUtil.isCharacter(a) && SqlTypeUtil.isCharacter(b)));
  }

  /** Returns -1 if an expression reads only the left row, 1 if only the right, and else 0. */
  private static int sideOf(RexNode node, int leftWidth) {
    ImmutableBitSet columns = RelOptUtil.InputFinder.bits(node);
    if (columns.isEmpty()) {
      return 0;
    }
    return columns.length() <= leftWidth ? -1 : columns.nth(0) >= leftWidth ? 1 : 0;
  }

  /** A condition that is TRUE just when two values' keys are equal, in any of its spellings. */
  record Equality(RexNode left, RexNode right, boolean nullSafe) {
    static @Nullable Equality of(RexNode condition, RexBuilder rex) {
      Equality found = find(condition);
      if (found == null || hashAlike(found.left.getType(), found.right.getType())) {
        return found;
      }
      if (!SqlTypeUtil.isNumeric(found.left.getType())
          || !SqlTypeUtil.isNumeric(found.right.getType())) {
        return null;
      }
      RelDataType type = rex.getTypeFactory().createSqlType(SqlTypeName.DOUBLE);
      return new Equality(
          rex.ensureType(type, found.left, true),
          rex.ensureType(type, found.right, true),
          found.nullSafe);
    }

    Equality mirrored() {
      return new Equality(/* left= */ right, /* right= */ left, nullSafe);
    }

    private static @Nullable Equality find(RexNode condition) {
      if (!(condition instanceof RexCall call)) {
        return null;
      }
      List<RexNode> operands = call.getOperands();
      return switch (call.getKind()) {
        case EQUALS -> new Equality(operands.get(0), operands.get(1), false);
        case IS_NOT_DISTINCT_FROM -> nullSafe(operands.get(0), operands.get(1));
        case NOT ->
            operands.get(0) instanceof RexCall negated && negated.isA(SqlKind.IS_DISTINCT_FROM)
                ? nullSafe(negated.getOperands().get(0), negated.getOperands().get(1))
                : null;
        case IS_TRUE -> find(operands.get(0));
        case OR -> orBothNull(RelOptUtil.disjunctions(call));
        default -> null;
      };
    }

    private static Equality nullSafe(RexNode left, RexNode right) {
      return new Equality(left, right, left.getType().isNullable() && right.getType().isNullable());
    }

    /** Finds {@code a = b OR a IS NULL AND b IS NULL}. */
    private static @Nullable Equality orBothNull(List<RexNode> alternatives) {
      for (int i = 0; i < 2 && alternatives.size() == 2; i++) {
        Equality equality = find(alternatives.get(i));
        List<RexNode> tests = RelOptUtil.conjunctions(alternatives.get(1 - i));
        if (equality != null
            && tests.size() == 2
            && testsForNull(tests, equality.left)
            && testsForNull(tests, equality.right)) {
          return nullSafe(equality.left, equality.right);
        }
      }
      return alternatives.size() == 1 ? find(alternatives.get(0)) : null;
    }

    private static boolean testsForNull(List<RexNode> tests, RexNode value) {
      return tests.stream()
          .anyMatch(
              test ->
                  test.isA(SqlKind.IS_NULL)
                      && uncast(((RexCall) test).getOperands().get(0)).equals(uncast(value)));
    }

    private static RexNode uncast(RexNode node) {
      return node.isA(SqlKind.CAST) ? uncast(((RexCall) node).getOperands().get(0)) : node;
    }
  }
}
