package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.write.ReturnedRows;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.validate.CalciteErrors;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Plans a write as a SELECT of the rows that it touches, so that all of a query's push-downs apply.
 * Where that SELECT turns out to be one Redis command's worth, the plan gets it as a shortcut.
 */
public final class WritePlanner {
  private WritePlanner() {}

  public static WritePlan plan(StatementNode.Write statement, Compilation compilation) {
    SqlNodeList ctes =
        statement instanceof StatementNode.With with ? with.ctes() : SqlNodeList.EMPTY;
    StatementNode.Write write =
        statement instanceof StatementNode.With with ? with.write() : statement;
    Target target = Target.of(write.target(), ctes, compilation);
    WritePlan plan =
        write instanceof StatementNode.Returning returning
            ? returning(returning, target)
            : plan(write, target, List.of());
    return plan.dependingOn(Dependencies.inStatement(plan, compilation));
  }

  /** Returns the kind of a table that is named to be changed, and refuses one that cannot be. */
  public static TableKind writableKind(
      StatementNode.TargetName target,
      ParsedStatement statement,
      TableKinds kinds,
      Schema defaultSchema) {
    SqlIdentifier table = target.table();
    if (table.names.size() > 2) {
      throw CalciteErrors.at(table, SqlState.SYNTAX, "Expected the name of a table", statement);
    }
    Schema schema = table.isSimple() ? defaultSchema : kinds.schemaNamed(table.names.get(0));
    if (schema == null) {
      throw CalciteErrors.at(
          table,
          SqlState.NO_SUCH_TABLE,
          "Schema '" + table.names.get(0) + "' not found",
          statement);
    }
    TableKind kind = kinds.find(schema, Util.last(table.names));
    if (kind == null || !kind.isWritable()) {
      throw CalciteErrors.at(
          table,
          SqlState.READ_ONLY,
          "Tables in " + schema.sqlName() + " are read-only; write to zsets",
          statement);
    }
    return kind;
  }

  private static WritePlan plan(
      StatementNode.Write statement, Target target, List<TableColumn> returned) {
    DeletePlanner deletes = new DeletePlanner(target, returned);
    if (statement instanceof StatementNode.Insert insert) {
      return new InsertPlanner(insert, target).plan();
    } else if (statement instanceof StatementNode.OnConflict conflict) {
      return new ConflictPlanner(conflict, target).plan();
    } else if (statement instanceof StatementNode.Update update) {
      return update(update, target);
    } else if (statement instanceof StatementNode.Delete delete) {
      return deletes.plan(delete.rows(), WritePlan.Expectation.PRESENT);
    } else if (statement instanceof StatementNode.DropTable drop) {
      return deletes.where(
          null, drop.ifExists() ? WritePlan.Expectation.NONE : WritePlan.Expectation.PRESENT);
    } else if (statement instanceof StatementNode.CreateTable create) {
      // Redis has no empty sets, so there is nothing to make. Removing no member checks the type.
      return deletes.where(
          SqlLiteral.createBoolean(false, target.place()),
          create.ifNotExists() ? WritePlan.Expectation.NONE : WritePlan.Expectation.ABSENT);
    } else if (statement instanceof StatementNode.CreateTableAs create) {
      return new InsertPlanner(create.write(), target).planCreation(create.ifNotExists());
    } else if (statement instanceof StatementNode.Merge merge) {
      return new MergePlanner(merge, target).plan();
    }
    throw new SqlFailure(SqlState.UNSUPPORTED, "A RENAME has no plan to explain: it is RENAMENX");
  }

  /** Of several rows of a join that match one member, the first sets it, as in PostgreSQL. */
  private static WritePlan update(StatementNode.Update update, Target target) {
    boolean joins = Target.selectOf(update.rows()).getFrom() != null;
    List<SqlNode> items =
        List.of(
            target.column(TableColumn.MEMBER),
            target.newValue(update.assignments(), TableColumn.MEMBER),
            target.newValue(update.assignments(), TableColumn.SCORE));
    Compilation.Query query =
        target.selectRows(
            items, update.rows(), rel -> Dependencies.withAmount(rel, target.key(), 2));
    return new WritePlan(
            target.key(),
            WritePlan.Expectation.PRESENT,
            query.operator(),
            (changes, row) -> {
              Object member = requireNonNull(row[0]);
              if (!joins || !changes.hasChanged(member)) {
                changes.update(member, row[1], row[2]);
                if (row.length > Dependencies.AMOUNT) {
                  changes.noteIncrement(row[1], row[Dependencies.AMOUNT]);
                }
              }
            },
            joins || update.rows() instanceof SqlOrderBy
                ? run -> null
                : ScoreUpdate.shortcutFor(target, query))
        .dependingOn(Dependencies.ofUpdate(query, target.key()))
        .having(Dependencies.effectOf(query, 1, Dependencies.AMOUNT));
  }

  private static WritePlan returning(StatementNode.Returning statement, Target target) {
    SqlSelect items = statement.items();
    Compilation compilation = target.compilation();
    if (statement.write() instanceof StatementNode.Merge) {
      throw compilation.failure(
          items,
          SqlState.UNSUPPORTED,
          "MERGE has no RETURNING; use INSERT ... ON CONFLICT, UPDATE ... FROM or DELETE ... USING");
    }
    // A rank depends on every other member, so it is read only if it is asked for.
    boolean withRanks = namesRank(items.getSelectList());
    List<TableColumn> columns = target.key().kind().columns().subList(0, withRanks ? 3 : 2);
    WritePlan write = plan(statement.write(), target, columns);
    GivenRowsKind touched = new GivenRowsKind("returned", columns);
    compilation.catalog().add(touched);
    items.setFrom(touched.as(target.name(), target.place()));
    Compilation.Query query = target.compile(items);
    return write.returning(
        new ReturnedRows(
            touched.rows(),
            query.operator(),
            query.columns().stream().map(Column::withoutOrigin).toList(),
            withRanks,
            query.rel() instanceof ZsetScan scan
                    && scan.spec().table().equals(touched)
                    && scan.spec().isOpen()
                ? touched.positionsOf(scan.spec())
                : null));
  }

  private static boolean namesRank(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier name) {
      return name.isStar() || Util.last(name.names).equalsIgnoreCase(TableColumn.RANK.name());
    }
    List<SqlNode> parts =
        node instanceof SqlCall call
            ? call.getOperandList()
            : node instanceof SqlNodeList list ? list : List.of();
    return parts.stream().anyMatch(WritePlanner::namesRank);
  }
}
