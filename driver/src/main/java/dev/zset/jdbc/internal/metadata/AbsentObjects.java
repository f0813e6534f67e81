package dev.zset.jdbc.internal.metadata;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.Stream;

/** The kinds of object that do not exist here: each result has JDBC's columns and no rows. */
abstract class AbsentObjects extends FixedFacts {
  abstract ResultSet result(Layout layout, Stream<Layout.Row> rows) throws SQLException;

  private ResultSet none(Layout layout) throws SQLException {
    return result(layout, Stream.empty());
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return none(Layout.CATALOGS);
  }

  @Override
  public ResultSet getProcedures(String catalog, String schema, String name) throws SQLException {
    return none(Layout.PROCEDURES);
  }

  @Override
  public ResultSet getProcedureColumns(String catalog, String schema, String name, String column)
      throws SQLException {
    return none(Layout.PROCEDURE_COLUMNS);
  }

  /** Built-in functions take many types, so they have no list of parameters to show. */
  @Override
  public ResultSet getFunctionColumns(String catalog, String schema, String name, String column)
      throws SQLException {
    return none(Layout.FUNCTION_COLUMNS);
  }

  @Override
  public ResultSet getVersionColumns(String catalog, String schema, String table)
      throws SQLException {
    return none(Layout.ROW_COLUMNS);
  }

  @Override
  public ResultSet getPseudoColumns(String catalog, String schema, String table, String column)
      throws SQLException {
    return none(Layout.PSEUDO_COLUMNS);
  }

  @Override
  public ResultSet getImportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return none(Layout.FOREIGN_KEYS);
  }

  @Override
  public ResultSet getExportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return none(Layout.FOREIGN_KEYS);
  }

  @Override
  public ResultSet getCrossReference(
      String parentCatalog,
      String parentSchema,
      String parentTable,
      String catalog,
      String schema,
      String table)
      throws SQLException {
    return none(Layout.FOREIGN_KEYS);
  }

  @Override
  public ResultSet getUDTs(String catalog, String schema, String name, int[] types)
      throws SQLException {
    return none(Layout.USER_TYPES);
  }

  @Override
  public ResultSet getSuperTypes(String catalog, String schema, String name) throws SQLException {
    return none(Layout.SUPER_TYPES);
  }

  @Override
  public ResultSet getSuperTables(String catalog, String schema, String table) throws SQLException {
    return none(Layout.SUPER_TABLES);
  }

  @Override
  public ResultSet getAttributes(String catalog, String schema, String type, String attribute)
      throws SQLException {
    return none(Layout.ATTRIBUTES);
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return none(Layout.CLIENT_INFO);
  }
}
