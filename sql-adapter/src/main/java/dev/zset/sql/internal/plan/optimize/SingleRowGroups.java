package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Removes a GROUP BY on a set's member, where each group is one row. BI tools ask for the top ten
 * as {@code SELECT member, SUM(score) ... GROUP BY member}, and the sort above can then be pushed
 * down.
 */
final class SingleRowGroups {
  private static final Set<SqlKind> OF_ONE_VALUE =
      EnumSet.of(SqlKind.SUM, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG, SqlKind.ANY_VALUE);

  static final RelOptRule RULE =
      Rewrite.of("SingleRowGroups", LogicalAggregate.class, SingleRowGroups::rewrite);

  private SingleRowGroups() {}

  private static @Nullable RelNode rewrite(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    if (!Aggregate.isSimple(aggregate)
        || aggregate.getGroupSet().asList().stream().noneMatch(key -> isMember(input, key))) {
      return null;
    }
    RexBuilder rex = aggregate.getCluster().getRexBuilder();
    List<RexNode> columns = new ArrayList<>();
    aggregate.getGroupSet().forEach(key -> columns.add(rex.makeInputRef(input, key)));
    for (AggregateCall call : aggregate.getAggCallList()) {
      SqlKind kind = call.getAggregation().getKind();
      if (kind == SqlKind.COUNT && call.getArgList().isEmpty() && !call.hasFilter()) {
        columns.add(rex.makeBigintLiteral(BigDecimal.ONE));
      } else if (OF_ONE_VALUE.contains(kind) && !call.hasFilter()) {
        columns.add(
            rex.ensureType(
                call.getType(), rex.makeInputRef(input, call.getArgList().get(0)), false));
      } else {
        return null;
      }
    }
    return LogicalProject.create(input, List.of(), columns, aggregate.getRowType(), Set.of());
  }

  /** Tells whether a column is the member of one set, and so unique. */
  static boolean isMember(RelNode rel, int column) {
    if (rel instanceof Project project) {
      return project.getProjects().get(column) instanceof RexInputRef source
          && isMember(project.getInput(), source.getIndex());
    }
    if (rel instanceof Filter filter) {
      return isMember(filter.getInput(), column);
    }
    return rel instanceof ZsetScan scan
        && (scan.spec().named() != null || scan.spec().keys().requiredValue(ColumnRole.KEY) >= 0)
        && scan.spec().roles().indexOf(ColumnRole.MEMBER) == column;
  }
}
