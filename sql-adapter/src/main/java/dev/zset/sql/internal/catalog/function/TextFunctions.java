package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.ARRAY;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.BINARY;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.text.Text;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** The functions of text. Positions count UTF-16 units from 1, as in H2. */
final class TextFunctions {
  /**
   * The digit of each letter from A to Z. A vowel's 0 parts two equal digits, and H's and W's -
   * does not.
   */
  private static final String SOUNDS = "0123012-02245501262301-202";

  private TextFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        FunctionDefinition.operator(
                "||", "a || b", "Joins texts, bytes or arrays; NULL if either is")
            .of(
                TEXT,
                TEXT,
                TEXT,
                (a, b) -> limited("||", (long) a.length() + b.length(), () -> a + b))
            .orBytes()
            .of(ARRAY, ARRAY, ARRAY, ArrayFunctions::concat),
        define("CONCAT(text, ...)", "Joins texts, leaving out NULLs")
            .of(
                List.of(TEXT),
                TEXT,
                (call, arguments) ->
                    (run, row) -> join("", Expression.evaluateAll(arguments, run, row), 0))
            .variadic()
            .nulls(Overload.Nulls.NEVER),
        define("CONCAT_WS(separator, text, ...)", "Joins texts by a separator, leaving out NULLs")
            .of(
                List.of(TEXT, TEXT),
                TEXT,
                (call, arguments) ->
                    (run, row) -> {
                      @Nullable Object[] values = Expression.evaluateAll(arguments, run, row);
                      return join(Objects.toString(values[0], ""), values, 1);
                    })
            .variadic()
            .nulls(Overload.Nulls.NEVER),
        define("LENGTH(text)", "The number of characters")
            .alias("CHAR_LENGTH", "CHARACTER_LENGTH", "LEN")
            .of(TEXT, INTEGER, String::length)
            .orBytes(),
        define("OCTET_LENGTH(text)", "The number of bytes")
            .of(TEXT, INTEGER, text -> Text.encode(text).length)
            .of(BINARY, INTEGER, ByteString::length),
        define("UPPER(text)", "In upper case")
            .alias("UCASE")
            .of(TEXT, TEXT, text -> text.toUpperCase(Locale.ROOT)),
        define("LOWER(text)", "In lower case")
            .alias("LCASE")
            .of(TEXT, TEXT, text -> text.toLowerCase(Locale.ROOT)),
        define("INITCAP(text)", "Each word with a capital").of(TEXT, TEXT, TextFunctions::initcap),
        define(
                "SUBSTRING(text, start[, length])",
                "A part; a negative start counts from the end. SUBSTRING(text FROM pattern) gives a match")
            .alias("SUBSTR")
            .of(TEXT, BIGINT, TEXT, (text, start) -> substring(text, start, Integer.MAX_VALUE))
            .of(TEXT, BIGINT, BIGINT, TEXT, TextFunctions::substring)
            .orBytes()
            .of(List.of(TEXT, TEXT), TEXT, RegexFunctions::substring)
            .nulls(Overload.Nulls.POSSIBLE),
        define("LEFT(text, count)", "The first characters")
            .of(TEXT, BIGINT, TEXT, (text, count) -> substring(text, 1, count)),
        define("RIGHT(text, count)", "The last characters")
            .of(
                TEXT,
                BIGINT,
                TEXT,
                (text, count) -> text.substring(text.length() - within(text, count))),
        define(
                "SPLIT_PART(text, separator, n)",
                "The nth part, or the nth from the end if n is negative")
            .of(TEXT, TEXT, INTEGER, TEXT, TextFunctions::splitPart),
        define(
                "LOCATE(sought, text[, start])",
                "Where text holds another, or 0; also POSITION(sought IN text)")
            .alias("POSITION")
            .of(TEXT, TEXT, INTEGER, (sought, text) -> text.indexOf(sought) + 1)
            .orBytes()
            .of(
                TEXT,
                TEXT,
                INTEGER,
                INTEGER,
                (sought, text, start) -> locate(text, sought, start, 1)),
        define(
                "INSTR(text, sought[, start[, n]])",
                "Where text holds another for the nth time, or 0")
            .alias("STRPOS")
            .of(
                List.of(TEXT, TEXT, INTEGER, INTEGER),
                INTEGER,
                (call, arguments) ->
                    Strict.all(
                        arguments,
                        values ->
                            locate(
                                (String) values[0],
                                (String) values[1],
                                values.length > 2 ? (Integer) values[2] : 1,
                                values.length > 3 ? (Integer) values[3] : 1)))
            .optionalAfter(2),
        define("STARTS_WITH(text, prefix)", "Whether text starts so")
            .of(TEXT, TEXT, BOOLEAN, String::startsWith)
            .orBytes(),
        define("ENDS_WITH(text, suffix)", "Whether text ends so")
            .of(TEXT, TEXT, BOOLEAN, String::endsWith)
            .orBytes(),
        trim(
            define(
                    "TRIM(text[, characters])",
                    "Without spaces or given characters at its ends; also TRIM(LEADING characters FROM text)")
                .alias("BTRIM"),
            true,
            true),
        trim(
            define("LTRIM(text[, characters])", "Without spaces or given characters at its start"),
            true,
            false),
        trim(
            define("RTRIM(text[, characters])", "Without spaces or given characters at its end"),
            false,
            true),
        define("LPAD(text, length[, filler])", "Padded on the left, or cut, to a length")
            .of(TEXT, BIGINT, TEXT, (text, length) -> pad("LPAD", text, length, " "))
            .of(
                TEXT,
                BIGINT,
                TEXT,
                TEXT,
                (text, length, filler) -> pad("LPAD", text, length, filler)),
        define("RPAD(text, length[, filler])", "Padded on the right, or cut, to a length")
            .of(TEXT, BIGINT, TEXT, (text, length) -> pad("RPAD", text, length, " "))
            .of(
                TEXT,
                BIGINT,
                TEXT,
                TEXT,
                (text, length, filler) -> pad("RPAD", text, length, filler)),
        define("REPEAT(text, count)", "Text, so many times")
            .of(TEXT, INTEGER, TEXT, (text, count) -> repeat("REPEAT", text, count)),
        define("SPACE(count)", "So many spaces")
            .of(INTEGER, TEXT, count -> repeat("SPACE", " ", count)),
        define("REVERSE(text)", "Backwards")
            .of(TEXT, TEXT, text -> new StringBuilder(text).reverse().toString()),
        define("REPLACE(text, sought[, replacement])", "With every occurrence replaced or removed")
            .of(TEXT, TEXT, TEXT, (text, sought) -> replace(text, sought, ""))
            .of(TEXT, TEXT, TEXT, TEXT, TextFunctions::replace),
        define(
                "TRANSLATE(text, from, to)",
                "With characters replaced one for one; those with no counterpart are removed")
            .of(TEXT, TEXT, TEXT, TEXT, TextFunctions::translate),
        define("OVERLAY(text PLACING part FROM start [FOR length])", "With a part replaced")
            .of(
                List.of(TEXT, TEXT, INTEGER, INTEGER),
                TEXT,
                (call, arguments) ->
                    Strict.all(
                        arguments,
                        values ->
                            overlay(
                                (String) values[0],
                                (String) values[1],
                                (Integer) values[2],
                                values.length > 3
                                    ? (Integer) values[3]
                                    : ((String) values[1]).length())))
            .optionalAfter(3)
            .orBytes(),
        define("INSERT(text, start, length, part)", "With a part replaced")
            .of(
                List.of(TEXT, INTEGER, INTEGER, TEXT),
                TEXT,
                (call, arguments) ->
                    Strict.all(
                        arguments,
                        values ->
                            insert(
                                (String) values[0],
                                (Integer) values[1],
                                (Integer) values[2],
                                (String) values[3]))),
        define("ASCII(text)", "The code point of the first character")
            .of(TEXT, INTEGER, text -> text.isEmpty() ? 0 : text.codePointAt(0)),
        define("CHR(code)", "The character of a code point")
            .alias("CHAR")
            .of(INTEGER, TEXT, TextFunctions::character),
        define("SOUNDEX(text)", "A code for how an English word sounds")
            .of(TEXT, TEXT, TextFunctions::soundex),
        define("DIFFERENCE(a, b)", "How many of two SOUNDEX codes' four characters agree")
            .of(TEXT, TEXT, INTEGER, TextFunctions::difference),
        digest(define("MD5(text)", "The MD5 digest, in hexadecimal"), "MD5"),
        digest(define("SHA1(text)", "The SHA-1 digest, in hexadecimal"), "SHA-1"),
        digest(define("SHA256(text)", "The SHA-256 digest, in hexadecimal"), "SHA-256"));
  }

  /** A few functions can make gigabytes out of one number, or out of a few nested calls. */
  static <T> T limited(String function, long length, Supplier<T> make) {
    if (length > SqlLimits.MAX_CHARACTERS) {
      throw new SqlFailure(
          SqlState.LIMIT,
          function + " would make more than " + SqlLimits.MAX_CHARACTERS + " characters");
    }
    return make.get();
  }

  static String join(String separator, @Nullable Object[] values, int first) {
    StringJoiner text = new StringJoiner(separator);
    for (int i = first; i < values.length; i++) {
      if (values[i] instanceof String part) {
        limited("CONCAT", (long) text.length() + part.length(), () -> text.add(part));
      }
    }
    return text.toString();
  }

  private static int within(String text, long count) {
    return (int) Longs.constrainToRange(count, 0, text.length());
  }

  /** A start of 0 counts as 1, and a negative one counts from the end. */
  static String substring(String text, long start, long length) {
    long from = start < 0 ? text.length() + start : Math.max(0, start - 1);
    int to = within(text, LongMath.saturatedAdd(from, length));
    return text.substring(Math.min(within(text, from), to), to);
  }

  private static String splitPart(String text, String separator, int n) {
    if (n == 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "SPLIT_PART counts parts from 1");
    }
    List<String> parts =
        separator.isEmpty() ? List.of(text) : Splitter.on(separator).splitToList(text);
    int index = n > 0 ? n - 1 : parts.size() + n;
    return index >= 0 && index < parts.size() ? parts.get(index) : "";
  }

  /** A negative start searches backwards from that far before the end. */
  private static int locate(String text, String sought, int start, int n) {
    if (n < 1) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "INSTR counts occurrences from 1");
    }
    int at =
        start < 0
            ? text.lastIndexOf(sought, text.length() + start)
            : text.indexOf(sought, Math.max(0, start - 1));
    for (int i = 1; i < n && at >= 0 && !sought.isEmpty(); i++) {
      at = start < 0 ? text.lastIndexOf(sought, at - 1) : text.indexOf(sought, at + 1);
    }
    return at + 1;
  }

  private static FunctionDefinition trim(
      FunctionDefinition row, boolean leading, boolean trailing) {
    BiFunction<String, String, @Nullable String> trim =
        (text, characters) -> {
          int from = 0;
          int to = text.length();
          while (leading && from < to && characters.indexOf(text.codePointAt(from)) >= 0) {
            from = text.offsetByCodePoints(from, 1);
          }
          while (trailing && from < to && characters.indexOf(text.codePointBefore(to)) >= 0) {
            to = text.offsetByCodePoints(to, -1);
          }
          return text.substring(from, to);
        };
    return row.of(TEXT, TEXT, text -> trim.apply(text, " ")).of(TEXT, TEXT, TEXT, trim);
  }

  private static String pad(String function, String text, long length, String filler) {
    if (length <= text.length()) {
      return text.substring(0, within(text, length));
    }
    String unit = filler.isEmpty() ? " " : filler;
    int missing = limited(function, length, () -> (int) length - text.length());
    String padding = unit.repeat(missing / unit.length() + 1).substring(0, missing);
    return function.equals("LPAD") ? padding + text : text + padding;
  }

  private static String repeat(String function, String text, int count) {
    return limited(function, (long) text.length() * count, () -> text.repeat(Math.max(0, count)));
  }

  private static String replace(String text, String sought, String replacement) {
    if (sought.isEmpty()) {
      return text;
    }
    int growth = replacement.length() - sought.length();
    long count = growth > 0 ? Iterables.size(Splitter.on(sought).split(text)) - 1 : 0;
    return limited(
        "REPLACE",
        count == 0 ? 0 : text.length() + count * growth,
        () -> text.replace(sought, replacement));
  }

  private static String translate(String text, String from, String to) {
    Map<Integer, String> replacements = new HashMap<>();
    PrimitiveIterator.OfInt counterparts = to.codePoints().iterator();
    from.codePoints()
        .forEach(
            c ->
                replacements.putIfAbsent(
                    c, counterparts.hasNext() ? Character.toString(counterparts.nextInt()) : ""));
    return text.codePoints()
        .mapToObj(c -> replacements.getOrDefault(c, Character.toString(c)))
        .collect(Collectors.joining());
  }

  private static String overlay(String text, String part, int start, int length) {
    if (start < 1) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "OVERLAY counts characters from 1");
    }
    return limited(
        "OVERLAY",
        (long) text.length() + part.length(),
        () ->
            text.substring(0, within(text, start - 1L))
                + part
                + text.substring(within(text, start - 1L + length)));
  }

  /** Unlike OVERLAY, it changes nothing if the part to replace is not there. */
  private static String insert(String text, int start, int length, String part) {
    return start < 1 || start > text.length() + 1 || length < 0
        ? text
        : overlay(text, part, start, length);
  }

  private static String initcap(String text) {
    StringBuilder result = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                result.appendCodePoint(
                    !result.isEmpty()
                            && Character.isLetterOrDigit(result.codePointBefore(result.length()))
                        ? Character.toLowerCase(c)
                        : Character.toUpperCase(c)));
    return result.toString();
  }

  private static String character(int code) {
    if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "No character has the code " + code);
    }
    return Character.toString(code);
  }

  private static String soundex(String text) {
    StringBuilder code = new StringBuilder();
    char previous = '0';
    for (int i = 0; i < text.length() && code.length() < 4; i++) {
      char letter = Ascii.toUpperCase(text.charAt(i));
      char sound = Ascii.isUpperCase(letter) ? SOUNDS.charAt(letter - 'A') : '-';
      if (code.isEmpty() && Ascii.isUpperCase(letter)) {
        code.append(letter);
      } else if (sound > '0' && sound != previous) {
        code.append(sound);
      }
      previous = sound == '-' ? previous : sound;
    }
    return Strings.padEnd(code.toString(), 4, '0');
  }

  private static int difference(String a, String b) {
    String first = soundex(a);
    String second = soundex(b);
    return (int) IntStream.range(0, 4).filter(i -> first.charAt(i) == second.charAt(i)).count();
  }

  private static FunctionDefinition digest(FunctionDefinition row, String algorithm) {
    Function<byte[], String> digest =
        bytes -> {
          try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
          } catch (NoSuchAlgorithmException e) {
            throw new SqlFailure(SqlState.UNSUPPORTED, "This Java has no " + algorithm, e);
          }
        };
    return row.of(TEXT, TEXT, text -> digest.apply(Text.encode(text)))
        .of(BINARY, TEXT, bytes -> digest.apply(bytes.getBytes()));
  }
}
