package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.write.ChangeSet;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.MergeClause;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.validate.TableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlMerge;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Plans a MERGE as a left join of its source with its target. Each row holds the matched member,
 * the number of the first clause that applies, and then a new member and score for each clause.
 */
final class MergePlanner {
  private final SqlMerge merge;
  private final Target target;
  private final SqlParserPos place;

  /** A WHEN clause, with the assignments that {@link MergeClause} made of its body. */
  private record Clause(
      MergeClause kind, SqlNode condition, SqlNodeList names, SqlNodeList values) {}

  MergePlanner(SqlMerge merge, Compilation compilation) {
    this.merge = merge;
    this.target = Target.of(merge.getTargetTable(), merge.getAlias(), compilation);
    this.place = merge.getParserPosition();
  }

  WritePlan plan() {
    List<Clause> clauses = clauses(requireNonNull(merge.getUpdateCall()));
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
        new SqlJoin(
            place,
            TableNames.mergeSource(merge.getSourceTableRef()),
            SqlLiteral.createBoolean(false, place),
            JoinType.LEFT.symbol(place),
            target.asSource(),
            JoinConditionType.ON.symbol(place),
            merge.getCondition());
    List<MergeClause> kinds = clauses.stream().map(Clause::kind).toList();
    Operator rows = target.select(items, join, null).operator();
    return new WritePlan(
        target.key(),
        kinds.contains(MergeClause.INSERT),
        rows,
        (changes, row) -> apply(kinds, changes, row),
        run -> null);
  }

  private static void apply(List<MergeClause> kinds, ChangeSet changes, @Nullable Object[] row) {
    if (row[1] instanceof Integer chosen) {
      Object member = row[2 + 2 * chosen];
      Object score = row[3 + 2 * chosen];
      switch (kinds.get(chosen)) {
        case UPDATE -> changes.update(requireNonNull(row[0]), member, score);
        case DELETE -> changes.delete(requireNonNull(row[0]));
        case INSERT -> changes.insert(member, score);
      }
    }
  }

  private List<Clause> clauses(SqlUpdate assignments) {
    List<Clause> clauses = new ArrayList<>();
    for (int i = 0; i < assignments.getTargetColumnList().size(); i++) {
      SqlIdentifier name = (SqlIdentifier) assignments.getTargetColumnList().get(i);
      SqlNode value = assignments.getSourceExpressionList().get(i);
      Optional<MergeClause> kind =
          Arrays.stream(MergeClause.values())
              .filter(each -> name.names.contains(each.marker()))
              .findFirst();
      if (kind.isPresent()) {
        clauses.add(new Clause(kind.get(), value, new SqlNodeList(place), new SqlNodeList(place)));
      } else {
        Clause current = clauses.get(clauses.size() - 1);
        current.names.add(name);
        current.values.add(value);
      }
    }
    return clauses;
  }

  private SqlNode applies(Clause clause) {
    boolean insert = clause.kind == MergeClause.INSERT;
    SqlOperator matches = insert ? SqlStdOperatorTable.IS_NULL : SqlStdOperatorTable.IS_NOT_NULL;
    return SqlStdOperatorTable.AND.createCall(
        place,
        matches.createCall(place, target.column(TableColumn.MEMBER)),
        insert ? overSource(clause.condition) : clause.condition);
  }

  private SqlNode valueOf(Clause clause, TableColumn field) {
    if (clause.kind != MergeClause.INSERT) {
      return target.newValue(clause.names, clause.values, field);
    }
    if (!(Iterables.getLast(clause.values) instanceof SqlCall row
        && row.getKind() == SqlKind.ROW
        && String.valueOf(Iterables.getLast(clause.names)).equals("VALUES"))) {
      throw target
          .compilation()
          .failure(clause.condition, SqlState.SYNTAX, "Expected VALUES after INSERT");
    }
    SqlNodeList names =
        clause.values.size() == 1
            ? null
            : new SqlNodeList(((SqlCall) clause.values.get(0)).getOperandList(), place);
    List<TableColumn> columns = target.insertedColumns(names, row.operandCount(), row);
    return overSource(target.expecting(field, row.operand(columns.indexOf(field))));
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
    String source = SqlValidatorUtil.alias(merge.getSourceTableRef());
    SqlShuttle qualify =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            boolean clashes =
                name.isSimple() && target.key().kind().column(name.getSimple()).isPresent();
            return clashes && source != null ? name.add(0, source, name.getParserPosition()) : name;
          }

          @Override
          public @Nullable SqlNode visit(SqlCall call) {
            return call.isA(SqlKind.QUERY) ? call : super.visit(call);
          }
        };
    return requireNonNull(expression.accept(qualify));
  }
}
