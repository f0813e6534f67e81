package dev.zset.sql.internal.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A column of a result or table, or a parameter.
 *
 * @param precision the declared digits or characters; zero if the type sets no bound of its own
 * @param origin the table column that it shows unchanged, if any
 */
public record Column(
    String label,
    ColumnType type,
    boolean nullable,
    int precision,
    int scale,
    @Nullable Origin origin) {

  /** A column of a table. */
  public record Origin(String schema, String table, String column, boolean writable) {}

  /** Returns the same column of another table of its kind. */
  public Column inTable(String table) {
    Origin from = requireNonNull(origin);
    return new Column(
        label,
        type,
        nullable,
        precision,
        scale,
        new Origin(from.schema, table, from.column, from.writable));
  }

  /** Creates a column that has no declared size and belongs to no table. */
  public Column withoutOrigin() {
    return new Column(label, type, nullable, precision, scale, null);
  }

  public static Column of(String label, ColumnType type, boolean nullable) {
    return new Column(label, type, nullable, 0, 0, null);
  }
}
