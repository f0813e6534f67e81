package dev.zset.sql.internal.execute;

import com.google.common.math.LongMath;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.store.internal.Scan;
import org.jspecify.annotations.Nullable;

/** An OFFSET and a LIMIT. */
public record Page(long offset, long limit) {
  public static final Page ALL = new Page(0, Scan.NO_LIMIT);
  public static final Page FIRST = new Page(0, 1);

  /** Evaluates a statement's OFFSET and LIMIT, either of which may be absent. */
  public static Page of(Run run, @Nullable Expression offset, @Nullable Expression limit) {
    return new Page(
        offset == null ? 0 : rowCount(offset.evaluate(run), "OFFSET"),
        limit == null ? Scan.NO_LIMIT : rowCount(limit.evaluate(run), "LIMIT"));
  }

  /** Takes a whole number of any type, or text that spells one. */
  public static long rowCount(@Nullable Object value, String clause) {
    if (value != null) {
      Number number = Numbers.of(value);
      double count = number.doubleValue();
      if (count >= 0 && count == Math.rint(count)) {
        return count >= Long.MAX_VALUE ? Long.MAX_VALUE : number.longValue();
      }
    }
    throw new SqlFailure(
        SqlState.BAD_ARGUMENT, clause + " takes a whole number that is not negative, not " + value);
  }

  /** Returns the page that results from taking {@code outer} of this page's rows. */
  public Page then(Page outer) {
    long left = limit == Scan.NO_LIMIT ? limit : Math.max(0, limit - outer.offset);
    return new Page(LongMath.saturatedAdd(offset, outer.offset), Math.min(left, outer.limit));
  }

  /** Returns how many of {@code rows} rows fall on this page. */
  public long count(long rows) {
    return Math.min(limit, Math.max(0, rows - offset));
  }

  /** Returns how many rows must exist for this page to be full. */
  public long end() {
    return LongMath.saturatedAdd(offset, limit);
  }
}
