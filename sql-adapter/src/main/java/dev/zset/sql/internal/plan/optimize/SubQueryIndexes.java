package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sub-query an index of its own where it is correlated by an equality that the store cannot
 * look up, as SQLite's automatic indexes do. Without one it would read its table for each outer
 * row.
 */
final class SubQueryIndexes {
  private final IntPredicate isOuter;

  SubQueryIndexes(Optimizer optimizer) {
    this.isOuter = slot -> !optimizer.isStatementSlot(slot);
  }

  RelNode insertInto(RelNode rel) {
    return insertInto(rel, null);
  }

  /** {@code used} are the columns that the parent reads, if it is known not to read all. */
  private RelNode insertInto(RelNode rel, @Nullable ImmutableBitSet used) {
    ImmutableBitSet usedBelow =
        rel instanceof Project project
            ? RelOptUtil.InputFinder.bits(project.getProjects(), null)
            : rel instanceof Aggregate aggregate
                ? ImmutableBitSet.of(RelOptUtil.getAllFields(aggregate))
                : null;
    RelNode indexed = rel instanceof Filter filter ? index(filter, used) : null;
    if (indexed != null) {
      return indexed;
    }
    List<RelNode> inputs =
        rel.getInputs().stream().map(input -> insertInto(input, usedBelow)).toList();
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  private @Nullable RelNode index(Filter filter, @Nullable ImmutableBitSet used) {
    RelNode input = filter.getInput();
    RexBuilder rex = filter.getCluster().getRexBuilder();
    List<RexNode> fixed = new ArrayList<>();
    List<RexNode> varying = new ArrayList<>();
    List<RexNode> keys = new ArrayList<>();
    List<RexNode> sought = new ArrayList<>();
    Set<Integer> nullSafe = new TreeSet<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      JoinKeys.Equality equality = JoinKeys.Equality.of(conjunct, rex);
      equality =
          equality == null || isOuterValue(equality.right()) ? equality : equality.mirrored();
      if (equality != null && isOuterValue(equality.right()) && isFixed(equality.left())) {
        if (equality.nullSafe()) {
          nullSafe.add(keys.size());
        }
        keys.add(equality.left());
        sought.add(equality.right());
      } else {
        (isFixed(conjunct) ? fixed : varying).add(conjunct);
      }
    }
    if (!needsIndex(keys, nullSafe, input) || !OuterSlots.isFixed(input, isOuter)) {
      return null;
    }
    ImmutableBitSet needed =
        used == null
            ? ImmutableBitSet.range(input.getRowType().getFieldCount())
            : used.union(RelOptUtil.InputFinder.bits(varying, null));
    List<RexNode> stored = new ArrayList<>(keys);
    List<RexNode> restored = new ArrayList<>();
    for (RelDataTypeField field : input.getRowType().getFieldList()) {
      if (needed.get(field.getIndex())) {
        restored.add(new RexInputRef(stored.size(), field.getType()));
        stored.add(rex.makeInputRef(input, field.getIndex()));
      } else {
        restored.add(rex.makeNullLiteral(field.getType()));
      }
    }
    RelNode rows =
        project(new IndexedRows(project(where(input, fixed), stored), sought, nullSafe), restored);
    return where(rows, varying);
  }

  private boolean isFixed(RexNode node) {
    return !OuterSlots.reads(node, isOuter) && RexUtil.isDeterministic(node);
  }

  private boolean isOuterValue(RexNode node) {
    return OuterSlots.reads(node, isOuter)
        && RexUtil.isDeterministic(node)
        && RelOptUtil.InputFinder.bits(node).isEmpty();
  }

  /** The store finds few rows by a member or a position, and the right ones by any other column. */
  private static boolean needsIndex(List<RexNode> keys, Set<Integer> nullSafe, RelNode input) {
    boolean needed = false;
    for (int i = 0; i < keys.size(); i++) {
      ColumnRole role = nullSafe.contains(i) ? ColumnRole.OTHER : roleOf(keys.get(i), input);
      if (role == ColumnRole.MEMBER || role == ColumnRole.RANK || role == ColumnRole.REV_RANK) {
        return false;
      }
      needed |= role == ColumnRole.OTHER;
    }
    return needed;
  }

  /**
   * Returns the role of the table column that a value is, if a condition on it reaches that table.
   */
  static ColumnRole roleOf(RexNode value, RelNode rel) {
    if (!(value instanceof RexInputRef column)) {
      return ColumnRole.OTHER;
    }
    int index = column.getIndex();
    ZsetTable table = rel.getTable() == null ? null : rel.getTable().unwrap(ZsetTable.class);
    if (rel instanceof ZsetScan scan) {
      return scan.spec().isOpen() ? scan.spec().columns().get(index).role() : ColumnRole.OTHER;
    } else if (table != null) {
      return table.kind().columns().get(index).role();
    } else if (rel instanceof Project project && ReshapingRules.isTransparent(project)) {
      return roleOf(project.getProjects().get(index), project.getInput());
    } else if (rel instanceof Filter) {
      return roleOf(value, rel.getInput(0));
    } else if (rel instanceof Aggregate aggregate
        && Aggregate.isSimple(aggregate)
        && index < aggregate.getGroupCount()) {
      return roleOf(
          new RexInputRef(aggregate.getGroupSet().nth(index), value.getType()),
          aggregate.getInput());
    } else if (rel instanceof SetOp) {
      Set<ColumnRole> roles =
          rel.getInputs().stream().map(input -> roleOf(value, input)).collect(Collectors.toSet());
      return roles.size() == 1 ? roles.iterator().next() : ColumnRole.OTHER;
    } else if (rel instanceof Join join && joinsByMember(join)) {
      int leftWidth = join.getLeft().getRowType().getFieldCount();
      return index < leftWidth
          ? roleOf(value, join.getLeft())
          : roleOf(RexUtil.shift(value, -leftWidth), join.getRight());
    }
    return ColumnRole.OTHER;
  }

  /** Only then does a row that was found on one side lead to the other's without reading it all. */
  private static boolean joinsByMember(Join join) {
    JoinKeys keys = JoinKeys.of(join);
    return join.getJoinType() != JoinRelType.FULL
        && IntStream.range(0, keys.left().size())
            .anyMatch(
                i ->
                    roleOf(keys.left().get(i), join.getLeft()) == ColumnRole.MEMBER
                        && roleOf(keys.right().get(i), join.getRight()) == ColumnRole.MEMBER);
  }

  private static RelNode where(RelNode input, List<RexNode> conjuncts) {
    return conjuncts.isEmpty()
        ? input
        : ReshapingRules.filter(
            input, RexUtil.composeConjunction(input.getCluster().getRexBuilder(), conjuncts));
  }

  private static RelNode project(RelNode input, List<RexNode> columns) {
    return LogicalProject.create(input, List.of(), columns, (List<String>) null, Set.of());
  }
}
