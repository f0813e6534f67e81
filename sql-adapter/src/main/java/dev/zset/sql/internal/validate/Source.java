package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlMoniker;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.jspecify.annotations.Nullable;

/** An item of a FROM, with the name that the query knows it by. */
record Source(String alias, SqlValidatorNamespace rows) {
  /** Returns the items that a column's name, or a star, may belong to. */
  static List<Source> of(SqlIdentifier column, SelectScope scope) {
    List<SqlMoniker> aliases = new ArrayList<>();
    scope.findAliases(aliases);
    List<SqlValidatorNamespace> children = scope.getChildren();
    return IntStream.range(0, children.size())
        .mapToObj(i -> new Source(aliases.get(i).getFullyQualifiedNames().get(0), children.get(i)))
        .filter(
            source ->
                column.names.size() == 1
                    || source.alias.equalsIgnoreCase(column.names.get(column.names.size() - 2)))
        .toList();
  }

  SqlIdentifier column(String name, SqlParserPos place) {
    return new SqlIdentifier(List.of(alias, name), place);
  }

  /** Returns null for a sub-query. */
  @Nullable TableKind kind() {
    SqlValidatorTable found = rows.getTable();
    ZsetTable table = found == null ? null : found.unwrap(ZsetTable.class);
    return table == null ? null : table.kind();
  }
}
