package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ORDER BY, ready to run. */
public record RowOrder(List<Key> keys) {
  /** One sort key. */
  public record Key(Expression value, boolean descending, boolean nullsFirst) {}

  /** Compares two values of one key. */
  public static int compare(Key key, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return key.nullsFirst
          ? Boolean.compare(b == null, a == null)
          : Boolean.compare(a == null, b == null);
    }
    return key.descending ? Values.compare(b, a) : Values.compare(a, b);
  }

  /** Evaluates the keys for a batch of rows. */
  public Batch keysOf(Run run, Batch batch) {
    return Expression.evaluateAll(
        keys.stream().map(Key::value).toArray(Expression[]::new), run, batch);
  }

  /** Writes one row of {@link #keysOf} as bytes that sort in this order. */
  public void writeKey(Batch values, int row, ByteWriter out) {
    for (int i = 0; i < keys.size(); i++) {
      ColumnVector column = values.column(i);
      if (column.isNull(row)) {
        KeyFormat.writeNull(keys.get(i).nullsFirst, out);
      } else {
        int start = out.size();
        column.writeKey(row, out);
        if (keys.get(i).descending) {
          out.invertFrom(start);
        }
      }
    }
  }
}
