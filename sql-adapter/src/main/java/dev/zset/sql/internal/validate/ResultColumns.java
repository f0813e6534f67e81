package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.TableKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlStarReplace;
import org.apache.calcite.sql.dialect.CalciteSqlDialect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Describes a query's result to the driver. */
final class ResultColumns {
  private ResultColumns() {}

  /**
   * Names each unnamed item by its text, as H2 does, so that a tool's outer query can select it.
   */
  static void nameItems(SqlSelect select) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    select
        .getSelectList()
        .replaceAll(
            item -> {
              boolean named =
                  item instanceof SqlIdentifier
                      || item.getKind() == SqlKind.AS
                      || item instanceof SqlStarExclude
                      || item instanceof SqlStarReplace;
              String text = named ? null : textOf(item);
              return text != null && names.add(text)
                  ? SqlStdOperatorTable.AS.createCall(
                      item.getParserPosition(),
                      item,
                      new SqlIdentifier(text, item.getParserPosition()))
                  : item;
            });
  }

  private static String textOf(SqlNode item) {
    if (item instanceof SqlCharStringLiteral literal) {
      return "'" + literal.toValue() + "'";
    }
    return item.toSqlString(
            config ->
                config
                    .withDialect(CalciteSqlDialect.DEFAULT)
                    .withQuoteAllIdentifiers(false)
                    .withAlwaysUseParentheses(false)
                    .withClauseStartsLine(false))
        .getSql();
  }

  static List<Column> describe(
      RelDataType row, List<@Nullable List<String>> origins, TableKinds kinds, String text) {
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : row.getFieldList()) {
      RelDataType type = field.getType();
      Column.Origin origin = originOf(origins.get(field.getIndex()), kinds);
      boolean sized = SqlTypeUtil.isDecimal(type) || SqlTypeUtil.isCharacter(type);
      columns.add(
          new Column(
              labelOf(field.getName(), origin, text),
              typeOf(type),
              type.isNullable(),
              sized ? Math.max(0, type.getPrecision()) : 0,
              SqlTypeUtil.isDecimal(type) ? type.getScale() : 0,
              origin));
    }
    return List.copyOf(columns);
  }

  /**
   * A star over a join repeats names. Calcite numbers the repeats, and JDBC clients expect none.
   */
  private static String labelOf(String name, Column.@Nullable Origin origin, String text) {
    return origin != null
            && name.matches(Pattern.quote(origin.column()) + "\\d+")
            && !text.contains(name)
        ? origin.column()
        : name;
  }

  private static Column.@Nullable Origin originOf(@Nullable List<String> path, TableKinds kinds) {
    if (path == null || path.size() != 3) {
      return null;
    }
    if (path.get(0).equals(Schema.VIEWS.sqlName())) {
      return new Column.Origin(path.get(0), path.get(1), path.get(2), false);
    }
    TableKind kind = requireNonNull(kinds.find(new Schema(path.get(0)), path.get(1)));
    TableColumn column = kind.column(path.get(2)).orElseThrow();
    return new Column.Origin(
        path.get(0),
        TableKey.of(path.get(1)).name(),
        column.name(),
        kind.isWritable() && !column.computed());
  }

  static ColumnType typeOf(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN,
          TINYINT,
          SMALLINT,
          INTEGER,
          BIGINT,
          DECIMAL,
          REAL,
          DOUBLE,
          VARBINARY,
          DATE,
          TIME,
          TIMESTAMP,
          NULL ->
          ColumnType.valueOf(type.getSqlTypeName().name());
      case FLOAT -> ColumnType.DOUBLE;
      case BINARY -> ColumnType.VARBINARY;
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> ColumnType.TIMESTAMP;
      default -> ColumnType.VARCHAR;
    };
  }
}
