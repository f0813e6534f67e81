package dev.zset.sql.internal.plan.write;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.write.GivenRows;
import dev.zset.sql.internal.execute.write.StoredValues;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.parse.StatementNode.When;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.Write.PutIf.Rule;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Plans INSERT ... ON CONFLICT as a MERGE from the new rows. Where the clause says what an option
 * of ZADD or a ZINCRBY does, the plan gets that command as a shortcut.
 */
final class ConflictPlanner {
  private static final String EXCLUDED = "excluded";

  private static final String STORED = "stored";

  /** Makes one ZADD of distinct new rows. */
  private interface Command {
    Write of(byte[] key, List<NewRow> rows);
  }

  /** {@code integer} tells whether the score was given as one, and so must be added exactly. */
  private record NewRow(String member, double score, boolean integer) {
    ScoredMember entry() {
      return new ScoredMember(Text.encode(member), score);
    }
  }

  private final Target target;
  private final StatementNode.Insert insert;
  private final StatementNode.@Nullable Assignments assignments;
  private final @Nullable SqlNode where;

  ConflictPlanner(StatementNode.OnConflict conflict, Target target) {
    SqlShuttle ownColumns =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            return target.withColumnsOf(target.name(), name);
          }

          @Override
          public SqlNode visit(SqlCall call) {
            return target.withColumnsOf(target.name(), call);
          }
        };
    this.target = target;
    this.insert = conflict.insert();
    this.assignments =
        conflict.assignments() == null ? null : conflict.assignments().map(ownColumns);
    this.where = conflict.where() == null ? null : conflict.where().accept(ownColumns);
  }

  WritePlan plan() {
    InsertPlanner source = new InsertPlanner(insert, target);
    Operator given = source.rows();
    SqlNode newScore = onlyNewScore();
    boolean addsGiven = where == null && isCall(newScore, "+", STORED, EXCLUDED);
    boolean direct = source.readsNothing();

    GivenRowsKind excluded =
        new GivenRowsKind(EXCLUDED, List.of(TableColumn.MEMBER, TableColumn.SCORE));
    Command option = optionFor(newScore);
    // A look-up or a sub-query might read the very scores that the command would not guard.
    boolean fromSource = !direct && !target.compilation().hasReadingExpressions();
    WritePlan merge = merge(excluded);
    boolean updates = assignments != null;
    int key = target.key().number();
    GivenRows excludedRows = excluded.rows();
    return merge.withRows(
        run -> {
          List<NewRow> rows = distinct(given, updates, run);
          if (addsGiven) {
            checkSums(rows, run.key(key).bytes(), run);
          }
          excludedRows.give(
              run, Lists.transform(rows, row -> new Object[] {row.member, row.score + 0.0}));
          return merge.rows().open(run);
        },
        run -> {
          if (!direct) {
            return null;
          }
          List<NewRow> rows = distinct(given, updates, run);
          return option != null
              ? option.of(run.key(key).bytes(), rows)
              : incrementFor(newScore, run.key(key).bytes(), rows, run);
        },
        option != null && fromSource
            ? run -> option.of(run.key(key).bytes(), distinct(given, updates, run))
            : null);
  }

  private WritePlan merge(GivenRowsKind excluded) {
    SqlParserPos place = target.place();
    target.compilation().catalog().add(excluded);
    Function<TableColumn, SqlNode> given =
        column -> new SqlIdentifier(List.of(EXCLUDED, column.name()), place);
    List<When> clauses = new ArrayList<>();
    if (assignments != null) {
      clauses.add(new When.Update(where, assignments));
    }
    clauses.add(
        new When.Insert(
            null,
            null,
            SqlStdOperatorTable.ROW.createCall(
                place, given.apply(TableColumn.MEMBER), given.apply(TableColumn.SCORE))));
    SqlNode on =
        SqlStdOperatorTable.EQUALS.createCall(
            place, target.column(TableColumn.MEMBER), given.apply(TableColumn.MEMBER));
    return new MergePlanner(
            new StatementNode.Merge(insert.target(), excluded.as(EXCLUDED, place), on, clauses),
            target)
        .plan();
  }

  /** Of a member that is given twice the first is kept, unless it would then be updated. */
  private static List<NewRow> distinct(Operator given, boolean updates, Run run) {
    Map<String, NewRow> rows = new LinkedHashMap<>();
    RowCursor cursor = given.open(run);
    for (@Nullable Object[] row = cursor.next(); row != null; row = cursor.next()) {
      String member = StoredValues.member(row[0]);
      if (rows.putIfAbsent(
                  member,
                  new NewRow(member, StoredValues.score(row[1]), StoredValues.isInteger(row[1])))
              != null
          && updates) {
        throw new SqlFailure(
            SqlState.CARDINALITY,
            "ON CONFLICT DO UPDATE was given the member '"
                + member
                + "' more than once; GROUP BY it first");
      }
    }
    return List.copyOf(rows.values());
  }

  private static void checkSums(List<NewRow> rows, byte[] key, Run run) {
    List<NewRow> integers = rows.stream().filter(NewRow::integer).toList();
    List<@Nullable Entry> found =
        run.view().lookUp(key, Lists.transform(integers, row -> Text.encode(row.member)), false);
    for (int i = 0; i < integers.size(); i++) {
      Entry old = found.get(i);
      if (old != null) {
        Numbers.checkSum(old.score(), integers.get(i).score);
      }
    }
  }

  /** Returns the new score, if nothing else changes. */
  private @Nullable SqlNode onlyNewScore() {
    Map<TableColumn, SqlNode> assigned =
        assignments == null ? Map.of() : target.assigned(assignments);
    SqlNode member = assigned.get(TableColumn.MEMBER);
    return member == null || !ownerOf(member, TableColumn.MEMBER).isEmpty()
        ? assigned.get(TableColumn.SCORE)
        : null;
  }

  /** Returns the ZADD whose option says what the clause does, if there is one. */
  private @Nullable Command optionFor(@Nullable SqlNode score) {
    if (assignments == null) {
      return putIf(Rule.NX, false);
    }
    if (score != null && ownerOf(score, TableColumn.SCORE).equals(EXCLUDED)) {
      if (where == null) {
        return (key, rows) -> new Write.Put(key, rows.stream().map(NewRow::entry).toList());
      }
      if (isOrdered(where, EXCLUDED, STORED) || isOrdered(where, STORED, EXCLUDED)) {
        return putIf(isOrdered(where, EXCLUDED, STORED) ? Rule.GT : Rule.LT, false);
      }
    } else if (where == null && score instanceof SqlCall call) {
      if (isCall(call, "GREATEST", STORED, EXCLUDED) || isCall(call, "LEAST", STORED, EXCLUDED)) {
        return putIf(
            call.getOperator().getName().equalsIgnoreCase("LEAST") ? Rule.LT : Rule.GT, true);
      }
    }
    return null;
  }

  /** Returns the ZINCRBY for a single row that adds its own score, or else null. */
  private @Nullable Write incrementFor(
      @Nullable SqlNode score, byte[] key, List<NewRow> rows, Run run) {
    if (rows.size() != 1 || where != null || !(score instanceof SqlCall call)) {
      return null;
    }
    NewRow row = rows.get(0);
    if (isCall(call, "+", STORED, EXCLUDED)) {
      return increment(key, row, row.integer);
    }
    return isCall(call, "+", STORED, "")
            && call.operand(1) instanceof SqlDynamicParam slot
            && run.slot(slot.getIndex()) instanceof Number amount
            && StoredValues.score(amount) == row.score
        ? increment(key, row, StoredValues.isInteger(amount))
        : null;
  }

  private static Command putIf(Rule rule, boolean countsAll) {
    return (key, rows) ->
        rows.isEmpty()
            ? new Write.Put(key, List.of())
            : new Write.PutIf(key, rows.stream().map(NewRow::entry).toList(), rule, countsAll);
  }

  private static Write increment(byte[] key, NewRow row, boolean integer) {
    return ScoreUpdate.increment(key, Text.encode(row.member), row.score, true, integer);
  }

  /** Tells whether a condition says that one owner's score is above the other's. */
  private boolean isOrdered(SqlNode condition, String higher, String lower) {
    return condition instanceof SqlCall call
        && call.operandCount() == 2
        && (call.getKind() == SqlKind.GREATER_THAN
            ? ownersOf(call).equals(List.of(higher, lower))
            : call.getKind() == SqlKind.LESS_THAN && ownersOf(call).equals(List.of(lower, higher)));
  }

  /** Tells whether a node is a call on the scores of two owners, in either order. */
  private boolean isCall(@Nullable SqlNode node, String operator, String one, String other) {
    return node instanceof SqlCall call
        && call.getOperator().getName().equalsIgnoreCase(operator)
        && call.operandCount() == 2
        && ownersOf(call).containsAll(List.of(one, other));
  }

  private List<String> ownersOf(SqlCall call) {
    return call.getOperandList().stream()
        .map(operand -> ownerOf(operand, TableColumn.SCORE))
        .toList();
  }

  /** Returns whose column a node is, or the empty string if it is not that column. */
  private String ownerOf(SqlNode node, TableColumn column) {
    if (!(node instanceof SqlIdentifier name
        && name.names.size() == 2
        && name.names.get(1).equalsIgnoreCase(column.name()))) {
      return "";
    }
    return name.names.get(0).equalsIgnoreCase(EXCLUDED)
        ? EXCLUDED
        : name.names.get(0).equalsIgnoreCase(target.name()) ? STORED : "";
  }
}
