package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.SelfWrapper;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.value.TypeInfo;
import dev.zset.sql.internal.api.Column;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes a result's columns. */
public final class ZsetResultSetMetaData extends SelfWrapper implements ResultSetMetaData {
  private final List<Column> columns;
  private final Session session;

  public ZsetResultSetMetaData(List<Column> columns, Session session) {
    this.columns = columns;
    this.session = session;
  }

  private Column column(int index) throws SQLException {
    Errors.requireIndex("column", index, columns.size());
    return columns.get(index - 1);
  }

  private TypeInfo type(int index) throws SQLException {
    return TypeInfo.of(column(index));
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int index) throws SQLException {
    return column(index).label();
  }

  @Override
  public String getColumnName(int index) throws SQLException {
    Column.Origin origin = column(index).origin();
    return origin == null ? getColumnLabel(index) : origin.column();
  }

  @Override
  public String getTableName(int index) throws SQLException {
    Column.Origin origin = column(index).origin();
    return origin == null ? "" : origin.table();
  }

  @Override
  public String getSchemaName(int index) throws SQLException {
    Column.Origin origin = column(index).origin();
    return origin == null ? "" : origin.schema();
  }

  @Override
  public String getCatalogName(int index) throws SQLException {
    column(index);
    return "";
  }

  @Override
  public int getColumnType(int index) throws SQLException {
    return type(index).code();
  }

  @Override
  public String getColumnTypeName(int index) throws SQLException {
    return column(index).type().name();
  }

  @Override
  public String getColumnClassName(int index) throws SQLException {
    return type(index).objectClass().getName();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return type(index).precision();
  }

  @Override
  public int getScale(int index) throws SQLException {
    return column(index).scale();
  }

  @Override
  public int getColumnDisplaySize(int index) throws SQLException {
    return type(index).displaySize();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    return column(index).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return type(index).isNumber();
  }

  @Override
  public boolean isCaseSensitive(int index) throws SQLException {
    return type(index).isText();
  }

  @Override
  public boolean isSearchable(int index) throws SQLException {
    column(index);
    return true;
  }

  @Override
  public boolean isCurrency(int index) throws SQLException {
    column(index);
    return false;
  }

  @Override
  public boolean isAutoIncrement(int index) throws SQLException {
    column(index);
    return false;
  }

  @Override
  public boolean isReadOnly(int index) throws SQLException {
    return !isWritable(index);
  }

  @Override
  public boolean isWritable(int index) throws SQLException {
    Column.Origin origin = column(index).origin();
    return origin != null && origin.writable() && !session.isClosed() && !session.refusesWrites();
  }

  @Override
  public boolean isDefinitelyWritable(int index) throws SQLException {
    column(index);
    return false;
  }
}
