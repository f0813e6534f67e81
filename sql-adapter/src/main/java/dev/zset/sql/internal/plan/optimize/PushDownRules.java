package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The rules that move filters, order, paging and summaries into a {@link ZsetScan}. */
public final class PushDownRules {
  public static final RelOptRule SCAN =
      Rewrite.of("ZsetScan", TableScan.class, PushDownRules::scan);

  public static final List<RelOptRule> FOR_ANY_PLANNER =
      List.of(
          Rewrite.of(
              "ZsetFilter",
              LogicalFilter.class,
              ZsetScan.class,
              (filter, scan) -> filter(filter.getCondition(), scan)),
          Rewrite.of("ZsetSort", LogicalSort.class, ZsetScan.class, PushDownRules::sort),
          Rewrite.of("ZsetColumns", LogicalProject.class, ZsetScan.class, PushDownRules::columns),
          Rewrite.of(
              "ZsetSummary",
              LogicalAggregate.class,
              ZsetScan.class,
              (aggregate, scan) -> summarize(aggregate, scan.columns(), scan)),
          Rewrite.overScan(
              "ZsetProjectedSummary",
              LogicalAggregate.class,
              LogicalProject.class,
              (aggregate, project, scan) -> summarize(aggregate, project.getProjects(), scan)));

  /** A cost-based planner could swap the ordered scan below the filter for an unordered one. */
  static final RelOptRule SORT_PAST_FILTER =
      Rewrite.overScan(
          "ZsetSortPastFilter",
          LogicalSort.class,
          LogicalFilter.class,
          PushDownRules::sortPastFilter);

  private PushDownRules() {}

  private static @Nullable RelNode scan(TableScan scan) {
    ZsetTable table = scan.getTable().unwrap(ZsetTable.class);
    return table == null
        ? null
        : new ZsetScan(scan.getCluster(), scan.getTraitSet(), table, table.wholeScan(), List.of());
  }

  /** Returns the scan with what it can answer, under a filter of the remainder if there is one. */
  static @Nullable RelNode filter(RexNode condition, ZsetScan scan) {
    RexBuilder rex = scan.getCluster().getRexBuilder();
    ScanSpec spec = scan.spec();
    if (!spec.isOpen()) {
      return null;
    }
    ConditionTranslator translator = new ConditionTranslator(scan);
    Condition keys = spec.keys();
    Condition entries = spec.entries();
    List<RexNode> conjuncts = RelOptUtil.conjunctions(RexUtil.expandSearch(rex, null, condition));
    List<RexNode> remainder = new ArrayList<>();
    for (RexNode conjunct : conjuncts) {
      Condition onKeys = keys.isAlways() ? translator.onKeys(conjunct) : null;
      Condition onEntries =
          onKeys == null && (spec.table().hasScores() || entries.isAlways())
              ? translator.onEntries(conjunct, conjuncts)
              : null;
      if (onKeys != null) {
        keys = onKeys;
      } else if (onEntries != null) {
        entries = entries.and(onEntries);
      } else {
        remainder.add(conjunct);
        entries = entries.and(CircleConditions.coverOf(conjunct, translator));
      }
    }
    if (remainder.size() == conjuncts.size()
        && entries.conjuncts().equals(spec.entries().conjuncts())) {
      return null;
    }
    ZsetScan pushed = scan.with(spec.withConditions(keys, entries), translator.operands());
    return remainder.isEmpty()
        ? pushed
        : LogicalFilter.create(pushed, RexUtil.composeConjunction(rex, remainder));
  }

  private static @Nullable RelNode sort(Sort sort, ZsetScan scan) {
    ScanSpec ordered = ordered(scan.spec(), sort.getCollation());
    if (ordered == null) {
      return null;
    }
    if (sort.offset == null && sort.fetch == null) {
      return scan.with(ordered).copy(sort.getTraitSet(), List.of());
    }
    ConditionTranslator operands = new ConditionTranslator(scan);
    var page =
        new ScanSpec.Paging(
            sort.offset == null ? -1 : operands.add(sort.offset),
            sort.fetch == null ? -1 : operands.add(sort.fetch));
    return scan.with(ordered.withPage(page), operands.operands())
        .copy(sort.getTraitSet(), List.of());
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
    if (!spec.readsOneSet() || !spec.summaries().isEmpty()) {
      return null;
    }
    Boolean scoresDescend = null;
    Boolean membersDescend = null;
    for (RelFieldCollation key : collation.getFieldCollations()) {
      ColumnRole role = spec.roles().get(key.getFieldIndex());
      boolean descends = key.getDirection().isDescending() != Order.countsFromTop(role);
      if (role == ColumnRole.MEMBER && scoresDescend == null) {
        return null;
      }
      if (role != ColumnRole.KEY && scoresDescend == null) {
        scoresDescend = descends;
      }
      if (role == ColumnRole.MEMBER || role == ColumnRole.RANK || role == ColumnRole.REV_RANK) {
        membersDescend = descends;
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

  /** {@code inputs} are the aggregate's input columns, as expressions over the scan. */
  private static @Nullable RelNode summarize(
      Aggregate aggregate, List<? extends RexNode> inputs, ZsetScan scan) {
    ScanSpec spec = scan.spec();
    if (aggregate.getGroupCount() > 0
        || aggregate.getGroupSets().size() > 1
        || aggregate.getAggCallList().isEmpty()
        || !spec.table().hasScores()
        || !spec.summaries().isEmpty()
        || RexOver.containsOver(inputs, null)) {
      return null;
    }
    List<ScanSpec.Summary> summaries = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      ScanSpec.Summary summary = summary(call, inputs, spec);
      if (summary == null) {
        return null;
      }
      summaries.add(summary);
    }
    return scan.with(spec.withSummaries(summaries));
  }

  /** Returns what a call asks for, or null if that takes reading the rows. */
  static ScanSpec.@Nullable Summary summary(
      AggregateCall call, List<? extends RexNode> inputs, ScanSpec spec) {
    if (call.hasFilter()) {
      return null;
    }
    List<RexNode> arguments = Lists.transform(call.getArgList(), inputs::get);
    ColumnRole role =
        arguments.size() == 1 && arguments.get(0) instanceof RexInputRef column
            ? spec.roles().get(column.getIndex())
            : null;
    SqlKind kind = call.getAggregation().getKind();
    if (kind == SqlKind.COUNT) {
      boolean everyRow =
          call.isDistinct()
              ? role == ColumnRole.MEMBER && spec.readsOneSet()
              : role != null
                  || arguments.stream()
                      .allMatch(value -> value instanceof RexLiteral literal && !literal.isNull());
      return everyRow ? ScanSpec.Summary.COUNT : null;
    }
    boolean atAnEnd =
        (kind == SqlKind.MIN || kind == SqlKind.MAX)
            && spec.isOpen()
            && role != ColumnRole.MEMBER
            && role != ColumnRole.KEY;
    return atAnEnd && role != null ? new ScanSpec.Summary(role, kind == SqlKind.MAX) : null;
  }
}
