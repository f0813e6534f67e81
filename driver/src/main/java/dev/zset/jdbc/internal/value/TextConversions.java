package dev.zset.jdbc.internal.value;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;

/** Values as text and as bytes. A value is always of a {@link ColumnType#valueClass}. */
public final class TextConversions {
  /** Past this exponent, plain digits would cost far more memory than the number does. */
  static final int MAX_PLAIN_EXPONENT = 1000;

  private static final int MAX_EXCERPT_CHARS = 60;

  private TextConversions() {}

  /** Writes numbers as Redis would, times as SQL literals have them, and bytes in hexadecimal. */
  public static String of(Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Double || value instanceof Float) {
      return Scores.format(NumberConversions.widen((Number) value));
    }
    if (value instanceof BigDecimal decimal) {
      return Math.abs((long) decimal.scale()) > MAX_PLAIN_EXPONENT
          ? decimal.toString()
          : decimal.toPlainString();
    }
    if (value instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate() + " " + of(timestamp.toLocalTime());
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }

  /** Gives a member's exact bytes, in an array that the caller may keep. */
  static byte[] toBytes(Object value) {
    return value instanceof byte[] bytes ? bytes.clone() : Text.encode(of(value));
  }

  static SQLException cannotConvert(SqlState state, Object value, String target) {
    String text = of(value);
    String excerpt =
        text.length() <= MAX_EXCERPT_CHARS ? text : text.substring(0, MAX_EXCERPT_CHARS) + "...";
    String fault = state == SqlState.OUT_OF_RANGE ? "is out of range for" : "cannot be read as";
    return Errors.of(state, "The value '" + excerpt + "' " + fault + " " + target);
  }
}
