package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.EndRemoval;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.Queries;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.store.internal.Write;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Plans DELETE, and the statements that stand for one. */
final class DeletePlanner {
  private final Target target;
  private final List<TableColumn> returned;

  /**
   * {@code returned} are the columns to keep of each row, the member first; none without RETURNING.
   */
  DeletePlanner(Target target, List<TableColumn> returned) {
    this.target = target;
    this.returned = returned;
  }

  WritePlan where(@Nullable SqlNode condition, WritePlan.Expectation expectation) {
    return plan(Queries.select(List.of(), null, condition, target.place()), expectation);
  }

  WritePlan plan(SqlNode rows, WritePlan.Expectation expectation) {
    boolean joins = Target.selectOf(rows).getFrom() != null;
    boolean bySubQuery =
        !joins && rows instanceof SqlSelect select && isMemberInQuery(select.getWhere());
    boolean keeps = !returned.isEmpty();
    Compilation.Query query =
        target.selectRows(
            Lists.transform(keeps ? returned : List.of(TableColumn.MEMBER), target::column),
            rows,
            UnaryOperator.identity());
    return new WritePlan(
            target.key(),
            expectation,
            query.operator(),
            (changes, row) -> {
              Object member = requireNonNull(row[0]);
              if (!joins || !changes.hasChanged(member)) {
                changes.delete(member);
                if (keeps) {
                  changes.keepDeleted(row);
                }
              }
            },
            joins ? run -> null : shortcut(query, bySubQuery))
        .dependingOn(Dependencies.ofDelete(query, target.key()))
        .having(WritePlan.Effect.REMOVES);
  }

  private Function<Run, @Nullable Write> shortcut(Compilation.Query query, boolean bySubQuery) {
    List<SubQuery> subQueries = target.compilation().subQueries();
    if (!target.compilation().hasReadingExpressions()
        && query.operator() instanceof SortedSetScan scan) {
      return run -> {
        Write page = EndRemoval.of(scan, run);
        return page != null ? page : scan.toRemoval(run);
      };
    }
    if (bySubQuery
        && subQueries.size() == 1
        && subQueries.get(0).isConstant()
        && subQueries.get(0).rel() instanceof ZsetScan page
        && target.key().equals(page.spec().named())
        && page.operands().stream().noneMatch(RexCall.class::isInstance)
        && page.spec().columns().equals(List.of(TableColumn.MEMBER))
        && query.builder().scan(page) instanceof SortedSetScan scan) {
      // A sub-query after = must fail on a second row, so it has to be run if it may give one.
      boolean single = subQueries.get(0).result() == SubQuery.Result.SCALAR;
      return run ->
          EndRemoval.of(scan, run) instanceof Write.RemoveByRank ranks
                  && (!single || ranks.first() == ranks.last())
              ? ranks
              : null;
    }
    return run -> null;
  }

  private static boolean isMemberInQuery(@Nullable SqlNode where) {
    return where instanceof SqlCall call
        && (call.getOperator().equals(SqlStdOperatorTable.EQUALS)
            || call.getOperator().equals(SqlStdOperatorTable.IN))
        && call.operand(0) instanceof SqlIdentifier column
        && Util.last(column.names).equalsIgnoreCase(TableColumn.MEMBER.name())
        && call.operand(1).isA(SqlKind.QUERY);
  }
}
