package dev.zset.sql.internal.view;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.parse.ParsedStatement;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A checked view. It keeps its text, and is translated anew for each plan that reads it.
 *
 * @param definition its CREATE VIEW, with the literals in place
 * @param defaultSchema where its bare names were looked up when it was made
 * @param views the views that it names. Any other name stays a key, whatever views come later.
 * @param keys the keys that it reads as tables, also through those views
 */
record View(
    String name,
    ParsedStatement definition,
    Schema defaultSchema,
    Set<String> views,
    Set<String> keys,
    RelDataType rowType,
    List<TableColumn> columns)
    implements TableKind {
  @Override
  public Schema schema() {
    return Schema.VIEWS;
  }

  @Override
  public String fixedName() {
    return name;
  }

  @Override
  public String remarks() {
    return "View";
  }
}
