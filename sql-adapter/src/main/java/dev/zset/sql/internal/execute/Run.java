package dev.zset.sql.internal.execute;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.store.internal.Cancellation;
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
public final class Run implements AutoCloseable {
  private static final int TICKS_PER_CHECK = 1024;

  /** What all the runs of one statement share. */
  private static final class Shared {
    final List<TableKey> keys;
    final Execution execution;
    final SqlOptions options;
    final MemoryContext memory;
    final @Nullable StoreView view;

    /** A bit for each of the first 64 tables. Any others count as unseen, and are asked about. */
    long tablesSeen;

    @Nullable IdentityHashMap<Object, Object> memos;
    Supplier<List<TableKind>> listedKinds = List::of;
    long startMillis;
    long ticks;

    Shared(@Nullable StoreView view, List<TableKey> keys, Execution execution, SqlOptions options) {
      this.view = view;
      this.keys = keys;
      this.execution = execution;
      this.options = options;
      this.memory = execution.memory().child();
    }
  }

  private final Shared shared;
  private final @Nullable StoreView view;
  private final @Nullable Object[] slots;
  private final MemoryContext memory;

  /** The view is null for a write that reads nothing, which so costs the store no snapshot. */
  public Run(
      @Nullable StoreView view,
      @Nullable Object[] slots,
      List<TableKey> keys,
      Execution execution,
      SqlOptions options) {
    this.shared = new Shared(view, keys, execution, options);
    this.view = view;
    this.slots = slots;
    this.memory = shared.memory;
  }

  private Run(
      Shared shared, @Nullable StoreView view, @Nullable Object[] slots, MemoryContext memory) {
    this.shared = shared;
    this.view = view;
    this.slots = slots;
    this.memory = memory;
  }

  /** Returns a run in which more slots, from {@code first} on, have values. */
  public Run with(int first, @Nullable Object[] values) {
    @Nullable Object[] extended =
        Arrays.copyOf(slots, Math.max(slots.length, first + values.length));
    System.arraycopy(values, 0, extended, first, values.length);
    return new Run(shared, view, extended, memory);
  }

  public Run withView(StoreView other) {
    return new Run(shared, other, slots, memory);
  }

  /** Returns a run that can be closed before this one. If it is not, it closes with this one. */
  public Run nested() {
    return new Run(shared, view, slots, memory.child());
  }

  /**
   * Returns this run with the statement's own view and lifetime, for state that a {@link #memo}
   * keeps.
   */
  public Run lasting() {
    return new Run(shared, shared.view, slots, shared.memory);
  }

  /** Returns the owner of the memory and files of the cursors that are opened with this run. */
  public MemoryContext memory() {
    return memory;
  }

  public Cancellation cancellation() {
    return shared.execution.cancellation();
  }

  /** Closes every cursor that was opened with this run. Any thread may call it, and twice. */
  @Override
  public void close() {
    memory.close();
  }

  /** Closes a statement whose last row was read. Only the thread that read it may call this. */
  public void finish() {
    close();
    if (view != null) {
      view.finish();
    }
  }

  public StoreView view() {
    return requireNonNull(view);
  }

  /** Tells whether a read costs no round trip. */
  public boolean isLocal() {
    return view == null || view.isDetached();
  }

  public @Nullable Object slot(int index) {
    return slots[index];
  }

  /** Returns one of the keys that the statement names as tables. */
  public TableKey key(int number) {
    return shared.keys.get(number);
  }

  /** Says where to find what the connection's metadata lists. */
  public Run listing(Supplier<List<TableKind>> kinds) {
    shared.listedKinds = kinds;
    return this;
  }

  public List<TableKind> listedKinds() {
    return shared.listedKinds.get();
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

  /** Counts the steps of a whole batch. */
  public void tick(int steps) {
    long before = shared.ticks;
    shared.ticks += steps;
    if (shared.ticks / TICKS_PER_CHECK != before / TICKS_PER_CHECK) {
      shared.execution.cancellation().check();
    }
  }

  /** Returns the steps counted so far: a measure of work that does not depend on the clock. */
  public long ticks() {
    return shared.ticks;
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
