package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** The rules that move filters, order and paging into a {@link ZsetScan}. */
public final class PushDownRules {
  public static final RelOptRule SCAN =
      Rewrite.of("ZsetScan", TableScan.class, PushDownRules::scan);

  /** A host's planner evaluates expressions and aggregates by its own rules, and keeps them. */
  public static final List<RelOptRule> FOR_HOSTS = rules(false);

  static final List<RelOptRule> ALL = rules(true);

  /** A cost-based planner could swap the ordered scan below the filter for an unordered one. */
  static final RelOptRule SORT_PAST_FILTER =
      Rewrite.overScan(
          "ZsetSortPastFilter",
          LogicalSort.class,
          LogicalFilter.class,
          PushDownRules::sortPastFilter);

  private PushDownRules() {}

  private static List<RelOptRule> rules(boolean ours) {
    return ImmutableList.<RelOptRule>builder()
        .add(
            Rewrite.of(
                "ZsetFilter",
                LogicalFilter.class,
                ZsetScan.class,
                (filter, scan) -> filter(filter.getCondition(), scan, ours)))
        .add(Rewrite.of("ZsetSort", LogicalSort.class, ZsetScan.class, PushDownRules::sort))
        .add(
            Rewrite.of("ZsetColumns", LogicalProject.class, ZsetScan.class, PushDownRules::columns))
        .addAll(ours ? SummaryRules.UNGROUPED : SummaryRules.FOR_HOSTS)
        .build();
  }

  private static @Nullable RelNode scan(TableScan scan) {
    ZsetTable table = scan.getTable().unwrap(ZsetTable.class);
    return table == null
        ? null
        : new ZsetScan(scan.getCluster(), scan.getTraitSet(), table, table.wholeScan(), List.of());
  }

  /** Returns the scan with what it can answer, under a filter of the remainder if there is one. */
  static @Nullable RelNode filter(RexNode condition, ZsetScan scan, boolean searching) {
    RexBuilder rex = scan.getCluster().getRexBuilder();
    ScanSpec spec = scan.spec();
    if (!spec.isOpen()) {
      return null;
    }
    ScanOperands operands = new ScanOperands(scan);
    ConditionTranslator translator = new ConditionTranslator(operands, searching);
    Condition keys = spec.keys();
    List<Condition> entries = new ArrayList<>();
    List<RexNode> conjuncts = RelOptUtil.conjunctions(RexUtil.expandSearch(rex, null, condition));
    List<RexNode> remainder = new ArrayList<>();
    for (RexNode conjunct : conjuncts) {
      Condition onKeys = keys.isAlways() ? translator.onKeys(conjunct) : null;
      Condition onEntries =
          onKeys == null
                  && (spec.table().hasScores() || (spec.entries().isAlways() && entries.isEmpty()))
              ? translator.onEntries(conjunct, conjuncts)
              : null;
      if (onKeys != null) {
        keys = onKeys;
      } else if (onEntries != null && (remainder.isEmpty() || !onEntries.searches())) {
        entries.add(onEntries);
      } else {
        // An expression may fail on an entry that an earlier part of the remainder would reject.
        remainder.add(conjunct);
      }
    }
    Condition exact = spec.entries().and(new Condition.And(entries));
    List<Condition> hints = hints(remainder, exact, translator, operands);
    if (remainder.size() == conjuncts.size() && hints.isEmpty()) {
      return null;
    }
    ZsetScan pushed =
        operands.scanWith(spec.withConditions(keys, exact.and(new Condition.And(hints))));
    return remainder.isEmpty()
        ? pushed
        : LogicalFilter.create(pushed, RexUtil.composeConjunction(rex, remainder));
  }

  /**
   * Returns the new conditions that narrow a scan for a remainder, which is tested all the same.
   */
  private static List<Condition> hints(
      List<RexNode> remainder,
      Condition known,
      ConditionTranslator translator,
      ScanOperands operands) {
    if (remainder.isEmpty()) {
      return List.of();
    }
    Set<Object> present = new HashSet<>();
    known.conjuncts().forEach(part -> present.add(identityOf(part, operands)));
    List<Condition> hints = new ArrayList<>();
    for (RexNode conjunct : remainder) {
      Condition hint = translator.prefix(conjunct, known);
      hint = hint != null ? hint : CircleConditions.coverOf(conjunct, translator);
      hint = hint != null ? hint : translator.search(conjunct, true);
      if (hint != null && present.add(identityOf(hint, operands))) {
        hints.add(hint);
      }
    }
    return hints;
  }

  /** Returns what is equal for two translations of the same hint. */
  private static Object identityOf(Condition hint, ScanOperands operands) {
    if (hint instanceof Condition.InSpans in) {
      return operands.get(in.spans());
    }
    if (hint instanceof Condition.Search search) {
      return List.of(search.test().role(), operands.get(search.test().expression()));
    }
    return hint instanceof Condition.Prefix like
        ? List.of(like.escape(), operands.get(like.pattern()))
        : hint;
  }

  private static @Nullable RelNode sort(Sort sort, ZsetScan scan) {
    ScanSpec ordered = ordered(scan.spec(), sort.getCollation());
    if (ordered == null) {
      return null;
    }
    if (sort.offset == null && sort.fetch == null) {
      return scan.with(ordered).copy(sort.getTraitSet(), List.of());
    }
    ScanOperands operands = new ScanOperands(scan);
    var page =
        new ScanSpec.Paging(
            sort.offset == null ? -1 : operands.add(sort.offset),
            sort.fetch == null ? -1 : operands.add(sort.fetch));
    return operands.scanWith(ordered.withPage(page)).copy(sort.getTraitSet(), List.of());
  }

  /** Under a remainder the scan can still give the order, so a LIMIT above stops it early. */
  private static @Nullable RelNode sortPastFilter(Sort sort, Filter filter, ZsetScan scan) {
    ScanSpec ordered =
        sort.getCollation().getFieldCollations().isEmpty()
            ? null
            : ordered(scan.spec(), sort.getCollation());
    if (ordered == null) {
      return null;
    }
    RelNode filtered = LogicalFilter.create(scan.with(ordered), filter.getCondition());
    return ReshapingRules.sort(filtered, RelCollations.EMPTY, sort);
  }

  /** Returns the spec reading in an order that satisfies a collation, or null if none does. */
  static @Nullable ScanSpec ordered(ScanSpec spec, RelCollation collation) {
    return spec.readsOneSet() ? orderedWithinSets(spec, collation) : null;
  }

  /** Returns the spec reading each set in an order that satisfies a collation, or null. */
  static @Nullable ScanSpec orderedWithinSets(ScanSpec spec, RelCollation collation) {
    if (!spec.table().hasScores() || !spec.summaries().isEmpty()) {
      return null;
    }
    Boolean scoresDescend = null;
    Boolean membersDescend = null;
    for (RelFieldCollation key : collation.getFieldCollations()) {
      ColumnRole role = spec.roles().get(key.getFieldIndex());
      boolean descends = key.getDirection().isDescending() != Order.countsFromTop(role);
      if (role == ColumnRole.MEMBER
          && scoresDescend == null
          && spec.entries().requiredValue(ColumnRole.SCORE) < 0) {
        return null;
      }
      if ((role.isOrdered() || role == ColumnRole.MEMBER) && scoresDescend == null) {
        scoresDescend = descends;
      }
      if (role == ColumnRole.MEMBER || (role.isPosition() && !role.isPlace())) {
        membersDescend = descends != role.reversesTies();
        break; // These are unique, so later keys decide nothing.
      }
    }
    if (scoresDescend == null) {
      return spec;
    }
    // Where the order among ties is left open, an order that is already there may stay.
    if (membersDescend == null && spec.order().isDescending() == scoresDescend) {
      return spec;
    }
    Order order = Order.of(scoresDescend, membersDescend == null ? scoresDescend : membersDescend);
    return spec.isOpen() || order == spec.order() ? spec.withOrder(order) : null;
  }

  /** A projection that only picks columns becomes the scan's own list of them. */
  private static @Nullable RelNode columns(Project project, ZsetScan scan) {
    if (!scan.spec().summaries().isEmpty()
        || !project.getProjects().stream().allMatch(RexInputRef.class::isInstance)) {
      return null;
    }
    List<TableColumn> columns = scan.spec().columns();
    return scan.with(
        scan.spec()
            .withColumns(
                project.getProjects().stream()
                    .map(column -> columns.get(((RexInputRef) column).getIndex()))
                    .toList()));
  }
}
