package dev.zset.sql.internal.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text as a JSON string. Writers differ in which characters they escape, and how. */
final class JsonStrings {
  private static final JsonFactory JSON = new JsonFactory();
  private static final String SHORT_ESCAPES = "\"\\/\b\f\n\r\t";
  private static final String SHORT_ESCAPE_LETTERS = "\"\\/bfnrt";

  /**
   * A writer's habits.
   *
   * @param escapesFrom the first of the UTF-16 units that it escapes, up to {@code escapesTo}
   * @param alsoEscapes the other characters that it writes in hexadecimal
   */
  private record Style(
      int escapesFrom,
      int escapesTo,
      String alsoEscapes,
      boolean escapesSlash,
      boolean upperCase) {}

  private static final List<Style> STYLES =
      List.of(
          new Style(0, 0, "", false, false), // JavaScript, Ruby
          new Style(0, 0, "", false, true), // Jackson, to text
          new Style(0xD800, 0xDFFF, "", false, true), // Jackson, to bytes
          new Style(0x80, 0xFFFF, "", false, true), // Jackson, with ESCAPE_NON_ASCII
          new Style(0x7F, 0xFFFF, "", false, false), // Python
          new Style(0x80, 0xFFFF, "", true, false), // PHP
          new Style(0x2028, 0x2029, "", true, false), // PHP, with JSON_UNESCAPED_UNICODE
          new Style(0x2028, 0x2029, "<>&", false, false), // Go
          new Style(0x2028, 0x2029, "<>&='", false, false), // Gson
          new Style(0x7F, 0xFFFF, "<>&'+`\"", false, true)); // .NET

  private JsonStrings() {}

  static @Nullable String decode(byte[] stored) {
    if (stored.length < 2 || stored[0] != '"' || stored[stored.length - 1] != '"') {
      return null;
    }
    try (JsonParser parser = JSON.createParser(Text.decode(stored))) {
      String text = parser.nextTextValue();
      return parser.nextToken() == null ? text : null;
    } catch (IOException notJson) {
      return null;
    }
  }

  static Stream<byte[]> encodings(String text) {
    return STYLES.stream().map(style -> quote(text, style)).distinct().map(Text::encode);
  }

  private static String quote(String text, Style style) {
    HexFormat hex = style.upperCase ? HexFormat.of().withUpperCase() : HexFormat.of();
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      int shortEscape = unit == '/' && !style.escapesSlash ? -1 : SHORT_ESCAPES.indexOf(unit);
      if (style.alsoEscapes.indexOf(unit) >= 0
          || (shortEscape < 0 && unit < ' ')
          || (unit >= style.escapesFrom && unit <= style.escapesTo)) {
        quoted.append("\\u").append(hex.toHexDigits(unit));
      } else if (shortEscape >= 0) {
        quoted.append('\\').append(SHORT_ESCAPE_LETTERS.charAt(shortEscape));
      } else {
        quoted.append(unit);
      }
    }
    return quoted.append('"').toString();
  }
}
