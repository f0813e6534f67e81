package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.DeepStack;
import dev.zset.sql.internal.plan.explain.PlanText;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** EXPLAIN: one row, whose one column holds the plan. A write is described and not made. */
final class ExplainStatement implements SqlStatement {
  private static final List<Column> COLUMNS = List.of(Column.of("plan", ColumnType.VARCHAR, false));

  private final Planner planner;

  ExplainStatement(Planner planner) {
    this.planner = planner;
  }

  @Override
  public boolean isQuery() {
    return true;
  }

  @Override
  public int parameterCount() {
    return planner.statement().parameterCount();
  }

  @Override
  public List<Column> parameters(Cancellation cancellation) {
    return planner.describe(cancellation).parameters();
  }

  @Override
  public List<Column> columns(Cancellation cancellation) {
    return COLUMNS;
  }

  @Override
  public Rows query(List<@Nullable Object> arguments, Execution execution) {
    Bindings bindings = new Bindings(planner.statement().slots(), arguments);
    Planner.Planned planned = planner.planAnew(bindings, execution.cancellation());
    DefaultSqlSession session = planner.session();
    Run run =
        new Run(
            session.store().read(execution.cancellation()),
            bindings.values,
            planned.plan().keys(),
            execution,
            session.options());
    WritePlan write = planned.plan().write();
    KeyChecks.checkUnseen(planned.plan().tables(), run, write == null ? null : write.key());
    String text = DeepStack.call(() -> PlanText.of(planned.compilation(), write, run));
    return new QueryRows(COLUMNS, RowCursor.ofOne(new Object[] {text}), run, true);
  }

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    throw notAnUpdate();
  }

  @Override
  public List<Outcome<Long>> updateAll(List<List<@Nullable Object>> batch, Execution execution) {
    throw notAnUpdate();
  }

  private static SqlFailure notAnUpdate() {
    return new SqlFailure(SqlState.NOT_AN_UPDATE, "EXPLAIN returns a result set");
  }
}
