package dev.zset.sql.internal.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    if (!isObject() && !isArray()) {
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
