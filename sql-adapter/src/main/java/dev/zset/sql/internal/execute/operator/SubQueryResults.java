package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.RowBuffer;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.value.ValueList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sub-query for outer rows. As PostgreSQL's Memoize does, it remembers the result for the
 * values that it was run with: always the last, and those that were costly while the budget lasts.
 */
public final class SubQueryResults implements Expression {
  private static final long MIN_TICKS_REMEMBERED = 16;

  /** After so many cheap runs in a row that no result spared, looking costs more than it saves. */
  private static final int MAX_CHEAP_MISSES = 8;

  private static final int ENTRY_BYTES = 160;

  /** Stands for what a set of rows holds before its own memory is counted. */
  private static final int SMALL_SET_BYTES = 8 * 1024;

  private final Operator query;
  private final int firstSlot;
  private final Expression[] outerValues;
  private final Expression @Nullable [] identity;
  private final Reader reader;

  /** Makes the result from the rows. What it keeps must be opened with {@code owner}. */
  public interface Reader {
    @Nullable Object read(RowCursor rows, Run owner);
  }

  private record Result(@Nullable Object value, Run owner) {}

  private static final class Remembered {
    final Map<List<@Nullable Object>, Result> costly = new HashMap<>();
    final MemoryContext memory;
    @Nullable List<@Nullable Object> lastKey;
    @Nullable Result last;
    int cheapMisses;

    Remembered(MemoryContext memory) {
      this.memory = memory;
    }
  }

  /**
   * {@code identity} gives from the slots all that the result depends on, and is null if that is
   * not known.
   */
  public SubQueryResults(
      Operator query,
      int firstSlot,
      Expression[] outerValues,
      Expression @Nullable [] identity,
      Reader reader) {
    this.query = query;
    this.firstSlot = firstSlot;
    this.outerValues = outerValues;
    this.identity = identity;
    this.reader = reader;
  }

  @Override
  public @Nullable Object evaluate(Run caller, @Nullable Object[] row) {
    Run run =
        outerValues.length == 0
            ? caller
            : caller.with(firstSlot, Expression.evaluateAll(outerValues, caller, row));
    Remembered remembered =
        run.memo(this, Remembered.class, () -> new Remembered(run.lasting().memory().child()));
    List<@Nullable Object> key = remembered.cheapMisses < MAX_CHEAP_MISSES ? keyOf(run) : null;
    Result result =
        key == null
            ? null
            : key.equals(remembered.lastKey) ? remembered.last : remembered.costly.get(key);
    if (result != null) {
      remembered.cheapMisses = 0;
      return result.value;
    }
    long ticks = run.ticks();
    result = compute(key != null && key.isEmpty() ? run.lasting() : run);
    boolean costly = run.ticks() - ticks >= MIN_TICKS_REMEMBERED;
    if (costly || !run.isLocal()) {
      remembered.cheapMisses = 0;
    } else if (key != null) {
      remembered.cheapMisses++;
    }
    if (key != null
        && costly
        && !key.isEmpty()
        && remembered.memory.tryReserve(bytesOf(key, result.value))) {
      remembered.costly.put(key, result);
    } else {
      if (remembered.last != null) {
        remembered.last.owner.close();
      }
      remembered.lastKey = key;
      remembered.last = result;
    }
    return result.value;
  }

  private @Nullable List<@Nullable Object> keyOf(Run run) {
    try {
      return identity == null
          ? null
          : Arrays.asList(Expression.evaluateAll(identity, run, new Object[0]));
    } catch (SqlFailure e) {
      // In the sub-query the value may have a guard, or never be needed.
      return null;
    }
  }

  private Result compute(Run run) {
    Run owner = run.lasting().nested();
    try (Run reading = run.nested()) {
      return new Result(reader.read(query.open(reading), owner), owner);
    }
  }

  private static long bytesOf(List<@Nullable Object> key, @Nullable Object value) {
    boolean isSet =
        value instanceof RowSet || value instanceof ValueList || value instanceof RowBuffer;
    return ENTRY_BYTES
        + RowFormat.heapBytes(key)
        + (isSet ? SMALL_SET_BYTES : RowFormat.heapBytes(value));
  }
}
