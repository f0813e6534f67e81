package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that has been pushed into one scan, as a value. Each push-down makes a new one.
 *
 * @param named the key that is the table; null for a table with a fixed name
 * @param keys which sets a sys table reads
 * @param entries which entries of each set are read
 * @param partition which entries of each set a window function sees, if a column depends on that
 * @param order the order within each set
 * @param pages OFFSETs and LIMITs within each set, the innermost first
 * @param columns the columns returned, unless there are summaries
 * @param summaries if any, the scan returns a row of these for each group instead
 */
public record ScanSpec(
    TableKind table,
    @Nullable KeySlot named,
    Condition keys,
    Condition entries,
    @Nullable Condition partition,
    Order order,
    List<Paging> pages,
    List<TableColumn> columns,
    List<Summary> summaries,
    ReadMode mode) {

  /** The operands of an OFFSET and a LIMIT; -1 where there is none. */
  public record Paging(int offset, int limit) {}

  /** Returns a scan of a whole table, in its own order. */
  public static ScanSpec of(TableKind table, @Nullable KeySlot named) {
    Order order = table.isHighestFirst() ? Order.DESCENDING : Order.ASCENDING;
    return new ScanSpec(
        table,
        named,
        Condition.always(),
        Condition.always(),
        null,
        order,
        List.of(),
        table.columns(),
        List.of(),
        ReadMode.PAGED);
  }

  /** Tells whether the rows are the entries of one set, so that its order is theirs. */
  public boolean readsOneSet() {
    return table.hasScores() && (named != null || keys.requiredValue(ColumnRole.KEY) >= 0);
  }

  public List<ColumnRole> roles() {
    return columns.stream().map(TableColumn::role).toList();
  }

  /** Tells whether a filter or an order can still be added without changing what is counted. */
  public boolean isOpen() {
    return pages.isEmpty() && summaries.isEmpty();
  }

  /** Tells whether one of the summaries is of a kind. */
  public boolean has(Class<? extends Summary> kind) {
    return summaries.stream().anyMatch(kind::isInstance);
  }

  public ScanSpec withConditions(Condition keys, Condition entries) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, columns, summaries, mode);
  }

  public ScanSpec withPartition(Condition partition) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, columns, summaries, mode);
  }

  public ScanSpec withOrder(Order order) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, columns, summaries, mode);
  }

  public ScanSpec withPage(Paging page) {
    List<Paging> all = ImmutableList.<Paging>builder().addAll(pages).add(page).build();
    return new ScanSpec(
        table, named, keys, entries, partition, order, all, columns, summaries, mode);
  }

  public ScanSpec withColumns(List<TableColumn> columns) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, columns, summaries, mode);
  }

  public ScanSpec withSummaries(List<Summary> summaries) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, List.of(), summaries, mode);
  }

  public ScanSpec withMode(ReadMode mode) {
    return new ScanSpec(
        table, named, keys, entries, partition, order, pages, columns, summaries, mode);
  }
}
