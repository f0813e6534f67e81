package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Reads one text by a {@link TimePattern}. As in PostgreSQL, any separator stands for any other.
 */
final class TimeScanner {
  private static final int MAX_DIGITS = 9;
  private static final int JULIAN_EPOCH = 2_440_588;

  private final String text;
  private final Map<String, Integer> fields = new HashMap<>();
  private int at;

  TimeScanner(String text) {
    this.text = text;
  }

  long read(List<TimePattern.Part> parts) {
    for (int i = 0; i < parts.size(); i++) {
      TimePattern.Part part = parts.get(i);
      if (part.field().isEmpty()) {
        skip(part.written(), i + 1 < parts.size() && parts.get(i + 1).field().matches("TZH|OF"));
        continue;
      }
      at = Math.max(at, endOfRun(Character::isWhitespace, text.length()));
      if (at < text.length()) {
        // A field that touches the next has its own width, and any other takes every digit.
        boolean touches = i + 1 < parts.size() && !parts.get(i + 1).field().isEmpty();
        read(
            part.field(),
            touches && part.padded() ? TimePattern.widthOf(part.field()) : MAX_DIGITS);
        at = Math.min(text.length(), at + part.ordinal().length());
      }
    }
    try {
      return Times.checked(Times.millisOf(date().atStartOfDay()) + time());
    } catch (DateTimeException e) {
      throw new SqlFailure(SqlState.BAD_DATETIME, "A field is out of range in '" + text + "'", e);
    }
  }

  private void skip(String literal, boolean beforeSign) {
    for (int i = 0; i < literal.length() && at < text.length(); i++) {
      char next = text.charAt(at);
      boolean separates =
          !Character.isLetterOrDigit(next) && !(beforeSign && (next == '+' || next == '-'));
      at += separates || Character.isLetterOrDigit(literal.charAt(i)) ? 1 : 0;
    }
  }

  private void read(String field, int width) {
    switch (field) {
      case "MONTH", "MON" -> fields.put("MM", name(field, Month.values(), field.equals("MON")));
      case "DAY", "DY" -> name(field, DayOfWeek.values(), field.equals("DY"));
      case "AM", "PM" -> fields.put("AM", name(field, new String[] {"AM", "PM"}, false));
      case "A.M.", "P.M." -> fields.put("AM", name(field, new String[] {"A.M.", "P.M."}, false));
      case "TZH", "OF" -> {
        fields.put("SIGN", text.charAt(at) == '-' ? -1 : 1);
        at = endOfRun(c -> c == '+' || c == '-', 1);
        fields.put("TZH", number(field, 2));
        if (field.equals("OF") && text.startsWith(":", at)) {
          at++;
          fields.put("TZM", number(field, 2));
        }
      }
      case "YYYY", "RRRR", "IYYY" ->
          fields.put(field.equals("IYYY") ? field : "YYYY", number(field, width));
      case "YY", "RR" -> {
        int start = at;
        int year = number(field, width);
        fields.put(
            "YYYY", at - start >= 4 || year >= 100 ? year : year + (year < 70 ? 2000 : 1900));
      }
      case "HH", "HH12" -> fields.put("HH12", number(field, width));
      case "SSSS", "SSSSS" -> fields.put("SSSS", number(field, MAX_DIGITS));
      case "J" -> fields.put(field, number(field, MAX_DIGITS));
      case "HH24", "MI", "SS", "MM", "DD", "DDD", "D", "ID", "IW", "WW", "Q", "TZM" ->
          fields.put(field, number(field, width));
      default -> {
        if (!field.matches("FF.?|MS|US")) {
          throw new SqlFailure(
              SqlState.UNSUPPORTED,
              field + " can be written but not read; use YYYY, MM, DD, HH24, MI and SS");
        }
        int start = at;
        number(field, width);
        fields.put("MS", Integer.parseInt((text.substring(start, at) + "00").substring(0, 3)));
      }
    }
  }

  private int endOfRun(IntPredicate allowed, int most) {
    int end = at;
    while (end < text.length() && end - at < most && allowed.test(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private int number(String field, int width) {
    int start = at;
    at = endOfRun(c -> c >= '0' && c <= '9', width);
    if (at == start) {
      throw mismatch(field);
    }
    return Integer.parseInt(text, start, at, 10);
  }

  /** Returns the position of the name that comes next, from 1. */
  private int name(String field, Object[] names, boolean shortened) {
    for (int i = 0; i < names.length; i++) {
      String name = names[i].toString();
      int length = shortened ? 3 : name.length();
      if (text.regionMatches(true, at, name, 0, length)) {
        at += length;
        return i + 1;
      }
    }
    throw mismatch(field);
  }

  private SqlFailure mismatch(String field) {
    return new SqlFailure(
        SqlState.BAD_DATETIME,
        "Expected " + field + " at character " + (at + 1) + " of '" + text + "'");
  }

  private int get(String field, int absent) {
    return fields.getOrDefault(field, absent);
  }

  private LocalDate date() {
    int year = ChronoField.YEAR.checkValidIntValue(get("YYYY", get("IYYY", 1)));
    if (year > 99_999) {
      throw new DateTimeException("year");
    } else if (fields.containsKey("J")) {
      return LocalDate.ofEpochDay((long) get("J", 0) - JULIAN_EPOCH);
    } else if (fields.containsKey("IW")) {
      return LocalDate.of(year, 1, 4)
          .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, get("IW", 1))
          .with(ChronoField.DAY_OF_WEEK, get("ID", 1));
    } else if (!fields.containsKey("MM")
        && (fields.containsKey("DDD") || fields.containsKey("WW"))) {
      return LocalDate.ofYearDay(year, get("DDD", get("WW", 1) * 7 - 6));
    }
    return LocalDate.of(year, get("MM", 1), get("DD", 1));
  }

  private long time() {
    int hour = get("HH24", get("HH12", 0));
    if (fields.containsKey("HH12") || fields.containsKey("AM")) {
      hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (get("AM", 1) - 1) * 12;
    }
    long seconds =
        LocalTime.of(hour, get("MI", 0), get("SS", 0)).toSecondOfDay()
            + ChronoField.SECOND_OF_DAY.checkValidValue(get("SSSS", 0))
            - get("SIGN", 1) * (get("TZH", 0) * 3600L + get("TZM", 0) * 60L);
    return seconds * 1000 + get("MS", 0);
  }
}
