package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.ARRAY;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.LikePattern;
import dev.zset.sql.internal.value.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * The functions of regular expressions. Each follows H2 where H2 has it, and else PostgreSQL, in
 * which a dot also matches a line break. A flag that only PostgreSQL has selects its rules.
 */
public final class RegexFunctions {
  private static final FunctionDefinition SIMILAR =
      FunctionDefinition.internal("SIMILAR TO", "text SIMILAR TO pattern [ESCAPE character]")
          .of(
              List.of(TEXT, TEXT, TEXT),
              BOOLEAN,
              (call, arguments) ->
                  Strict.inRun(
                      arguments,
                      (run, values) ->
                          compiled(
                                  run,
                                  arguments,
                                  (String) values[1],
                                  values.length > 2
                                      ? (String) values[2]
                                      : LikePattern.DEFAULT_ESCAPE,
                                  Regex::similarTo)
                              .match((String) values[0], run::tick, Matcher::matches)))
          .optionalAfter(2);

  /** What a function does with a matcher of its first argument. */
  private interface Body {
    @Nullable Object apply(Matcher matcher, Object[] values);
  }

  /** Remembers the last pattern, which is nearly always the only one. */
  private static final class Last {
    List<String> key = List.of();
    @Nullable Regex regex;
  }

  private RegexFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        test("~", "Whether text has a match", "", true),
        test("~*", "Whether text has a match, in any letter case", "i", true),
        test("!~", "Whether text has no match", "", false),
        test("!~*", "Whether text has no match, in any letter case", "i", false),
        define("REGEXP_LIKE(text, pattern[, flags])", "Whether text has a match")
            .of(
                List.of(TEXT, TEXT, TEXT),
                BOOLEAN,
                matching(2, "", (matcher, values) -> matcher.find()))
            .optionalAfter(2),
        define(
                "REGEXP_REPLACE(text, pattern, replacement[, flags])",
                "With every match replaced. $1 is a group, or \\1 with the flag g")
            .of(List.of(TEXT, TEXT, TEXT, TEXT), TEXT, matching(3, "", RegexFunctions::replace))
            .optionalAfter(3),
        define(
                "REGEXP_SUBSTR(text, pattern[, start[, n[, flags[, group]]]])",
                "The nth match, or NULL")
            .of(
                List.of(TEXT, TEXT, INTEGER, INTEGER, TEXT, INTEGER),
                TEXT,
                matching(
                    4,
                    "",
                    (matcher, values) -> {
                      int group = integer(values, 5, 0, 0);
                      return findNth(matcher, values) && group <= matcher.groupCount()
                          ? matcher.group(group)
                          : null;
                    }))
            .nulls(Overload.Nulls.POSSIBLE)
            .optionalAfter(2),
        define(
                "REGEXP_EXTRACT(text, pattern[, start[, n]])",
                "The first group of the nth match, or all of it if there is no group")
            .of(
                List.of(TEXT, TEXT, INTEGER, INTEGER),
                TEXT,
                matching(4, "", RegexFunctions::firstGroup))
            .nulls(Overload.Nulls.POSSIBLE)
            .optionalAfter(2),
        define("REGEXP_COUNT(text, pattern[, start[, flags]])", "The number of matches")
            .of(
                List.of(TEXT, TEXT, INTEGER, TEXT),
                INTEGER,
                matching(
                    3,
                    "s",
                    (matcher, values) -> {
                      int count = 0;
                      for (boolean found = findFromStart(matcher, values);
                          found;
                          found = matcher.find()) {
                        count++;
                      }
                      return count;
                    }))
            .optionalAfter(2),
        define(
                "REGEXP_INSTR(text, pattern[, start[, n[, after[, flags[, group]]]]])",
                "Where the nth match starts, or ends if after is 1; 0 if none")
            .of(
                List.of(TEXT, TEXT, INTEGER, INTEGER, INTEGER, TEXT, INTEGER),
                INTEGER,
                matching(
                    5,
                    "s",
                    (matcher, values) -> {
                      // A pattern with no group is its own first.
                      int group =
                          matcher.groupCount() == 0 && integer(values, 6, 0, 0) == 1
                              ? 0
                              : integer(values, 6, 0, 0);
                      if (integer(values, 4, 0, 0) > 1) {
                        throw new SqlFailure(
                            SqlState.BAD_ARGUMENT, "Argument 5 of REGEXP_INSTR must be 0 or 1");
                      }
                      boolean after = integer(values, 4, 0, 0) == 1;
                      return findNth(matcher, values) && group <= matcher.groupCount()
                          ? (after ? matcher.end(group) : matcher.start(group)) + 1
                          : 0;
                    }))
            .optionalAfter(2),
        define("REGEXP_MATCH(text, pattern[, flags])", "The groups of the first match, as an array")
            .of(
                List.of(TEXT, TEXT, TEXT),
                ARRAY,
                matching(
                    2,
                    "s",
                    (matcher, values) ->
                        !matcher.find()
                            ? null
                            : IntStream.rangeClosed(
                                    Math.min(1, matcher.groupCount()), matcher.groupCount())
                                .mapToObj(matcher::group)
                                .toList()))
            .nulls(Overload.Nulls.POSSIBLE)
            .optionalAfter(2),
        define(
                "REGEXP_SPLIT_TO_ARRAY(text, pattern[, flags])",
                "The parts between matches, as an array")
            .of(
                List.of(TEXT, TEXT, TEXT),
                ARRAY,
                matching(2, "s", (matcher, values) -> split(matcher, (String) values[0])))
            .optionalAfter(2));
  }

  public static SqlNode similarTo(SqlCall call) {
    return new ScalarOperator(SIMILAR).createCall(call.getParserPosition(), call.getOperandList());
  }

  /** As in H2, text that is a number is a position, which is how some clients bind one. */
  static Expression substring(RexCall call, Expression[] arguments) {
    return matching(
            2,
            "s",
            (matcher, values) -> {
              Long start = Longs.tryParse((String) values[1]);
              return start == null
                  ? firstGroup(matcher, values)
                  : TextFunctions.substring((String) values[0], start, Integer.MAX_VALUE);
            })
        .compile(call, arguments);
  }

  private static FunctionDefinition test(
      String symbol, String summary, String flags, boolean expected) {
    return FunctionDefinition.operator(symbol, "text " + symbol + " pattern", summary)
        .of(
            List.of(TEXT, TEXT),
            BOOLEAN,
            matching(2, flags, (matcher, values) -> matcher.find() == expected));
  }

  private static Overload.Implementation matching(int flagsAt, String implied, Body body) {
    return (call, arguments) ->
        Strict.inRun(
            arguments,
            (run, values) ->
                compiled(
                        run,
                        arguments,
                        (String) values[1],
                        values.length > flagsAt ? implied + values[flagsAt] : implied,
                        (pattern, flags) ->
                            new Regex(
                                flags.contains("q") ? Pattern.quote(pattern) : pattern,
                                flagsOf(flags)))
                    .<@Nullable Object>match(
                        (String) values[0], run::tick, matcher -> body.apply(matcher, values)));
  }

  private static Regex compiled(
      Run run,
      Object owner,
      String pattern,
      String options,
      BiFunction<String, String, Regex> compile) {
    Last last = run.memo(owner, Last.class, Last::new);
    List<String> key = List.of(pattern, options);
    if (last.regex == null || !last.key.equals(key)) {
      last.regex = compile.apply(pattern, options);
      last.key = key;
    }
    return last.regex;
  }

  private static boolean isPostgres(String flags) {
    return !CharMatcher.anyOf("icnm").matchesAllOf(flags);
  }

  private static int flagsOf(String letters) {
    boolean postgres = isPostgres(letters);
    int lines = Pattern.DOTALL | Pattern.MULTILINE;
    int flags = postgres ? Pattern.DOTALL | Pattern.UNIX_LINES : 0;
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      flags =
          switch (letter) {
            case 'i' -> flags | Pattern.CASE_INSENSITIVE;
            case 'c' -> flags & ~Pattern.CASE_INSENSITIVE;
            case 'n', 'm' ->
                postgres
                    ? (flags & ~lines) | Pattern.MULTILINE
                    : flags | (letter == 'n' ? Pattern.DOTALL : Pattern.MULTILINE);
            case 's' -> (flags & ~lines) | Pattern.DOTALL;
            case 'p' -> flags & ~lines;
            case 'w' -> flags | lines;
            case 'x' -> flags | Pattern.COMMENTS;
            case 'g', 'q' -> flags;
            default ->
                throw new SqlFailure(
                    SqlState.BAD_ARGUMENT,
                    "Unknown flag '"
                        + letter
                        + "' for a regular expression; the flags are i, c, g, m, n, s, p, w, x and q");
          };
    }
    return flags;
  }

  private static int integer(Object[] values, int index, int absent, int least) {
    int value = values.length > index ? (Integer) values[index] : absent;
    if (value < least) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "Argument " + (index + 1) + " of a REGEXP function must be at least " + least);
    }
    return value;
  }

  private static boolean findFromStart(Matcher matcher, Object[] values) {
    int start = integer(values, 2, 1, 1) - 1;
    return start <= ((String) values[0]).length() && matcher.find(start);
  }

  private static boolean findNth(Matcher matcher, Object[] values) {
    int n = integer(values, 3, 1, 1);
    boolean found = findFromStart(matcher, values);
    for (int i = 1; found && i < n; i++) {
      found = matcher.find();
    }
    return found;
  }

  private static @Nullable String firstGroup(Matcher matcher, Object[] values) {
    return findNth(matcher, values) ? matcher.group(Math.min(1, matcher.groupCount())) : null;
  }

  private static String replace(Matcher matcher, Object[] values) {
    String flags = values.length > 3 ? (String) values[3] : "";
    String replacement =
        isPostgres(flags)
            ? inJavaSyntax((String) values[2], matcher.groupCount())
            : (String) values[2];
    StringBuilder result = new StringBuilder();
    try {
      for (boolean more = true;
          more && matcher.find();
          more = !isPostgres(flags) || flags.contains("g")) {
        TextFunctions.limited(
            "REGEXP_REPLACE",
            result.length(),
            () -> matcher.appendReplacement(result, replacement));
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "Bad replacement '"
              + values[2]
              + "': write $1 for a group that the pattern has, and \\$ for a dollar sign",
          e);
    }
    return matcher.appendTail(result).toString();
  }

  private static String inJavaSyntax(String replacement, int groups) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < replacement.length(); i++) {
      char next =
          replacement.charAt(i) == '\\' && i + 1 < replacement.length()
              ? replacement.charAt(i + 1)
              : ' ';
      if (next == '&' || (next >= '1' && next <= '9')) {
        result.append(next == '&' ? "$0" : next - '0' <= groups ? "$" + next : "");
        i++;
      } else {
        result.append('\\').append(replacement.charAt(i));
        i += next == '\\' ? 1 : 0;
      }
    }
    return result.toString();
  }

  /** An empty match counts only between two characters, and not just after another match. */
  private static List<String> split(Matcher matcher, String text) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    while (matcher.find()) {
      if (matcher.end() > from && matcher.start() < text.length()) {
        parts.add(text.substring(from, matcher.start()));
        from = matcher.end();
      }
    }
    parts.add(text.substring(from));
    return parts;
  }
}
