package dev.zset.jdbc.internal.metadata;

import dev.zset.jdbc.internal.metadata.Layout.Row;
import dev.zset.jdbc.internal.value.TypeInfo;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.TableColumn;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the metadata results say about one table. */
final class TableRows {
  private static final String PRIMARY_KEY = "primary";

  private static final Set<ColumnType> SCALED =
      EnumSet.of(
          ColumnType.TINYINT,
          ColumnType.SMALLINT,
          ColumnType.INTEGER,
          ColumnType.BIGINT,
          ColumnType.DECIMAL);

  private TableRows() {}

  static Row table(Table table) {
    return Layout.TABLES
        .row(table)
        .with("TABLE_TYPE", Table.typeOf(table.kind()))
        .with("REMARKS", table.kind().remarks());
  }

  static Stream<Row> columns(Table table, NamePattern name) {
    return matching(table, name).map(column -> column(table, column));
  }

  private static Stream<TableColumn> matching(Table table, NamePattern name) {
    return table.kind().columns().stream()
        .filter(column -> name.matches(column.name().toLowerCase(Locale.ROOT)));
  }

  private static Row column(Table table, TableColumn column) {
    TypeInfo type = TypeInfo.of(column.type());
    return withType(Layout.COLUMNS.row(table), column)
        .with("NUM_PREC_RADIX", type.isNumber() ? 10 : null)
        .with(
            "NULLABLE",
            column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .with("REMARKS", column.remarks())
        .with("CHAR_OCTET_LENGTH", type.isText() ? type.precision() : null)
        .with("ORDINAL_POSITION", table.kind().columns().indexOf(column) + 1)
        .with("IS_NULLABLE", column.nullable() ? "YES" : "NO")
        .with("IS_AUTOINCREMENT", "NO")
        .with("IS_GENERATEDCOLUMN", column.computed() ? "YES" : "NO");
  }

  private static Row withType(Row row, TableColumn column) {
    TypeInfo type = TypeInfo.of(column.type());
    return row.with("COLUMN_NAME", column.name())
        .with("DATA_TYPE", type.code())
        .with("TYPE_NAME", column.type().name())
        .with("COLUMN_SIZE", column.precision() > 0 ? column.precision() : type.precision())
        .with("DECIMAL_DIGITS", SCALED.contains(column.type()) ? column.scale() : null);
  }

  /** The key's columns are in the order of their names too, as JDBC wants them. */
  static Stream<Row> primaryKey(Table table) {
    List<TableColumn> key = table.kind().primaryKey();
    return key.stream()
        .map(
            column ->
                Layout.PRIMARY_KEYS
                    .row(table)
                    .with("COLUMN_NAME", column.name())
                    .with("KEY_SEQ", key.indexOf(column) + 1)
                    .with("PK_NAME", PRIMARY_KEY));
  }

  static Stream<Row> rowIdentifier(Table table) {
    return table.kind().primaryKey().stream()
        .map(
            column ->
                withType(Layout.ROW_COLUMNS.row(), column)
                    .with("SCOPE", DatabaseMetaData.bestRowSession)
                    .with("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo));
  }

  /** A sorted set has a hash index by member, and keeps its rows in the order of their scores. */
  static List<Row> indexes(Table table, boolean uniqueOnly, @Nullable Long rowCount) {
    List<Row> rows = new ArrayList<>();
    for (TableColumn column : table.kind().primaryKey()) {
      rows.add(
          indexColumn(table, PRIMARY_KEY, column, rows.size() + 1)
              .with("NON_UNIQUE", false)
              .with("TYPE", DatabaseMetaData.tableIndexHashed)
              .with("CARDINALITY", rowCount));
    }
    if (!uniqueOnly && table.kind().fixedName() == null && table.kind().hasScores()) {
      rows.add(
          indexColumn(table, "by_score", TableColumn.SCORE, 1)
              .with("NON_UNIQUE", true)
              .with("TYPE", DatabaseMetaData.tableIndexClustered)
              .with("ASC_OR_DESC", table.kind().isHighestFirst() ? "D" : "A"));
    }
    return rows;
  }

  private static Row indexColumn(Table table, String index, TableColumn column, int position) {
    return Layout.INDEXES
        .row(table)
        .with("INDEX_NAME", index)
        .with("ORDINAL_POSITION", position)
        .with("COLUMN_NAME", column.name());
  }

  static Stream<Row> tablePrivileges(Table table, String user, boolean readOnly) {
    boolean writable = !readOnly && table.kind().isWritable();
    return (writable ? Stream.of("DELETE", "INSERT", "SELECT", "UPDATE") : Stream.of("SELECT"))
        .map(privilege -> grant(Layout.TABLE_PRIVILEGES.row(table), user, privilege));
  }

  static Stream<Row> columnPrivileges(
      Table table, NamePattern name, String user, boolean readOnly) {
    return matching(table, name)
        .sorted(Comparator.comparing(TableColumn::name))
        .flatMap(
            column ->
                (!readOnly && table.kind().isWritable() && !column.computed()
                        ? Stream.of("INSERT", "SELECT", "UPDATE")
                        : Stream.of("SELECT"))
                    .map(privilege -> grant(Layout.COLUMN_PRIVILEGES.row(table), user, privilege))
                    .map(row -> row.with("COLUMN_NAME", column.name())));
  }

  private static Row grant(Row row, String user, String privilege) {
    return row.with("GRANTEE", user).with("PRIVILEGE", privilege).with("IS_GRANTABLE", "NO");
  }
}
