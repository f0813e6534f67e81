package dev.zset.sql.internal.value;

import com.google.common.base.Strings;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import dev.zset.store.internal.StoreException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates, times and timestamps to and from text. A timestamp is milliseconds since the epoch. */
public final class Times {
  public static final long MILLIS_PER_DAY = 86_400_000;

  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?::|(?=\\d\\d))(?<minute>\\d\\d?)(?::?(?<second>\\d\\d?)(?:[.,](?<fraction>\\d*))?)?(?: ?(?<half>[AP]M))?";
  private static final Pattern TIME = Pattern.compile("(?i)" + CLOCK);
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?i)(?<year>\\d{4}|\\d{5}(?=-))(?:[-/]|(?=\\d{4}(?!\\d)))(?<month>\\d\\d?)[-/]?(?<day>(?<=\\D)\\d\\d?|(?<=\\d{6})\\d\\d)"
              + "(?:(?:T| +)"
              + CLOCK
              + " *(?<zone>[+-][\\d:]+|[A-Z][\\w/+-]*)?(?:\\[.*\\])?)?");

  private Times() {}

  public static LocalDateTime at(long timestamp) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(timestamp, 1000),
        Math.floorMod(timestamp, 1000) * NANOS_PER_MILLI,
        ZoneOffset.UTC);
  }

  public static long millisOf(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  public static int dayOf(long timestamp) {
    return (int) Math.floorDiv(timestamp, MILLIS_PER_DAY);
  }

  public static int timeOf(long timestamp) {
    return (int) Math.floorMod(timestamp, MILLIS_PER_DAY);
  }

  /** Fails if a time is outside the years that sums may reach. */
  public static long checked(long timestamp) {
    return Interval.ZERO.addTo(timestamp);
  }

  /** Reads ISO 8601 and SQL's spelling. A time with an offset or a zone is brought to UTC. */
  public static long parseTimestamp(String text) {
    if (text.strip().equalsIgnoreCase("epoch")) {
      return 0;
    }
    Matcher parts = TIMESTAMP.matcher(text.strip());
    try {
      if (parts.matches()) {
        long time =
            millisOf(
                    LocalDate.of(
                            number(parts, "year"), number(parts, "month"), number(parts, "day"))
                        .atStartOfDay())
                + clock(parts);
        String zone = parts.group("zone");
        return checked(
            zone == null ? time : at(time).atZone(zone(zone)).toInstant().toEpochMilli());
      }
    } catch (DateTimeException e) {
      throw notA("date or timestamp", text, "2025-03-09 06:00:00");
    }
    throw notA("date or timestamp", text, "2025-03-09 06:00:00");
  }

  public static int parseTime(String text) {
    Matcher parts = TIME.matcher(text.strip());
    try {
      return parts.matches() ? clock(parts) : timeOf(parseTimestamp(text));
    } catch (DateTimeException | SqlFailure | StoreException e) {
      throw notA("time", text, "06:00:00");
    }
  }

  private static int clock(Matcher parts) {
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    String fraction = Objects.requireNonNullElse(parts.group("fraction"), "") + "000";
    return LocalTime.of(hour, number(parts, "minute"), number(parts, "second")).toSecondOfDay()
            * 1000
        + Integer.parseInt(fraction.substring(0, 3));
  }

  private static int number(Matcher parts, String name) {
    return parts.group(name) == null ? 0 : Integer.parseInt(parts.group(name));
  }

  private static SqlFailure notA(String kind, String text, String example) {
    return new SqlFailure(
        SqlState.BAD_DATETIME,
        "Not a " + kind + ": '" + text + "'; write one as '" + example + "'");
  }

  /** Finds a zone by its name in any letter case, or by an offset east of Greenwich. */
  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name.replaceFirst("^([+-])(\\d:)", "$10$2"), ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      return Stream.of(ZoneId.getAvailableZoneIds(), ZoneId.SHORT_IDS.keySet(), Set.of("Z"))
          .flatMap(Set::stream)
          .filter(name::equalsIgnoreCase)
          .findAny()
          .map(id -> ZoneId.of(id, ZoneId.SHORT_IDS))
          .orElseThrow(
              () ->
                  new SqlFailure(
                      SqlState.BAD_ARGUMENT,
                      "Unknown time zone '" + name + "'; write one as 'Europe/Paris' or '+02:00'"));
    }
  }

  public static String formatDate(long day) {
    return LocalDate.ofEpochDay(day).toString().replace("+", "");
  }

  public static String formatTime(long millis) {
    return new Interval(0, 0, millis).clock();
  }

  public static String formatTimestamp(long timestamp) {
    return formatDate(dayOf(timestamp)) + " " + formatTime(timeOf(timestamp));
  }

  static String padded(long number, int width) {
    return (number < 0 ? "-" : "") + Strings.padStart(Long.toString(Math.abs(number)), width, '0');
  }
}
