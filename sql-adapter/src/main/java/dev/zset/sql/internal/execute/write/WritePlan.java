package dev.zset.sql.internal.execute.write;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A write, ready to run: a query that finds its rows, and what each row does to the set.
 *
 * @param expectation what must hold of the key if no row is touched
 * @param shortcut makes the write without reading the store, or returns null if it cannot
 * @param dependency tells, without reading the store, what any other write rests on
 * @param effect what the rows do to their members
 * @param fromSource as {@code shortcut}, but it reads other keys, and always makes the write
 */
public record WritePlan(
    KeySlot key,
    Expectation expectation,
    Operator rows,
    BiConsumer<ChangeSet, @Nullable Object[]> apply,
    Function<Run, @Nullable Write> shortcut,
    @Nullable ReturnedRows returned,
    Function<Run, Dependency> dependency,
    Effect effect,
    @Nullable Function<Run, Write> fromSource) {
  public WritePlan(
      KeySlot key,
      Expectation expectation,
      Operator rows,
      BiConsumer<ChangeSet, @Nullable Object[]> apply,
      Function<Run, @Nullable Write> shortcut) {
    this(key, expectation, rows, apply, shortcut, null, run -> Dependency.READS, Effect.ANY, null);
  }

  public WritePlan withRows(
      Operator other,
      Function<Run, @Nullable Write> itsShortcut,
      @Nullable Function<Run, Write> fromItsSource) {
    return new WritePlan(
        key, expectation, other, apply, itsShortcut, returned, dependency, effect, fromItsSource);
  }

  public WritePlan returning(ReturnedRows clause) {
    return new WritePlan(key, expectation, rows, apply, shortcut, clause, dependency, effect, null);
  }

  public WritePlan dependingOn(Function<Run, Dependency> less) {
    return new WritePlan(
        key, expectation, rows, apply, shortcut, returned, less, effect, fromSource);
  }

  public WritePlan having(Effect only) {
    return new WritePlan(
        key, expectation, rows, apply, shortcut, returned, dependency, only, fromSource);
  }

  private static final String KEPT_ROWS = "the rows of a write";

  /** What a write may do to members, as far as its text tells. */
  public enum Effect {
    REMOVES,
    PUTS,
    INCREMENTS,
    ANY
  }

  /** What a write that touches no row expects of its key. */
  public enum Expectation {
    /** A missing key gets the same warning or error as in a query. */
    PRESENT,
    /** CREATE TABLE. */
    ABSENT,
    /** The write may create the key, or says IF EXISTS or IF NOT EXISTS. */
    NONE
  }

  /**
   * Returns the write for the store to apply.
   *
   * @param runs starts a run on a view; a store that retries after a conflict asks again
   * @param afterReading gets each run whose rows have been read, and may still refuse the write
   * @param result gets the rows of a RETURNING, of which the last are those of the applied write
   */
  public Write toWrite(
      Function<@Nullable StoreView, Run> runs,
      Consumer<Run> afterReading,
      Consumer<List<@Nullable Object[]>> result) {
    Run unread = runs.apply(null);
    Write direct = shortcut.apply(unread);
    if (direct != null && returned != null) {
      direct = returned.reporting(direct, result);
    }
    if (direct != null) {
      return direct;
    }
    Dependency restsOn = dependency.apply(unread);
    Function<Run, Write> command = restsOn instanceof Dependency.Reads ? null : fromSource;
    return new Write.Computed(
        unread.key(key.number()).bytes(),
        view -> {
          try (Run run = runs.apply(view)) {
            ChangeSet changes = collect(key, rows, apply, run);
            afterReading.accept(run);
            Changes checked = changes.toChanges(view);
            if (returned != null) {
              result.accept(returned.of(changes, run));
            }
            return checked;
          }
        },
        restsOn,
        command == null
            ? null
            : view -> {
              try (Run run = runs.apply(view)) {
                Write made = command.apply(run);
                afterReading.accept(run);
                return made;
              }
            });
  }

  public static ChangeSet collect(
      KeySlot key, Operator rows, BiConsumer<ChangeSet, @Nullable Object[]> apply, Run run) {
    ChangeSet changes = new ChangeSet(run.key(key.number()).name());
    MemoryContext memory = run.memory().child();
    rows.open(run)
        .forEach(
            row -> {
              memory.reserve(RowFormat.heapBytes(row), KEPT_ROWS);
              apply.accept(changes, row);
            });
    // The changes are copied once more on their way to the store.
    memory.requireRoom(memory.reserved(), KEPT_ROWS);
    return changes;
  }
}
