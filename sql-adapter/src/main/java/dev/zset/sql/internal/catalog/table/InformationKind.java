package dev.zset.sql.internal.catalog.table;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.KeyFinder;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code information_schema.tables} or {@code columns}: what JDBC metadata lists, for tools that
 * ask in SQL. The values are spelled as in H2.
 */
final class InformationKind implements ScannableKind {
  private static final List<TableColumn> OF_TABLE =
      List.of(
          text("table_catalog").orNull(),
          text("table_schema"),
          TableColumn.computed("table_name", ColumnType.VARCHAR, ColumnRole.KEY, ""));

  static final InformationKind TABLES =
      new InformationKind(
          "tables",
          List.of(text("table_type"), text("remarks")),
          kind -> Stream.of(List.of(kind.isWritable() ? "BASE TABLE" : "VIEW", kind.remarks())));

  static final InformationKind COLUMNS =
      new InformationKind(
          "columns",
          List.of(
              text("column_name"),
              TableColumn.computed("ordinal_position", ColumnType.INTEGER, ColumnRole.OTHER, ""),
              text("is_nullable"),
              text("data_type"),
              text("remarks"),
              text("column_default").orNull()),
          kind ->
              kind.columns().stream()
                  .map(
                      column ->
                          Arrays.asList(
                              column.name(),
                              kind.columns().indexOf(column) + 1,
                              column.nullable() ? "YES" : "NO",
                              standardName(column.type()),
                              column.remarks(),
                              null)));

  private final String name;
  private final List<TableColumn> columns;
  private final Function<TableKind, Stream<List<?>>> details;

  /** {@code details} gives, for each row about a table, the values that follow the table's name. */
  private InformationKind(
      String name, List<TableColumn> ownColumns, Function<TableKind, Stream<List<?>>> details) {
    this.name = name;
    this.columns = Stream.concat(OF_TABLE.stream(), ownColumns.stream()).toList();
    this.details = details;
  }

  private static TableColumn text(String name) {
    return TableColumn.computed(name, ColumnType.VARCHAR, ColumnRole.OTHER, "");
  }

  private static String standardName(ColumnType type) {
    return switch (type) {
      case VARCHAR -> "CHARACTER VARYING";
      case VARBINARY -> "BINARY VARYING";
      case DOUBLE -> "DOUBLE PRECISION";
      case DECIMAL -> "NUMERIC";
      default -> type.name();
    };
  }

  @Override
  public Schema schema() {
    return Schema.INFORMATION;
  }

  @Override
  public String fixedName() {
    return name;
  }

  @Override
  public String remarks() {
    return "The " + name + " that metadata lists";
  }

  @Override
  public List<TableColumn> columns() {
    return columns;
  }

  /** One name is a table in several schemas. */
  @Override
  public List<TableColumn> primaryKey() {
    return List.of();
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    int[] selected = spec.columns().stream().mapToInt(columns::indexOf).toArray();
    return new ScanOperator() {
      @Override
      public RowCursor open(Run run) {
        KeyFinder finder =
            new KeyFinder(run, spec.keys(), index -> operands.get(index).evaluate(run));
        return RowCursor.concat(
            run.listedKinds().iterator(),
            kind ->
                RowCursor.concat(namesOf(kind, finder, run), table -> rows(kind, table, selected)));
      }

      @Override
      public String outline(String key) {
        return "SCAN, unless the names are given";
      }
    };
  }

  private static Iterator<String> namesOf(TableKind kind, KeyFinder finder, Run run) {
    String fixedName = kind.fixedName();
    if (fixedName != null) {
      return Stream.of(fixedName).filter(finder::admits).iterator();
    }
    Iterator<byte[]> keys =
        Iterators.concat(Iterators.transform(finder.batches(kind.keyType()), List::iterator));
    return Iterators.transform(
        Iterators.filter(
            keys, key -> finder.isListing() || run.view().typeOf(key).equals(kind.keyType())),
        Text::decode);
  }

  private RowCursor rows(TableKind kind, String table, int[] selected) {
    return RowCursor.of(
        details
            .apply(kind)
            .<@Nullable Object[]>map(
                own -> {
                  List<@Nullable Object> row =
                      new ArrayList<>(Arrays.asList(null, kind.schema().sqlName(), table));
                  row.addAll(own);
                  return Arrays.stream(selected).mapToObj(row::get).toArray();
                })
            .toList());
  }
}
