package dev.zset.sql.internal.frontend;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlStarReplace;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.dialect.CalciteSqlDialect;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Describes a query's result to the driver. */
final class ResultColumns {
  private static final String UNNAMED = "EXPR$";

  private ResultColumns() {}

  /** Returns the text of each select item that has no name. Call it before validation. */
  static List<String> unnamedItems(SqlNode query) {
    if (query instanceof SqlSelect select) {
      return select.getSelectList().stream()
          .filter(item -> !(item instanceof SqlIdentifier) && item.getKind() != SqlKind.AS)
          .filter(item -> !(item instanceof SqlStarExclude || item instanceof SqlStarReplace))
          .map(ResultColumns::textOf)
          .toList();
    }
    if (query instanceof SqlWith with) {
      return unnamedItems(with.body);
    }
    boolean wraps = query instanceof SqlOrderBy || query.isA(SqlKind.SET_QUERY);
    return wraps ? unnamedItems(((SqlCall) query).operand(0)) : List.of();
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

  /** Unnamed items are labelled by their text, as in H2, and not EXPR$0. */
  static List<Column> describe(
      RelDataType row,
      List<@Nullable List<String>> origins,
      List<String> unnamedItems,
      String text) {
    boolean relabel =
        row.getFieldNames().stream().filter(name -> name.startsWith(UNNAMED)).count()
            == unnamedItems.size();
    Iterator<String> labels = unnamedItems.iterator();
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : row.getFieldList()) {
      RelDataType type = field.getType();
      Column.Origin origin = originOf(origins.get(field.getIndex()));
      boolean sized = SqlTypeUtil.isDecimal(type) || SqlTypeUtil.isCharacter(type);
      columns.add(
          new Column(
              relabel && field.getName().startsWith(UNNAMED)
                  ? labels.next()
                  : labelOf(field.getName(), origin, text),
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
    return origin != null && name.matches(origin.column() + "\\d+") && !text.contains(name)
        ? origin.column()
        : name;
  }

  private static Column.@Nullable Origin originOf(@Nullable List<String> path) {
    if (path == null || path.size() != 3) {
      return null;
    }
    Field field = Field.valueOf(path.get(2).toUpperCase(Locale.ROOT));
    boolean writable =
        Schema.named(path.get(0)) == Schema.ZSETS && TableKind.ZSET.isWritable(field);
    return new Column.Origin(path.get(0), path.get(1), field.sqlName(), writable);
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
