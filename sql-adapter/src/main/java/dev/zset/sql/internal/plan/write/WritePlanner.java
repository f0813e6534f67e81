package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.store.internal.Write;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlMerge;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUpdate;
import org.jspecify.annotations.Nullable;

/**
 * Plans a write as a SELECT of the rows that it touches, so that all of a query's push-downs apply.
 * Where that SELECT turns out to be one Redis command's worth, the plan gets it as a shortcut.
 */
public final class WritePlanner {
  private WritePlanner() {}

  public static WritePlan plan(SqlNode statement, Compilation compilation) {
    if (statement instanceof SqlInsert insert) {
      return new InsertPlanner(insert, compilation).plan();
    }
    if (statement instanceof SqlUpdate update) {
      return update(update, Target.of(update.getTargetTable(), update.getAlias(), compilation));
    }
    if (statement instanceof SqlDelete delete) {
      return delete(delete, Target.of(delete.getTargetTable(), delete.getAlias(), compilation));
    }
    return new MergePlanner((SqlMerge) statement, compilation).plan();
  }

  private static WritePlan delete(SqlDelete delete, Target target) {
    Compilation.Query query =
        target.select(
            List.of(target.column(TableColumn.MEMBER)), target.asSource(), delete.getCondition());
    Function<Run, @Nullable Write> shortcut = run -> null;
    if (target.compilation().subQueries().isEmpty()
        && query.operator() instanceof SortedSetScan scan) {
      shortcut = scan::toRemoval;
    }
    return new WritePlan(
        target.key(),
        false,
        query.operator(),
        (changes, row) -> changes.delete(requireNonNull(row[0])),
        shortcut);
  }

  private static WritePlan update(SqlUpdate update, Target target) {
    SqlNodeList names = update.getTargetColumnList();
    SqlNodeList values = update.getSourceExpressionList();
    List<SqlNode> items =
        List.of(
            target.column(TableColumn.MEMBER),
            target.newValue(names, values, TableColumn.MEMBER),
            target.newValue(names, values, TableColumn.SCORE));
    Compilation.Query query = target.select(items, target.asSource(), update.getCondition());
    return new WritePlan(
        target.key(),
        false,
        query.operator(),
        (changes, row) -> changes.update(requireNonNull(row[0]), row[1], row[2]),
        ScoreUpdate.shortcutFor(target, query));
  }
}
