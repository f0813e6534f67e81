package dev.zset.sql.internal.api;

import dev.zset.store.internal.StoreView;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A shape of table, as metadata and the planner see it. */
public interface TableKind {
  Schema schema();

  /** Returns the table's name, or null if each key of the {@link #keyType} names one. */
  default @Nullable String fixedName() {
    return null;
  }

  /** Returns the type of the keys that it reads, as the TYPE command names it. */
  default String keyType() {
    return "zset";
  }

  String remarks();

  List<TableColumn> columns();

  /** Tells whether SQL can change its columns that are not computed. */
  default boolean isWritable() {
    return false;
  }

  /** Tells whether a plain scan returns the highest score first. */
  default boolean isHighestFirst() {
    return false;
  }

  /** Counts the rows that each key gives. One that is missing or of another type gives none. */
  default long[] countRows(StoreView view, List<byte[]> keys) {
    return view.summarize(keys).stream()
        .mapToLong(set -> set == null ? 0 : set.members())
        .toArray();
  }

  /** Tells whether a scan without scores can answer COUNT(*) of a whole key itself. */
  default boolean isCounted() {
    return false;
  }

  default List<TableColumn> primaryKey() {
    return columns().stream()
        .filter(column -> column.role() == ColumnRole.KEY || column.role() == ColumnRole.MEMBER)
        .toList();
  }

  /**
   * Tells whether the rows are entries of sorted sets, so that ranges and order are pushed down.
   */
  default boolean hasScores() {
    return columns().stream().anyMatch(column -> column.role() == ColumnRole.SCORE);
  }

  default TableColumn column(ColumnRole role) {
    return columns().stream().filter(column -> column.role() == role).findFirst().orElseThrow();
  }

  /** Finds a column by its name in any letter case. */
  default Optional<TableColumn> column(String name) {
    return columns().stream().filter(column -> column.name().equalsIgnoreCase(name)).findFirst();
  }
}
