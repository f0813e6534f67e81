package dev.zset.sql.internal.plan.write;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.Queries;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.plan.Compilation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** The table that a write names, and its columns. */
record Target(
    KeySlot key, SqlIdentifier table, @Nullable SqlIdentifier alias, Compilation compilation) {
  static Target of(StatementNode.TargetName written, Compilation compilation) {
    SqlIdentifier table = written.table();
    if (table.names.size() > 2) {
      throw compilation.failure(table, SqlState.SYNTAX, "Expected the name of a table");
    }
    Schema schema =
        table.isSimple()
            ? compilation.catalog().defaultSchema()
            : compilation.catalog().kinds().schemaNamed(table.names.get(0));
    if (schema == null) {
      throw compilation.failure(
          table, SqlState.NO_SUCH_TABLE, "Schema '" + table.names.get(0) + "' not found");
    }
    String name = Util.last(table.names);
    TableKind kind = compilation.catalog().kinds().find(schema, name);
    if (kind == null || !kind.isWritable()) {
      throw compilation.failure(
          table,
          SqlState.READ_ONLY,
          "Tables in " + schema.sqlName() + " are read-only; write to zsets");
    }
    return new Target(
        new KeySlot(kind, compilation.catalog().keySlot(name)),
        table,
        written.alias(),
        compilation);
  }

  /** Returns the table as an item of a FROM. */
  SqlNode asSource() {
    return alias == null
        ? table
        : SqlStdOperatorTable.AS.createCall(table.getParserPosition(), table, alias);
  }

  SqlNode column(TableColumn field) {
    return new SqlIdentifier(
        List.of(alias == null ? Util.last(table.names) : alias.getSimple(), field.name()),
        table.getParserPosition());
  }

  /** Returns the columns that an INSERT fills from {@code count} values. */
  List<TableColumn> insertedColumns(@Nullable SqlNodeList names, int count, SqlNode values) {
    List<TableColumn> all = key.kind().columns();
    List<TableColumn> columns =
        names == null || names.isEmpty()
            ? all.subList(0, count == all.size() ? count : 2)
            : columns(names);
    if (columns.size() != count) {
      throw compilation.failure(
          values,
          SqlState.SYNTAX,
          "Expected " + columns.size() + " values, but there are " + count);
    }
    if (!columns.contains(TableColumn.MEMBER) || !columns.contains(TableColumn.SCORE)) {
      throw compilation.failure(
          table, SqlState.NULL_VALUE, "A row needs both a member and a score");
    }
    return columns;
  }

  /** Returns what an UPDATE makes of a column, which is the column itself unless it is set. */
  SqlNode newValue(StatementNode.Assignments assignments, TableColumn field) {
    SqlNodeList names = assignments.columns();
    SqlNodeList values = assignments.values();
    List<TableColumn> columns = columns(names);
    if (columns.contains(TableColumn.RANK)) {
      throw compilation.failure(
          names.get(columns.indexOf(TableColumn.RANK)),
          SqlState.SYNTAX,
          "rank follows from the scores and cannot be set");
    }
    return columns.contains(field)
        ? expecting(field, values.get(columns.indexOf(field)))
        : column(field);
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

  /** Plans {@code SELECT items FROM from WHERE condition}. */
  Compilation.Query select(
      List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode condition) {
    SqlParserPos place = table.getParserPosition();
    Compilation.Query query = compilation.compile(Queries.select(items, from, condition, place));
    return storable(query);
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
