package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.value.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * A need for only the first rows in some order, of each partition. It is carried down to the scans,
 * which then read just one end of each set. What asked for it stays above, and picks among those.
 *
 * @param keys the order, and {@code partition} the keys, as expressions over the node at hand
 */
record LeadingRows(List<RexNode> partition, List<Key> keys, RexNode count, Unit unit) {
  record Key(RexNode value, boolean descending) {}

  /** What is counted. Each asks for at least the rows of the one before. */
  enum Unit {
    ROWS,
    ROWS_WITH_TIES,
    DISTINCT_VALUES
  }

  static final List<RelOptRule> RULES =
      List.of(
          Rewrite.of("LeadingRowsOfSort", LogicalSort.class, LeadingRows::underSort),
          Rewrite.of(
              "LeadingRowsOfRank",
              LogicalFilter.class,
              LogicalProject.class,
              LeadingRows::underRankFilter));

  private static final Map<SqlKind, Unit> RANKINGS =
      Map.of(
          SqlKind.ROW_NUMBER,
          Unit.ROWS,
          SqlKind.RANK,
          Unit.ROWS_WITH_TIES,
          SqlKind.DENSE_RANK,
          Unit.DISTINCT_VALUES);

  private static @Nullable RelNode underSort(Sort sort) {
    RelNode input = sort.getInput();
    // Rows that come in order stop by themselves, and so do look-ups for them.
    if (sort.fetch == null
        || SortKeys.comeFree(
            input instanceof Join ? input.getInput(0) : input, sort.getCollation())) {
      return null;
    }
    List<Key> keys =
        Lists.transform(
            sort.getCollation().getFieldCollations(),
            key ->
                new Key(
                    RexInputRef.of(key.getFieldIndex(), input.getRowType()),
                    key.getDirection().isDescending()));
    RexNode count =
        RowBound.of(
            sort.getCluster().getRexBuilder(),
            sort.offset == null ? List.of(sort.fetch) : List.of(sort.offset, sort.fetch));
    return keys.isEmpty()
        ? null
        : new LeadingRows(List.of(), keys, count, Unit.ROWS).restrictInput(sort);
  }

  /** Finds {@code RANK() OVER (...) <= n} and its like. */
  private static @Nullable RelNode underRankFilter(Filter filter, Project project) {
    if (!project.containsOver()) {
      return null;
    }
    for (RexNode conjunct :
        RelOptUtil.conjunctions(RelOptUtil.pushPastProject(filter.getCondition(), project))) {
      boolean inList =
          conjunct instanceof RexCall call
              && call.getOperator().equals(Predicates.IN_LIST)
              && !(call.getOperands().get(1) instanceof RexCall list
                  && list.getOperator() instanceof SubQuery);
      Comparison comparison = inList ? Comparison.EQUAL : Comparison.of(conjunct.getKind());
      for (int side = 0; comparison != null && side < 2; side++) {
        RexNode bound = ((RexCall) conjunct).getOperands().get(1 - side);
        if (RexUtil.removeCast(((RexCall) conjunct).getOperands().get(side)) instanceof RexOver rank
            && RANKINGS.containsKey(rank.getKind())
            && !comparison.holds(side == 0 ? 1 : -1)
            && ZsetScan.canBeOperand(bound)
            && (inList || SqlTypeUtil.isNumeric(bound.getType()))) {
          RexNode count = RowBound.of(filter.getCluster().getRexBuilder(), List.of(bound));
          RelNode restricted =
              new LeadingRows(
                      rank.getWindow().partitionKeys,
                      keysOf(rank),
                      count,
                      RANKINGS.get(rank.getKind()))
                  .belowWindows(project);
          if (restricted != null) {
            return filter.copy(filter.getTraitSet(), List.of(restricted));
          }
        }
      }
    }
    return null;
  }

  private static List<Key> keysOf(RexOver over) {
    return over.getWindow().orderKeys.stream()
        .map(key -> new Key(key.left, key.getDirection().isDescending()))
        .toList();
  }

  /** Returns the node with fewer rows read, or null if there is no way to that. */
  private @Nullable RelNode restrict(RelNode rel) {
    if (rel instanceof ZsetScan scan) {
      return restrictScan(scan);
    }
    if (rel instanceof Project project) {
      LeadingRows below = through(project);
      return below == null
          ? null
          : project.containsOver() ? below.belowWindows(project) : below.restrictInput(project);
    }
    if (rel instanceof Union union && union.all) {
      RelNode restricted =
          RuleRunner.mapInputs(
              union, branch -> Objects.requireNonNullElse(restrict(branch), branch));
      return restricted.equals(union) ? null : restricted;
    }
    if (rel instanceof Filter filter
        && filter.getInput() instanceof ZsetScan scan
        && unit == Unit.ROWS
        && partition.isEmpty()) {
      RelCollation order = orderOver(scan.spec());
      ScanSpec ordered = order == null ? null : PushDownRules.ordered(scan.spec(), order);
      return ordered == null
          ? null
          : LogicalSort.create(
              LogicalFilter.create(scan.with(ordered), filter.getCondition()),
              RelCollations.EMPTY,
              null,
              count);
    }
    // Each left row gives at least one row, and keeps its keys.
    boolean keepsLeft =
        rel instanceof Join join
            ? join.getJoinType() == JoinRelType.LEFT
            : rel instanceof LookupJoin lookups && lookups.isOuter();
    return keepsLeft
            && RelOptUtil.InputFinder.bits(expressions(), null).length()
                <= rel.getInput(0).getRowType().getFieldCount()
        ? restrictInput(rel)
        : null;
  }

  private @Nullable RelNode restrictInput(RelNode rel) {
    RelNode restricted = restrict(rel.getInput(0));
    if (restricted == null) {
      return null;
    }
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    inputs.set(0, restricted);
    return rel.copy(rel.getTraitSet(), inputs);
  }

  private List<RexNode> expressions() {
    return Stream.concat(partition.stream(), keys.stream().map(Key::value)).toList();
  }

  private @Nullable LeadingRows through(Project project) {
    List<RexNode> below =
        RelOptUtil.pushPastProjectUnlessBloat(expressions(), project, ReshapingRules.MAX_BLOAT);
    if (below == null || !below.stream().allMatch(RexUtil::isDeterministic)) {
      return null;
    }
    List<Key> newKeys = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      RexNode value = below.get(partition.size() + i);
      if (value instanceof RexOver rank
          && RANKINGS.containsKey(rank.getKind())
          && rank.getWindow().partitionKeys.isEmpty()
          && !keys.get(i).descending) {
        newKeys.addAll(keysOf(rank));
      } else {
        newKeys.add(new Key(value, keys.get(i).descending));
      }
    }
    return new LeadingRows(below.subList(0, partition.size()), newKeys, count, unit);
  }

  /** Windows keep their values on the first rows if they have this order and never look ahead. */
  private @Nullable RelNode belowWindows(Project project) {
    boolean anyTiesDo = true;
    for (RexOver over : WindowRules.windowsOf(project)) {
      RexWindow window = over.getWindow();
      boolean ranks = RANKINGS.containsKey(over.getKind());
      boolean looksBack =
          ranks
              || over.getKind() == SqlKind.LAG
              || (over.getAggOperator().allowsFraming() && !window.getUpperBound().isFollowing());
      List<Key> order = keysOf(over);
      if (!looksBack
          || !window.partitionKeys.equals(partition)
          || order.isEmpty()
          || keys.isEmpty()
          || !order.get(0).equals(keys.get(0))) {
        return null;
      }
      anyTiesDo &=
          ranks
              && (order.equals(keys)
                  || (order.size() == 1 && over.getKind() != SqlKind.ROW_NUMBER));
    }
    return new LeadingRows(
            partition, keys, count, unit == Unit.ROWS && !anyTiesDo ? Unit.ROWS_WITH_TIES : unit)
        .restrictInput(project);
  }

  private @Nullable RelNode restrictScan(ZsetScan scan) {
    ScanSpec spec = scan.spec();
    if (!spec.isOpen()
        || !spec.table().hasScores()
        || spec.entries().conjuncts().stream().anyMatch(Condition.Leading.class::isInstance)
        || spec.entries().requiredValue(ColumnRole.MEMBER) >= 0
        || spec.entries().roles().equals(Set.of(ColumnRole.MEMBER))
        || !partition.stream().allMatch(key -> isConstantInSet(key, spec))) {
      return null;
    }
    ScanOperands operands = new ScanOperands(scan);
    RelCollation order = unit == Unit.ROWS ? orderOver(spec) : null;
    ScanSpec ordered = order == null ? null : PushDownRules.orderedWithinSets(spec, order);
    if (ordered != null) {
      return operands.scanWith(ordered.withPage(new ScanSpec.Paging(-1, operands.add(count))));
    }
    Key first =
        keys.stream().filter(key -> !isConstantInSet(key.value, spec)).findFirst().orElse(null);
    Monotonicity trend = first == null ? null : Monotonicity.of(first.value, operands::roleOf);
    if (first == null || trend == null || trend.sign() == 0) {
      return null;
    }
    ColumnRole role = operands.roleOf(trend.column());
    if (!trend.strict() && role != ColumnRole.SCORE) {
      return null;
    }
    Formula value = trend.strict() ? Formula.of(ColumnRole.SCORE) : operands.formula(first.value);
    boolean fromTop = Order.by(role, first.descending == (trend.sign() > 0)).isDescending();
    return operands.scanWith(
        spec.withConditions(
            spec.keys(),
            new Condition.Leading(
                spec.entries(),
                value,
                fromTop,
                operands.add(count),
                unit == Unit.DISTINCT_VALUES)));
  }

  /** Returns an order of a scan's columns in which each set's rows have this order, or null. */
  private @Nullable RelCollation orderOver(ScanSpec spec) {
    List<Key> varying = keys.stream().filter(key -> !isConstantInSet(key.value, spec)).toList();
    List<RelFieldCollation> order = new ArrayList<>();
    for (int i = 0; i < varying.size(); i++) {
      Key key = varying.get(i);
      Monotonicity trend =
          key.value instanceof RexInputRef column
              ? new Monotonicity(column.getIndex(), 1, true)
              : Monotonicity.of(key.value, spec.roles()::get);
      if (trend == null || trend.sign() == 0 || !(trend.strict() || i == varying.size() - 1)) {
        return null;
      }
      SortKeys.add(
          order,
          trend,
          key.descending
              ? RelFieldCollation.Direction.DESCENDING
              : RelFieldCollation.Direction.ASCENDING);
    }
    return RelCollations.of(order);
  }

  private static boolean isConstantInSet(RexNode value, ScanSpec spec) {
    List<ColumnRole> roles = spec.roles();
    return Monotonicity.isConstant(
        value,
        column ->
            roles.get(column) == ColumnRole.KEY ? ColumnRole.PARTITION_SIZE : roles.get(column));
  }
}
