package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.value.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ORDER BY, ready to run. */
public record RowOrder(List<Key> keys) {
  /** One sort key. */
  public record Key(Expression value, boolean descending, boolean nullsFirst) {}

  /** Returns a comparator that also notices a cancel, since sorting can take long. */
  public Comparator<@Nullable Object[]> comparator(Run run) {
    Key[] sortKeys = keys.toArray(new Key[0]);
    return (left, right) -> {
      run.tick();
      for (Key key : sortKeys) {
        int order = compare(key, key.value.evaluate(run, left), key.value.evaluate(run, right));
        if (order != 0) {
          return order;
        }
      }
      return 0;
    };
  }

  /** Compares two values of one key. */
  public static int compare(Key key, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return key.nullsFirst
          ? Boolean.compare(b == null, a == null)
          : Boolean.compare(a == null, b == null);
    }
    return key.descending ? Values.compare(b, a) : Values.compare(a, b);
  }
}
