package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an interval in PostgreSQL's, ISO 8601's or the standard's spelling. */
public final class IntervalText {
  private static final String NUMBER = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
  private static final Pattern PART =
      Pattern.compile(
          "[\\s,]*(?:(?<sign>[+-]?)(?:(?<hours>\\d+):(?<minutes>[0-5]?\\d)(?::(?<seconds>[0-5]?\\d(?:\\.\\d*)?))?"
              + "|(?<years>\\d+)-(?<months>\\d+))|(?<count>"
              + NUMBER
              + ")\\s*(?<unit>[a-z]*))");
  private static final Pattern ISO =
      Pattern.compile(
          "p(?=.)(?:(N)y)?(?:(N)m)?(?:(N)w)?(?:(N)d)?(?:t(?:(N)h)?(?:(N)m)?(?:(N)s)?)?"
              .replace("N", NUMBER));
  private static final List<TimeField> ISO_UNITS =
      List.of(
          TimeField.YEAR,
          TimeField.MONTH,
          TimeField.WEEK,
          TimeField.DAY,
          TimeField.HOUR,
          TimeField.MINUTE,
          TimeField.SECOND);
  private static final Pattern SPACE_AFTER_SIGN = Pattern.compile("(?<=[+-])\\s+");
  private static final int MAX_LENGTH = 200;

  private IntervalText() {}

  public static Interval parse(String text) {
    return parse(text, TimeField.SECOND);
  }

  /** Reads {@code INTERVAL 'text' first TO last}. */
  public static Interval parse(String text, TimeField first, TimeField last) {
    String plain = text.strip();
    if (first == last || !plain.matches("[+-]?\\d[\\d :.-]*")) {
      return parse(text, last);
    }
    // The standard's sign is that of every field.
    String fields = plain.replaceFirst("^[+-]", "");
    Interval size =
        parse(
            first == TimeField.MINUTE
                ? "0:" + fields
                : last == TimeField.HOUR && fields.contains(" ") ? fields + ":0" : fields,
            last);
    return plain.startsWith("-") ? size.negated() : size;
  }

  private static Interval parse(String text, TimeField bareUnit) {
    String lower = SPACE_AFTER_SIGN.matcher(text.strip().toLowerCase(Locale.ROOT)).replaceAll("");
    if (lower.isEmpty() || lower.length() > MAX_LENGTH) {
      throw malformed(text);
    }
    Interval sum = Interval.ZERO;
    Matcher iso = ISO.matcher(lower);
    if (iso.matches()) {
      for (int i = 0; i < ISO_UNITS.size(); i++) {
        String count = iso.group(i + 1);
        sum = count == null ? sum : sum.plus(ISO_UNITS.get(i).times(Double.parseDouble(count)));
      }
      return sum;
    }
    boolean ago = lower.endsWith(" ago");
    int end =
        ago
            ? lower.substring(0, lower.length() - "ago".length()).stripTrailing().length()
            : lower.length();
    Matcher part = PART.matcher(lower);
    int at = lower.startsWith("@") ? 1 : 0;
    do {
      if (!part.region(at, end).lookingAt()) {
        throw malformed(text);
      }
      at = part.end();
      sum =
          sum.plus(
              valueOf(
                  part,
                  at == end ? bareUnit : lower.indexOf(':', at) > 0 ? TimeField.DAY : null,
                  text));
    } while (at < end);
    return ago ? sum.negated() : sum;
  }

  private static Interval valueOf(Matcher part, @Nullable TimeField bareUnit, String text) {
    if (part.group("count") != null) {
      TimeField unit = part.group("unit").isEmpty() ? bareUnit : TimeField.find(part.group("unit"));
      if (unit == null) {
        throw malformed(text);
      }
      return unit.times(Double.parseDouble(part.group("count")));
    }
    Interval size = Interval.ZERO;
    for (String name : List.of("years", "months", "hours", "minutes", "seconds")) {
      String count = part.group(name);
      size =
          count == null ? size : size.plus(TimeField.named(name).times(Double.parseDouble(count)));
    }
    return part.group("sign").equals("-") ? size.negated() : size;
  }

  private static SqlFailure malformed(String text) {
    return new SqlFailure(
        SqlState.BAD_DATETIME,
        "Not an interval: '" + text + "'; write counts and units, such as '2 days 3 hours'");
  }
}
