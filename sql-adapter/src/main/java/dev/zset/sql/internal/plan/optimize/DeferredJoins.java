package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.LookupFunctions;
import dev.zset.sql.internal.validate.QueryTranslator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Pair;

/** The part of {@link LateLookups} that moves look-ups past a join. */
final class DeferredJoins {
  /**
   * One input of a join.
   *
   * @param marker a column of its rel that is NULL only where the join pads it; -1 if none is
   *     needed
   */
  private record Side(Deferred rows, int marker) {
    static Side of(Deferred rows, boolean padded) {
      if (!padded || rows.columns().stream().allMatch(RexInputRef.class::isInstance)) {
        return new Side(rows, -1);
      }
      int count = rows.columns().size();
      RexNode present = rows.rel().getCluster().getRexBuilder().makeLiteral(true);
      Deferred marked =
          new Deferred(rows.rel(), rows.conditions(), concat(rows.columns(), List.of(present)))
              .evaluate(column -> column == count);
      return new Side(
          new Deferred(marked.rel(), List.of(), marked.columns().subList(0, count)),
          marked.positionOf(count));
    }

    /**
     * Restates expressions over its rel as expressions over a join, where it starts at an offset.
     */
    List<RexNode> above(RelNode join, int offset, List<RexNode> expressions) {
      RexBuilder rex = join.getCluster().getRexBuilder();
      List<RexNode> moved =
          Deferred.replaceColumns(expressions, column -> rex.makeInputRef(join, offset + column));
      return marker < 0
          ? moved
          : moved.stream()
              .map(
                  column ->
                      column instanceof RexInputRef
                          ? column
                          : unlessPadded(column, rex.makeInputRef(join, offset + marker), rex))
              .toList();
    }
  }

  private DeferredJoins() {}

  static Deferred over(LogicalJoin written) {
    if (LookupFunctions.occurIn(List.of(written.getCondition()))) {
      RelNode keyed =
          RelOptUtil.pushDownJoinConditions(
              written, QueryTranslator.REL_BUILDER.create(written.getCluster(), null));
      if (keyed instanceof Project project && project.getInput() instanceof LogicalJoin join) {
        Deferred joined = overKeyed(join);
        return new Deferred(
            joined.rel(), joined.conditions(), joined.inline(project.getProjects()));
      }
    }
    return overKeyed(written);
  }

  private static Deferred overKeyed(LogicalJoin join) {
    Deferred left = LateLookups.defer(join.getLeft());
    Deferred right = LateLookups.defer(join.getRight());
    if (left.isNothing() && right.isNothing()) {
      return LateLookups.unchanged(join, List.of(left.rel(), right.rel()));
    }
    ImmutableBitSet tested = RelOptUtil.InputFinder.bits(join.getCondition());
    int width = left.columns().size();
    Side first = Side.of(left.evaluate(tested::get), join.getJoinType().generatesNullsOnLeft());
    Side second =
        Side.of(
            right.evaluate(column -> tested.get(width + column)),
            join.getJoinType().generatesNullsOnRight());
    int offset = first.rows.rel().getRowType().getFieldCount();
    RexNode condition =
        Deferred.replaceColumns(
                List.of(join.getCondition()),
                column ->
                    column < width
                        ? first.rows.columns().get(column)
                        : RexUtil.shift(second.rows.columns().get(column - width), offset))
            .get(0);
    RelNode joined =
        join.copy(
            join.getTraitSet(),
            condition,
            first.rows.rel(),
            second.rows.rel(),
            join.getJoinType(),
            join.isSemiJoinDone());
    return new Deferred(
        joined,
        List.of(),
        concat(
            first.above(joined, 0, first.rows.columns()),
            second.above(joined, offset, second.rows.columns())));
  }

  /** The right side runs once for each left row, so a look-up that stayed there would go alone. */
  static Deferred over(LookupJoin join) {
    Deferred left = LateLookups.defer(join.getLeft());
    Deferred right = LateLookups.defer(join.getRight());
    if (left.isNothing() && right.isNothing()) {
      return LateLookups.unchanged(join, List.of(left.rel(), right.rel()));
    }
    Side first = new Side(inPlace(left, join), -1);
    Side second = Side.of(join.isOuter() ? right.evaluate(column -> false) : right, join.isOuter());
    RelNode joined = join.copy(join.getTraitSet(), List.of(first.rows.rel(), second.rows.rel()));
    int offset = left.columns().size();
    RexShuttle slotsToColumns =
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam slot) {
            int column = slot.getIndex() - join.firstSlot();
            return column >= 0 && column < offset
                ? RexInputRef.of(column, joined.getRowType())
                : slot;
          }
        };
    return new Deferred(
        joined,
        slotsToColumns.apply(second.above(joined, offset, second.rows.conditions())),
        concat(
            first.above(joined, 0, first.rows.columns()),
            slotsToColumns.apply(second.above(joined, offset, second.rows.columns()))));
  }

  /**
   * The left row fills a fixed run of slots. So its columns stay where they are, and those that are
   * deferred lend their places to the values that they will be made from.
   */
  private static Deferred inPlace(Deferred left, LookupJoin join) {
    List<String> names = join.getLeft().getRowType().getFieldNames();
    List<RexNode> row = new ArrayList<>(left.columns());
    List<Integer> late =
        IntStream.range(0, row.size())
            .filter(
                i ->
                    LookupFunctions.occurIn(List.of(row.get(i)))
                        && !mayRead(join.getRight(), join.firstSlot() + i))
            .boxed()
            .toList();
    List<RexNode> missing =
        RelOptUtil.InputFinder.bits(late.stream().map(row::get).toList(), null).asList().stream()
            .<RexNode>map(column -> RexInputRef.of(column, left.rel().getRowType()))
            .filter(column -> !row.contains(column))
            .toList();
    if (missing.size() > late.size()) {
      return Deferred.nothing(left.evaluate(names));
    }
    RexNode unused = join.getCluster().getRexBuilder().makeLiteral(false);
    for (int i = 0; i < late.size(); i++) {
      row.set(late.get(i), i < missing.size() ? missing.get(i) : unused);
    }
    RelNode rel = new Deferred(left.rel(), left.conditions(), row).evaluate(names);
    List<RexNode> columns = new ArrayList<>(Deferred.nothing(rel).columns());
    List<RexNode> moved =
        Deferred.replaceColumns(
            late.stream().map(left.columns()::get).toList(),
            column ->
                RexInputRef.of(
                    row.indexOf(RexInputRef.of(column, left.rel().getRowType())),
                    rel.getRowType()));
    Pair.forEach(late, moved, columns::set);
    return new Deferred(rel, List.of(), columns);
  }

  /** Says yes for any node that it cannot see into. */
  private static boolean mayRead(RelNode rel, int slot) {
    List<RexNode> expressions =
        rel instanceof ZsetScan scan
            ? scan.operands()
            : rel instanceof Project project
                ? project.getProjects()
                : rel instanceof Filter filter ? List.of(filter.getCondition()) : null;
    if (expressions == null) {
      return true;
    }
    Set<Integer> slots = new HashSet<>();
    new RexShuttle() {
      @Override
      public RexNode visitDynamicParam(RexDynamicParam read) {
        slots.add(read.getIndex());
        return read;
      }
    }.apply(expressions);
    return slots.contains(slot) || rel.getInputs().stream().anyMatch(input -> mayRead(input, slot));
  }

  private static RexNode unlessPadded(RexNode column, RexNode marker, RexBuilder rex) {
    RelDataType type = rex.getTypeFactory().createTypeWithNullability(column.getType(), true);
    return rex.makeCall(
        type, SqlStdOperatorTable.CASE, List.of(marker, column, rex.makeNullLiteral(type)));
  }

  private static List<RexNode> concat(List<RexNode> first, List<RexNode> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
