package dev.zset.sql.internal.execute;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.store.internal.StoreView;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a plan: its view of the store, and the values of its slots.
 *
 * <p>A plan refers by slot to whatever it does not read from a table: parameters, lifted literals,
 * and the outer row's values in a correlated sub-query or a look-up join. Plans are shared between
 * threads and hold no state; all of that lives here, and belongs to one thread.
 */
public final class Run {
  private static final int TICKS_PER_CHECK = 1024;

  /** What all the runs of one statement share. */
  private static final class Shared {
    final List<TableKey> keys;
    final Execution execution;
    final SqlOptions options;

    /** A bit for each of the first 64 tables. Any others count as unseen, and are asked about. */
    long tablesSeen;

    @Nullable IdentityHashMap<Object, Object> memos;
    long startMillis;
    int ticks;

    Shared(List<TableKey> keys, Execution execution, SqlOptions options) {
      this.keys = keys;
      this.execution = execution;
      this.options = options;
    }
  }

  private final Shared shared;
  private final @Nullable StoreView view;
  private final @Nullable Object[] slots;

  /** The view is null for a write that reads nothing, which so costs the store no snapshot. */
  public Run(
      @Nullable StoreView view,
      @Nullable Object[] slots,
      List<TableKey> keys,
      Execution execution,
      SqlOptions options) {
    this(new Shared(keys, execution, options), view, slots);
  }

  private Run(Shared shared, @Nullable StoreView view, @Nullable Object[] slots) {
    this.shared = shared;
    this.view = view;
    this.slots = slots;
  }

  /** Returns a run in which more slots, from {@code first} on, have values. */
  public Run with(int first, @Nullable Object[] values) {
    @Nullable Object[] extended =
        Arrays.copyOf(slots, Math.max(slots.length, first + values.length));
    System.arraycopy(values, 0, extended, first, values.length);
    return new Run(shared, view, extended);
  }

  public Run withView(StoreView other) {
    return new Run(shared, other, slots);
  }

  public StoreView view() {
    return requireNonNull(view);
  }

  public @Nullable Object slot(int index) {
    return slots[index];
  }

  /** Returns one of the keys that the statement names as tables. */
  public TableKey key(int number) {
    return shared.keys.get(number);
  }

  public SqlOptions options() {
    return shared.options;
  }

  public Execution execution() {
    return shared.execution;
  }

  /** Counts a small step of work, and now and then checks for a cancel or a timeout. */
  public void tick() {
    if (++shared.ticks % TICKS_PER_CHECK == 0) {
      shared.execution.cancellation().check();
    }
  }

  /** Notes that a named table had entries, which spares asking whether its key exists. */
  public void sawTable(int table) {
    shared.tablesSeen |= bitOf(table);
  }

  public boolean hasSeenTable(int table) {
    return (shared.tablesSeen & bitOf(table)) != 0;
  }

  private static long bitOf(int table) {
    return table < Long.SIZE ? 1L << table : 0;
  }

  /** Returns the time that CURRENT_TIMESTAMP has throughout the statement. */
  public long startMillis() {
    if (shared.startMillis == 0) {
      shared.startMillis = System.currentTimeMillis();
    }
    return shared.startMillis;
  }

  /** Returns the statement's one instance of some state, which {@code owner} identifies. */
  public <T> T memo(Object owner, Class<T> type, Supplier<T> create) {
    if (shared.memos == null) {
      shared.memos = new IdentityHashMap<>();
    }
    IdentityHashMap<Object, Object> memos = shared.memos;
    Object memo = memos.get(owner);
    if (memo == null) {
      memo = create.get();
      memos.put(owner, memo);
    }
    return type.cast(memo);
  }
}
