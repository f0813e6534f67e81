package dev.zset.sql.internal.plan.write;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.Queries;
import dev.zset.sql.internal.parse.RowValues;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** The table that a write names, its columns, and the CTEs that its queries may read. */
record Target(
    KeySlot key,
    SqlIdentifier table,
    @Nullable SqlIdentifier alias,
    SqlNodeList ctes,
    Compilation compilation) {
  static Target of(StatementNode.TargetName written, SqlNodeList ctes, Compilation compilation) {
    Catalog catalog = compilation.catalog();
    TableKind kind =
        WritePlanner.writableKind(
            written, compilation.statement(), catalog.kinds(), catalog.defaultSchema());
    return new Target(
        new KeySlot(kind, catalog.keySlot(Util.last(written.table().names))),
        written.table(),
        written.alias(),
        ctes,
        compilation);
  }

  SqlParserPos place() {
    return table.getParserPosition();
  }

  /** Returns the name by which expressions know the table. */
  String name() {
    return alias == null ? Util.last(table.names) : alias.getSimple();
  }

  /** Returns the table as an item of a FROM. With its schema, it is not taken for a CTE. */
  SqlNode asSource() {
    SqlNode source =
        ctes.isEmpty() || !table.isSimple()
            ? table
            : table.add(0, key.kind().schema().sqlName(), place());
    return alias == null ? source : SqlStdOperatorTable.AS.createCall(place(), source, alias);
  }

  SqlNode column(TableColumn field) {
    return new SqlIdentifier(List.of(name(), field.name()), place());
  }

  /** Gives the bare names of this table's columns to {@code owner}, outside sub-queries. */
  SqlNode withColumnsOf(@Nullable String owner, SqlNode expression) {
    SqlShuttle qualify =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier name) {
            boolean clashes = name.isSimple() && key.kind().column(name.getSimple()).isPresent();
            return clashes && owner != null ? name.add(0, owner, name.getParserPosition()) : name;
          }

          @Override
          public @Nullable SqlNode visit(SqlCall call) {
            return call.isA(SqlKind.QUERY) ? call : super.visit(call);
          }
        };
    return requireNonNull(expression.accept(qualify));
  }

  /** Returns the columns that an INSERT fills from {@code count} values. */
  List<TableColumn> insertedColumns(@Nullable SqlNodeList names, int count, SqlNode values) {
    List<TableColumn> all = key.kind().columns();
    List<TableColumn> columns =
        names == null || names.isEmpty()
            ? all.subList(0, count == all.size() ? count : 2)
            : columns(names);
    checkCount(columns.size(), count, values);
    if (!columns.contains(TableColumn.MEMBER) || !columns.contains(TableColumn.SCORE)) {
      throw compilation.failure(
          table, SqlState.NULL_VALUE, "A row needs both a member and a score");
    }
    return columns;
  }

  /** Returns what an UPDATE makes of a column, which is the column itself unless it is set. */
  SqlNode newValue(StatementNode.Assignments assignments, TableColumn field) {
    return assigned(assignments).getOrDefault(field, column(field));
  }

  /** Tools write whole rows, so a value for the rank is ignored unless it is the only one. */
  Map<TableColumn, SqlNode> assigned(StatementNode.Assignments assignments) {
    SqlNodeList names = new SqlNodeList(place());
    List<SqlNode> values = new ArrayList<>();
    for (int i = 0; i < assignments.columns().size(); i++) {
      SqlNode value = assignments.values().get(i);
      if (assignments.columns().get(i) instanceof SqlNodeList several) {
        names.addAll(several);
        values.addAll(RowValues.of(value, several.size()));
        checkCount(names.size(), values.size(), value);
      } else {
        names.add(assignments.columns().get(i));
        values.add(value);
      }
    }
    List<TableColumn> columns = columns(names);
    if (columns.equals(List.of(TableColumn.RANK))) {
      throw compilation.failure(
          names.get(0), SqlState.SYNTAX, "rank follows from the scores and cannot be set");
    }
    Map<TableColumn, SqlNode> assigned = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      assigned.put(columns.get(i), expecting(columns.get(i), values.get(i)));
    }
    assigned.remove(TableColumn.RANK);
    return assigned;
  }

  private void checkCount(int columns, int values, SqlNode place) {
    if (columns != values) {
      throw compilation.failure(
          place, SqlState.SYNTAX, "Expected " + columns + " values, but there are " + values);
    }
  }

  /** Notes that a value goes into a column, for describing it if it is a parameter. */
  SqlNode expecting(TableColumn field, SqlNode value) {
    compilation.slots().expect(value, field.type());
    return value;
  }

  private List<TableColumn> columns(SqlNodeList names) {
    List<TableColumn> columns = new ArrayList<>();
    for (SqlNode node : names) {
      String name =
          node instanceof SqlIdentifier identifier ? Util.last(identifier.names) : node.toString();
      TableColumn field =
          key.kind()
              .column(name)
              .orElseThrow(
                  () ->
                      compilation.failure(
                          node,
                          SqlState.NO_SUCH_COLUMN,
                          "Column '"
                              + name
                              + "' not found in table '"
                              + Util.last(table.names)
                              + "'"));
      if (columns.contains(field)) {
        throw compilation.failure(node, SqlState.SYNTAX, "Column '" + name + "' is named twice");
      }
      columns.add(field);
    }
    return columns;
  }

  /** Plans {@code SELECT items FROM from}, for items that will be stored. */
  Compilation.Query select(List<SqlNode> items, @Nullable SqlNode from) {
    return select(items, from, UnaryOperator.identity());
  }

  Compilation.Query select(
      List<SqlNode> items, @Nullable SqlNode from, UnaryOperator<RelNode> extension) {
    return storable(compile(Queries.select(items, from, null, place()), extension));
  }

  /** Plans the query of an UPDATE or a DELETE, once it has these items and this table. */
  Compilation.Query selectRows(
      List<SqlNode> items, SqlNode rows, UnaryOperator<RelNode> extension) {
    SqlSelect select = selectOf(rows);
    SqlNode others = select.getFrom();
    select.setSelectList(new SqlNodeList(items, place()));
    select.setFrom(
        others == null ? asSource() : Queries.join(others, JoinType.COMMA, asSource(), null));
    return storable(compile(rows, extension));
  }

  static SqlSelect selectOf(SqlNode rows) {
    return (SqlSelect) (rows instanceof SqlOrderBy paged ? paged.query : rows);
  }

  Compilation.Query compile(SqlNode query) {
    return compile(query, UnaryOperator.identity());
  }

  private Compilation.Query compile(SqlNode query, UnaryOperator<RelNode> extension) {
    return compilation.compile(
        ctes.isEmpty() ? query : new SqlWith(place(), (SqlNodeList) RowValues.copy(ctes), query),
        extension);
  }

  /** Rows hold times in forms that would pass for numbers. */
  Compilation.Query storable(Compilation.Query query) {
    for (Column column : query.columns()) {
      if (EnumSet.of(ColumnType.DATE, ColumnType.TIME, ColumnType.TIMESTAMP)
          .contains(column.type())) {
        throw new SqlFailure(
            SqlState.BAD_CAST,
            "Cannot store a "
                + column.type()
                + "; use UNIX_SECONDS or UNIX_MILLIS for a score, or CAST it to VARCHAR");
      }
    }
    return query;
  }
}
