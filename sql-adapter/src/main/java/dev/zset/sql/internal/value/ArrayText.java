package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's spelling of an array of one dimension, such as {@code {a,"b c",NULL}}. */
public final class ArrayText {
  private static final Pattern ELEMENT =
      Pattern.compile(
          "(?s)\\s*+(?:\"(?<quoted>(?:[^\"\\\\]|\\\\.)*+)\"\\s*+|(?<plain>(?:[^\"\\\\{},]|\\\\.)++))(?:,(?!})|(?<last>}\\z))");

  private ArrayText() {}

  public static boolean looksLikeOne(String text) {
    return text.stripLeading().startsWith("{");
  }

  public static List<@Nullable Object> parse(String text) {
    String array = text.strip();
    List<@Nullable Object> elements = new ArrayList<>();
    Matcher element = ELEMENT.matcher(array);
    boolean done = array.matches("\\{\\s*}");
    for (int at = 1; !done; at = element.end()) {
      if (!looksLikeOne(array) || !element.region(at, array.length()).lookingAt()) {
        throw new SqlFailure(
            SqlState.BAD_CAST, "Not an array: '" + text + "'; write one as '{a,\"b c\"}'");
      }
      String plain = element.group("plain");
      String value =
          plain == null
              ? element.group("quoted")
              : plain.replaceFirst("(?<![\\\\\\s])\\s++\\z", "");
      elements.add(
          plain != null && value.equalsIgnoreCase("NULL")
              ? null
              : value.replaceAll("(?s)\\\\(.)", "$1"));
      done = element.group("last") != null;
    }
    return elements;
  }
}
