package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.write.ChangeSet;
import dev.zset.sql.internal.execute.write.StoredValues;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Plans INSERT and UPSERT. */
final class InsertPlanner {

  private static final int CELLS_PER_SELECT = 50;

  private final StatementNode.Insert insert;
  private final Target target;

  InsertPlanner(StatementNode.Insert insert, Target target) {
    this.insert = insert;
    this.target = target;
  }

  WritePlan plan() {
    Operator rows =
        insert.source().getKind() == SqlKind.VALUES ? values((SqlCall) insert.source()) : query();
    KeySlot key = target.key();
    boolean upsert = insert.upsert();
    BiConsumer<ChangeSet, @Nullable Object[]> apply =
        upsert
            ? (changes, row) -> changes.upsert(row[0], row[1])
            : (changes, row) -> changes.insert(row[0], row[1]);
    if (insert.source().getKind() != SqlKind.VALUES
        || target.compilation().hasReadingExpressions()) {
      return new WritePlan(key, WritePlan.Expectation.NONE, rows, apply, run -> null);
    }

    return new WritePlan(
        key,
        WritePlan.Expectation.NONE,
        rows,
        apply,
        run ->
            upsert
                ? new Write.Put(run.key(key.number()).bytes(), everyRow(rows, run))
                : new Write.Insert(
                    run.key(key.number()).bytes(),
                    WritePlan.collect(key, rows, apply, run).entries()));
  }

  private static List<ScoredMember> everyRow(Operator rows, Run run) {
    List<ScoredMember> entries = new ArrayList<>();
    for (@Nullable Object[] row : rows.open(run).toList()) {
      entries.add(
          new ScoredMember(Text.encode(StoredValues.member(row[0])), StoredValues.score(row[1])));
    }
    return entries;
  }

  private Operator query() {
    Compilation.Query query = target.storable(target.compilation().compile(insert.source()));
    List<TableColumn> columns =
        target.insertedColumns(insert.columns(), query.columns().size(), insert.source());
    int member = columns.indexOf(TableColumn.MEMBER);
    int score = columns.indexOf(TableColumn.SCORE);
    return Operators.project(
        query.operator(), new Expression[] {(run, row) -> row[member], (run, row) -> row[score]});
  }

  /**
   * Each cell keeps its own type, where Calcite's VALUES would round an integer that shares a
   * column with a double. Plain values need no planning; all other cells are evaluated by SELECTs.
   */
  private Operator values(SqlCall values) {
    List<SqlNode> computed = new ArrayList<>();
    List<Expression[]> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> cells = ((SqlCall) row).getOperandList();
      List<TableColumn> columns = target.insertedColumns(insert.columns(), cells.size(), row);
      for (int i = 0; i < cells.size(); i++) {
        target.expecting(columns.get(i), cells.get(i));
      }
      rows.add(
          new Expression[] {
            cell(cells.get(columns.indexOf(TableColumn.MEMBER)), computed),
            cell(cells.get(columns.indexOf(TableColumn.SCORE)), computed)
          });
    }
    if (computed.isEmpty()) {
      return Operators.values(rows);
    }
    List<Operator> selects =
        Lists.partition(computed, CELLS_PER_SELECT).stream()
            .map(cells -> target.select(cells, null, null).operator())
            .toList();
    return run -> {
      @Nullable Object[] results =
          selects.stream()
              .flatMap(select -> Arrays.stream(requireNonNull(select.open(run).next())))
              .toArray();
      return RowCursor.of(Lists.transform(rows, row -> Expression.evaluateAll(row, run, results)));
    };
  }

  private Expression cell(SqlNode node, List<SqlNode> computed) {
    if (node instanceof SqlDynamicParam slot
        && target.compilation().slots().takeAsStored(slot.getIndex())) {
      int index = slot.getIndex();
      return (run, results) -> run.slot(index);
    }
    int index = computed.size();
    computed.add(node);
    return (run, results) -> results[index];
  }
}
