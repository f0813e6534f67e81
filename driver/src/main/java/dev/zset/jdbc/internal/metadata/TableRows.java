package dev.zset.jdbc.internal.metadata;

import dev.zset.jdbc.internal.metadata.Layout.Row;
import dev.zset.jdbc.internal.value.TypeInfo;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the metadata results say about one table. */
final class TableRows {
  private static final String PRIMARY_KEY = "primary";

  private TableRows() {}

  static Row table(Table table) {
    return Layout.TABLES
        .row(table)
        .with("TABLE_TYPE", Table.typeOf(table.kind()))
        .with("REMARKS", table.remarks());
  }

  static Stream<Row> columns(Table table, NamePattern name) {
    return fields(table, name).map(field -> column(table, field));
  }

  private static Stream<Field> fields(Table table, NamePattern name) {
    return table.kind().fields().stream().filter(field -> name.matches(field.sqlName()));
  }

  private static Row column(Table table, Field field) {
    TypeInfo type = TypeInfo.of(field.type());
    return withType(Layout.COLUMNS.row(table), field)
        .with("NUM_PREC_RADIX", type.isNumber() ? 10 : null)
        .with(
            "NULLABLE",
            field.isNullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .with("REMARKS", Table.remarksOn(field))
        .with("CHAR_OCTET_LENGTH", type.isText() ? type.precision() : null)
        .with("ORDINAL_POSITION", table.kind().fields().indexOf(field) + 1)
        .with("IS_NULLABLE", field.isNullable() ? "YES" : "NO")
        .with("IS_AUTOINCREMENT", "NO")
        .with("IS_GENERATEDCOLUMN", Table.isComputed(field) ? "YES" : "NO");
  }

  private static Row withType(Row row, Field field) {
    TypeInfo type = TypeInfo.of(field.type());
    return row.with("COLUMN_NAME", field.sqlName())
        .with("DATA_TYPE", type.code())
        .with("TYPE_NAME", field.type().name())
        .with("COLUMN_SIZE", type.precision())
        .with("DECIMAL_DIGITS", field.type() == ColumnType.BIGINT ? 0 : null);
  }

  /** The key's fields are in the order of their names too, as JDBC wants them. */
  static Stream<Row> primaryKey(Table table) {
    List<Field> key = table.kind().primaryKey();
    return key.stream()
        .map(
            field ->
                Layout.PRIMARY_KEYS
                    .row(table)
                    .with("COLUMN_NAME", field.sqlName())
                    .with("KEY_SEQ", key.indexOf(field) + 1)
                    .with("PK_NAME", PRIMARY_KEY));
  }

  static Stream<Row> rowIdentifier(Table table) {
    return table.kind().primaryKey().stream()
        .map(
            field ->
                withType(Layout.ROW_COLUMNS.row(), field)
                    .with("SCOPE", DatabaseMetaData.bestRowSession)
                    .with("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo));
  }

  /** A sorted set has a hash index by member, and keeps its rows in the order of their scores. */
  static List<Row> indexes(Table table, boolean uniqueOnly, @Nullable Long rowCount) {
    List<Row> rows = new ArrayList<>();
    for (Field field : table.kind().primaryKey()) {
      rows.add(
          indexColumn(table, PRIMARY_KEY, field, rows.size() + 1)
              .with("NON_UNIQUE", false)
              .with("TYPE", DatabaseMetaData.tableIndexHashed)
              .with("CARDINALITY", rowCount));
    }
    if (!uniqueOnly && table.kind().fixedName() == null) {
      rows.add(
          indexColumn(table, "by_score", Field.SCORE, 1)
              .with("NON_UNIQUE", true)
              .with("TYPE", DatabaseMetaData.tableIndexClustered)
              .with("ASC_OR_DESC", table.kind() == TableKind.LEADERBOARD ? "D" : "A"));
    }
    return rows;
  }

  private static Row indexColumn(Table table, String index, Field field, int position) {
    return Layout.INDEXES
        .row(table)
        .with("INDEX_NAME", index)
        .with("ORDINAL_POSITION", position)
        .with("COLUMN_NAME", field.sqlName());
  }

  static Stream<Row> tablePrivileges(Table table, String user, boolean readOnly) {
    boolean writable = !readOnly && table.kind() == TableKind.ZSET;
    return (writable ? Stream.of("DELETE", "INSERT", "SELECT", "UPDATE") : Stream.of("SELECT"))
        .map(privilege -> grant(Layout.TABLE_PRIVILEGES.row(table), user, privilege));
  }

  static Stream<Row> columnPrivileges(
      Table table, NamePattern name, String user, boolean readOnly) {
    return fields(table, name)
        .sorted(Comparator.comparing(Field::sqlName))
        .flatMap(
            field ->
                (!readOnly && table.kind().isWritable(field)
                        ? Stream.of("INSERT", "SELECT", "UPDATE")
                        : Stream.of("SELECT"))
                    .map(privilege -> grant(Layout.COLUMN_PRIVILEGES.row(table), user, privilege))
                    .map(row -> row.with("COLUMN_NAME", field.sqlName())));
  }

  private static Row grant(Row row, String user, String privilege) {
    return row.with("GRANTEE", user).with("PRIVILEGE", privilege).with("IS_GRANTABLE", "NO");
  }
}
