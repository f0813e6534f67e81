package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.write.ChangeSet;
import dev.zset.sql.internal.execute.write.StoredValues;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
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

  /** Returns the operator that gives each new row, as a member and a score. */
  Operator rows() {
    return insert.source().getKind() == SqlKind.VALUES
        ? values((SqlCall) insert.source())
        : query(false);
  }

  /** Tells, once the rows are planned, whether they can be had without reading the store. */
  boolean readsNothing() {
    return insert.source().getKind() == SqlKind.VALUES
        && !target.compilation().hasReadingExpressions();
  }

  /** Plans CREATE TABLE AS, whose query may name its columns in any order. */
  WritePlan planCreation(boolean ifNotExists) {
    Operator rows = query(true);
    KeySlot key = target.key();
    Operator intoNewKey =
        run -> {
          TableKey table = run.key(key.number());
          if (run.view().count(table.bytes(), List.of(Span.ALL))[0] == 0) {
            return rows.open(run);
          }
          if (!ifNotExists) {
            throw table.alreadyExists();
          }
          return RowCursor.EMPTY;
        };
    return new WritePlan(
            key,
            WritePlan.Expectation.NONE,
            intoNewKey,
            (changes, row) -> changes.insert(row[0], row[1]),
            run -> null)
        .having(WritePlan.Effect.PUTS);
  }

  WritePlan plan() {
    Operator rows = rows();
    KeySlot key = target.key();
    boolean upsert = insert.upsert();
    BiConsumer<ChangeSet, @Nullable Object[]> apply =
        upsert
            ? (changes, row) -> changes.upsert(row[0], row[1])
            : (changes, row) -> changes.insert(row[0], row[1]);
    if (!readsNothing()) {
      return new WritePlan(key, WritePlan.Expectation.NONE, rows, apply, run -> null)
          .having(WritePlan.Effect.PUTS);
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

  private Operator query(boolean byLabels) {
    Compilation.Query query = target.storable(target.compile(insert.source()));
    List<TableColumn> labelled =
        query.columns().stream()
            .map(column -> target.key().kind().column(column.label()).orElse(null))
            .toList();
    List<TableColumn> columns =
        byLabels && insert.columns() == null
            ? createdColumns(labelled)
            : target.insertedColumns(insert.columns(), labelled.size(), insert.source());
    int member = columns.indexOf(TableColumn.MEMBER);
    int score = columns.indexOf(TableColumn.SCORE);
    return Operators.project(
        query.operator(), new Expression[] {(run, row) -> row[member], (run, row) -> row[score]});
  }

  /**
   * Labels that name a column decide, and the other items fill the rest in order. None is dropped
   * but the rank.
   */
  private List<TableColumn> createdColumns(List<@Nullable TableColumn> labelled) {
    Iterator<TableColumn> unnamed =
        Stream.of(TableColumn.MEMBER, TableColumn.SCORE)
            .filter(column -> !labelled.contains(column))
            .iterator();
    List<TableColumn> columns = new ArrayList<>();
    for (TableColumn named : labelled) {
      if (named == null ? !unnamed.hasNext() : columns.contains(named)) {
        break;
      }
      columns.add(named == null ? unnamed.next() : named);
    }
    if (columns.size() < labelled.size() || unnamed.hasNext()) {
      throw target
          .compilation()
          .failure(
              insert.source(),
              SqlState.SYNTAX,
              "A table holds a member and a score; select those two columns");
    }
    return columns;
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
            .map(cells -> target.select(cells, null).operator())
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
