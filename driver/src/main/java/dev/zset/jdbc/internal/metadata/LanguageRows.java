package dev.zset.jdbc.internal.metadata;

import dev.zset.jdbc.internal.metadata.Layout.Row;
import dev.zset.jdbc.internal.value.TypeInfo;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import java.sql.DatabaseMetaData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the metadata results say about SQL's types and functions. */
final class LanguageRows {
  private static final int FRACTION_DIGITS = 3;

  private LanguageRows() {}

  static Stream<Row> types() {
    return Arrays.stream(ColumnType.values())
        .filter(type -> type != ColumnType.NULL)
        .sorted(Comparator.comparingInt(type -> TypeInfo.of(type).code()))
        .map(LanguageRows::type);
  }

  private static Row type(ColumnType type) {
    TypeInfo info = TypeInfo.of(type);
    String prefix =
        switch (type) {
          case VARCHAR -> "'";
          case VARBINARY -> "X'";
          case DATE, TIME, TIMESTAMP -> type.name() + " '";
          default -> null;
        };
    int maximumScale =
        switch (type) {
          case DECIMAL -> info.precision();
          case TIME, TIMESTAMP -> FRACTION_DIGITS;
          default -> 0;
        };
    String size = info.isNumber() ? "precision,scale" : "length";
    return Layout.TYPES
        .row()
        .with("TYPE_NAME", type.name())
        .with("DATA_TYPE", info.code())
        .with("PRECISION", info.precision())
        .with("LITERAL_PREFIX", prefix)
        .with("LITERAL_SUFFIX", prefix == null ? null : "'")
        .with("CREATE_PARAMS", info.takesSize() ? size : null)
        .with("NULLABLE", DatabaseMetaData.typeNullable)
        .with("CASE_SENSITIVE", info.isText())
        .with(
            "SEARCHABLE",
            info.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic)
        .with("UNSIGNED_ATTRIBUTE", false)
        .with("FIXED_PREC_SCALE", type == ColumnType.DECIMAL)
        .with("AUTO_INCREMENT", false)
        .with("MINIMUM_SCALE", 0)
        .with("MAXIMUM_SCALE", maximumScale)
        .with("NUM_PREC_RADIX", info.isNumber() ? 10 : null);
  }

  static Stream<Row> functions(List<SqlFunctionInfo> functions, NamePattern name) {
    return functions.stream()
        .filter(function -> name.matches(function.name().toLowerCase(Locale.ROOT)))
        .map(
            function ->
                Layout.FUNCTIONS
                    .row()
                    .with("FUNCTION_NAME", function.name())
                    .with("REMARKS", function.remarks())
                    .with("FUNCTION_TYPE", DatabaseMetaData.functionNoTable)
                    .with("SPECIFIC_NAME", function.name()));
  }

  /** Lists the functions of a category. A JDBC escape reaches every one. */
  static String escapeNames(List<SqlFunctionInfo> functions, SqlFunctionInfo.Category category) {
    return functions.stream()
        .filter(function -> function.category() == category)
        .map(SqlFunctionInfo::name)
        .collect(Collectors.joining(","));
  }
}
