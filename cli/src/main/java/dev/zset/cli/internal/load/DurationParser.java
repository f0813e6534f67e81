package dev.zset.cli.internal.load;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths of time as seconds. */
final class DurationParser {
  private static final String FRACTION = "(?:[.,](?<fraction>\\d{1,9}))?";

  /** The days are as Python and pandas write them. */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<sign>[-+])? ?(?:(?<days>\\d{1,6}) days?,? )?(?:(?<hours>\\d{1,9}):(?=[0-5]\\d:))?"
              + "(?<minutes>\\d{1,9}):(?<seconds>[0-5]\\d)"
              + FRACTION);

  /** A lone 5m is left out, as it may be metres or millions. */
  private static final Pattern WITH_UNITS =
      Pattern.compile(
          "(?i)(?<sign>[-+])? ?(?!\\d+ ?m\\z)(?:PT)?(?=\\d)(?:(?<days>\\d{1,6}) ?d (?=\\d))?"
              + "(?:(?<hours>\\d{1,9}) ?h ?)?(?:(?<minutes>\\d{1,9}) ?m(?:in)? ?)?"
              + "(?:(?<seconds>\\d{1,9})"
              + FRACTION
              + " ?s(?:ec)?)?");

  private DurationParser() {}

  static boolean isDuration(String text) {
    return CLOCK.matcher(text).matches() || WITH_UNITS.matcher(text).matches();
  }

  /** Tells whether the text is like 2:03, which may be hours and minutes as well. */
  static boolean hasTwoWholeParts(String text) {
    Matcher clock = CLOCK.matcher(text);
    return clock.matches() && clock.group("hours") == null && clock.group("fraction") == null;
  }

  /** Takes text that {@link #isDuration}. */
  static double seconds(String text, boolean hoursAndMinutes) {
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches() && !parts.usePattern(WITH_UNITS).matches()) {
      throw new IllegalArgumentException(text);
    }
    long clock = part(parts, "hours") * 3600 + part(parts, "minutes") * 60 + part(parts, "seconds");
    long whole =
        part(parts, "days") * 86_400 + clock * (hoursAndMinutes && hasTwoWholeParts(text) ? 60 : 1);
    // Parsing the decimal gives the nearest double, which adding the fraction would not.
    double seconds =
        Double.parseDouble(whole + "." + Objects.requireNonNullElse(parts.group("fraction"), "0"));
    return "-".equals(parts.group("sign")) ? -seconds : seconds;
  }

  private static long part(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Long.parseLong(digits);
  }
}
