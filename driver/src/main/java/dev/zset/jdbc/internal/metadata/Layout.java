package dev.zset.jdbc.internal.metadata;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that JDBC prescribes for each metadata result. A column is VARCHAR unless its name
 * ends in {@code :s} for SMALLINT, {@code :i} INTEGER, {@code :l} BIGINT or {@code :b} BOOLEAN.
 */
enum Layout {
  ATTRIBUTES(
      """
      TYPE_CAT TYPE_SCHEM TYPE_NAME ATTR_NAME DATA_TYPE:i ATTR_TYPE_NAME ATTR_SIZE:i
      DECIMAL_DIGITS:i NUM_PREC_RADIX:i NULLABLE:i REMARKS ATTR_DEF SQL_DATA_TYPE:i
      SQL_DATETIME_SUB:i CHAR_OCTET_LENGTH:i ORDINAL_POSITION:i IS_NULLABLE SCOPE_CATALOG
      SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:s"""),
  CATALOGS("TABLE_CAT"),
  CLIENT_INFO("NAME MAX_LEN:i DEFAULT_VALUE DESCRIPTION"),
  COLUMN_PRIVILEGES(
      "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE"),
  COLUMNS(
      """
      TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:i TYPE_NAME COLUMN_SIZE:i
      BUFFER_LENGTH:i DECIMAL_DIGITS:i NUM_PREC_RADIX:i NULLABLE:i REMARKS COLUMN_DEF
      SQL_DATA_TYPE:i SQL_DATETIME_SUB:i CHAR_OCTET_LENGTH:i ORDINAL_POSITION:i IS_NULLABLE
      SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:s IS_AUTOINCREMENT
      IS_GENERATEDCOLUMN"""),
  FOREIGN_KEYS(
      """
      PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME
      FKCOLUMN_NAME KEY_SEQ:s UPDATE_RULE:s DELETE_RULE:s FK_NAME PK_NAME DEFERRABILITY:s"""),
  FUNCTION_COLUMNS(
      """
      FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE:s DATA_TYPE:i TYPE_NAME
      PRECISION:i LENGTH:i SCALE:s RADIX:s NULLABLE:s REMARKS CHAR_OCTET_LENGTH:i
      ORDINAL_POSITION:i IS_NULLABLE SPECIFIC_NAME"""),
  FUNCTIONS("FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:s SPECIFIC_NAME"),
  INDEXES(
      """
      TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:b INDEX_QUALIFIER INDEX_NAME TYPE:s
      ORDINAL_POSITION:s COLUMN_NAME ASC_OR_DESC CARDINALITY:l PAGES:l FILTER_CONDITION"""),
  PRIMARY_KEYS("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:s PK_NAME"),
  PROCEDURE_COLUMNS(
      """
      PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE:s DATA_TYPE:i TYPE_NAME
      PRECISION:i LENGTH:i SCALE:s RADIX:s NULLABLE:s REMARKS COLUMN_DEF SQL_DATA_TYPE:i
      SQL_DATETIME_SUB:i CHAR_OCTET_LENGTH:i ORDINAL_POSITION:i IS_NULLABLE SPECIFIC_NAME"""),
  PROCEDURES(
      """
      PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME RESERVED_1 RESERVED_2 RESERVED_3 REMARKS
      PROCEDURE_TYPE:s SPECIFIC_NAME"""),
  PSEUDO_COLUMNS(
      """
      TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:i COLUMN_SIZE:i DECIMAL_DIGITS:i
      NUM_PREC_RADIX:i COLUMN_USAGE REMARKS CHAR_OCTET_LENGTH:i IS_NULLABLE"""),
  ROW_COLUMNS(
      """
      SCOPE:s COLUMN_NAME DATA_TYPE:i TYPE_NAME COLUMN_SIZE:i BUFFER_LENGTH:i DECIMAL_DIGITS:s
      PSEUDO_COLUMN:s"""),
  SCHEMAS("TABLE_SCHEM TABLE_CATALOG"),
  SUPER_TABLES("TABLE_CAT TABLE_SCHEM TABLE_NAME SUPERTABLE_NAME"),
  SUPER_TYPES("TYPE_CAT TYPE_SCHEM TYPE_NAME SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME"),
  TABLE_PRIVILEGES("TABLE_CAT TABLE_SCHEM TABLE_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE"),
  TABLE_TYPES("TABLE_TYPE"),
  TABLES(
      """
      TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
      SELF_REFERENCING_COL_NAME REF_GENERATION"""),
  TYPES(
      """
      TYPE_NAME DATA_TYPE:i PRECISION:i LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE:s
      CASE_SENSITIVE:b SEARCHABLE:s UNSIGNED_ATTRIBUTE:b FIXED_PREC_SCALE:b AUTO_INCREMENT:b
      LOCAL_TYPE_NAME MINIMUM_SCALE:s MAXIMUM_SCALE:s SQL_DATA_TYPE:i SQL_DATETIME_SUB:i
      NUM_PREC_RADIX:i"""),
  USER_TYPES("TYPE_CAT TYPE_SCHEM TYPE_NAME CLASS_NAME DATA_TYPE:i REMARKS BASE_TYPE:s");

  @SuppressWarnings("ImmutableEnumChecker") // The list comes from Stream.toList.
  private final List<Column> columns;

  Layout(String names) {
    columns = Arrays.stream(names.replace('\n', ' ').split(" ")).map(Layout::column).toList();
  }

  private static Column column(String text) {
    int colon = text.indexOf(':');
    ColumnType type =
        switch (colon < 0 ? "" : text.substring(colon)) {
          case ":s" -> ColumnType.SMALLINT;
          case ":i" -> ColumnType.INTEGER;
          case ":l" -> ColumnType.BIGINT;
          case ":b" -> ColumnType.BOOLEAN;
          default -> ColumnType.VARCHAR;
        };
    return Column.of(colon < 0 ? text : text.substring(0, colon), type, true);
  }

  List<Column> columns() {
    return columns;
  }

  /** Starts a row of NULLs. */
  Row row() {
    return new Row(columns);
  }

  /** Starts a row about a table. */
  Row row(Table table) {
    return row().with("TABLE_SCHEM", table.schema()).with("TABLE_NAME", table.name());
  }

  /** A row that is filled in by column name. */
  static final class Row {
    private final List<Column> columns;
    private final @Nullable Object[] values;

    private Row(List<Column> columns) {
      this.columns = columns;
      this.values = new Object[columns.size()];
    }

    Row with(String label, @Nullable Object value) {
      int index = 0;
      while (!columns.get(index).label().equals(label)) {
        index++;
      }
      // JDBC's constants are shorts, while a SMALLINT's value is an Integer.
      values[index] = value instanceof Short constant ? (Object) constant.intValue() : value;
      return this;
    }

    @Nullable Object[] values() {
      return values;
    }
  }
}
