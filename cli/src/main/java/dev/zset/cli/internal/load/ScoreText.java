package dev.zset.cli.internal.load;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes the forms in which people write scores. */
final class ScoreText {
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
  private static final Pattern CURRENCY =
      Pattern.compile("(?<![\\d.,])\\p{Sc} ?| ?\\p{Sc}(?![\\d.,])");
  private static final Pattern WIDE_OR_SPACE = Pattern.compile("[！-～\\h]");
  private static final Pattern ORDINARY = Pattern.compile("-?[\\d.,]++");
  private static final Pattern ACCOUNTANTS_MINUS = Pattern.compile("^\\((.+)\\)$|^(.+)-$");
  private static final Pattern UNDER_A_MINUTE = Pattern.compile("[0-5]?\\d([.,]\\d++)?");
  private static final Pattern ZERO = Pattern.compile("0([.,]0++)?");
  private static final Pattern NO_RESULT =
      Pattern.compile("(?i)dn[fsq]|dsq|dq|#?n/?a|nan|null|none|[-–—?]");

  /** What the scores of one file are. They must all be the same thing. */
  enum Unit {
    NUMBER,
    PERCENT,
    EPOCH,
    SECONDS,
    SECONDS_BEHIND
  }

  /** How one score is written, and the units in which that makes sense. */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  enum Form {
    NUMBER("a number", Unit.NUMBER),
    /** Race results have 59.8 beside 1:02.3. */
    SMALL_NUMBER("a number", Unit.NUMBER, Unit.SECONDS),
    ZERO("a number", Unit.NUMBER, Unit.PERCENT, Unit.SECONDS, Unit.SECONDS_BEHIND),
    /** They also have the winner's time above +5.2 and +1:02.3, which must not beat it. */
    SIGNED_NUMBER("a number with a plus sign", Unit.NUMBER, Unit.SECONDS_BEHIND),
    SIGNED_DURATION("a time behind the leader", Unit.SECONDS_BEHIND),
    DURATION("a duration", Unit.SECONDS),
    PERCENT("a percentage", Unit.PERCENT),
    DATE("a date", Unit.EPOCH);

    final String description;
    final Set<Unit> units;

    Form(String description, Unit... units) {
      this.description = description;
      this.units = Set.of(units);
    }

    boolean goesWith(Form other) {
      return !Collections.disjoint(units, other.units);
    }

    /** Takes text that has been through {@link #tidy}. */
    static Form ofNumber(String text) {
      if (text.endsWith("%")) {
        return PERCENT;
      }
      if (ScoreText.ZERO.matcher(text).matches()) {
        return ZERO;
      }
      if (text.startsWith("+")) {
        return SIGNED_NUMBER;
      }
      return UNDER_A_MINUTE.matcher(text).matches() ? SMALL_NUMBER : NUMBER;
    }

    static Form ofDuration(String text) {
      return text.startsWith("+") ? SIGNED_DURATION : DURATION;
    }
  }

  private ScoreText() {}

  static boolean isScoreLike(String cell) {
    return formOf(cell).isPresent() || isInfinite(tidy(cell));
  }

  /** Returns the form of a finite score, without settling its value. */
  static Optional<Form> formOf(String cell) {
    String text = tidy(cell);
    String number = withoutPercent(text);
    if (DecimalMark.POINT.reads(number) || DecimalMark.COMMA.reads(number)) {
      return Optional.of(Form.ofNumber(text));
    }
    if (DateParser.isDateLike(text)) {
      return Optional.of(Form.DATE);
    }
    return DurationParser.isDuration(text) ? Optional.of(Form.ofDuration(text)) : Optional.empty();
  }

  /** Tells whether a cell says that there is no score, as DNF and NA do. */
  static boolean isNoResult(String cell) {
    return NO_RESULT.matcher(cell).matches();
  }

  static boolean isInfinite(String text) {
    return INFINITY.matcher(text).matches();
  }

  static String withoutPercent(String text) {
    return text.endsWith("%") ? text.substring(0, text.length() - 1).stripTrailing() : text;
  }

  /** Undoes a spreadsheet's dress: full-width digits, odd spaces, currency signs, (3) for -3. */
  static String tidy(String cell) {
    if (ORDINARY.matcher(cell).matches()) {
      return cell;
    }
    String text =
        WIDE_OR_SPACE
            .matcher(cell)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
            .replace('−', '-');
    text = text.startsWith("'") ? text.substring(1) : text;
    text = CURRENCY.matcher(text).replaceFirst("").strip();
    return ACCOUNTANTS_MINUS.matcher(text).replaceFirst("-$1$2");
  }
}
