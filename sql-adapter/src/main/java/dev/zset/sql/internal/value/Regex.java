package dev.zset.sql.internal.value;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression in Java's syntax, whose matching can be stopped.
 *
 * <p>Java's matcher has no hook for that, so the text is given as a sequence that reports each
 * read. A pattern can also spin without reading, on empty groups and anchors. So an empty
 * look-ahead goes wherever that can happen: it changes no match, and asks the text for its length.
 *
 * <p>PostgreSQL's {@code [[:digit:]]}, {@code \y}, {@code \m} and {@code \M} are understood too.
 */
public final class Regex {
  private static final String PROBE = "(?=)";

  /** Java prepares a pattern that starts with a literal in quadratic time. */
  private static final int LONG_PATTERN = 1000;

  private static final Pattern POSIX_CLASS =
      Pattern.compile(
          "\\[:(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit|word):]");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "(?s)\\\\(?:Q.*?(?:\\\\E|\\z)|[pPxN]\\{[^}]*+}|b\\{g}|k<\\w*+>|c.|[1-9]\\d*+|.)?");
  private static final Pattern GROUP_START =
      Pattern.compile("\\((?:\\?(?<on>[a-zA-Z]*+)(?:-(?<off>[a-zA-Z]*+))?(?<end>[:)])?)?");

  private final Pattern pattern;

  /** Takes the flags of {@link Pattern}. */
  public Regex(String source, int flags) {
    try {
      String start = source.length() > LONG_PATTERN ? PROBE : "";
      pattern =
          Pattern.compile(
              start + new Rewriter(source, flags).rewrite(), flags | Pattern.UNICODE_CASE);
    } catch (PatternSyntaxException e) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "Bad regular expression '" + source + "': " + e.getDescription(),
          e);
    }
  }

  /** Translates a pattern of SIMILAR TO, which must match a whole text. */
  public static Regex similarTo(String source, String escape) {
    if (escape.length() > 1) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "ESCAPE takes one character: '" + escape + "'");
    }
    StringBuilder regex = new StringBuilder();
    int brackets = 0;
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (escape.indexOf(c) == 0) {
        regex.append(i + 1 < source.length() ? "\\" + source.charAt(++i) : "");
        continue;
      }
      brackets += c == '[' ? 1 : c == ']' && brackets > 0 ? -1 : 0;
      if (c == '\\' || (brackets == 0 && ".^$".indexOf(c) >= 0)) {
        regex.append('\\').append(c);
      } else {
        regex.append(brackets > 0 ? c : c == '%' ? ".*" : c == '_' ? "." : c);
      }
    }
    return new Regex(regex.toString(), Pattern.DOTALL);
  }

  /** Gives a matcher to {@code use}. {@code tick} is called as it works, and may throw. */
  public <T extends @Nullable Object> T match(
      String text, Runnable tick, Function<Matcher, T> use) {
    try {
      return use.apply(pattern.matcher(new WatchedText(text, tick)).useTransparentBounds(true));
    } catch (StackOverflowError e) {
      throw new SqlFailure(
          SqlState.TOO_COMPLEX,
          "The regular expression repeats a group too often for this text; write [ab]* for (a|b)*");
    }
  }

  private record WatchedText(String text, Runnable tick) implements CharSequence {
    @Override
    public int length() {
      tick.run();
      return text.length();
    }

    @Override
    public char charAt(int index) {
      tick.run();
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Copies a pattern, with the probes and with PostgreSQL's spellings replaced. */
  private static final class Rewriter {
    private final String source;
    private final StringBuilder result = new StringBuilder();
    private final Deque<Boolean> outerComments = new ArrayDeque<>();
    private boolean comments;
    private int at;
    private int brackets;

    /** Whether what came last may match without reading, so that repeating it needs a probe. */
    private boolean mayBeEmpty = true;

    private boolean probeDue;

    Rewriter(String source, int flags) {
      this.source = source;
      this.comments = (flags & Pattern.COMMENTS) != 0;
    }

    String rewrite() {
      while (at < source.length()) {
        char c = source.charAt(at);
        if (comments && (c == '#' || Character.isWhitespace(c))) {
          copyThrough(c == '#' ? '\n' : c);
          continue;
        }
        if (probeDue && c != '?' && c != '+' && c != '*') {
          result.append(c == '{' ? PROBE + "(?:)" : PROBE);
          probeDue = false;
        }
        if (c == '\\') {
          escape();
        } else if (brackets > 0 || c == '[') {
          inClass(c);
        } else {
          outsideClass(c);
        }
      }
      return result.toString();
    }

    private void copyThrough(char last) {
      int end = source.indexOf(last, at);
      copy(end < 0 ? source.length() : end + 1);
    }

    private void copy(int end) {
      result.append(source, at, end);
      at = end;
    }

    private @Nullable Matcher next(Pattern token) {
      Matcher matcher = token.matcher(source).region(at, source.length());
      return matcher.lookingAt() ? matcher : null;
    }

    private void escape() {
      String escape = requireNonNull(next(ESCAPE)).group();
      at += escape.length();
      result.append(
          switch (escape) {
            case "\\y" -> "\\b";
            case "\\Y" -> "\\B";
            case "\\m" -> "\\b(?=\\w)";
            case "\\M" -> "\\b(?<=\\w)";
            default -> escape;
          });
      mayBeEmpty = escape.length() < 2 || "dDsSwW.".indexOf(escape.charAt(1)) < 0;
    }

    private void inClass(char c) {
      Matcher posix = brackets > 0 ? next(POSIX_CLASS) : null;
      if (posix != null) {
        String name = posix.group(1);
        result.append(
            switch (name) {
              case "word" -> "\\w";
              case "ascii" -> "\\p{ASCII}";
              case "xdigit" -> "\\p{XDigit}";
              default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
            });
        at = posix.end();
      } else if (c == '[') {
        brackets++;
        // A bracket that comes first is a member.
        copy(at + (source.startsWith("[^]", at) ? 3 : source.startsWith("[]", at) ? 2 : 1));
      } else {
        brackets -= c == ']' ? 1 : 0;
        copy(at + 1);
      }
      mayBeEmpty = false;
    }

    private void outsideClass(char c) {
      if (c == '(') {
        openGroup(requireNonNull(next(GROUP_START)));
      } else if (c == '{' || c == '?' || c == '*' || c == '+') {
        probeDue |= mayBeEmpty;
        copyThrough(c == '{' ? '}' : c);
      } else {
        if (c == ')') {
          result.append(PROBE);
          comments = outerComments.isEmpty() ? comments : outerComments.pop();
        }
        copy(at + 1);
      }
      mayBeEmpty = "(){?*+|^$".indexOf(c) >= 0;
    }

    private void openGroup(Matcher start) {
      if (!")".equals(start.group("end"))) {
        outerComments.push(comments);
      }
      comments =
          (comments || Strings.nullToEmpty(start.group("on")).contains("x"))
              && !Strings.nullToEmpty(start.group("off")).contains("x");
      copy(start.end());
    }
  }
}
