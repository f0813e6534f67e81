package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.store.internal.Write;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Plans a write as a SELECT of the rows that it touches, so that all of a query's push-downs apply.
 * Where that SELECT turns out to be one Redis command's worth, the plan gets it as a shortcut.
 */
public final class WritePlanner {
  private WritePlanner() {}

  public static WritePlan plan(StatementNode.Write statement, Compilation compilation) {
    Target target = Target.of(statement.target(), compilation);
    if (statement instanceof StatementNode.Insert insert) {
      return new InsertPlanner(insert, target).plan();
    } else if (statement instanceof StatementNode.Update update) {
      return update(update, target);
    } else if (statement instanceof StatementNode.Delete delete) {
      return delete(target, delete.where(), WritePlan.Expectation.PRESENT);
    } else if (statement instanceof StatementNode.DropTable drop) {
      return delete(
          target,
          null,
          drop.ifExists() ? WritePlan.Expectation.NONE : WritePlan.Expectation.PRESENT);
    } else if (statement instanceof StatementNode.CreateTable create) {
      // Redis has no empty sets, so there is nothing to make. Removing no member checks the type.
      return delete(
          target,
          SqlLiteral.createBoolean(false, SqlParserPos.ZERO),
          create.ifNotExists() ? WritePlan.Expectation.NONE : WritePlan.Expectation.ABSENT);
    }
    return new MergePlanner((StatementNode.Merge) statement, target).plan();
  }

  private static WritePlan delete(
      Target target, @Nullable SqlNode where, WritePlan.Expectation expectation) {
    Compilation.Query query =
        target.select(List.of(target.column(TableColumn.MEMBER)), target.asSource(), where);
    Function<Run, @Nullable Write> shortcut = run -> null;
    if (!target.compilation().hasReadingExpressions()
        && query.operator() instanceof SortedSetScan scan) {
      shortcut = scan::toRemoval;
    }
    return new WritePlan(
        target.key(),
        expectation,
        query.operator(),
        (changes, row) -> changes.delete(requireNonNull(row[0])),
        shortcut);
  }

  private static WritePlan update(StatementNode.Update update, Target target) {
    List<SqlNode> items =
        List.of(
            target.column(TableColumn.MEMBER),
            target.newValue(update.assignments(), TableColumn.MEMBER),
            target.newValue(update.assignments(), TableColumn.SCORE));
    Compilation.Query query = target.select(items, target.asSource(), update.where());
    return new WritePlan(
        target.key(),
        WritePlan.Expectation.PRESENT,
        query.operator(),
        (changes, row) -> changes.update(requireNonNull(row[0]), row[1], row[2]),
        ScoreUpdate.shortcutFor(target, query));
  }
}
