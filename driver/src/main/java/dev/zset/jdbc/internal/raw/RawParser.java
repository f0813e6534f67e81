package dev.zset.jdbc.internal.raw;

import dev.zset.jdbc.internal.SyntaxErrors;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a raw statement into words as redis-cli does.
 *
 * <p>Double quotes take {@code \xHH}, {@code \n}, {@code \r}, {@code \t}, {@code \b} and {@code
 * \a}; a backslash before anything else keeps that character. Single quotes take only {@code \'}. A
 * quote may open in the middle of a word, and closing it ends the word.
 */
public final class RawParser {
  /** The most words in a statement. Each costs more heap than the text that it came from. */
  public static final int MAX_WORDS = 1 << 21;

  private final byte[] text;
  private final int end;
  private int at;

  private RawParser(String statement, int start) {
    text = Text.encode(statement);
    at = start == 0 ? 0 : Text.encode(statement.substring(0, start)).length;
    int last = text.length;
    while (last > at && isSpace(text[last - 1])) {
      last--;
    }
    // A final semicolon cannot be quoted, since a closing quote would come after it.
    end = last > at && text[last - 1] == ';' ? last - 1 : last;
  }

  /**
   * Returns the words from {@code start} on, where a word must begin.
   *
   * @param withParameters whether a bare {@code ?} is a parameter, which comes back as null
   */
  public static List<byte @Nullable []> split(String statement, int start, boolean withParameters) {
    return new RawParser(statement, start).words(withParameters);
  }

  private List<byte @Nullable []> words(boolean withParameters) {
    List<byte @Nullable []> words = new ArrayList<>();
    while (at < end) {
      int start = at;
      if (isSpace(text[at])) {
        at++;
      } else if (words.size() == MAX_WORDS) {
        throw new SqlFailure(
            SqlState.LIMIT, "A raw statement may have at most " + MAX_WORDS + " words");
      } else {
        byte[] word = word();
        boolean parameter = withParameters && text[start] == '?' && at == start + 1;
        if (parameter && words.isEmpty()) {
          throw syntaxError("A parameter cannot name the command", start);
        }
        words.add(parameter ? null : word);
      }
    }
    if (words.isEmpty()) {
      throw syntaxError("The statement is empty", at);
    }
    return words;
  }

  private byte[] word() {
    int start = at;
    for (; at < end && !endsBareWord(text[at]); at++) {
      if (text[at] == '"' || text[at] == '\'') {
        return quoted(start);
      }
    }
    return Arrays.copyOfRange(text, start, at);
  }

  private byte[] quoted(int wordStart) {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    word.write(text, wordStart, at - wordStart);
    int opening = at++;
    byte quote = text[opening];
    while (at < end && text[at] != quote) {
      boolean escape = text[at] == '\\' && at + 1 < end && (quote == '"' || text[at + 1] == '\'');
      word.write(escape ? escaped() : text[at++]);
    }
    if (at == end) {
      throw syntaxError("Unclosed quote", opening);
    }
    if (++at < end && !isSpace(text[at])) {
      throw syntaxError("Expected a space after the closing quote", at);
    }
    return word.toByteArray();
  }

  private int escaped() {
    byte letter = text[at + 1];
    at += 2;
    if (letter == 'x'
        && at + 1 < end
        && HexFormat.isHexDigit(text[at])
        && HexFormat.isHexDigit(text[at + 1])) {
      at += 2;
      return HexFormat.fromHexDigit(text[at - 2]) << 4 | HexFormat.fromHexDigit(text[at - 1]);
    }
    return switch (letter) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'a' -> 7;
      default -> letter;
    };
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || (b >= '\t' && b <= '\r');
  }

  /** As in redis-cli, a form feed or vertical tab separates words but does not end one. */
  private static boolean endsBareWord(byte b) {
    return b == ' ' || b == '\n' || b == '\r' || b == '\t';
  }

  private SqlFailure syntaxError(String message, int offset) {
    return SyntaxErrors.after(Text.decode(text, 0, offset), message);
  }
}
