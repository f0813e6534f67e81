package dev.zset.sql.internal.value;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of TO_CHAR for numbers, such as {@code FM999,990.00}. It has H2's meaning, and may also
 * have PostgreSQL's TH and text around the number.
 */
public final class NumberPattern {
  private static final String TEXT = "(?:\"[^\"]*+\"|[^\"09.,$DGLSVXBCMPRET])*+";
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?i)(?<fill>FM)?(?<before>"
              + TEXT
              + ")(?<fillToo>FM)?(?<plus>S)?(?<currency>\\$)?"
              + "(?:(?<roman>RN)|(?<hex>0*+X++)|(?<whole>[09,G]*+)(?:(?<point>[.DV])(?<places>[09]*+))?(?<exponent>EEEE)?)"
              + "(?<sign>S|MI|PR)?(?<ordinal>TH)?(?<after>"
              + TEXT
              + ")");
  private static final String[] NUMERALS = {
    "M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"
  };
  private static final int[] NUMERAL_VALUES = {
    1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1
  };
  private static final int ROMAN_WIDTH = 15;

  private final Map<String, String> groups = new HashMap<>();
  private final boolean padded;

  public NumberPattern(String pattern) {
    Matcher matcher = SYNTAX.matcher(pattern);
    if (pattern.length() > Numbers.MAX_DIGITS
        || !matcher.matches()
        || ("".equals(matcher.group("whole")) && Strings.isNullOrEmpty(matcher.group("places")))) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "Not a pattern for numbers: '"
              + pattern
              + "'; write one as 'FM$999,990.00', with other text in double quotes");
    }
    for (String name :
        List.of(
            "before",
            "plus",
            "currency",
            "roman",
            "hex",
            "whole",
            "point",
            "places",
            "exponent",
            "sign",
            "ordinal",
            "after")) {
      groups.put(name, Strings.nullToEmpty(matcher.group(name)));
    }
    padded = matcher.group("fill") == null && matcher.group("fillToo") == null;
  }

  private String part(String name) {
    return requireNonNull(groups.get(name));
  }

  private boolean has(String name) {
    return !part(name).isEmpty();
  }

  public String format(Number number) {
    // PostgreSQL rounds a double to even for this pattern alone.
    Number rounded =
        has("roman") && Values.isApproximate(number)
            ? (Number) Math.rint(number.doubleValue())
            : number;
    String text =
        Values.isApproximate(number) && !Double.isFinite(number.doubleValue())
            ? number.toString()
            : digits(Numbers.toDecimal(rounded));
    return part("before").replace("\"", "") + text + part("after").replace("\"", "");
  }

  private String digits(BigDecimal number) {
    if (has("roman") || has("hex")) {
      return inOtherNumerals(number.setScale(0, RoundingMode.HALF_UP).toBigInteger());
    } else if (has("exponent")) {
      String text = String.format(Locale.ROOT, "%." + part("places").length() + "E", number);
      return padded ? (number.signum() < 0 ? " " : "  ") + text : text;
    }
    boolean shifted = part("point").equalsIgnoreCase("V");
    String whole = shifted ? part("whole") + part("places") : part("whole");
    String places = shifted ? "" : part("places");
    BigDecimal rounded =
        number
            .movePointRight(shifted ? part("places").length() : 0)
            .setScale(places.length(), RoundingMode.HALF_UP);
    String point = has("point") && !shifted ? "." : "";
    String sign = part("sign").toUpperCase(Locale.ROOT);
    int width = part("currency").length() + whole.length() + point.length() + places.length() + 1;
    String all = Strings.padStart(rounded.unscaledValue().abs().toString(), places.length(), '0');
    String integer =
        fillWhole(whole, all.substring(0, all.length() - places.length()), rounded.signum() == 0);
    if (integer == null) {
      return "#".repeat(width);
    }
    String fraction = all.substring(all.length() - places.length());
    if (!padded) {
      fraction =
          Strings.padEnd(
              CharMatcher.is('0').trimTrailingFrom(fraction), places.lastIndexOf('0') + 1, '0');
    }
    String body = part("currency") + integer + point + fraction;
    String text = signed(body, rounded.signum() < 0, sign);
    String suffix =
        has("ordinal") && rounded.signum() >= 0 && point.isEmpty()
            ? ordinalSuffix(rounded.longValue())
            : "";
    return (padded ? Strings.padStart(text, width, ' ') : text.strip())
        + (part("ordinal").equals("TH") ? suffix : suffix.toLowerCase(Locale.ROOT));
  }

  /** Places the digits from the right, or returns null if they do not fit. */
  private static @Nullable String fillWhole(String pattern, String digits, boolean zero) {
    String due = zero && !pattern.isEmpty() ? "0" : CharMatcher.is('0').trimLeadingFrom(digits);
    int firstZero = pattern.contains("0") ? pattern.indexOf('0') : pattern.length();
    StringBuilder reversed = new StringBuilder();
    int left = due.length();
    for (int i = pattern.length() - 1; i >= 0 && (left > 0 || i >= firstZero); i--) {
      boolean digit = Character.isDigit(pattern.charAt(i));
      reversed.append(!digit ? ',' : left > 0 ? due.charAt(--left) : '0');
    }
    return left > 0 ? null : reversed.reverse().toString();
  }

  private String signed(String body, boolean negative, String sign) {
    return switch (sign) {
      case "S" -> body + (negative ? "-" : "+");
      case "MI" -> body + (negative ? "-" : " ");
      case "PR" -> negative ? "<" + body + ">" : " " + body + " ";
      default -> (negative ? "-" : has("plus") ? "+" : "") + body;
    };
  }

  private String inOtherNumerals(BigInteger number) {
    String pattern = part("roman") + part("hex");
    int width = has("roman") ? ROMAN_WIDTH : pattern.length() + 1;
    String text;
    if (has("roman")) {
      text =
          number.signum() > 0 && number.compareTo(BigInteger.valueOf(4000)) < 0
              ? roman(number.intValue())
              : null;
    } else {
      text =
          Strings.padStart(
              number.toString(16), pattern.startsWith("0") ? pattern.length() : 0, '0');
      text = number.signum() < 0 || text.length() > pattern.length() ? null : text;
    }
    if (text == null) {
      return "#".repeat(width);
    }
    text = Strings.padStart(text, padded ? width : 0, ' ');
    return pattern.equals(pattern.toUpperCase(Locale.ROOT))
        ? text.toUpperCase(Locale.ROOT)
        : text.toLowerCase(Locale.ROOT);
  }

  static String roman(int number) {
    StringBuilder text = new StringBuilder();
    int left = number;
    for (int i = 0; i < NUMERALS.length; i++) {
      text.append(NUMERALS[i].repeat(left / NUMERAL_VALUES[i]));
      left %= NUMERAL_VALUES[i];
    }
    return text.toString();
  }

  static String ordinalSuffix(long number) {
    int last = number / 10 % 10 == 1 ? 0 : (int) (number % 10);
    return last == 1 ? "ST" : last == 2 ? "ND" : last == 3 ? "RD" : "TH";
  }
}
