package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The rules that move an aggregate into a scan. */
final class SummaryRules {
  static final List<RelOptRule> FOR_HOSTS =
      rules(aggregate -> aggregate.getGroupCount() == 0, SummaryRules::isPlain);

  static final List<RelOptRule> UNGROUPED =
      rules(aggregate -> aggregate.getGroupCount() == 0, summary -> true);

  /** These run last, once every filter on the keys has been moved below the aggregate. */
  static final List<RelOptRule> GROUPED =
      ImmutableList.<RelOptRule>builder()
          .addAll(rules(aggregate -> aggregate.getGroupCount() > 0, summary -> true))
          .add(
              Rewrite.of(
                  "ZsetBucketOrder", LogicalSort.class, ZsetScan.class, SummaryRules::orderBuckets))
          .add(Rewrite.of("ZsetPrefixCount", LogicalAggregate.class, SummaryRules::countPrefix))
          .add(
              Rewrite.of(
                  "SummariesOfBranches", LogicalAggregate.class, SummaryRules::splitOverUnion))
          .build();

  private SummaryRules() {}

  private static List<RelOptRule> rules(Predicate<Aggregate> applies, Predicate<Summary> allowed) {
    return List.of(
        Rewrite.of(
            "ZsetSummary",
            LogicalAggregate.class,
            ZsetScan.class,
            (aggregate, scan) ->
                applies.test(aggregate)
                    ? summarize(aggregate, scan.columns(), scan, allowed)
                    : null),
        Rewrite.overScan(
            "ZsetProjectedSummary",
            LogicalAggregate.class,
            LogicalProject.class,
            (aggregate, project, scan) ->
                applies.test(aggregate)
                    ? summarize(aggregate, project.getProjects(), scan, allowed)
                    : null));
  }

  /** Tells whether a summary means the same in any dialect: COUNT, or a column's MIN or MAX. */
  private static boolean isPlain(Summary summary) {
    return summary.filter().isAlways()
        && (summary instanceof Summary.Count
            || (summary instanceof Summary.Extreme extreme && extreme.value().isBare()));
  }

  /** {@code inputs} are the aggregate's input columns, as expressions over the scan. */
  private static @Nullable RelNode summarize(
      Aggregate aggregate,
      List<? extends RexNode> inputs,
      ZsetScan scan,
      Predicate<Summary> allowed) {
    ScanSpec spec = scan.spec();
    if (!Aggregate.isSimple(aggregate)
        || aggregate.getRowType().getFieldCount() == 0
        || !(spec.table().hasScores() || countsOneKey(aggregate, spec))
        || !spec.summaries().isEmpty()
        || RexOver.containsOver(inputs, null)) {
      return null;
    }
    ScanOperands operands = new ScanOperands(scan);
    SummaryTranslator translator = new SummaryTranslator(operands, inputs);
    List<Summary> summaries = translator.groups(aggregate.getGroupSet());
    if (summaries == null) {
      return null;
    }
    boolean oneSet = spec.readsOneSet() || summaries.contains(new Summary.Key());
    for (AggregateCall call : aggregate.getAggCallList()) {
      Summary summary = translator.call(call, oneSet);
      if (summary == null || !allowed.test(summary)) {
        return null;
      }
      summaries.add(summary);
    }
    ScanSpec summed = spec.withSummaries(summaries);
    boolean possible =
        spec.isOpen()
            || (aggregate.getGroupCount() == 0
                && summaries.stream().allMatch(SummaryRules::followsFromScores));
    if (summed.has(Summary.Bucket.class)) {
      possible &= oneSet && summaries.stream().allMatch(SummaryRules::followsFromScores);
    }
    // A few members that are looked up are best grouped as rows.
    boolean pays =
        aggregate.getGroupCount() == 0 || !spec.entries().roles().contains(ColumnRole.MEMBER);
    return possible && pays ? operands.scanWith(summed).returning(aggregate.getRowType()) : null;
  }

  /** Without scores, only the size of a whole key is known. */
  private static boolean countsOneKey(Aggregate aggregate, ScanSpec spec) {
    return spec.named() != null
        && spec.table().isCounted()
        && spec.entries().isAlways()
        && aggregate.getGroupCount() == 0
        && aggregate.getAggCallList().stream()
            .allMatch(
                call ->
                    call.getAggregation().getKind() == SqlKind.COUNT
                        && call.getArgList().isEmpty()
                        && !call.hasFilter());
  }

  /** A page or a small bucket is summarized from its scores alone. */
  private static boolean followsFromScores(Summary summary) {
    if (summary instanceof Summary.Sum sum) {
      return sum.filter().isAlways() && sum.value().guides().isEmpty();
    }
    Formula value =
        summary instanceof Summary.Extreme extreme
            ? extreme.value()
            : summary instanceof Summary.Percentile percentile ? percentile.value() : null;
    return summary.filter().isAlways()
        && !(summary instanceof Summary.Holder)
        && (value == null || value.role() == ColumnRole.SCORE);
  }

  /** Buckets come in the order of their scores, so a LIMIT above stops them early. */
  private static @Nullable RelNode orderBuckets(Sort sort, ZsetScan scan) {
    ScanSpec spec = scan.spec();
    List<RelFieldCollation> keys = sort.getCollation().getFieldCollations();
    if (keys.isEmpty()
        || !spec.readsOneSet()
        || !spec.has(Summary.Bucket.class)
        || !(spec.summaries().get(keys.get(0).getFieldIndex()) instanceof Summary.Bucket bucket)
        || (keys.size() > 1
            && spec.summaries().stream().filter(Summary.Bucket.class::isInstance).count() > 1)) {
      return null;
    }
    int sign = 1;
    if (!bucket.value().isBare()) {
      Monotonicity trend =
          Monotonicity.of(
              scan.operands().get(bucket.value().expression()),
              column -> column == 0 ? ColumnRole.SCORE : Formula.PARTITION.get(column - 1));
      sign = trend == null ? 0 : trend.sign();
    }
    boolean descending = keys.get(0).getDirection().isDescending() == (sign > 0);
    return sign == 0
        ? null
        : ReshapingRules.sort(
            scan.with(spec.withOrder(Order.of(descending, descending))), RelCollations.EMPTY, sort);
  }

  /** Whether a pattern is just a prefix shows at run time, so the scan tests the others itself. */
  private static @Nullable RelNode countPrefix(Aggregate aggregate) {
    RelNode input =
        aggregate.getInput() instanceof Project project ? project.getInput() : aggregate.getInput();
    if (!(input instanceof Filter filter
            && filter.getInput() instanceof ZsetScan scan
            && scan.spec().isOpen())
        || aggregate.getGroupCount() > 0
        || !Aggregate.isSimple(aggregate)
        || aggregate.getAggCallList().size() != 1) {
      return null;
    }
    AggregateCall call = aggregate.getAggCallList().get(0);
    ScanOperands operands = new ScanOperands(scan);
    Condition like =
        new ConditionTranslator(operands, true)
            .prefix(filter.getCondition(), scan.spec().entries());
    if (like == null
        || call.getAggregation().getKind() != SqlKind.COUNT
        || call.hasFilter()
        || !call.getArgList().isEmpty()) {
      return null;
    }
    return operands
        .scanWith(scan.spec().withSummaries(List.of(new Summary.Count(like))))
        .returning(aggregate.getRowType());
  }

  /** Counts and extremes over UNION ALL follow from those of its branches, which scans may know. */
  private static @Nullable RelNode splitOverUnion(Aggregate aggregate) {
    Project project =
        aggregate.getInput() instanceof Project above && ReshapingRules.isTransparent(above)
            ? above
            : null;
    if (!((project == null ? aggregate.getInput() : project.getInput()) instanceof Union union)
        || !union.all
        || !Aggregate.isSimple(aggregate)) {
      return null;
    }
    List<AggregateCall> merges = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      AggregateCall merge = mergeOf(call, aggregate.getGroupCount() + merges.size());
      if (merge == null) {
        return null;
      }
      merges.add(merge);
    }
    List<RelNode> branches = new ArrayList<>();
    boolean pays = false;
    for (RelNode branch : UnionRules.branchesOf(union, project)) {
      RelNode partial = aggregate.copy(aggregate.getTraitSet(), List.of(branch));
      RelNode pushed =
          branch instanceof Project columns && columns.getInput() instanceof ZsetScan scan
              ? summarize(
                  aggregate,
                  columns.getProjects(),
                  scan,
                  summary -> !(summary instanceof Summary.Bucket))
              : null;
      pays |= pushed != null;
      branches.add(pushed != null ? pushed : partial);
    }
    return pays
        ? LogicalAggregate.create(
            LogicalUnion.create(branches, true),
            List.of(),
            ImmutableBitSet.range(aggregate.getGroupCount()),
            null,
            merges)
        : null;
  }

  /**
   * Returns the call that merges a call's results in a column. Sums of doubles would round twice.
   */
  private static @Nullable AggregateCall mergeOf(AggregateCall call, int column) {
    SqlKind kind = call.getAggregation().getKind();
    boolean merges =
        kind == SqlKind.MIN
            || kind == SqlKind.MAX
            || (!call.isDistinct()
                && (kind == SqlKind.COUNT
                    || (kind == SqlKind.SUM
                        && call.getType().getSqlTypeName() == SqlTypeName.BIGINT)));
    return !merges
        ? null
        : AggregateCall.create(
            kind == SqlKind.COUNT ? SqlStdOperatorTable.SUM0 : call.getAggregation(),
            false,
            false,
            false,
            List.of(),
            List.of(column),
            -1,
            null,
            RelCollations.EMPTY,
            call.getType(),
            call.getName());
  }
}
