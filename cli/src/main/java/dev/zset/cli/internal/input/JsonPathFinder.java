package dev.zset.cli.internal.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a JSON file that is one object: in its only array of records, as an API wraps
 * them, or else in a map from members to their scores or records.
 */
final class JsonPathFinder {
  private static final int MAX_LISTED = 10;
  private static final Pattern SCORE_FIELD = Pattern.compile("(?i)score|points");
  private static final Pattern NUMBER_START = Pattern.compile("\\s*+[-+]?\\.?\\d");

  private final JsonParser parser;
  private final List<String> path = new ArrayList<>();
  private final List<List<String>> arrays = new ArrayList<>();
  private final List<List<String>> emptyArrays = new ArrayList<>();
  private boolean isRecord;

  private JsonPathFinder(JsonParser parser) {
    this.parser = parser;
  }

  /** Returns the names that lead to the rows, or null if the top-level values are the rows. */
  static @Nullable List<String> find(JsonParser parser, String name) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return null;
    }
    JsonPathFinder finder = new JsonPathFinder(parser);
    List<String> map = finder.scanObject();
    if (parser.nextToken() != null || finder.isRecord) {
      return null;
    }
    if (finder.arrays.size() > 1) {
      throw new CliException(
          "%s has more than one list: %s. Choose one with --path, or the whole object with --path ."
              .formatted(
                  name,
                  String.join(", ", finder.arrays.stream().map(JsonPathFinder::spell).toList())));
    }
    if (!finder.arrays.isEmpty()) {
      return finder.arrays.get(0);
    }
    return finder.emptyArrays.size() == 1 ? finder.emptyArrays.get(0) : map;
  }

  static boolean namesScores(String field) {
    return SCORE_FIELD.matcher(field).matches();
  }

  static String spell(List<String> path) {
    return Display.quote(String.join(".", path));
  }

  /** Takes note of an object's arrays, and returns the path of the map in it, if it has one. */
  private @Nullable List<String> scanObject() throws IOException {
    long numbers = 0;
    long objects = 0;
    long others = 0;
    List<String> inner = null;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      JsonToken value = parser.nextToken();
      path.add(field);
      if (value == JsonToken.START_OBJECT) {
        objects++;
        inner = scanObject();
      } else if (value == JsonToken.START_ARRAY) {
        scanArray();
      } else if (value.isNumeric() || NUMBER_START.matcher(parser.getText()).lookingAt()) {
        numbers += value.isNumeric() || objects == 0 ? 1 : 0;
        isRecord |= path.size() == 1 && namesScores(field);
      } else {
        others++;
      }
      path.remove(path.size() - 1);
    }
    if (objects == 1 && inner != null && numbers <= 1) {
      return inner;
    }
    return objects + numbers > others && (objects == 0 || numbers == 0) ? List.copyOf(path) : null;
  }

  private void scanArray() throws IOException {
    JsonToken element = parser.nextToken();
    List<List<String>> kind = element == JsonToken.END_ARRAY ? emptyArrays : arrays;
    if (!element.isScalarValue() && kind.size() < MAX_LISTED) {
      kind.add(List.copyOf(path));
    }
    for (; element != JsonToken.END_ARRAY; element = parser.nextToken()) {
      parser.skipChildren();
    }
  }
}
