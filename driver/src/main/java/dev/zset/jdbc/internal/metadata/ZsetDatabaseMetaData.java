package dev.zset.jdbc.internal.metadata;

import dev.zset.jdbc.internal.DriverVersion;
import dev.zset.jdbc.internal.Warnings;
import dev.zset.jdbc.internal.metadata.Layout.Row;
import dev.zset.jdbc.internal.result.ListedRows;
import dev.zset.jdbc.internal.result.ResultOptions;
import dev.zset.jdbc.internal.result.RowSource;
import dev.zset.jdbc.internal.result.ZsetResultSet;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.jdbc.internal.session.Transactions;
import dev.zset.jdbc.internal.url.Option;
import dev.zset.jdbc.internal.url.ZsetUrl;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.store.internal.StoreInfo;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metadata that depends on the connection and its store. */
public final class ZsetDatabaseMetaData extends AbsentObjects {
  /** In the order of their schemas and names, which most metadata results have. */
  private static final Comparator<TableKind> BY_NAME =
      Comparator.comparing((TableKind kind) -> kind.schema().sqlName())
          .thenComparing(kind -> Objects.requireNonNullElse(kind.fixedName(), ""));

  /** In the order of {@code getTables}, which sorts by type first. */
  private static final Comparator<TableKind> BY_TYPE =
      Comparator.comparing(Table::typeOf).thenComparing(BY_NAME);

  private static final ResultOptions FORWARD =
      new ResultOptions(ResultSet.TYPE_FORWARD_ONLY, ResultSet.HOLD_CURSORS_OVER_COMMIT);

  private final Connection connection;
  private final Session session;
  private final ZsetUrl url;
  private final TableFinder finder;

  public ZsetDatabaseMetaData(
      Connection connection, Session session, ZsetUrl url, TableFinder finder) {
    this.connection = connection;
    this.session = session;
    this.url = url;
    this.finder = finder;
  }

  /** Makes rows only as they are read, since a million keys have seven million columns. */
  @Override
  ZsetResultSet result(Layout layout, Stream<Row> rows) throws SQLException {
    session.checkOpen();
    Rows listed = new ListedRows(layout.columns(), rows.map(Row::values).iterator());
    RowSource source = new RowSource(new StatementRun(session, 0), listed, 0, 0);
    return new ZsetResultSet(source, FORWARD, 0, null);
  }

  private StoreInfo info() throws SQLException {
    return session.call(session.store()::info);
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return url.display();
  }

  @Override
  public String getUserName() {
    return Objects.requireNonNullElse(url.options().find(Option.USER), "default");
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    session.checkOpen();
    return session.refusesWrites();
  }

  @Override
  public String getDatabaseProductVersion() throws SQLException {
    StoreInfo info = info();
    return DriverVersion.TEXT + " (" + (info.product() + " " + info.version()).strip() + ")";
  }

  @Override
  public boolean usesLocalFiles() throws SQLException {
    return info().usesLocalFiles();
  }

  @Override
  public boolean supportsTransactionIsolationLevel(int level) throws SQLException {
    return info().isolations().stream().anyMatch(own -> Transactions.levelOf(own) == level);
  }

  @Override
  public String getSQLKeywords() throws SQLException {
    return String.join(",", session.call(() -> session.sql().reservedWords()));
  }

  private List<SqlFunctionInfo> functions() throws SQLException {
    return session.call(() -> session.sql().functions());
  }

  @Override
  public String getNumericFunctions() throws SQLException {
    return LanguageRows.escapeNames(functions(), SqlFunctionInfo.Category.NUMERIC);
  }

  @Override
  public String getStringFunctions() throws SQLException {
    return LanguageRows.escapeNames(functions(), SqlFunctionInfo.Category.STRING);
  }

  @Override
  public String getSystemFunctions() throws SQLException {
    return LanguageRows.escapeNames(functions(), SqlFunctionInfo.Category.SYSTEM);
  }

  @Override
  public String getTimeDateFunctions() throws SQLException {
    return LanguageRows.escapeNames(functions(), SqlFunctionInfo.Category.TIME_DATE);
  }

  /** Functions belong to no schema, so only a pattern that admits none finds them. */
  @Override
  public ResultSet getFunctions(String catalog, String schemaPattern, String namePattern)
      throws SQLException {
    boolean any = TableFinder.matchesCatalog(catalog) && NamePattern.of(schemaPattern).matches("");
    return result(
        Layout.FUNCTIONS,
        LanguageRows.functions(
            any ? functions() : List.of(), NamePattern.ofLowerCase(namePattern)));
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return result(Layout.TYPES, LanguageRows.types());
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schemaPattern)
      throws SQLException {
    NamePattern pattern = NamePattern.ofLowerCase(schemaPattern);
    return result(
        Layout.SCHEMAS,
        finder.kinds(BY_NAME).stream()
            .map(kind -> kind.schema().sqlName())
            .distinct()
            .filter(name -> TableFinder.matchesCatalog(catalog) && pattern.matches(name))
            .map(name -> Layout.SCHEMAS.row().with("TABLE_SCHEM", name)));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return result(
        Layout.TABLE_TYPES,
        Table.TYPES.stream().map(type -> Layout.TABLE_TYPES.row().with("TABLE_TYPE", type)));
  }

  @Override
  public ResultSet getTables(
      String catalog, String schemaPattern, String namePattern, String @Nullable [] types)
      throws SQLException {
    List<TableKind> kinds =
        finder.kinds(BY_TYPE).stream()
            .filter(kind -> types == null || isAmong(kind, types))
            .toList();
    Warnings warnings = new Warnings();
    List<Table> tables =
        finder.findAfresh(kinds, catalog, schemaPattern, NamePattern.of(namePattern), warnings);
    ZsetResultSet result = result(Layout.TABLES, tables.stream().map(TableRows::table));
    result.setWarnings(warnings.first());
    return result;
  }

  /** LibreOffice asks for all types with "%". */
  private static boolean isAmong(TableKind kind, String[] types) {
    return Arrays.stream(types)
        .anyMatch(type -> "%".equals(type) || Table.typeOf(kind).equalsIgnoreCase(type));
  }

  private Stream<Table> matching(String catalog, String schemaPattern, String namePattern)
      throws SQLException {
    return finder
        .find(finder.kinds(BY_NAME), catalog, schemaPattern, NamePattern.of(namePattern))
        .stream();
  }

  /** With no schema, a key is found once: where SQL would find it, not in every schema. */
  private List<Table> named(String catalog, @Nullable String schema, String name)
      throws SQLException {
    List<Table> tables =
        finder.find(finder.kinds(BY_NAME), catalog, schema, NamePattern.exactly(name));
    List<Table> inDefault =
        tables.stream().filter(table -> table.kind().schema().equals(session.schema())).toList();
    return schema == null && !inDefault.isEmpty() ? inDefault : tables;
  }

  @Override
  public ResultSet getColumns(
      String catalog, String schemaPattern, String tablePattern, String columnPattern)
      throws SQLException {
    NamePattern columns = NamePattern.ofLowerCase(columnPattern);
    return result(
        Layout.COLUMNS,
        matching(catalog, schemaPattern, tablePattern)
            .flatMap(table -> TableRows.columns(table, columns)));
  }

  @Override
  public ResultSet getPrimaryKeys(String catalog, String schema, String table) throws SQLException {
    return result(
        Layout.PRIMARY_KEYS, named(catalog, schema, table).stream().flatMap(TableRows::primaryKey));
  }

  @Override
  public ResultSet getBestRowIdentifier(
      String catalog, String schema, String table, int scope, boolean nullable)
      throws SQLException {
    return result(
        Layout.ROW_COLUMNS,
        named(catalog, schema, table).stream().limit(1).flatMap(TableRows::rowIdentifier));
  }

  @Override
  public ResultSet getIndexInfo(
      String catalog, String schema, String table, boolean unique, boolean approximate)
      throws SQLException {
    List<Row> rows = new ArrayList<>();
    for (Table found : named(catalog, schema, table)) {
      rows.addAll(TableRows.indexes(found, unique, finder.countRows(found)));
    }
    return result(Layout.INDEXES, rows.stream());
  }

  @Override
  public ResultSet getTablePrivileges(String catalog, String schemaPattern, String tablePattern)
      throws SQLException {
    boolean readOnly = isReadOnly();
    return result(
        Layout.TABLE_PRIVILEGES,
        matching(catalog, schemaPattern, tablePattern)
            .flatMap(table -> TableRows.tablePrivileges(table, getUserName(), readOnly)));
  }

  @Override
  public ResultSet getColumnPrivileges(
      String catalog, String schema, String table, String columnPattern) throws SQLException {
    boolean readOnly = isReadOnly();
    NamePattern columns = NamePattern.ofLowerCase(columnPattern);
    return result(
        Layout.COLUMN_PRIVILEGES,
        named(catalog, schema, table).stream()
            .flatMap(found -> TableRows.columnPrivileges(found, columns, getUserName(), readOnly)));
  }
}
