package dev.zset.sql.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells single words and literals that other databases take and Calcite's parser does not. */
final class Spellings {
  private static final Pattern COUNT_AND_UNIT =
      Pattern.compile("'\\s*(-?\\d+)\\s+([A-Za-z]+?)[sS]?\\s*'");

  /** The parser reserves these for its literals and types, and people name columns after them. */
  private static final String[] TYPE_WORDS = {"DATE", "TIME", "TIMESTAMP", "DATETIME", "UUID"};

  /** The parser reserves these for syntax that we lack, and they make good keys and aliases. */
  private static final String[] FREE_WORDS = {
    "MONDAY",
    "TUESDAY",
    "WEDNESDAY",
    "THURSDAY",
    "FRIDAY",
    "SATURDAY",
    "SUNDAY",
    "NEW",
    "SNAPSHOT",
    "STREAM",
    "PATTERN",
    "MEASURE",
    "ORDINAL",
    "SKIP",
    "DEFINE"
  };

  private final List<Token> tokens;

  /** For each open parenthesis, whether it is a cast's, in which a type follows AS. */
  private final Deque<Boolean> inCast = new ArrayDeque<>();

  private Spellings(List<Token> tokens) {
    this.tokens = tokens;
  }

  static void respell(List<Token> tokens) {
    Spellings spellings = new Spellings(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String text = spellings.textOf(i, token);
      if (text != null) {
        tokens.set(i, new Token(Token.Kind.WORD, text, token.offset(), token.spaced(), 0));
      }
    }
  }

  /** Returns what a token should read instead, or null to leave it. */
  private @Nullable String textOf(int index, Token token) {
    Token previous = Token.at(tokens, index - 1);
    Token next = Token.at(tokens, index + 1);
    if (token.is('(')) {
      inCast.push(previous.isAny("CAST", "TRY_CAST", "SAFE_CAST"));
    } else if (token.is(')')) {
      inCast.poll();
    } else if (token.kind() == Token.Kind.STRING) {
      return literalText(Token.at(tokens, index - 2), previous, token.text());
    } else if (token.kind() == Token.Kind.WORD) {
      return wordText(previous, token, next);
    }
    return null;
  }

  private @Nullable String wordText(Token previous, Token word, Token next) {
    if (previous.is("fn")) {
      return word.text().toUpperCase(Locale.ROOT);
    }
    if (word.is("N") && next.kind() == Token.Kind.STRING && !next.spaced()) {
      return ""; // All text is Unicode.
    }
    boolean isType = previous.is("AS") && Objects.equals(inCast.peek(), true);
    boolean isKeyword =
        next.kind() == Token.Kind.STRING || next.is('(') || next.isAny("WITH", "WITHOUT", "ZONE");
    return word.isAny(FREE_WORDS) || (word.isAny(TYPE_WORDS) && !isType && !isKeyword)
        ? '"' + word.text() + '"'
        : null;
  }

  private static @Nullable String literalText(
      Token beforePrevious, Token previous, String literal) {
    if (previous.is("TIMESTAMP") || (previous.is("ts") && beforePrevious.is('{'))) {
      return literal.replace('T', ' ');
    }
    if (previous.is("INTERVAL")) {
      Matcher interval = COUNT_AND_UNIT.matcher(literal);
      return interval.matches() ? interval.group(1) + " " + interval.group(2) : null;
    }
    boolean unit =
        previous.is('(')
            && beforePrevious.isAny("DATEADD", "DATEDIFF", "TIMESTAMPADD", "TIMESTAMPDIFF");
    return unit && literal.matches("'[A-Za-z]+'") ? literal.replace("'", "") : null;
  }
}
