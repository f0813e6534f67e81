package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Guesses what was meant by a column that does not exist. It asks the store nothing. */
final class ColumnHints {
  private ColumnHints() {}

  /** Returns what to add to the message, which may be nothing. */
  static String about(String column, boolean quoted, ParsedStatement statement, Catalog catalog) {
    TableKinds kinds = catalog.kinds();
    List<String> known = new ArrayList<>();
    for (ParsedStatement.TableName table : statement.tables()) {
      Schema schema =
          table.schema() == null ? catalog.defaultSchema() : kinds.schemaNamed(table.schema());
      String key = statement.keys().get(table.key());
      TableKind kind = schema == null ? null : kinds.find(schema, key);
      if (kind != null) {
        kind.columns().forEach(each -> known.add(each.name()));
      }
      if (kind == null || !kind.hasScores() || kind.column(column).isPresent()) {
        continue;
      }
      if (kind.isHighestFirst() && column.equalsIgnoreCase(TableColumn.RANK.name())) {
        return " (a leaderboard has rev_rank, from 0, and place, from 1)";
      }
      for (TableKind other : kinds.all()) {
        if (other.isHighestFirst() && other.column(column).isPresent()) {
          return " (it is a column of %s.%s)"
              .formatted(other.schema().sqlName(), kind.fixedName() == null ? asName(key) : "KEY");
        }
      }
    }
    if (quoted) {
      return " (text goes in single quotes: '" + column.replace("'", "''") + "')";
    }
    return Typos.meant(column, known.stream())
        .map(name -> " (did you mean " + name + "?)")
        .orElse("");
  }

  private static String asName(String key) {
    return key.matches("[A-Za-z_]\\w*")
            && !Parser.reservedWords().contains(key.toUpperCase(Locale.ROOT))
        ? key
        : '"' + key.replace("\"", "\"\"") + '"';
  }
}
