package dev.zset.sql.internal.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON value, kept as it was written, so that its numbers keep their spelling. */
public record Json(String source) {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final int EXCERPT_LENGTH = 40;

  /** A member of an object, or with no name an element of an array. */
  public record Child(@Nullable String name, Json value) {}

  private interface Reader<T> {
    T read(JsonParser parser) throws IOException;
  }

  /** Takes a text that is one JSON value, and fails for any other. */
  public static Json parse(String text) {
    Json whole = new Json(text);
    return whole.read(
        parser -> {
          Json value = whole.current(parser);
          if (parser.nextToken() != null) {
            throw whole.invalid(null);
          }
          return value;
        });
  }

  /** As {@link #parse}, but gives null for a text that is not JSON. */
  public static @Nullable Json parseOrNull(String text) {
    try {
      return parse(text);
    } catch (SqlFailure e) {
      if (e.state() == SqlState.LIMIT) {
        throw e;
      }
      return null;
    }
  }

  public static Json arrayOf(List<Json> elements) {
    return new Json(elements.stream().map(Json::source).collect(Collectors.joining(",", "[", "]")));
  }

  /** The reverse of {@link #toJava}. */
  public static Json fromJava(@Nullable Object value) {
    if (value instanceof Collection<?> elements) {
      return arrayOf(elements.stream().map(Json::fromJava).toList());
    } else if (value instanceof Map<?, ?> members) {
      StringJoiner object = new StringJoiner(",", "{", "}");
      members.forEach(
          (name, member) -> object.add(fromJava(name).source + ":" + fromJava(member).source));
      return new Json(object.toString());
    }
    return new Json(
        value instanceof String text
            ? '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"'
            : String.valueOf(value));
  }

  /** Returns maps, lists, strings, booleans, and numbers that print as they were written. */
  public @Nullable Object toJava() {
    if (!isScalar()) {
      Map<@Nullable String, @Nullable Object> members = new LinkedHashMap<>();
      List<@Nullable Object> elements = new ArrayList<>();
      for (Child child : children()) {
        if (isObject()) {
          members.put(child.name, child.value.toJava());
        } else {
          elements.add(child.value.toJava());
        }
      }
      return isObject() ? members : elements;
    }
    return switch (source.charAt(0)) {
      case '"', 'n' -> text();
      case 't', 'f' -> Boolean.valueOf(source);
      default -> new WrittenNumber(source);
    };
  }

  /** Returns the source without the white space between its tokens. */
  public String compact() {
    StringBuilder result = new StringBuilder(source.length());
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      quoted ^= c == '"' && !escaped;
      escaped = c == '\\' && !escaped;
      if (quoted || c > ' ') {
        result.append(c);
      }
    }
    return result.toString();
  }

  public boolean isScalar() {
    return !isObject() && !isArray();
  }

  public boolean isObject() {
    return source.charAt(0) == '{';
  }

  public boolean isArray() {
    return source.charAt(0) == '[';
  }

  /** Returns a string's content, null for JSON's null, and any other value as it was written. */
  public @Nullable String text() {
    return source.charAt(0) == '"'
        ? read(JsonParser::getText)
        : source.equals("null") ? null : source;
  }

  /** Of members with the same name the last counts, as in PostgreSQL. */
  public @Nullable Json member(String name) {
    Json found = null;
    for (Child child : children()) {
      found = name.equals(child.name) ? child.value : found;
    }
    return found;
  }

  /** A negative index counts from the end. */
  public @Nullable Json element(long index) {
    List<Child> elements = isArray() ? children() : List.of();
    long position = index < 0 ? index + elements.size() : index;
    return position >= 0 && position < elements.size() ? elements.get((int) position).value : null;
  }

  public List<Child> children() {
    if (isScalar()) {
      return List.of();
    }
    return read(
        parser -> {
          List<Child> children = new ArrayList<>();
          while (!parser.nextValue().isStructEnd()) {
            children.add(new Child(isObject() ? parser.currentName() : null, current(parser)));
          }
          return children;
        });
  }

  /** Passes over the value at which the parser stands, and returns it. */
  private Json current(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    int start = (int) parser.currentTokenLocation().getCharOffset();
    if (token.isNumeric()) {
      return new Json(parser.getText());
    }
    parser.skipChildren().finishToken();
    return new Json(source.substring(start, (int) parser.currentLocation().getCharOffset()));
  }

  private <T> T read(Reader<T> reader) {
    try (JsonParser parser = FACTORY.createParser(source.toCharArray())) {
      if (parser.nextToken() == null) {
        throw invalid(null);
      }
      return reader.read(parser);
    } catch (StreamConstraintsException e) {
      throw new SqlFailure(
          SqlState.LIMIT,
          "The JSON is past a limit: " + e.getOriginalMessage().replaceFirst(", from `.*", ")"),
          e);
    } catch (IOException e) {
      throw invalid(e);
    }
  }

  private SqlFailure invalid(@Nullable IOException cause) {
    String excerpt =
        source.length() > EXCERPT_LENGTH ? source.substring(0, EXCERPT_LENGTH) + "..." : source;
    return new SqlFailure(
        SqlState.BAD_VALUE,
        "'" + excerpt + "' is not JSON; JSON_VALUE gives NULL for such text",
        cause);
  }
}
