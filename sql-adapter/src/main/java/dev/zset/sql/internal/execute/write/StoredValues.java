package dev.zset.sql.internal.execute.write;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks and converts the values that a statement is about to store. */
public final class StoredValues {
  private StoredValues() {}

  public static String member(@Nullable Object value) {
    return Casts.toText(present(value, TableColumn.MEMBER));
  }

  /** Refuses what a score cannot hold, rather than store another number in silence. */
  public static double score(@Nullable Object value) {
    Number number = Numbers.of(present(value, TableColumn.SCORE));
    if (Double.isNaN(number.doubleValue())) {
      throw new SqlFailure(SqlState.BAD_VALUE, "A score cannot be NaN");
    }
    // Text such as '1e30' is a double's spelling, not an integer's.
    boolean scientific =
        value instanceof String text && text.toLowerCase(Locale.ROOT).contains("e");
    return scientific && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : Numbers.toExactDouble(number);
  }

  /** Tells whether a value is of a type of whole numbers, as against a double that holds one. */
  public static boolean isInteger(@Nullable Object value) {
    return value instanceof Number number
        && !(number instanceof Double || number instanceof Float)
        && Numbers.toDecimal(number).scale() <= 0;
  }

  private static Object present(@Nullable Object value, TableColumn field) {
    if (value == null) {
      throw new SqlFailure(SqlState.NULL_VALUE, "A " + field.name() + " cannot be NULL");
    }
    return value;
  }
}
