package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.BINARY_STRING_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.C_STYLE_ESCAPED_STRING_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNICODE_STRING_LITERAL;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of a string. */
final class StringLiterals {
  /** PostgreSQL's escapes in {@code E'...'}: a run of bytes, a code point, or one character. */
  private static final Pattern C_ESCAPE =
      Pattern.compile(
          "((?:\\\\[0-7]{1,3}|\\\\x\\p{XDigit}{1,2})++)|\\\\(u\\p{XDigit}{4}|U\\p{XDigit}{8})|\\\\(.)|''",
          Pattern.DOTALL);

  private StringLiterals() {}

  /** Returns what stands between a token's quotes. */
  static String body(Token token) {
    return token.image.substring(token.image.indexOf('\'') + 1, token.image.length() - 1);
  }

  /** PostgreSQL reads escapes on in the next part, and so may end it elsewhere than we did. */
  static String continuation(Token first, Token next) {
    if (first.kind == C_STYLE_ESCAPED_STRING_LITERAL && next.image.contains("\\")) {
      throw new GrammarFailure(
          SqlState.SYNTAX,
          "A string that continues E'...' cannot hold a backslash; write E'...' || E'...'",
          Positions.startOf(next));
    }
    return body(next);
  }

  static SqlNode of(int kind, String body, @Nullable String escape, SqlParserPos place) {
    try {
      if (escape != null && (kind != UNICODE_STRING_LITERAL || escape.length() != 1)) {
        throw new IllegalArgumentException("UESCAPE takes one character, after U&'...'");
      }
      return switch (kind) {
        case BINARY_STRING_LITERAL ->
            SqlLiteral.createBinaryString(HexFormat.of().parseHex(body.replace(" ", "")), place);
        case C_STYLE_ESCAPED_STRING_LITERAL -> SqlLiteral.createCharString(unescapeC(body), place);
        case UNICODE_STRING_LITERAL ->
            SqlLiteral.createCharString(
                unescapeUnicode(plain(body), escape == null ? "\\" : escape), place);
        default -> SqlLiteral.createCharString(plain(body), place);
      };
    } catch (IllegalArgumentException e) {
      throw new GrammarFailure(
          SqlState.SYNTAX,
          kind == BINARY_STRING_LITERAL
              ? "A binary string is pairs of hexadecimal digits"
              : "The string has a bad escape",
          place);
    }
  }

  static String plain(String body) {
    return body.replace("''", "'");
  }

  private static String unescapeC(String body) {
    return C_ESCAPE.matcher(body).replaceAll(match -> Matcher.quoteReplacement(valueOf(match)));
  }

  private static String valueOf(MatchResult escape) {
    if (escape.group(1) != null) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (String digits : Splitter.on('\\').omitEmptyStrings().split(escape.group(1))) {
        bytes.write(
            digits.startsWith("x")
                ? Integer.parseInt(digits.substring(1), 16)
                : Integer.parseInt(digits, 8));
      }
      return Text.decode(bytes.toByteArray());
    }
    if (escape.group(2) != null) {
      return Character.toString(Integer.parseInt(escape.group(2).substring(1), 16));
    }
    String character = Objects.requireNonNullElse(escape.group(3), "'");
    return switch (character) {
      case "b" -> "\b";
      case "f" -> "\f";
      case "n" -> "\n";
      case "r" -> "\r";
      case "t" -> "\t";
      case "u", "U" -> throw new IllegalArgumentException("Too few digits");
      default -> character;
    };
  }

  private static String unescapeUnicode(String text, String escape) {
    String mark = Pattern.quote(escape);
    return Pattern.compile(mark + "(" + mark + "|\\p{XDigit}{4}|\\+\\p{XDigit}{6}|)")
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1).equals(escape)
                        ? escape
                        : Character.toString(Integer.parseInt(match.group(1), 16))));
  }
}
