package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;

/** A key that a statement names as a table. */
@SuppressWarnings("ArrayRecordComponent") // Compared by name.
public record TableKey(String name, byte[] bytes) {
  /**
   * Stands for the empty key in a statement, since Calcite takes an empty name for a star. No key
   * decodes to a lone high surrogate.
   */
  public static final String EMPTY_NAME = "\ud800";

  public static TableKey of(String nameInStatement) {
    String name = nameInStatement.equals(EMPTY_NAME) ? "" : nameInStatement;
    return new TableKey(name, Text.encode(name));
  }

  public SqlFailure alreadyExists() {
    return new SqlFailure(SqlState.TABLE_EXISTS, "Table \"" + name + "\" already exists");
  }
}
