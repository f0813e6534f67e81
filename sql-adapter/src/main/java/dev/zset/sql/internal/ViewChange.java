package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.view.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CREATE VIEW or DROP VIEW. It never reaches the store, so it is part of no transaction. */
record ViewChange(Views views, ParsedStatement statement, Schema defaultSchema)
    implements DefinitionStatement {

  @Override
  public long update(List<@Nullable Object> arguments, Execution execution) {
    views.change(
        statement.asWritten(execution.cancellation()), defaultSchema, execution.cancellation());
    return 0;
  }
}
