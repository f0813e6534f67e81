package dev.zset.sql.internal.scan;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that has been pushed into one scan, as a value. Each push-down makes a new one.
 *
 * @param named the sorted set that is the table; null for the sys tables
 * @param keys which sets a sys table reads
 * @param entries which entries of each set are read
 * @param pages OFFSETs and LIMITs, the innermost first
 * @param fields the columns returned, unless there are summaries
 * @param summaries if any, the scan returns one row of these instead
 */
public record ScanSpec(
    TableKind table,
    @Nullable NamedSet named,
    Condition keys,
    Condition entries,
    Order order,
    List<Paging> pages,
    List<Field> fields,
    List<Summary> summaries) {

  /** A key that the statement names as a table, and its number among those tables. */
  public record NamedSet(String key, int number) {}

  /** The operands of an OFFSET and a LIMIT; -1 where there is none. */
  public record Paging(int offset, int limit) {}

  /** COUNT(*) if {@code field} is null, else that column's MIN or MAX. */
  public record Summary(@Nullable Field field, boolean greatest) {
    public static final Summary COUNT = new Summary(null, false);

    @Override
    public String toString() {
      return field == null ? "COUNT(*)" : (greatest ? "MAX(" : "MIN(") + field.sqlName() + ")";
    }
  }

  /** Returns a scan of a whole table, in its own order. */
  public static ScanSpec of(TableKind table, @Nullable NamedSet named) {
    Order order = table == TableKind.LEADERBOARD ? Order.DESCENDING : Order.ASCENDING;
    return new ScanSpec(
        table,
        named,
        Condition.always(),
        Condition.always(),
        order,
        List.of(),
        table.fields(),
        List.of());
  }

  /** Tells whether the rows are the entries of one set, so that its order is theirs. */
  public boolean readsOneSet() {
    return named != null || (table == TableKind.ENTRIES && keys.requiredValue(Field.KEY) >= 0);
  }

  /** Tells whether a filter or an order can still be added without changing what is counted. */
  public boolean isOpen() {
    return pages.isEmpty() && summaries.isEmpty();
  }

  public ScanSpec withConditions(Condition keys, Condition entries) {
    return new ScanSpec(table, named, keys, entries, order, pages, fields, summaries);
  }

  public ScanSpec withOrder(Order order) {
    return new ScanSpec(table, named, keys, entries, order, pages, fields, summaries);
  }

  public ScanSpec withPage(Paging page) {
    List<Paging> all = ImmutableList.<Paging>builder().addAll(pages).add(page).build();
    return new ScanSpec(table, named, keys, entries, order, all, fields, summaries);
  }

  public ScanSpec withFields(List<Field> fields) {
    return new ScanSpec(table, named, keys, entries, order, pages, fields, summaries);
  }

  public ScanSpec withSummaries(List<Summary> summaries) {
    return new ScanSpec(table, named, keys, entries, order, pages, List.of(), summaries);
  }
}
