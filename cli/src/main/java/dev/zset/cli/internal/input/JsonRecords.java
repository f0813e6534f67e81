package dev.zset.cli.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks through the records of a JSON file, one at a time. */
final class JsonRecords implements JsonSource {
  /** The column for the key of a record in a map. It counts as a usual name for members. */
  private static final String MAP_KEY = "_id";

  static final int MAX_COLUMNS = 1000;

  /** A scalar as text, or a nested array as JSON. */
  record Value(@Nullable String text, boolean isNumber) {}

  /**
   * A record.
   *
   * @param fields by name, with dots for nested objects; empty for a record that is an array
   * @param elements of a record that is an array
   */
  record JsonRecord(Map<String, Value> fields, List<Value> elements, long line) {}

  private final JsonParser parser;
  private final JsonFactory factory;
  private final @Nullable List<String> path;
  private final String name;
  private boolean inCollection;

  /** Takes the path of the rows in each top-level value, or null if those are rows or lists. */
  JsonRecords(JsonParser parser, JsonFactory factory, @Nullable List<String> path, String name) {
    this.parser = parser;
    this.factory = factory;
    this.path = path;
    this.name = name;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  @Override
  public @Nullable JsonRecord next() throws IOException {
    while (true) {
      JsonToken token = parser.nextToken();
      if (token == null) {
        return null;
      }
      long line = line();
      if (inCollection && token.isStructEnd()) {
        leaveCollection();
      } else if (inCollection) {
        return token == JsonToken.FIELD_NAME ? mapEntry(line) : record(line);
      } else if (path != null) {
        descend(path);
      } else if (token == JsonToken.START_OBJECT) {
        return record(line);
      } else if (token != JsonToken.START_ARRAY) {
        throw failure("expected an object or an array, not " + Display.quote(parser.getText()));
      } else if (parser.nextToken().isScalarValue()) {
        return restOfArray(line);
      } else if (parser.currentToken().isStructStart()) {
        inCollection = true;
        return record(line());
      }
    }
  }

  private void descend(List<String> steps) throws IOException {
    for (String step : steps) {
      if (!enterField(step)) {
        throw failure("there is no --path " + JsonPathFinder.spell(steps));
      }
    }
    if (!parser.currentToken().isStructStart()) {
      throw failure("--path " + JsonPathFinder.spell(steps) + " is not an array or an object");
    }
    inCollection = true;
  }

  private boolean enterField(String field) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      return false;
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      boolean found = parser.currentName().equals(field);
      parser.nextToken();
      if (found) {
        return true;
      }
      parser.skipChildren();
    }
    return false;
  }

  private void leaveCollection() throws IOException {
    inCollection = false;
    while (!parser.getParsingContext().inRoot()) {
      parser.nextToken();
    }
  }

  private JsonRecord mapEntry(long line) throws IOException {
    Value key = new Value(parser.currentName(), false);
    Map<String, Value> fields = new LinkedHashMap<>();
    if (parser.nextToken() == JsonToken.START_OBJECT) {
      readFields("", fields);
      fields.putIfAbsent(MAP_KEY, key);
    } else {
      fields.put("member", key);
      fields.put("score", value());
    }
    return new JsonRecord(fields, List.of(), line);
  }

  /** Reads the current value. A scalar is a record without columns, and so a bad row. */
  private JsonRecord record(long line) throws IOException {
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      parser.nextToken();
      return restOfArray(line);
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      readFields("", fields);
    }
    return new JsonRecord(fields, List.of(), line);
  }

  private JsonRecord restOfArray(long line) throws IOException {
    List<Value> elements = new ArrayList<>();
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
      elements.add(value());
      checkWidth(elements.size());
    }
    return new JsonRecord(Map.of(), elements, line);
  }

  private void readFields(String prefix, Map<String, Value> fields) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = prefix + parser.currentName();
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        readFields(field + ".", fields);
      } else if (fields.put(field, value()) != null) {
        throw failure("a record has the field " + Display.quote(field) + " twice");
      }
      checkWidth(fields.size());
    }
  }

  static Value scalar(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    return new Value(token == JsonToken.VALUE_NULL ? null : parser.getText(), token.isNumeric());
  }

  private Value value() throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      return scalar(parser);
    }
    StringWriter json = new StringWriter();
    try (JsonGenerator copy = factory.createGenerator(json)) {
      int depth = 0;
      do {
        copy.copyCurrentEventExact(parser);
        depth += parser.currentToken().isStructStart() ? 1 : 0;
        depth -= parser.currentToken().isStructEnd() ? 1 : 0;
        if (json.getBuffer().length() > JsonTable.MAX_VALUE_CHARS) {
          throw failure("a record holds a very long list. If that has the rows, use --path");
        }
      } while (depth > 0 && parser.nextToken() != null);
    }
    return new Value(json.toString(), false);
  }

  void checkWidth(int columns) {
    if (columns > MAX_COLUMNS) {
      throw failure(
          "the records have more than %s. If the rows are further in, use --path"
              .formatted(Display.count(MAX_COLUMNS, "column")));
    }
  }

  private long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  CliException failure(String cause) {
    return new CliException(name + ", line " + line() + ": " + cause + ".");
  }
}
