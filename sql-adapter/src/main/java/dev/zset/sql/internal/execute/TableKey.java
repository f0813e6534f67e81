package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;

/** A key that a statement names as a table. */
@SuppressWarnings("ArrayRecordComponent") // Compared by name.
public record TableKey(String name, byte[] bytes) {
  public static TableKey of(String name) {
    return new TableKey(name, Text.encode(name));
  }

  public SqlFailure alreadyExists() {
    return new SqlFailure(SqlState.TABLE_EXISTS, "Table \"" + name + "\" already exists");
  }
}
