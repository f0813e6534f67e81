package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.write.ChangeSet;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.Queries;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.parse.StatementNode.When;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.validate.TableNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Plans a MERGE as a left join of its source with its target. Each row holds the matched member,
 * the number of the first clause that applies, and then a new member and score for each clause.
 */
final class MergePlanner {
  private final StatementNode.Merge merge;
  private final Target target;
  private final SqlParserPos place;

  MergePlanner(StatementNode.Merge merge, Target target) {
    this.merge = merge;
    this.target = target;
    this.place = target.place();
  }

  WritePlan plan() {
    List<When> clauses = merge.clauses();
    List<SqlNode> conditions = clauses.stream().map(this::applies).toList();
    List<SqlNode> numbers =
        IntStream.range(0, clauses.size())
            .<SqlNode>mapToObj(i -> SqlLiteral.createExactNumeric("" + i, place))
            .toList();
    List<SqlNode> items =
        new ArrayList<>(List.of(target.column(TableColumn.MEMBER), firstOf(conditions, numbers)));
    for (int i = 0; i < clauses.size(); i++) {
      for (TableColumn field : List.of(TableColumn.MEMBER, TableColumn.SCORE)) {
        items.add(onlyIfChosen(conditions.subList(0, i + 1), valueOf(clauses.get(i), field)));
      }
    }
    SqlNode join =
        Queries.join(
            TableNames.mergeSource(merge.source()),
            JoinType.LEFT,
            target.asSource(),
            merge.condition());
    List<Class<?>> kinds = clauses.stream().<Class<?>>map(When::getClass).toList();
    boolean inserts = kinds.equals(List.of(When.Update.class, When.Insert.class));
    boolean mayIncrement = inserts || kinds.equals(List.of(When.Update.class));
    Compilation.Query query =
        target.select(
            items,
            join,
            rel ->
                mayIncrement ? Dependencies.withAmount(rel, target.key(), valuesOf(0) + 1) : rel);
    WritePlan.Effect effect =
        mayIncrement
            ? Dependencies.effectOf(query, valuesOf(0), items.size())
            : kinds.stream().allMatch(When.Insert.class::equals)
                ? WritePlan.Effect.PUTS
                : WritePlan.Effect.ANY;
    boolean increments =
        effect == WritePlan.Effect.INCREMENTS
            && (!inserts || clauses.stream().allMatch(clause -> clause.condition() == null));
    return new WritePlan(
            target.key(),
            kinds.contains(When.Insert.class)
                ? WritePlan.Expectation.NONE
                : WritePlan.Expectation.PRESENT,
            query.operator(),
            (changes, row) -> apply(kinds, increments, changes, row),
            run -> null)
        .dependingOn(
            increments
                ? Dependencies.ofMergedIncrements(query, target.key(), inserts)
                : Dependencies.ofMerge(query, target.key()))
        .having(effect);
  }

  /** Returns where a row has a clause's new member. Its new score follows. */
  static int valuesOf(int clause) {
    return 2 + 2 * clause;
  }

  private static void apply(
      List<Class<?>> kinds, boolean increments, ChangeSet changes, @Nullable Object[] row) {
    if (row[1] instanceof Integer chosen) {
      Object member = row[valuesOf(chosen)];
      Object score = row[valuesOf(chosen) + 1];
      if (kinds.get(chosen) == When.Update.class) {
        changes.update(requireNonNull(row[0]), member, score);
      } else if (kinds.get(chosen) == When.Delete.class) {
        changes.delete(requireNonNull(row[0]));
      } else {
        changes.insert(member, score);
      }
      if (increments) {
        changes.noteIncrement(member, chosen == 0 ? row[row.length - 1] : score);
      }
    } else if (row[0] != null) {
      changes.noteUnchanged(row[0]);
    }
  }

  private SqlNode applies(When clause) {
    boolean insert = clause instanceof When.Insert;
    SqlOperator matches = insert ? SqlStdOperatorTable.IS_NULL : SqlStdOperatorTable.IS_NOT_NULL;
    SqlNode test = matches.createCall(place, target.column(TableColumn.MEMBER));
    SqlNode condition = clause.condition();
    return condition == null
        ? test
        : SqlStdOperatorTable.AND.createCall(
            place, test, insert ? overSource(condition) : condition);
  }

  private SqlNode valueOf(When clause, TableColumn column) {
    if (clause instanceof When.Insert insert) {
      SqlCall row = insert.row();
      List<TableColumn> columns = target.insertedColumns(insert.columns(), row.operandCount(), row);
      return overSource(target.expecting(column, row.operand(columns.indexOf(column))));
    }
    return clause instanceof When.Update update
        ? target.newValue(update.assignments(), column)
        : target.column(column);
  }

  /** A value may fail on the rows of other clauses, so it is evaluated only on its own. */
  private SqlNode onlyIfChosen(List<SqlNode> conditions, SqlNode value) {
    if (!(value instanceof SqlCall)) {
      return value;
    }
    List<SqlNode> results = new ArrayList<>();
    conditions.forEach(condition -> results.add(SqlLiteral.createNull(place)));
    results.set(results.size() - 1, value);
    return firstOf(conditions, results);
  }

  private SqlNode firstOf(List<SqlNode> conditions, List<SqlNode> results) {
    return SqlCase.createSwitched(
        place, null, new SqlNodeList(conditions, place), new SqlNodeList(results, place), null);
  }

  /** In WHEN NOT MATCHED only the source is in scope, so a bare {@code score} is the source's. */
  private SqlNode overSource(SqlNode expression) {
    return target.withColumnsOf(SqlValidatorUtil.alias(merge.source()), expression);
  }
}
