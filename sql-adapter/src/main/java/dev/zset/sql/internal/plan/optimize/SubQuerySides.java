package dev.zset.sql.internal.plan.optimize;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.value.Comparison;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Lets IN and EXISTS start from the small side, however they are written.
 *
 * <p>An IN reads its sub-query whole and can then look its values up in the outer table. An EXISTS
 * looks each outer row up in its sub-query. Each is rewritten as the other where the sizes favour
 * that. ANY and ALL get only the extreme of their sub-query.
 */
final class SubQuerySides {
  /** A look-up by a sub-query costs about as much as reading this many rows into a set. */
  private static final double PROBE_COST = 4;

  /** Under a LIMIT, look-ups are expected to stop early if one outer row in this many matches. */
  private static final double RARE = 16;

  private final UnaryOperator<RelNode> pushDown;

  /** {@code pushDown} gives trial plans, from which the sizes are estimated. */
  SubQuerySides(UnaryOperator<RelNode> pushDown) {
    this.pushDown = pushDown;
  }

  /**
   * Rewrites one query's sub-queries. Those nested in them have their turn when they are planned.
   */
  RelNode choose(RelNode query) {
    return choose(query, false);
  }

  private RelNode choose(RelNode written, boolean limited) {
    boolean limitedBelow =
        written instanceof Sort sort
            ? sort.fetch != null && stopsEarly(sort)
            : limited && (written instanceof Project || written instanceof Filter);
    RelNode rel = RuleRunner.mapInputs(written, input -> choose(input, limitedBelow));
    if (rel instanceof Filter filter && RexUtil.SubQueryFinder.containsSubQuery(filter)) {
      List<RexNode> plain =
          RelOptUtil.conjunctions(filter.getCondition()).stream()
              .filter(part -> RexUtil.SubQueryFinder.find(part) == null)
              .toList();
      Outer outer = new Outer(rel, plain, limited);
      RexNode condition = outer.selecting(filter.getCondition());
      return LogicalFilter.create(
          filter.getInput(), RexUtil.flatten(outer.rex, condition), outer.variables());
    }
    if (rel instanceof Project project && RexUtil.SubQueryFinder.containsSubQuery(project)) {
      Outer outer = new Outer(rel, List.of(), limited);
      List<RexNode> values = outer.apply(project.getProjects());
      return LogicalProject.create(
          project.getInput(), List.of(), values, project.getRowType(), outer.variables());
    }
    return rel;
  }

  private boolean stopsEarly(Sort sort) {
    RelNode below =
        sort.getInput() instanceof Project project ? project.getInput() : sort.getInput();
    return below instanceof Filter filter
        && RexUtil.SubQueryFinder.containsSubQuery(filter)
        && SortKeys.comeFree(pushDown.apply(sort.getInput()), sort.getCollation());
  }

  /** Tells whether a condition on a value finds its rows in a plan without reading the others. */
  private static boolean finds(RexNode value, RelNode plan) {
    return SubQueryIndexes.roleOf(value, plan) != ColumnRole.OTHER;
  }

  private static boolean listsKeys(RelNode plan) {
    return plan instanceof ZsetScan scan
        ? scan.spec().named() == null && scan.spec().keys().requiredValue(ColumnRole.KEY) < 0
        : plan.getInputs().stream().anyMatch(SubQuerySides::listsKeys);
  }

  private static boolean areAlike(RexNode a, RexNode b) {
    return JoinKeys.hashAlike(a.getType(), b.getType());
  }

  private static boolean isIn(RexSubQuery query) {
    return query.isA(SqlKind.IN)
        || (query.getOperator() instanceof SqlQuantifyOperator some
            && query.isA(SqlKind.SOME)
            && some.comparisonKind == SqlKind.EQUALS);
  }

  /** Rewrites the sub-queries of one filter or projection. */
  private final class Outer extends RexShuttle {
    private final RexBuilder rex;
    private final RelNode node;
    private final RelNode input;
    private final Supplier<RelNode> plan;
    private final boolean limited;
    private @Nullable CorrelationId row;

    Outer(RelNode node, List<RexNode> conditions, boolean limited) {
      this.rex = node.getCluster().getRexBuilder();
      this.node = node;
      this.input = node.getInput(0);
      this.plan =
          Suppliers.memoize(
              () ->
                  pushDown.apply(
                      conditions.isEmpty()
                          ? input
                          : ReshapingRules.filter(
                              input, RexUtil.composeConjunction(rex, conditions))));
      this.limited = limited;
    }

    ImmutableSet<CorrelationId> variables() {
      return ImmutableSet.copyOf(
          Sets.union(node.getVariablesSet(), row == null ? Set.of() : Set.of(row)));
    }

    /** Rewrites a condition of which only TRUE matters, where a list can narrow the outer scan. */
    RexNode selecting(RexNode condition) {
      if (condition.isA(SqlKind.AND) || condition.isA(SqlKind.OR)) {
        RexCall call = (RexCall) condition;
        return rex.makeCall(
            call.getOperator(), call.getOperands().stream().map(this::selecting).toList());
      }
      RexNode listed =
          RexUtil.removeCast(condition) instanceof RexSubQuery query ? toList(query) : null;
      return listed != null ? listed : condition.accept(this);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery query) {
      RexNode changed = isIn(query) ? toLookUps(query) : toExtreme(query);
      return changed == null ? query : rex.ensureType(query.getType(), changed, false);
    }

    private @Nullable RexNode toExtreme(RexSubQuery query) {
      Comparison comparison =
          query.getOperator() instanceof SqlQuantifyOperator some && query.isA(SqlKind.SOME)
              ? Comparison.of(some.comparisonKind)
              : null;
      List<RelDataTypeField> columns = query.rel.getRowType().getFieldList();
      if (comparison == null
          || comparison.holds(-1) == comparison.holds(1)
          || columns.size() > 1
          || columns.get(0).getType().isNullable()) {
        return null;
      }
      RelFieldCollation order =
          new RelFieldCollation(
              0,
              comparison.holds(-1)
                  ? RelFieldCollation.Direction.DESCENDING
                  : RelFieldCollation.Direction.ASCENDING);
      return query.clone(
          LogicalSort.create(
              query.rel, RelCollations.of(order), null, rex.makeExactLiteral(BigDecimal.ONE)));
    }

    /** Writes an IN as an EXISTS, if the outer rows are few. */
    private @Nullable RexNode toLookUps(RexSubQuery in) {
      List<RexNode> tested = in.getOperands();
      List<? extends RexNode> listed = rex.identityProjects(in.rel.getRowType());
      for (int i = 0; i < tested.size(); i++) {
        RexNode value = tested.get(i);
        if (tested.size() != listed.size()
            || !areAlike(value, listed.get(i))
            || listed.get(i).getType().isNullable()
            || (tested.size() > 1 && value.getType().isNullable())
            || !RexUtil.isDeterministic(value)
            || RexOver.containsOver(value)
            || RexUtil.SubQueryFinder.find(value) != null) {
          return null;
        }
      }
      RelNode inner = pushDown.apply(in.rel);
      if (RowEstimates.isSmall(inner)
          || listsKeys(inner)
          || listed.stream().noneMatch(column -> finds(column, inner))
          || !favoursLookUps(inner)) {
        return null;
      }
      row = row == null ? node.getCluster().createCorrel() : row;
      RexNode outerRow = rex.makeCorrel(input.getRowType(), row);
      RexShuttle correlate =
          new RexShuttle() {
            @Override
            public RexNode visitInputRef(RexInputRef column) {
              return rex.makeFieldAccess(outerRow, column.getIndex());
            }
          };
      List<RexNode> matches =
          IntStream.range(0, tested.size())
              .mapToObj(
                  i ->
                      rex.makeCall(
                          SqlStdOperatorTable.EQUALS,
                          listed.get(i),
                          tested.get(i).accept(correlate)))
              .toList();
      RexNode found =
          RexSubQuery.exists(
              LogicalFilter.create(in.rel, RexUtil.composeConjunction(rex, matches)));
      if (!tested.get(0).getType().isNullable()) {
        return found;
      }
      // NULL is not in an empty list, and may be in any other.
      RexNode unknown =
          rex.makeCall(
              SqlStdOperatorTable.AND,
              rex.makeCall(SqlStdOperatorTable.IS_NULL, tested.get(0)),
              RexSubQuery.exists(in.rel),
              rex.makeNullLiteral(found.getType()));
      return rex.makeCall(SqlStdOperatorTable.OR, found, unknown);
    }

    private boolean favoursLookUps(RelNode inner) {
      if (RowEstimates.isSmall(plan.get())) {
        return true;
      }
      double listed = RowEstimates.estimate(inner);
      return listed > ZsetScan.FEW_ROWS
          && RowEstimates.estimate(plan.get()) * (limited ? 1 / RARE : PROBE_COST) <= listed;
    }

    /**
     * Returns a test by a short list that an IN or EXISTS implies, with it unless they are equal.
     */
    private @Nullable RexNode toList(RexSubQuery query) {
      Matches matches =
          isIn(query) || query.isA(SqlKind.EXISTS)
              ? Matches.of(query, node.getVariablesSet())
              : null;
      if (matches == null
          || (isIn(query) && matches.isExact())
          || RowEstimates.isSmall(plan.get())) {
        return null;
      }
      for (Pair<RexNode, RexNode> key : matches.keys()) {
        if (areAlike(key.left, key.right) && finds(key.left, plan.get())) {
          RelNode values =
              LogicalProject.create(
                  matches.rows(), List.of(), List.of(key.right), (List<String>) null, Set.of());
          RelNode inner = pushDown.apply(values);
          if (!RowEstimates.isSmall(inner)
              && RowEstimates.estimate(inner) * (limited ? RARE : PROBE_COST)
                  > RowEstimates.estimate(plan.get())) {
            return null;
          }
          RexNode listed = RexSubQuery.in(values, ImmutableList.of(key.left));
          return matches.isExact() ? listed : rex.makeCall(SqlStdOperatorTable.AND, listed, query);
        }
      }
      return null;
    }
  }

  /**
   * What an IN or EXISTS asks for: one of some {@code rows}, which do not depend on the outer row,
   * in which each key's right side equals its left side, an expression over the outer row.
   *
   * @param isExact whether there is one key, and nothing more is asked
   */
  private record Matches(RelNode rows, List<Pair<RexNode, RexNode>> keys, boolean isExact) {
    static @Nullable Matches of(RexSubQuery query, Set<CorrelationId> variables) {
      RexBuilder rex = query.rel.getCluster().getRexBuilder();
      RelNode rel = query.rel;
      List<? extends RexNode> listed = rex.identityProjects(rel.getRowType());
      while (rel instanceof Project project
          && ReshapingRules.isTransparent(project)
          && !RexUtil.SubQueryFinder.containsSubQuery(project)) {
        listed = RelOptUtil.pushPastProject(listed, project);
        rel = project.getInput();
      }
      List<Pair<RexNode, RexNode>> keys = new ArrayList<>();
      boolean exact = true;
      for (int i = 0; i < Math.min(listed.size(), query.getOperands().size()); i++) {
        if (RexUtil.containsCorrelation(listed.get(i))) {
          return null;
        }
        keys.add(Pair.of(query.getOperands().get(i), listed.get(i)));
      }
      List<RexNode> fixed = new ArrayList<>();
      if (rel instanceof Filter filter) {
        rel = filter.getInput();
        for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
          Pair<RexNode, RexNode> key = keyOf(conjunct, variables);
          if (key != null) {
            keys.add(key);
          } else if (isFixed(conjunct)) {
            fixed.add(conjunct);
          } else {
            exact = false;
          }
        }
      }
      exact &= keys.size() == 1;
      // Unless the list replaces the sub-query, its rows are read twice and must be the same.
      if (!RelOptUtil.getVariablesUsed(rel).isEmpty()
          || (!exact && !OuterSlots.isFixed(rel, slot -> false))) {
        return null;
      }
      return new Matches(
          fixed.isEmpty() ? rel : LogicalFilter.create(rel, RexUtil.composeConjunction(rex, fixed)),
          keys,
          exact);
    }

    private static boolean isFixed(RexNode node) {
      return !RexUtil.containsCorrelation(node)
          && RexUtil.SubQueryFinder.find(node) == null
          && RexUtil.isDeterministic(node);
    }

    private static @Nullable Pair<RexNode, RexNode> keyOf(
        RexNode conjunct, Set<CorrelationId> variables) {
      for (int side = 0; side < 2 && conjunct.isA(SqlKind.EQUALS); side++) {
        List<RexNode> sides = ((RexCall) conjunct).getOperands();
        if (sides.get(side) instanceof RexFieldAccess access
            && access.getReferenceExpr() instanceof RexCorrelVariable variable
            && variables.contains(variable.id)
            && isFixed(sides.get(1 - side))) {
          return Pair.of(
              new RexInputRef(access.getField().getIndex(), access.getType()), sides.get(1 - side));
        }
      }
      return null;
    }
  }
}
