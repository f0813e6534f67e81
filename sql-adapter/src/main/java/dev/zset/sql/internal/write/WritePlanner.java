package dev.zset.sql.internal.write;

import static java.util.Objects.requireNonNull;

import dev.zset.engine.internal.store.Write;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.compile.Compilation;
import dev.zset.sql.internal.run.Run;
import dev.zset.sql.internal.scan.ScanOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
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
    SqlMerge merge = (SqlMerge) statement;
    return merge(merge, Target.of(merge.getTargetTable(), merge.getAlias(), compilation));
  }

  private static WritePlan delete(SqlDelete delete, Target target) {
    Compilation.Query query =
        target.select(
            List.of(target.column(Field.MEMBER)), target.asSource(), delete.getCondition());
    Function<Run, @Nullable Write> shortcut = run -> null;
    if (target.compilation().subQueries().isEmpty()
        && query.operator() instanceof ScanOperator scan) {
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
    List<SqlNode> items =
        List.of(
            target.column(Field.MEMBER),
            target.newValue(update, Field.MEMBER),
            target.newValue(update, Field.SCORE));
    Compilation.Query query = target.select(items, target.asSource(), update.getCondition());
    return new WritePlan(
        target.key(),
        false,
        query.operator(),
        (changes, row) -> changes.update(requireNonNull(row[0]), row[1], row[2]),
        Increment.shortcutFor(target, query));
  }

  private static WritePlan merge(SqlMerge merge, Target target) {
    SqlParserPos place = merge.getParserPosition();
    SqlUpdate update = merge.getUpdateCall();
    SqlInsert insert = merge.getInsertCall();
    List<SqlNode> items = new ArrayList<>(List.of(target.column(Field.MEMBER)));
    for (Field field : List.of(Field.MEMBER, Field.SCORE)) {
      items.add(
          update == null
              ? target.column(field)
              : when(SqlStdOperatorTable.IS_NOT_NULL, target, target.newValue(update, field)));
      items.add(
          insert == null
              ? target.column(field)
              : when(
                  SqlStdOperatorTable.IS_NULL,
                  target,
                  insertedValue(merge, insert, target, field)));
    }
    SqlNode join =
        new SqlJoin(
            place,
            merge.getSourceTableRef(),
            SqlLiteral.createBoolean(false, place),
            JoinType.LEFT.symbol(place),
            target.asSource(),
            JoinConditionType.ON.symbol(place),
            merge.getCondition());
    boolean updates = update != null;
    boolean inserts = insert != null;
    return new WritePlan(
        target.key(),
        inserts,
        target.select(items, join, null).operator(),
        (changes, row) -> {
          Object matched = row[0];
          if (matched != null && updates) {
            changes.update(matched, row[1], row[3]);
          } else if (matched == null && inserts) {
            changes.insert(row[2], row[4]);
          }
        },
        run -> null);
  }

  /**
   * Evaluates a value only for the rows of its own branch of a MERGE, since it may fail on others.
   */
  private static SqlNode when(SqlOperator test, Target target, SqlNode value) {
    if (value instanceof SqlLiteral || value instanceof SqlDynamicParam) {
      return value;
    }
    SqlParserPos place = value.getParserPosition();
    SqlNode applies = test.createCall(place, target.column(Field.MEMBER));
    return SqlCase.createSwitched(
        place, null, SqlNodeList.of(applies), SqlNodeList.of(value), null);
  }

  /** In WHEN NOT MATCHED only the source is in scope, so a bare {@code score} is the source's. */
  private static SqlNode insertedValue(
      SqlMerge merge, SqlInsert insert, Target target, Field field) {
    SqlCall row = ((SqlCall) insert.getSource()).operand(0);
    List<Field> columns =
        target.insertedColumns(insert.getTargetColumnList(), row.operandCount(), row);
    String source = SqlValidatorUtil.alias(merge.getSourceTableRef());
    SqlShuttle qualify =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            boolean clashes =
                name.isSimple()
                    && TableKind.ZSET.fields().stream()
                        .anyMatch(own -> own.sqlName().equalsIgnoreCase(name.getSimple()));
            return clashes && source != null ? name.add(0, source, name.getParserPosition()) : name;
          }

          @Override
          public @Nullable SqlNode visit(SqlCall call) {
            return call.isA(SqlKind.QUERY) ? call : super.visit(call);
          }
        };
    return requireNonNull(
        target.expecting(field, row.operand(columns.indexOf(field))).accept(qualify));
  }
}
