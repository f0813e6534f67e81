package dev.zset.sql.internal.value;

import com.google.common.base.Strings;
import com.google.common.math.LongMath;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern of TO_CHAR, TO_DATE and TO_TIMESTAMP, such as {@code YYYY-MM-DD HH24:MI}. */
public final class TimePattern {
  /** A longer field comes before any that it starts with. */
  private static final Pattern PART =
      Pattern.compile(
          "(?is)(?<fill>FM)?(?:FX|TM)?(?<field>HH24|HH12|HH|MI|SSSSS|SSSS|SS|MS|US|FF[1-9]?|[AP]\\.M\\.|[AP]M|A\\.D\\.|B\\.C\\.|AD|BC"
              + "|Y,YYY|Y{1,4}|RRRR|RR|IDDD|ID|IW|IY{0,3}|MONTH|MON|MM|DAY|DY|D{1,3}|WW|W|CC|J|Q|RM|TZH|TZM|TZ|OF)(?<ordinal>TH)?"
              + "|\"(?<quoted>(?:\\\\.|[^\"])*+)\"?|FM|FX|\\\\(?=\")(?<escaped>.)|(?<plain>.)");

  private static final Pattern STRFTIME = Pattern.compile("%[YymdHMS]");
  private static final long JULIAN_EPOCH = 2_440_588;

  /**
   * A field or, if {@code field} is empty, text to copy.
   *
   * @param written the field as it is spelled, whose letter case is that of a name
   */
  record Part(String field, String written, boolean padded, String ordinal) {}

  private final List<Part> parts = new ArrayList<>();

  public TimePattern(String pattern) {
    Matcher part = PART.matcher(pattern);
    while (part.find()) {
      String field = part.group("field");
      if (field != null) {
        parts.add(
            new Part(
                field.toUpperCase(Locale.ROOT),
                field,
                part.group("fill") == null,
                Strings.nullToEmpty(part.group("ordinal"))));
      } else if (part.group("quoted") != null) {
        parts.add(new Part("", part.group("quoted").replaceAll("\\\\(.)", "$1"), false, ""));
      } else if (STRFTIME.matcher(pattern).region(part.start(), pattern.length()).lookingAt()) {
        throw new SqlFailure(
            SqlState.BAD_ARGUMENT,
            "A pattern has no % codes; write 'YYYY-MM-DD HH24:MI:SS' for '%Y-%m-%d %H:%M:%S'");
      } else {
        parts.add(
            new Part(
                "",
                Strings.nullToEmpty(part.group("escaped"))
                    + Strings.nullToEmpty(part.group("plain")),
                false,
                ""));
      }
    }
  }

  public String format(long timestamp) {
    return format(field -> field.of(timestamp), timestamp);
  }

  public String format(Interval interval) {
    return format(field -> field.of(interval), null);
  }

  private String format(ToLongFunction<TimeField> fields, @Nullable Long timestamp) {
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      String name = nameOf(part, fields, timestamp != null);
      if (name != null) {
        text.append(name);
      } else {
        long number = numberOf(part.field, fields, timestamp);
        text.append(
            Times.padded(
                number, part.padded || part.field.matches("FF.?|MS|US") ? widthOf(part.field) : 0));
        if (part.field.equals("Y,YYY")) {
          text.insert(text.length() - 3, ',');
        }
        text.append(
            part.ordinal.isEmpty()
                ? ""
                : inCaseOf(part.ordinal, NumberPattern.ordinalSuffix(number)));
      }
    }
    return text.toString();
  }

  private static @Nullable String nameOf(
      Part part, ToLongFunction<TimeField> fields, boolean dated) {
    if (!dated && part.field.matches("MON|MONTH|RM")) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT, "Only a date or timestamp has a " + part.field + "; write MM");
    }
    String name =
        switch (part.field) {
          case "MONTH", "MON" -> Month.of((int) fields.applyAsLong(TimeField.MONTH)).name();
          case "DAY", "DY" -> DayOfWeek.of((int) fields.applyAsLong(TimeField.ISODOW)).name();
          case "AM", "PM" -> fields.applyAsLong(TimeField.HOUR) % 24 < 12 ? "AM" : "PM";
          case "A.M.", "P.M." -> fields.applyAsLong(TimeField.HOUR) % 24 < 12 ? "A.M." : "P.M.";
          case "AD", "BC" -> "AD";
          case "A.D.", "B.C." -> "A.D.";
          case "RM" -> NumberPattern.roman((int) fields.applyAsLong(TimeField.MONTH));
          case "TZ" -> "UTC";
          case "OF", "TZH" -> "+00";
          default -> null;
        };
    if (name == null) {
      return part.field.isEmpty() ? part.written : null;
    }
    return inCaseOf(
        part.written,
        switch (part.field) {
          case "MON", "DY" -> name.substring(0, 3);
          case "MONTH", "DAY" -> Strings.padEnd(name, part.padded ? "SEPTEMBER".length() : 0, ' ');
          default -> name;
        });
  }

  private static String inCaseOf(String model, String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (Character.isLowerCase(model.charAt(0))) {
      return lower;
    }
    return Character.isLowerCase(model.charAt(1)) ? name.charAt(0) + lower.substring(1) : name;
  }

  private static long numberOf(
      String field, ToLongFunction<TimeField> fields, @Nullable Long timestamp) {
    return switch (field) {
      case "HH24" -> fields.applyAsLong(TimeField.HOUR);
      case "HH", "HH12" -> (fields.applyAsLong(TimeField.HOUR) + 11) % 12 + 1;
      case "MI" -> fields.applyAsLong(TimeField.MINUTE);
      case "SS" -> fields.applyAsLong(TimeField.SECOND);
      case "SSSS", "SSSSS" ->
          fields.applyAsLong(TimeField.HOUR) * 3600
              + fields.applyAsLong(TimeField.MINUTE) * 60
              + fields.applyAsLong(TimeField.SECOND);
      case "YYYY", "RRRR", "Y,YYY" -> fields.applyAsLong(TimeField.YEAR);
      case "YYY", "YY", "Y", "RR" ->
          fields.applyAsLong(TimeField.YEAR) % LongMath.pow(10, field.length());
      case "IYYY" -> fields.applyAsLong(TimeField.ISOYEAR);
      case "IYY", "IY", "I" ->
          fields.applyAsLong(TimeField.ISOYEAR) % LongMath.pow(10, field.length());
      case "MM" -> fields.applyAsLong(TimeField.MONTH);
      case "DD" -> fields.applyAsLong(TimeField.DAY);
      case "DDD" -> fields.applyAsLong(TimeField.DOY);
      case "D" -> fields.applyAsLong(TimeField.DOW);
      case "ID" -> fields.applyAsLong(TimeField.ISODOW);
      case "IDDD" ->
          (fields.applyAsLong(TimeField.WEEK) - 1) * 7 + fields.applyAsLong(TimeField.ISODOW);
      case "IW" -> fields.applyAsLong(TimeField.WEEK);
      case "WW" -> (fields.applyAsLong(TimeField.DOY) + 6) / 7;
      case "W" -> (fields.applyAsLong(TimeField.DAY) + 6) / 7;
      case "CC" -> fields.applyAsLong(TimeField.CENTURY);
      case "Q" -> fields.applyAsLong(TimeField.QUARTER);
      case "J" ->
          timestamp == null
              ? fields.applyAsLong(TimeField.DOY)
              : Times.dayOf(timestamp) + JULIAN_EPOCH;
      case "TZM" -> 0;
      default -> fields.applyAsLong(TimeField.NANOSECOND) / LongMath.pow(10, 9 - widthOf(field));
    };
  }

  /** Returns how many digits a numeric field has. */
  static int widthOf(String field) {
    return switch (field) {
      case "HH24", "HH12" -> 2;
      case "MS", "IDDD" -> 3;
      case "Y,YYY" -> 4;
      case "US" -> 6;
      case "FF" -> 9;
      case "ID", "SSSS", "SSSSS" -> 1;
      default -> field.startsWith("FF") ? field.charAt(2) - '0' : field.length();
    };
  }

  public long parse(String text) {
    return new TimeScanner(text).read(parts);
  }
}
