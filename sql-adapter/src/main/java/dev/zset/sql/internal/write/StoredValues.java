package dev.zset.sql.internal.write;

import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks and converts the values that a statement is about to store. */
final class StoredValues {
  private StoredValues() {}

  static String member(@Nullable Object value) {
    return Casts.toText(present(value, Field.MEMBER));
  }

  /** Refuses what a score cannot hold, rather than store another number in silence. */
  static double score(@Nullable Object value) {
    Number number = Numbers.of(present(value, Field.SCORE));
    double score = number.doubleValue();
    if (Double.isNaN(score)) {
      throw new SqlFailure(SqlState.BAD_VALUE, "A score cannot be NaN");
    }
    if (Math.abs(score) >= 0x1p53 && !(number instanceof Double || number instanceof Float)) {
      if (Double.isInfinite(score)) {
        throw Numbers.outOfRange(number);
      }
      // Text such as '1e30' is a double's spelling, not an integer's.
      boolean scientific =
          value instanceof String text && text.toLowerCase(Locale.ROOT).contains("e");
      if (!scientific && new BigDecimal(score).compareTo(Numbers.toDecimal(number)) != 0) {
        throw new SqlFailure(
            SqlState.OUT_OF_RANGE,
            "A score is a double, which cannot hold "
                + Casts.toText(number)
                + " exactly; CAST it to DOUBLE to round it");
      }
    }
    return score;
  }

  private static Object present(@Nullable Object value, Field field) {
    if (value == null) {
      throw new SqlFailure(SqlState.NULL_VALUE, "A " + field.sqlName() + " cannot be NULL");
    }
    return value;
  }
}
