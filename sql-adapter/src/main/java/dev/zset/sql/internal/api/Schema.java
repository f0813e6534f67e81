package dev.zset.sql.internal.api;

import org.jspecify.annotations.Nullable;

/** A schema, by its name in lower case. It exists if a kind of table belongs to it. */
public record Schema(String sqlName) {
  public static final Schema ZSETS = new Schema("zsets");
  public static final Schema SYS = new Schema("sys");

  /** It describes the others, and metadata does not list it. */
  public static final Schema INFORMATION = new Schema("information_schema");

  /** It holds the connection's views, and no kind of table. */
  public static final Schema VIEWS = new Schema("views");

  // Written out, as linking a record's own would delay the first statement.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema schema && sqlName.equals(schema.sqlName);
  }

  @Override
  public int hashCode() {
    return sqlName.hashCode();
  }
}
